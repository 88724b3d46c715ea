package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"
)

const (
	// power is "four times in five".
	power = 0.8
	// rankEfficiency is what a rank test keeps of a t-test's power, on normal values.
	rankEfficiency = 3 / math.Pi
	// MostRuns is where the search for enough runs gives up.
	MostRuns = 100_000
)

// errorsApart is the effect, in standard errors, that a two-sided t-test finds four times in five.
func errorsApart(freedom, level float64) float64 {
	return critical(freedom, level) + critical(freedom, 2*(1-power))
}

// runsToShow is the least n, from fewest, at which a two-sided test at level
// finds an effect of so many SDs. It takes one sample of n, or two.
func runsToShow(effect, level float64, fewest, samples int) int {
	return fewest + sort.Search(max(0, MostRuns-fewest), func(i int) bool {
		n := float64(fewest + i)
		return math.Abs(effect)*math.Sqrt(n*rankEfficiency/float64(samples)) >= errorsApart(float64(samples)*(n-1), level)
	})
}

// RunsToTellApart is about how many values a side [MannWhitney] needs to find
// an effect of so many SDs four times in five, at a two-sided level.
func RunsToTellApart(effect, level float64) int {
	return runsToShow(effect, level, RunsToReach(level), 2)
}

// RunsToReach is the fewest values a side with which [MannWhitney] can give a p under level.
func RunsToReach(level float64) int {
	n := 1
	for !CanReach(n, n, level) {
		n++
	}
	return n
}

// CanReach reports whether [MannWhitney] can give a p under level with samples of these sizes.
func CanReach(n1, n2 int, level float64) bool {
	// The margin keeps a p that is the level but for rounding from counting as below it.
	return smallestP(n1, n2) < level*(1-1e-9)
}

type design struct {
	n1, n2 int
	level  float64
}

var shifts sync.Map // by design, as a comparison asks the same of every check

// ShiftCaught is the shift, in SDs of normal values, that [MannWhitney] finds
// four times in five at a two-sided level. It is infinite if it can find none.
func ShiftCaught(n1, n2 int, level float64) float64 {
	if !CanReach(n1, n2, level) {
		return math.Inf(1)
	}
	if n1+n2 > exactLimit {
		return errorsApart(float64(n1+n2-2), level) * math.Sqrt((1/float64(n1)+1/float64(n2))/rankEfficiency)
	}
	d := design{n1, n2, level}
	if known, ok := shifts.Load(d); ok {
		return known.(float64)
	}
	shift := d.simulate()
	shifts.Store(d, shift)
	return shift
}

// simulate serves small samples, whose few possible p-values no formula follows.
// The test is significant when few enough pairs of values are out of order,
// so each draw needs a shift that is one of its own pairs' gaps.
func (d design) simulate() float64 {
	const draws = 2000
	ranks := doubledRanks(positions(d.n1 + d.n2))
	tooMany := sort.Search(d.n1*d.n2/2, func(disordered int) bool {
		return exactP(ranks, d.n1, d.n1*(d.n1+1)+2*disordered) >= d.level
	})
	random := rand.New(rand.NewPCG(1, 1))
	needed := make([]float64, draws)
	for i := range needed {
		a, b := draw(d.n1, random.NormFloat64), draw(d.n2, random.NormFloat64)
		gaps := make([]float64, 0, d.n1*d.n2)
		for _, x := range a {
			for _, y := range b {
				gaps = append(gaps, x-y)
			}
		}
		slices.Sort(gaps)
		needed[i] = gaps[len(gaps)-tooMany]
	}
	slices.Sort(needed)
	return needed[int(power*draws)]
}

func draw(n int, value func() float64) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = value()
	}
	return xs
}
