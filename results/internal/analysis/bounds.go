package analysis

import (
	"math"

	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/phrase"
	"example.com/placebench/results/internal/stats"
)

func bounded(c record.Claim) bool { return c.AtLeast != nil || c.AtMost != nil }

func boundsOf(c record.Claim) stats.Interval {
	bounds := stats.Interval{Low: math.Inf(-1), High: math.Inf(1)}
	if c.AtLeast != nil {
		bounds.Low = *c.AtLeast
	}
	if c.AtMost != nil {
		bounds.High = *c.AtMost
	}
	return bounds
}

func boundsText(c record.Claim) string {
	switch bounds := boundsOf(c); {
	case c.AtLeast == nil:
		return "at most " + phrase.Percent(bounds.High)
	case c.AtMost == nil:
		return "at least " + phrase.Percent(bounds.Low)
	default:
		return phrase.Interval(&bounds)
	}
}

// judgeBounds allows no tolerance: a bound is already a range.
func judgeBounds(claim record.Claim, p Pair) (verdict, reason string) {
	bounds, interval := boundsOf(claim), p.Interval()
	switch {
	case p.Verdict == TooFewRuns:
		return NotShown, string(TooFewRuns)
	case interval == nil:
		return NotShown, "interval too wide"
	case bounds.Contains(interval.Low) && bounds.Contains(interval.High):
		return Reproduced, ""
	case interval.High < bounds.Low || interval.Low > bounds.High:
		return Contradicted, ""
	}
	return NotShown, "the interval, " + phrase.Interval(interval) + ", crosses a bound"
}
