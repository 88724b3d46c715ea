package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Decision is a test's outcome as one of a family of tests.
type Decision struct {
	// P is adjusted by Holm's method.
	P float64
	// Shift is the test's, or 0 if it is not significant.
	Shift int
	// TooFew is set when samples of these sizes could not have been
	// significant by themselves, however far apart they lay.
	TooFew bool
}

// Decide judges tests together, so that the chance of any false alarm among
// them is at most alpha.
func Decide(family []Test, alpha float64) []Decision {
	ps := make([]float64, len(family))
	for i, t := range family {
		ps[i] = t.P
	}
	decisions := make([]Decision, len(family))
	for i, p := range holm(ps) {
		t := family[i]
		decisions[i].P = p
		if p < alpha {
			decisions[i].Shift = t.Shift
		} else {
			decisions[i].TooFew = !CanReach(t.N1, t.N2, alpha/float64(len(family)))
		}
	}
	return decisions
}

// RunsNeeded is the smallest size of sample that can be significant in a family of so many tests.
func RunsNeeded(tests int) int { return RunsToReach(Alpha / float64(max(tests, 1))) }

func holm(ps []float64) []float64 {
	sorted := slices.Clone(ps)
	order := make([]int, len(ps))
	floats.Argsort(sorted, order)
	adjusted := make([]float64, len(ps))
	var highest float64
	for rank, i := range order {
		highest = max(highest, min(1, float64(len(ps)-rank)*sorted[rank]))
		adjusted[i] = highest
	}
	return adjusted
}
