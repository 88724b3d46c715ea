package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/placebench/internal/casepattern"
	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/phrase"
)

// The verdicts on a claim, which docs/statistics.md defines.
const (
	Reproduced    = "reproduced"
	SameDirection = "same direction"
	NotShown      = "not shown"
	Contradicted  = "contradicted"
)

// How near a measurement must come to a published figure, as shares of it.
const (
	changeTolerance   = 0.25
	valueTolerance    = 0.10
	intervalTolerance = 0.25
	runsForValue      = 3
)

// Judgement is a claim beside what one case measured.
type Judgement struct {
	Claim     record.Claim `json:"claim"`
	Case      string       `json:"case"`
	Published string       `json:"published"`
	Measured  string       `json:"measured"`
	Verdict   string       `json:"verdict"`
	// Reason explains a verdict that the two figures alone do not.
	Reason string `json:"reason,omitempty"`
}

// JudgeClaims sets each claim beside each case that it is about.
func (st *Study) JudgeClaims() []Judgement {
	var judgements []Judgement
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

// DistinctText is the claim's text, and what sets it apart from others with that text and case.
func (j Judgement) DistinctText(all []Judgement) string {
	var apart []string
	for _, part := range []func(record.Claim) string{
		func(c record.Claim) string { return c.Metric },
		func(c record.Claim) string { return c.Policy },
		func(c record.Claim) string { return c.Node },
		func(c record.Claim) string { return c.Against },
	} {
		differs := func(o Judgement) bool {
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
func (st *Study) matching(selector string) []*Case {
	if c := st.Find(selector); c != nil {
		return []*Case{c}
	}
	wanted, err := casepattern.Parse(selector)
	if err != nil {
		return nil
	}
	var cases []*Case
	for _, c := range st.Cases {
		if !slices.ContainsFunc(wanted, func(p casepattern.Pair) bool { return !slices.Contains(c.Values, record.Value(p)) }) {
			cases = append(cases, c)
		}
	}
	return cases
}

func unjudged(claim record.Claim, caseName string, d notation.Unit) Judgement {
	j := Judgement{Claim: claim, Case: caseName, Published: claim.Direction, Verdict: NotShown, Reason: "not measured"}
	if claim.Change != nil {
		j.Published = phrase.Percent(*claim.Change)
	} else if claim.Value != nil {
		j.Published = d.Quantity(*claim.Value)
	} else if bounded(claim) {
		j.Published = boundsText(claim)
	}
	return j
}

func (c *Case) judge(claim record.Claim) Judgement {
	a := c.Analyse(Measure{Metric: claim.Metric, Nodes: claim.Node})
	j := unjudged(claim, c.Name, a.Display)
	if claim.Value != nil {
		if col, ok := a.Column(claim.Policy); ok {
			j.Measured = a.Display.Quantity(col.Mean)
			j.Verdict, j.Reason = judgeValue(*claim.Value, col)
		}
		return j
	}
	j.Claim.Against = cmp.Or(claim.Against, c.Baseline())
	if p, ok := a.Pair(claim.Policy, j.Claim.Against); ok {
		j.Measured = phrase.Change(p.Change())
		j.Verdict, j.Reason = judgeDifference(claim, p)
	}
	return j
}

func judgeDifference(claim record.Claim, p Pair) (verdict, reason string) {
	switch {
	case bounded(claim):
		return judgeBounds(claim, p)
	case !p.Verdict.Shown():
		return NotShown, string(p.Verdict)
	case p.Verdict != directionOf(claim):
		return Contradicted, ""
	case claim.Change == nil:
		return Reproduced, ""
	}
	change, interval := p.Change(), p.Interval()
	if change != nil && within(*change, *claim.Change, changeTolerance) || interval != nil && interval.Contains(*claim.Change) {
		return Reproduced, ""
	}
	return SameDirection, ""
}

func directionOf(c record.Claim) Verdict {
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

func judgeValue(published float64, col Column) (verdict, reason string) {
	if col.N < runsForValue {
		return NotShown, string(TooFewRuns)
	}
	off, size := math.Abs(col.Mean-published), math.Abs(published)
	switch {
	case off <= valueTolerance*size && off+col.Margin <= intervalTolerance*size:
		return Reproduced, ""
	case off-col.Margin > valueTolerance*size:
		// A figure far better than the published one misses it too.
		return Contradicted, "this judges the published number, not the claim's words: the whole interval is over 10% from it"
	}
	return NotShown, "interval too wide"
}

func within(x, target, share float64) bool { return math.Abs(x-target) <= share*math.Abs(target) }
