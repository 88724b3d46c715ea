package page

import (
	"strings"
	"testing"
)

func TestATableThatGoesOnRepeatsItsKeys(t *testing.T) {
	table := Table{Keys: 2, Columns: Words("case", "policy", "value")}
	table.Add("grep", "default", "1")
	for range latexRows - 1 {
		table.Add("", "wbrd", "2")
	}
	table.Add("", "", "3")
	if parts := latexParts(table); len(parts) != 2 || !strings.Contains(parts[1], `grep & wbrd & 3 \\`) {
		t.Errorf("got %q", parts)
	}
}
