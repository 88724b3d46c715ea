package results

import (
	"math"

	"example.com/placebench/results/internal/stats"
)

func bounded(c Claim) bool { return c.AtLeast != nil || c.AtMost != nil }

func boundsOf(c Claim) stats.Interval {
	bounds := stats.Interval{Low: math.Inf(-1), High: math.Inf(1)}
	if c.AtLeast != nil {
		bounds.Low = *c.AtLeast
	}
	if c.AtMost != nil {
		bounds.High = *c.AtMost
	}
	return bounds
}

func boundsText(c Claim) string {
	switch bounds := boundsOf(c); {
	case c.AtLeast == nil:
		return "at most " + percent(bounds.High)
	case c.AtMost == nil:
		return "at least " + percent(bounds.Low)
	default:
		return percentInterval(&bounds)
	}
}

// judgeBounds allows no tolerance: a bound is already a range.
func judgeBounds(claim Claim, p pair) (verdict, reason string) {
	bounds, interval := boundsOf(claim), p.interval()
	switch {
	case p.verdict == TooFewRuns:
		return notShown, string(TooFewRuns)
	case interval == nil:
		return notShown, "interval too wide"
	case bounds.Contains(interval.Low) && bounds.Contains(interval.High):
		return reproduced, ""
	case interval.High < bounds.Low || interval.Low > bounds.High:
		return contradicted, ""
	}
	return notShown, "the interval, " + percentInterval(interval) + ", crosses a bound"
}
