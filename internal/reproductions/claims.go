package main

import (
	"fmt"
	"slices"
	"strings"
)

// judged is a claim in one case, with the report's verdict.
type judged struct {
	Claim                                        struct{ Text string }
	Case, Published, Measured, Interval, Verdict string
}

var (
	counted = []string{"reproduced", "same direction", "not shown", "contradicted"}
	// uncounted verdicts are no evidence for a claim, nor against it.
	uncounted = []string{"not testable at this scale", "follows from our inputs"}
)

// Verdicts says how many claims got each verdict.
func (s *study) Verdicts() (string, error) {
	counts := map[string]int{}
	for _, c := range s.report.Claims {
		switch {
		case slices.Contains(counted, c.Verdict):
			counts[c.Verdict]++
		case slices.Contains(uncounted, c.Verdict):
			counts["uncounted"]++
		default:
			return "", fmt.Errorf("%s has the verdict %q, which the page does not know", s.name, c.Verdict)
		}
	}
	var parts []string
	for _, verdict := range append(slices.Clone(counted), "uncounted") {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
		}
	}
	return strings.Join(parts, ", "), nil
}

// Claims has a row for each claim that is counted.
func (s *study) Claims() string {
	t := table{{"Claim", "Case", "Published", "Measured", "95% interval", "Verdict"}}
	for _, c := range s.report.Claims {
		if slices.Contains(counted, c.Verdict) {
			t = append(t, []string{c.Claim.Text, c.Case, c.Published, c.Measured, c.Interval, c.Verdict})
		}
	}
	return s.trimmed(t).String()
}
