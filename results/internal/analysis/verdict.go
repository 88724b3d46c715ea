package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/phrase"
	"example.com/placebench/results/internal/stats"
)

// The verdicts on a claim, which docs/statistics.md defines. The last two are not counted.
const (
	Reproduced    = "reproduced"
	SameDirection = "same direction"
	NotShown      = "not shown"
	Contradicted  = "contradicted"
	NotTestable   = "not testable at this scale"
	OwnInputs     = "follows from our inputs"
)

// How near a measurement must come to a published figure, as shares of it.
const (
	changeTolerance = 0.25
	valueTolerance  = 0.10
)

const runsForValue = 3

// claimedChanges is the range of changes that would bear a claim out. Every
// wording becomes such a range, and only the range is judged.
func claimedChanges(c record.Claim) stats.Interval {
	switch {
	case c.Change != nil && *c.Change == 0:
		return stats.Interval{Low: -Negligible, High: Negligible}
	case c.Change != nil:
		return around(*c.Change, changeTolerance)
	case strings.EqualFold(c.Direction, string(Lower)):
		return between(nil, new(0.0))
	case strings.EqualFold(c.Direction, string(Higher)):
		return between(new(0.0), nil)
	}
	return between(c.AtLeast, c.AtMost)
}

func claimedValues(c record.Claim) stats.Interval {
	if c.Value != nil {
		return around(*c.Value, valueTolerance)
	}
	return between(c.Above, c.Below)
}

func around(x, share float64) stats.Interval {
	return stats.Interval{Low: x - share*math.Abs(x), High: x + share*math.Abs(x)}
}

func between(low, high *float64) stats.Interval {
	return stats.Interval{Low: *cmp.Or(low, new(math.Inf(-1))), High: *cmp.Or(high, new(math.Inf(1)))}
}

func holds(claimed, i stats.Interval) bool {
	return claimed.Contains(i.Low) && claimed.Contains(i.High)
}

func excludes(claimed, i stats.Interval) bool { return i.High < claimed.Low || i.Low > claimed.High }

// directionOf is the side of zero that a range of changes keeps to, and whether it says no more than that.
func directionOf(claimed stats.Interval) (side Verdict, only bool) {
	switch {
	case claimed.Low < 0 && claimed.High <= 0:
		return Lower, claimed.Low <= -100 && claimed.High == 0
	case claimed.Low >= 0 && claimed.High > 0:
		return Higher, claimed.Low == 0 && math.IsInf(claimed.High, 1)
	}
	return NoDifference, false
}

func judgeChange(claimed stats.Interval, p Pair) (verdict, reason string) {
	side, onlySide := directionOf(claimed)
	interval, outlook := p.Interval(), p.Outlook()
	if outlook != nil && !outlook.Absolute {
		interval = &outlook.Possible
	}
	// Where the claim is of a difference, its interval cannot bear it out until one is shown.
	agrees := side == NoDifference || p.Verdict == side
	switch {
	case p.Verdict == TooFewRuns:
		return NotShown, string(TooFewRuns)
	case p.Verdict.Shown() && !agrees:
		return Contradicted, ""
	case agrees && onlySide:
		return SameDirection, "only a direction is claimed, so no figure is reproduced"
	case agrees && interval != nil && holds(claimed, *interval):
		return Reproduced, ""
	case p.Verdict == side && side.Shown() && interval != nil && excludes(claimed, *interval):
		return SameDirection, "the interval rules out the published size"
	case p.Verdict == side && side.Shown():
		return SameDirection, "the interval neither confirms the published size nor rules it out"
	case interval != nil && excludes(claimed, *interval):
		return Contradicted, "the interval rules out the published figure"
	case side.Shown() && outlook != nil:
		return NotShown, string(NoDifference) + ": " + outlook.String()
	}
	return NotShown, crosses
}

const crosses = "the interval lies partly within what is claimed, and partly outside"

func judgeValue(claimed stats.Interval, col Column) (verdict, reason string) {
	switch {
	case col.N < runsForValue:
		return NotShown, string(TooFewRuns)
	case holds(claimed, *col.Interval()):
		return Reproduced, ""
	case excludes(claimed, *col.Interval()):
		// A figure far better than the published one misses it too.
		return Contradicted, "the interval rules out the published figure"
	}
	return NotShown, crosses
}

// published words what a claim says, as it was given.
func published(c record.Claim, d notation.Unit) string {
	switch {
	case c.Change != nil:
		return phrase.Percent(*c.Change)
	case c.Value != nil:
		return d.Quantity(*c.Value)
	case c.AtLeast != nil && c.AtMost != nil:
		return phrase.Interval(&stats.Interval{Low: *c.AtLeast, High: *c.AtMost})
	case c.AtLeast != nil:
		return "at least " + phrase.Percent(*c.AtLeast)
	case c.AtMost != nil:
		return "at most " + phrase.Percent(*c.AtMost)
	case c.Above != nil && c.Below != nil:
		return d.Number(*c.Above) + " to " + d.Quantity(*c.Below)
	case c.Above != nil:
		return "above " + d.Quantity(*c.Above)
	case c.Below != nil:
		return "below " + d.Quantity(*c.Below)
	}
	return c.Direction
}

// Tally counts verdicts in a sentence, keeping apart those that are no evidence.
func Tally(judgements []Judgement) string {
	counted := func(verdicts ...string) string {
		var parts []string
		for _, verdict := range verdicts {
			if n := len(slices.DeleteFunc(slices.Clone(judgements), func(j Judgement) bool { return j.Verdict != verdict })); n > 0 {
				if verdict == OwnInputs {
					verdict = "from our own inputs"
				}
				parts = append(parts, fmt.Sprint(n, " ", verdict))
			}
		}
		return strings.Join(parts, ", ")
	}
	text := "Verdicts: " + cmp.Or(counted(Reproduced, SameDirection, NotShown, Contradicted), "none") + "."
	if aside := counted(NotTestable, OwnInputs); aside != "" {
		text += " Not counted: " + aside + "."
	}
	return text
}
