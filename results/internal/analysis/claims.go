package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/internal/casepattern"
	"example.com/placebench/internal/errata"
	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/phrase"
)

// Judgement is a claim beside what one case measured.
type Judgement struct {
	Claim     record.Claim `json:"claim"`
	Case      string       `json:"case"`
	Published string       `json:"published"`
	Measured  string       `json:"measured"`
	// Interval is the 95% interval of what was measured.
	Interval string `json:"interval,omitempty"`
	Verdict  string `json:"verdict"`
	// Reason explains a verdict that the figures alone do not.
	Reason string `json:"reason,omitempty"`
}

// JudgeClaims sets each claim beside each case that it is about.
func (st *Study) JudgeClaims() []Judgement {
	var judgements []Judgement
	for _, claim := range st.Claims {
		cases := st.matching(claim.Case)
		if len(cases) == 0 {
			judgements = append(judgements, st.setAside(unjudged(claim, claim.Case, notation.Unit{Divisor: 1})))
		}
		for _, c := range cases {
			judgements = append(judgements, st.setAside(st.judge(claim, c)))
		}
	}
	return judgements
}

// setAside takes the verdict from a claim that these figures are no evidence on, however they came out.
func (st *Study) setAside(j Judgement) Judgement {
	switch claim := j.Claim; {
	case !claim.TestableAt(st.Scale):
		where := "No scale of this experiment has that"
		if scales := *claim.Scales; len(scales) > 0 {
			where = "It is judged at " + phrase.Listed(scales) + " scale"
		}
		j.Verdict, j.Reason = NotTestable, fmt.Sprintf("a test of it needs %s. %s", strings.TrimSuffix(claim.Needs, "."), where)
	case claim.FollowsFrom != "":
		j.Verdict, j.Reason = OwnInputs, fmt.Sprintf("it follows from %s, so neither a match nor a miss is evidence", strings.TrimSuffix(claim.FollowsFrom, "."))
	}
	return j
}

func unjudged(claim record.Claim, caseName string, d notation.Unit) Judgement {
	return Judgement{Claim: claim, Case: caseName, Published: published(claim, d), Verdict: NotShown, Reason: "not measured"}
}

func (st *Study) judge(claim record.Claim, c *Case) Judgement {
	a := c.Analyse(Measure{Metric: claim.Metric, Nodes: claim.Node})
	j := unjudged(claim, c.Name, a.Display)
	col, ok := a.Column(claim.Policy)
	if claim.AboutValue() {
		if !ok {
			return j
		}
		j.Measured = a.Display.Quantity(col.Mean)
		if i := col.Interval(); i != nil && i.Low < i.High {
			j.Interval = a.Display.Number(i.Low) + " to " + a.Display.Number(i.High)
		}
		j.Verdict, j.Reason = judgeValue(claimedValues(claim), col)
		return j
	}
	var p Pair
	if claim.AgainstElsewhere() {
		j.Claim.Against = cmp.Or(claim.Against, claim.Policy)
		base, found := st.elsewhere(j.Claim, c)
		if ok = ok && found; ok {
			alone := []Pair{{Policy: col, Against: base, alpha: c.alpha, display: a.Display}}
			decide(alone)
			p = alone[0]
		}
	} else {
		j.Claim.Against = cmp.Or(claim.Against, c.Baseline())
		p, ok = a.Pair(claim.Policy, j.Claim.Against)
	}
	if ok {
		j.Measured, j.Interval = phrase.Change(p.Change()), phrase.Interval(p.Interval())
		j.Verdict, j.Reason = judgeChange(claimedChanges(claim), p)
	}
	return j
}

// elsewhere finds the figures of the other case, node or metric that a claim compares with.
func (st *Study) elsewhere(claim record.Claim, c *Case) (Column, bool) {
	if claim.AgainstCase != "" {
		cases := st.matching(claim.AgainstCase)
		if len(cases) != 1 {
			return Column{}, false
		}
		c = cases[0]
	}
	return c.Describe(Measure{Metric: cmp.Or(claim.AgainstMetric, claim.Metric), Nodes: cmp.Or(claim.AgainstNode, claim.Node)}).Column(claim.Against)
}

// correctClaims puts the errata in place of a released study's claims, less those about cases that were left out.
func (st *Study) correctClaims() {
	cases := make([]record.Case, len(st.Cases))
	for i, c := range st.Cases {
		cases[i] = c.Case
	}
	claims, found := errata.Find(st.Experiment, cases)
	if !found {
		return
	}
	st.Claims, st.Corrected = slices.DeleteFunc(claims, func(c record.Claim) bool {
		nowhere := c.Scales != nil && len(*c.Scales) == 0 && c.Case != "" && len(st.matching(c.Case)) == 0
		return !nowhere && (len(st.matching(c.Case)) == 0 || len(st.matching(c.AgainstCase)) == 0)
	}), true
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
