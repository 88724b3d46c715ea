package results

import (
	"math"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results/internal/stats"
)

// Verdict is what the data supports about two policies.
type Verdict string

// The verdicts of a [Difference].
const (
	Lower        Verdict = "lower"
	Higher       Verdict = "higher"
	NoDifference Verdict = "no difference shown"
	TooFewRuns   Verdict = "too few runs to tell"
)

func verdictOf(d stats.Decision) Verdict {
	switch {
	case d.Shift < 0:
		return Lower
	case d.Shift > 0:
		return Higher
	case d.TooFew:
		return TooFewRuns
	}
	return NoDifference
}

func (v Verdict) shown() bool { return v == Lower || v == Higher }

// analysis is one measure in one case: each policy's figures, and each pair's test.
type analysis struct {
	metric  metric
	display notation.Unit
	// columns holds the policies that have the measure.
	columns []column
	// pairs sets each policy against every earlier one, so the baseline's come first.
	pairs []pair
}

type column struct {
	policy string
	series
	stats.Summary
}

type pair struct {
	policy, against column
	p               float64
	verdict         Verdict
}

// analyse treats the pairs of one measure in one case as a family of tests.
func (c *studyCase) analyse(m measure) *analysis {
	if a, ok := c.analyses[m]; ok {
		return a
	}
	a := c.describe(m)
	var tests []stats.Test
	for i, against := range a.columns {
		for _, policy := range a.columns[i+1:] {
			a.pairs = append(a.pairs, pair{policy: policy, against: against})
			tests = append(tests, stats.MannWhitney(policy.values, against.values))
		}
	}
	for i, d := range stats.Decide(tests) {
		a.pairs[i].p, a.pairs[i].verdict = d.P, verdictOf(d)
	}
	c.analyses[m] = a
	return a
}

// describe is analyse without the tests.
func (c *studyCase) describe(m measure) *analysis {
	a := &analysis{metric: metric{name: m.metric}}
	var largest float64
	for _, cl := range c.cells {
		if s := c.series(cl, m); len(s.values) > 0 {
			a.columns = append(a.columns, column{cl.policy, s, stats.Summarize(s.values)})
			a.metric.unit = s.unit
			largest = max(largest, math.Abs(s.least), math.Abs(s.most))
		}
	}
	a.display = notation.UnitFor(a.metric.unit, largest)
	return a
}

func (a *analysis) label() string { return a.display.Label(a.metric.name) }

func (a *analysis) column(policy string) (column, bool) {
	for _, col := range a.columns {
		if col.policy == policy {
			return col, true
		}
	}
	return column{}, false
}

// pair finds two policies' test, whichever of them comes first in the experiment.
func (a *analysis) pair(policy, against string) (pair, bool) {
	for _, p := range a.pairs {
		if p.policy.policy == policy && p.against.policy == against {
			return p, true
		}
		if p.policy.policy == against && p.against.policy == policy {
			return p.reversed(), true
		}
	}
	return pair{}, false
}

func (p pair) reversed() pair {
	p.policy, p.against = p.against, p.policy
	switch p.verdict {
	case Lower:
		p.verdict = Higher
	case Higher:
		p.verdict = Lower
	}
	return p
}

// change is in percent, or nil when it starts from zero.
func (p pair) change() *float64 { return changeOf(p.policy.Summary, p.against.Summary) }

func (p pair) interval() *stats.Interval {
	return stats.ChangeInterval(p.policy.Summary, p.against.Summary)
}

func changeOf(a, base stats.Summary) *float64 {
	if change, defined := stats.Change(a, base); defined {
		return &change
	}
	return nil
}
