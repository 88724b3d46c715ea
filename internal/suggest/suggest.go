package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

const (
	maxListed = 20
	maxTyped  = 100
)

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

// Closest returns the known name that typed is most likely a slip for.
func Closest(typed string, known []string) (string, bool) {
	if len(typed) > maxTyped {
		return "", false
	}
	typed = fold(typed)
	// Two swapped letters count as two edits.
	allowed := 1
	if len(typed) >= 4 {
		allowed = max(2, len(typed)/3)
	}
	best, least := "", allowed+1
	for _, name := range known {
		distance := levenshtein.ComputeDistance(typed, fold(name))
		if distance > allowed && sharesStem(typed, fold(name)) {
			distance = allowed
		}
		if distance < least {
			best, least = name, distance
		}
	}
	return best, least <= allowed
}

// Hint ends an error message with the closest name or, failing that, the choices.
func Hint(typed string, known []string) string {
	if name, ok := Closest(typed, known); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	switch {
	case len(known) == 0:
		return "there are none"
	case len(known) > maxListed:
		return "choose from " + strings.Join(known[:maxListed], ", ") + ", ..."
	}
	return "choose from " + strings.Join(known, ", ")
}

func fold(name string) string { return separators.Replace(strings.ToLower(name)) }

// sharesStem pairs "mem" with "memory" and "replication_factor" with "replication".
func sharesStem(a, b string) bool {
	return min(len(a), len(b)) >= 3 && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a))
}
