package fairness

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// multinomialP is the exact chance, when each draw falls in a class with its
// share, of counts that are no likelier than these.
func multinomialP(counts []int, shares []float64) float64 {
	logTerm := func(class, n int) float64 { return float64(n)*math.Log(shares[class]) - logFactorial(n) }
	draws, seen := 0, 0.0
	for class, n := range counts {
		draws, seen = draws+n, seen+logTerm(class, n)
	}
	var tail func(class, left int, sum float64) float64
	tail = func(class, left int, sum float64) (p float64) {
		if class < len(counts)-1 {
			for n := range left + 1 {
				p += tail(class+1, left-n, sum+logTerm(class, n))
			}
			return p
		}
		const rounding = 1e-9 // Counts that are just as likely belong to the tail.
		if sum += logTerm(class, left); sum > seen+rounding {
			return 0
		}
		return math.Exp(logFactorial(draws) + sum)
	}
	return min(1, tail(0, draws, 0))
}

func logFactorial(n int) float64 {
	value, _ := math.Lgamma(float64(n + 1))
	return value
}

// largest returns the index of the largest value. A tie goes by lot, as taking the first would favour a group.
func largest(values []float64, lot *rand.Rand) (index int, tied bool) {
	var best []int
	for i, value := range values {
		if value == slices.Max(values) {
			best = append(best, i)
		}
	}
	return best[lot.IntN(len(best))], len(best) > 1
}

// spread is the largest value over the smallest.
func spread(values []float64) float64 { return slices.Max(values) / slices.Min(values) }

// effect is a policy's figures and the baseline's, round by round.
type effect struct{ policy, base []float64 }

// linear returns the ratio of the means, and how far each round moves it, to the first order.
func (e effect) linear() (ratio float64, moves []float64) {
	base := stat.Mean(e.base, nil)
	ratio = stat.Mean(e.policy, nil) / base
	for i := range e.base {
		moves = append(moves, (e.policy[i]-ratio*e.base[i])/base)
	}
	return ratio, moves
}

// gap is a's change less b's, in percentage points, over the same rounds. Its
// 95% interval is Student's, by the delta method, and nil below two rounds.
func gap(a, b effect) (points float64, within *interval) {
	ratioA, moves := a.linear()
	ratioB, movesB := b.linear()
	points, rounds := 100*(ratioA-ratioB), float64(len(moves))
	if rounds < 2 {
		return points, nil
	}
	floats.Sub(moves, movesB)
	half := 100 * distuv.StudentsT{Sigma: 1, Nu: rounds - 1}.Quantile(0.975) * stat.StdErr(stat.StdDev(moves, nil), rounds)
	return points, &interval{points - half, points + half}
}
