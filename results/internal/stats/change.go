package stats

import "math"

// Change is how far a's mean lies from base's, in percent of base's. It is
// not defined when base's mean is zero, unless a's is too.
func Change(a, base Summary) (percent float64, defined bool) {
	if base.Mean == 0 {
		return 0, a.Mean == 0
	}
	return 100 * (a.Mean - base.Mean) / math.Abs(base.Mean), true
}

// ChangeInterval is Fieller's interval for [Change], with Welch's degrees of
// freedom. It is nil below two values a side, and when base's mean cannot be
// told from zero, which leaves the ratio unbounded.
func ChangeInterval(a, base Summary) *Interval {
	if a.N < 2 || base.N < 2 || base.Mean == 0 {
		return nil
	}
	ratio := a.Mean / base.Mean
	va, vb := a.varianceOfMean(), base.varianceOfMean()
	scaled := ratio * ratio * vb
	low, high := ratio, ratio
	if va+scaled > 0 {
		t := critical(square(va+scaled) / (square(va)/float64(a.N-1) + square(scaled)/float64(base.N-1)))
		g := t * t * vb / square(base.Mean)
		if g >= 1 {
			return nil
		}
		half := t / math.Abs(base.Mean) * math.Sqrt((1-g)*va+scaled)
		low, high = (ratio-half)/(1-g), (ratio+half)/(1-g)
	}
	if base.Mean < 0 {
		return &Interval{100 * (1 - high), 100 * (1 - low)}
	}
	return &Interval{100 * (low - 1), 100 * (high - 1)}
}

func square(x float64) float64 { return x * x }
