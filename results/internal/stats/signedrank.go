package stats

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// signedRank is Wilcoxon's test of whether differences tend to one side of
// zero. Zeros are set aside. It gives a two-sided p, and the side.
func signedRank(differences []float64) (p float64, shift int) {
	var sizes []float64
	var positive []bool
	for _, d := range differences {
		if d != 0 {
			sizes, positive = append(sizes, math.Abs(d)), append(positive, d > 0)
		}
	}
	ranks := doubledRanks(sizes)
	var above, total int
	var squares float64
	for i, r := range ranks {
		total, squares = total+r, squares+square(float64(r))
		if positive[i] {
			above += r
		}
	}
	switch shift = cmp.Compare(2*above, total); {
	case shift == 0:
		return 1, 0
	case len(ranks) <= exactLimit:
		return min(1, 2*flipsUpTo(ranks, min(above, total-above))), shift
	}
	z := (math.Abs(float64(2*above-total)) - 2) / math.Sqrt(squares)
	return min(1, 2*distuv.UnitNormal.Survival(z)), shift
}

// flipsUpTo is the share of all choices of signs whose positive ranks add up to at most limit.
func flipsUpTo(ranks []int, limit int) float64 {
	ways := make([]float64, limit+1)
	ways[0] = 1
	for _, r := range ranks {
		for sum := limit; sum >= r; sum-- {
			ways[sum] += ways[sum-r]
		}
	}
	return math.Ldexp(floats.Sum(ways), -len(ranks))
}
