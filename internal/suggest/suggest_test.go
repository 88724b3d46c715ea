package suggest

import "testing"

func TestHint(t *testing.T) {
	known := []string{"memory", "block_size", "rack"}
	for typed, want := range map[string]string{
		"memroy":    `did you mean "memory"?`,
		"mem":       `did you mean "memory"?`,
		"blockSize": `did you mean "block_size"?`,
		"RACK":      `did you mean "rack"?`,
		"colour":    "choose from memory, block_size, rack",
	} {
		if got := Hint(typed, known); got != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		}
	}
}
