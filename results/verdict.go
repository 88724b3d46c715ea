package results

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/placebench/internal/casepattern"
	"example.com/placebench/internal/notation"
)

// The verdicts on a claim, which docs/statistics.md defines.
const (
	reproduced    = "reproduced"
	sameDirection = "same direction"
	notShown      = "not shown"
	contradicted  = "contradicted"
)

// How near a measurement must come to a published figure, as shares of it.
const (
	changeTolerance   = 0.25
	valueTolerance    = 0.10
	intervalTolerance = 0.25
	runsForValue      = 3
)

// judgement is a claim beside what one case measured.
type judgement struct {
	Claim     Claim  `json:"claim"`
	Case      string `json:"case"`
	Published string `json:"published"`
	Measured  string `json:"measured"`
	Verdict   string `json:"verdict"`
	// Reason explains a verdict that the two figures alone do not.
	Reason string `json:"reason,omitempty"`
}

func (st *study) judgeClaims() []judgement {
	var judgements []judgement
	for _, claim := range st.Claims {
		cases := st.matching(claim.Case)
		if len(cases) == 0 {
			judgements = append(judgements, unjudged(claim, claim.Case, notation.Unit{Divisor: 1}))
		}
		for _, c := range cases {
			judgements = append(judgements, c.judge(claim))
		}
	}
	return judgements
}

// distinctText is the claim's text, and what sets it apart from others with that text and case.
func (j judgement) distinctText(all []judgement) string {
	var apart []string
	for _, part := range []func(Claim) string{
		func(c Claim) string { return c.Metric },
		func(c Claim) string { return c.Policy },
		func(c Claim) string { return c.Node },
		func(c Claim) string { return c.Against },
	} {
		differs := func(o judgement) bool {
			return o.Claim.Text == j.Claim.Text && o.Case == j.Case && part(o.Claim) != part(j.Claim)
		}
		if part(j.Claim) != "" && slices.ContainsFunc(all, differs) {
			apart = append(apart, part(j.Claim))
		}
	}
	if len(apart) == 0 {
		return j.Claim.Text
	}
	return j.Claim.Text + " (" + strings.Join(apart, ", ") + ")"
}

// matching finds a case by its name, or the cases that have some "axis=value" pairs.
func (st *study) matching(selector string) []*studyCase {
	if c := st.find(selector); c != nil {
		return []*studyCase{c}
	}
	wanted, err := casepattern.Parse(selector)
	if err != nil {
		return nil
	}
	var cases []*studyCase
	for _, c := range st.cases {
		if !slices.ContainsFunc(wanted, func(p casepattern.Pair) bool { return !slices.Contains(c.Values, Value(p)) }) {
			cases = append(cases, c)
		}
	}
	return cases
}

func unjudged(claim Claim, caseName string, d notation.Unit) judgement {
	j := judgement{Claim: claim, Case: caseName, Published: claim.Direction, Verdict: notShown, Reason: "not measured"}
	if claim.Change != nil {
		j.Published = percent(*claim.Change)
	} else if claim.Value != nil {
		j.Published = d.Quantity(*claim.Value)
	} else if bounded(claim) {
		j.Published = boundsText(claim)
	}
	return j
}

func (c *studyCase) judge(claim Claim) judgement {
	a := c.analyse(measure{claim.Metric, claim.Node})
	j := unjudged(claim, c.Name, a.display)
	if claim.Value != nil {
		if col, ok := a.column(claim.Policy); ok {
			j.Measured = a.display.Quantity(col.Mean)
			j.Verdict, j.Reason = judgeValue(*claim.Value, col)
		}
		return j
	}
	j.Claim.Against = cmp.Or(claim.Against, c.baseline())
	if p, ok := a.pair(claim.Policy, j.Claim.Against); ok {
		j.Measured = changeText(p.change())
		j.Verdict, j.Reason = judgeDifference(claim, p)
	}
	return j
}

func judgeDifference(claim Claim, p pair) (verdict, reason string) {
	switch {
	case bounded(claim):
		return judgeBounds(claim, p)
	case !p.verdict.shown():
		return notShown, string(p.verdict)
	case p.verdict != directionOf(claim):
		return contradicted, ""
	case claim.Change == nil:
		return reproduced, ""
	}
	change, interval := p.change(), p.interval()
	if change != nil && within(*change, *claim.Change, changeTolerance) || interval != nil && interval.Contains(*claim.Change) {
		return reproduced, ""
	}
	return sameDirection, ""
}

func directionOf(c Claim) Verdict {
	switch {
	case c.Change == nil:
		return Verdict(strings.ToLower(c.Direction))
	case *c.Change < 0:
		return Lower
	case *c.Change > 0:
		return Higher
	}
	return NoDifference
}

func judgeValue(published float64, col column) (verdict, reason string) {
	if col.N < runsForValue {
		return notShown, string(TooFewRuns)
	}
	off, size := math.Abs(col.Mean-published), math.Abs(published)
	switch {
	case off <= valueTolerance*size && off+col.Margin <= intervalTolerance*size:
		return reproduced, ""
	case off-col.Margin > valueTolerance*size:
		// A figure far better than the published one misses it too.
		return contradicted, "this judges the published number, not the claim's words: the whole interval is over 10% from it"
	}
	return notShown, "interval too wide"
}

func within(x, target, share float64) bool { return math.Abs(x-target) <= share*math.Abs(target) }
