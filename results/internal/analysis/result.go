package analysis

import (
	"fmt"
	"math"

	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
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

// Shown reports whether the verdict is of a difference.
func (v Verdict) Shown() bool { return v == Lower || v == Higher }

// Result is one measure in one case: each policy's figures, and each pair's test.
type Result struct {
	Metric  record.Metric
	Display notation.Unit
	// Columns holds the policies that have the measure.
	Columns []Column
	// Pairs sets each policy against every earlier one, so the baseline's come first.
	Pairs []Pair
}

// Column is one policy's values of a measure, and their summary.
type Column struct {
	Policy string
	Series
	stats.Summary
}

// Pair is one policy set against another.
type Pair struct {
	Policy, Against Column
	P               float64
	Verdict         Verdict
	// family counts the pairs that were tested together, and alpha is the chance that an interval misses.
	family  int
	alpha   float64
	display notation.Unit
}

// Analyse treats the pairs of one measure in one case as a family of tests.
func (c *Case) Analyse(m Measure) *Result {
	if a, ok := c.analyses[m]; ok {
		return a
	}
	a := c.Describe(m)
	for i, against := range a.Columns {
		for _, policy := range a.Columns[i+1:] {
			a.Pairs = append(a.Pairs, Pair{Policy: policy, Against: against, alpha: c.alpha, display: a.Display})
		}
	}
	decide(a.Pairs)
	c.analyses[m] = a
	return a
}

// decide tests pairs as one family.
func decide(pairs []Pair) {
	tests := make([]stats.Test, len(pairs))
	for i, p := range pairs {
		tests[i] = p.matched().Test(len(pairs))
	}
	for i, d := range stats.Decide(tests, stats.Alpha) {
		pairs[i].P, pairs[i].Verdict, pairs[i].family = d.P, verdictOf(d), len(pairs)
	}
}

func (p Pair) matched() stats.Matched {
	return stats.Match(stats.Sample{Rounds: p.Policy.Runs, Values: p.Policy.Values}, stats.Sample{Rounds: p.Against.Runs, Values: p.Against.Values})
}

// Describe is Analyse without the tests.
func (c *Case) Describe(m Measure) *Result {
	a := &Result{Metric: record.MetricOf(m.Metric, "")}
	var largest float64
	for _, cl := range c.Cells {
		if s := c.Series(cl, m); len(s.Values) > 0 {
			a.Columns = append(a.Columns, Column{cl.Policy, s, stats.Summarize(s.Values)})
			a.Metric = record.MetricOf(m.Metric, s.Unit)
			largest = max(largest, math.Abs(s.Least), math.Abs(s.Most))
		}
	}
	a.Display = notation.UnitFor(a.Metric.Unit, largest)
	return a
}

// Label is the metric's name with the unit that it is shown in.
func (a *Result) Label() string { return a.Display.Label(a.Metric.Name) }

// Column finds a policy's figures.
func (a *Result) Column(policy string) (Column, bool) {
	for _, col := range a.Columns {
		if col.Policy == policy {
			return col, true
		}
	}
	return Column{}, false
}

// Pair finds two policies' test, whichever of them comes first in the experiment.
func (a *Result) Pair(policy, against string) (Pair, bool) {
	for _, p := range a.Pairs {
		if p.Policy.Policy == policy && p.Against.Policy == against {
			return p, true
		}
		if p.Policy.Policy == against && p.Against.Policy == policy {
			return p.reversed(), true
		}
	}
	return Pair{}, false
}

func (p Pair) reversed() Pair {
	p.Policy, p.Against = p.Against, p.Policy
	switch p.Verdict {
	case Lower:
		p.Verdict = Higher
	case Higher:
		p.Verdict = Lower
	}
	return p
}

// Change is in percent, or nil when it starts from zero.
func (p Pair) Change() *float64 { return ChangeOf(p.Policy.Summary, p.Against.Summary) }

// Interval is the 95% interval of the change, or nil if it has none.
func (p Pair) Interval() *stats.Interval { return p.matched().ChangeInterval(p.alpha) }

// ChangeOf is the change from base to a in percent, or nil when it starts from zero.
func ChangeOf(a, base stats.Summary) *float64 {
	if change, defined := stats.Change(a, base); defined {
		return &change
	}
	return nil
}

// Statistics says, for a report, how its intervals and verdicts were reached.
func (st *Study) Statistics() string {
	text := "Intervals are Student's for a mean, and Fieller's for a change, with the runs paired by round. " +
		"p is from a two-sided Mann-Whitney test and, given rounds enough, a signed-rank test on the pairs: it is then twice the smaller of the two. " +
		"Holm's correction covers the pairs of " + st.Subjects() + " in one case and metric. A difference is shown when p is under 0.05. " +
		"The runs that would settle an open one would show the change that was seen, or one of 5% if that is more, four times in five."
	if st.Precision > 0 {
		text += fmt.Sprintf(" Rounds were to stop once the changes were known to ±%v%%. Stopping on a narrow interval flatters it, "+
			"so each change has the interval of %v%%, to cover 95%%.", st.Precision, 100*(1-stats.StoppingAlpha))
	}
	return text
}
