package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// exactLimit is the most values, in both samples together, that get an exact test.
const exactLimit = 50

// Test is the outcome of a test of a sample against another.
type Test struct {
	// P is two-sided: twice the smaller tail.
	P float64
	// Shift is -1 if the first sample tends to be lower, 1 if higher, else 0.
	Shift int
	// N1 and N2 are the samples' sizes.
	N1, N2 int
}

// MannWhitney tests whether a tends to lie above or below b. Small samples get
// the exact permutation distribution of the mid-ranks, so ties cost no accuracy.
func MannWhitney(a, b []float64) Test {
	t := Test{P: 1, N1: len(a), N2: len(b)}
	if len(a) == 0 || len(b) == 0 {
		return t
	}
	ranks := doubledRanks(slices.Concat(a, b))
	sum := 0
	for _, r := range ranks[:len(a)] {
		sum += r
	}
	expected := len(a) * (len(ranks) + 1)
	switch t.Shift = cmp.Compare(sum, expected); {
	case t.Shift == 0:
	case len(ranks) <= exactLimit:
		t.P = exactP(ranks, len(a), sum)
	default:
		t.P = normalP(ranks, len(a), sum-expected)
	}
	return t
}

// doubledRanks gives twice each value's mid-rank, which is a whole number even with ties.
func doubledRanks(xs []float64) []int {
	sorted := slices.Clone(xs)
	order := make([]int, len(xs))
	floats.Argsort(sorted, order)
	ranks := make([]int, len(xs))
	for start, end := 0, 0; start < len(xs); start = end {
		for end = start + 1; end < len(xs) && sorted[end] == sorted[start]; {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = start + end + 1
		}
	}
	return ranks
}

// exactP counts the ways to draw n of the ranks, by their sum.
func exactP(ranks []int, n, observed int) float64 {
	width := 2*n*len(ranks) + 1
	ways := make([]float64, (n+1)*width) // row k: draws of k ranks
	ways[0] = 1
	for i, r := range slices.Sorted(slices.Values(ranks)) {
		// Rows too short to reach n with the ranks that remain are left behind.
		for k := min(i+1, n); k >= max(1, n-(len(ranks)-1-i)); k-- {
			reach := (k-1)*r + 1
			floats.Add(ways[k*width+r:][:reach], ways[(k-1)*width:][:reach])
		}
	}
	sums := ways[n*width:]
	tail := min(floats.Sum(sums[:observed+1]), floats.Sum(sums[observed:]))
	return min(1, 2*tail/floats.Sum(sums))
}

// normalP is the normal approximation, corrected for ties and continuity.
func normalP(ranks []int, n, excess int) float64 {
	total := float64(len(ranks))
	var spread float64
	for _, r := range ranks {
		spread += square(float64(r) - total - 1)
	}
	variance := spread * float64(n) * (total - float64(n)) / (total * (total - 1))
	z := (math.Abs(float64(excess)) - 1) / math.Sqrt(variance)
	return min(1, 2*distuv.UnitNormal.Survival(z))
}

// smallestP is the p-value of two samples that do not overlap at all.
func smallestP(n1, n2 int) float64 {
	p := 2.0
	for i := 1; i <= n1; i++ {
		p *= float64(i) / float64(n2+i)
	}
	return min(1, p)
}
