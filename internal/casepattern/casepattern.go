// Package casepattern reads the "axis=value" pairs by which --case and a claim choose cases.
package casepattern

import (
	"fmt"
	"strings"
)

// Pair asks for one value on one axis of the matrix.
type Pair struct{ Axis, Value string }

// Parse joins a word with no "=" to the value before it, as in "job=grep link=100 Mbps".
func Parse(pattern string) ([]Pair, error) {
	var pairs []Pair
	for word := range strings.FieldsSeq(pattern) {
		axis, value, isPair := strings.Cut(word, "=")
		switch {
		case isPair:
			pairs = append(pairs, Pair{axis, value})
		case len(pairs) > 0:
			pairs[len(pairs)-1].Value += " " + word
		default:
			return nil, fmt.Errorf("%q is not a list of axis=value pairs", pattern)
		}
	}
	return pairs, nil
}
