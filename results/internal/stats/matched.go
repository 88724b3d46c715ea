package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// fewestPairs is the least that can estimate how two samples move together.
const fewestPairs = 3

// Sample is values, and the round of each in ascending order.
type Sample struct {
	Rounds []int
	Values []float64
}

// Matched is a sample beside a base that met the same rounds. A round that
// only one of them has still counts towards its mean.
type Matched struct {
	a, base []float64
	// pairedA and pairedBase hold the rounds that both have.
	pairedA, pairedBase []float64
}

// Match pairs two samples by their rounds.
func Match(a, base Sample) Matched {
	m := Matched{a: a.Values, base: base.Values}
	for i, round := range a.Rounds {
		if j, ok := slices.BinarySearch(base.Rounds, round); ok {
			m.pairedA, m.pairedBase = append(m.pairedA, a.Values[i]), append(m.pairedBase, base.Values[j])
		}
	}
	return m
}

// Test asks whether the samples differ, as one of a family of so many tests.
//
// The signed-rank test sees through what a round does to both, but a few
// rounds can never make it significant. Mann-Whitney's then stands alone.
// Otherwise the two share the level. Only the sizes decide which it is, so
// the choice raises no false alarm.
func (m Matched) Test(family int) Test {
	t := MannWhitney(m.a, m.base)
	if len(m.pairedA) < RoundsToPair(family) {
		return t
	}
	if p, shift := signedRank(m.differences()); p <= t.P {
		t.P, t.Shift = p, shift
	}
	t.P = min(1, 2*t.P)
	return t
}

// RoundsToPair is the fewest rounds with which the signed-rank test can be
// significant on half of the level, in a family of so many tests.
func RoundsToPair(family int) int {
	n := 1
	for math.Ldexp(2, -n)*2*float64(max(family, 1)) >= Alpha {
		n++
	}
	return n
}

// differences are of logarithms where they can be, since a slow host multiplies times.
func (m Matched) differences() []float64 {
	positive := slices.Min(m.pairedA) > 0 && slices.Min(m.pairedBase) > 0
	ds := make([]float64, len(m.pairedA))
	for i, a := range m.pairedA {
		b := m.pairedBase[i]
		if ds[i] = a - b; positive {
			// Written so that swapping the two flips the sign and nothing else.
			ds[i] = math.Copysign(math.Log(max(a, b)/min(a, b)), a-b)
		}
	}
	return ds
}

// means describes both samples, and gives the covariance of their means.
func (m Matched) means() (a, base Summary, covariance float64) {
	a, base = Summarize(m.a), Summarize(m.base)
	if len(m.pairedA) >= fewestPairs && Summarize(m.pairedA).SD > 0 && Summarize(m.pairedBase).SD > 0 {
		covariance = stat.Correlation(m.pairedA, m.pairedBase, nil) * a.SD * base.SD * float64(len(m.pairedA)) / float64(a.N*base.N)
	}
	return a, base, covariance
}

// ChangeInterval is Fieller's interval for [Change], on paired values, and
// misses the truth with chance alpha. It is nil when [ChangeInterval] would be.
func (m Matched) ChangeInterval(alpha float64) *Interval {
	a, base, covariance := m.means()
	if len(m.pairedA) < fewestPairs {
		return ChangeInterval(a, base, alpha)
	}
	return fieller(a, base, covariance, critical(float64(len(m.pairedA)-1), alpha))
}

// DifferenceInterval is Student's interval for the difference of the means,
// for where a change has no percentage. It is nil below two values a side.
func (m Matched) DifferenceInterval(alpha float64) *Interval {
	a, base, covariance := m.means()
	if min(a.N, base.N) < 2 {
		return nil
	}
	half := critical(float64(min(a.N, base.N)-1), alpha) * math.Sqrt(max(0, a.varianceOfMean()+base.varianceOfMean()-2*covariance))
	return &Interval{a.Mean - base.Mean - half, a.Mean - base.Mean + half}
}

// RunsToShow is about how many rounds would show a difference of that size,
// in the values' unit, four times in five. It is always more than were run.
func (m Matched) RunsToShow(difference float64, family int) int {
	a, base, covariance := m.means()
	n := min(a.N, base.N)
	sd := math.Sqrt(max(0, float64(n)*(a.varianceOfMean()+base.varianceOfMean()-2*covariance)))
	return runsToShow(difference/sd, Alpha/float64(2*family), max(n+1, RoundsToPair(family)), 1)
}
