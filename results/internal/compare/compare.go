package compare

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/stats"
)

// Options say what counts as a regression.
type Options struct {
	// Threshold is the change, in percent, that a significant one must also pass.
	Threshold float64
	// Absolute compares the figures themselves, which is fair only on one
	// machine. Otherwise each is first divided by its own round's baseline.
	Absolute bool
	// Metrics narrows the comparison. Empty is every metric that has a worse direction.
	Metrics []string
}

// Comparison is a later run of an experiment set against an earlier one.
type Comparison struct {
	options       Options
	before, after *analysis.Study
	checks        []*check
	// first and rest share the 5% chance of a false alarm.
	first, rest family
	// undirected names the metrics passed over because neither direction is worse.
	undirected []string
}

// outcome is the verdict on one check.
type outcome string

const (
	regression     outcome = "REGRESSION"
	newFailures    outcome = "NEW FAILURES"
	improvement    outcome = "improvement"
	underThreshold outcome = "under the threshold"
	noNewFailures  outcome = "none new"
	notCompared    outcome = "not compared"
	unchanged              = outcome(analysis.NoDifference)
	undecided              = outcome(analysis.TooFewRuns)
)

func (o outcome) tested() bool {
	return o == regression || o == improvement || o == underThreshold || o == unchanged
}

func (o outcome) red() bool { return o == regression || o == newFailures }

const noRatio = "The baseline is zero or missing, so there is no ratio, and the figure itself follows the machine's speed. " +
	"On one machine, use --absolute."

// failedTrials stands in a check's metric when it counts failures.
var failedTrials = record.Metric{Name: "failed trials"}

// check is one metric of one policy in one case, before and after.
type check struct {
	caseName, policy string
	metric           record.Metric
	before, after    []float64
	// ratio is set when the values are ratios to the baseline.
	ratio bool
	p     float64
	// level is the two-sided p under which the check is sure to be significant.
	level   float64
	outcome outcome
	note    string
}

// New looks for regressions from before to after. It is an error if the
// two have nothing that can be compared.
func New(before, after *analysis.Study, o Options) (*Comparison, error) {
	if !(o.Threshold >= 0) || math.IsInf(o.Threshold, 0) {
		return nil, fmt.Errorf("the threshold is %v; give a percentage of 0 or more", o.Threshold)
	}
	c := &Comparison{options: o, before: before, after: after}
	if err := analysis.CheckOneKind(c.before.Experiment, c.after.Experiment, "the old run", "the new run"); err != nil {
		return nil, err
	}
	for _, now := range c.after.Cases {
		c.checkCase(c.before.Find(now.Name), now)
	}
	for _, then := range c.before.Cases {
		c.noteMissing(then, c.after.Find(then.Name))
	}
	c.decide()
	if err := c.validate(); err != nil {
		return nil, err
	}
	return c, nil
}

// Regressed reports whether some figure got significantly worse by more than
// the threshold, or a larger share of some policy's trials failed.
func (c *Comparison) Regressed() bool {
	return slices.ContainsFunc(c.checks, func(k *check) bool { return k.outcome.red() })
}

// Undecided counts the checks that had too few runs to show any change.
// Unless it is zero, finding no regression proves little.
func (c *Comparison) Undecided() int { return len(c.with(undecided)) }

func (c *Comparison) with(outcomes ...outcome) []*check {
	return slices.DeleteFunc(slices.Clone(c.checks), func(k *check) bool { return !slices.Contains(outcomes, k.outcome) })
}

// validate refuses a comparison that could only ever pass.
func (c *Comparison) validate() error {
	if c.Regressed() {
		return nil
	}
	for _, name := range c.options.Metrics {
		if slices.Contains(c.undirected, name) {
			return fmt.Errorf("metric %q cannot regress: neither of its directions is known to be worse", name)
		}
		if !slices.ContainsFunc(c.checks, func(k *check) bool { return k.metric.Name == name }) {
			return fmt.Errorf("the runs share no case with metric %q; the new run's first case has %s", name, analysis.MetricNames(c.after.Cases[0].Metrics))
		}
	}
	if len(c.with(notCompared, noNewFailures)) < len(c.checks) {
		return nil
	}
	message := fmt.Sprintf("%s (old) and %s (new) share no figure that can be compared", c.before.Title(), c.after.Title())
	if len(c.checks) > 0 && c.checks[0].note != "" {
		message += ". " + strings.TrimSuffix(c.checks[0].note, ".")
	}
	return errors.New(message)
}

func (c *Comparison) add(k check) { c.checks = append(c.checks, &k) }

func (c *Comparison) checkCase(then, now *analysis.Case) {
	for _, cl := range now.Cells {
		var old *analysis.Cell
		if then != nil {
			old = then.Find(cl.Policy)
		}
		if old == nil {
			c.add(check{caseName: now.Name, policy: cl.Policy, outcome: notCompared, note: "Only the new run has this case and policy."})
			old = &analysis.Cell{}
		}
		if cl.Lost > 0 || old.Lost > 0 {
			c.add(checkFailures(now.Name, old, cl))
		}
	}
	if then == nil {
		return
	}
	metrics := slices.SortedFunc(slices.Values(slices.Concat(then.Metrics, now.Metrics)), record.CompareMetrics)
	for _, m := range slices.CompactFunc(metrics, func(a, b record.Metric) bool { return a.Name == b.Name }) {
		switch {
		case len(c.options.Metrics) > 0 && !slices.Contains(c.options.Metrics, m.Name):
		case m.Derived && len(c.options.Metrics) == 0: // They are parts of time, or only explain it.
		case m.Worse != record.Neither:
			c.checkMetric(then, now, m)
		case !slices.Contains(c.undirected, m.Name):
			c.undirected = append(c.undirected, m.Name)
		}
	}
}

func (c *Comparison) noteMissing(then, now *analysis.Case) {
	for _, cl := range then.Cells {
		if now == nil || now.Find(cl.Policy) == nil {
			c.add(check{caseName: then.Name, policy: cl.Policy, outcome: notCompared, note: "Only the old run has this case and policy."})
		}
	}
}

// checkFailures keeps each side's failed and total trials as its two values.
func checkFailures(caseName string, then, now *analysis.Cell) check {
	k := check{caseName: caseName, policy: now.Policy, metric: failedTrials, outcome: noNewFailures,
		before: []float64{float64(then.Lost), float64(then.Lost + len(then.Good))},
		after:  []float64{float64(now.Lost), float64(now.Lost + len(now.Good))}}
	if k.after[0]/k.after[1] > k.before[0]/max(1, k.before[1]) {
		k.outcome = newFailures
		for _, r := range now.Failures {
			if !now.Saved(r.Run) {
				k.note = fmt.Sprintf("Run %d %s", r.Run, now.FailureText(r))
			}
		}
	}
	return k
}

func (c *Comparison) checkMetric(then, now *analysis.Case, m record.Metric) {
	before, after := then.Describe(analysis.Measure{Metric: m.Name}), now.Describe(analysis.Measure{Metric: m.Name})
	baseline := now.Baseline()
	baseBefore, _ := before.Column(baseline)
	baseAfter, _ := after.Column(baseline)
	template := check{caseName: now.Name, metric: m}
	switch {
	case c.options.Absolute:
	case len(now.Cells) == 1:
		template.note = "With one policy there is no baseline to divide by, so the figures themselves are compared."
	case baseBefore.Min > 0 && baseAfter.Min > 0:
		template.ratio = true
	case m.FollowsHost():
		template.outcome, template.note = notCompared, noRatio
	default:
		template.note = "The baseline is zero or missing in some run, so there is no ratio, and the figures themselves are compared."
	}
	for _, policy := range now.Policies() {
		old, had := before.Column(policy)
		current, has := after.Column(policy)
		if then.Find(policy) == nil || !had && !has || policy == baseline && template.ratio {
			continue
		}
		k := template
		k.policy, k.before, k.after = policy, old.Values, current.Values
		if k.ratio {
			k.before, k.after = ratios(old.Series, baseBefore.Series), ratios(current.Series, baseAfter.Series)
		}
		if len(k.before) == 0 || len(k.after) == 0 {
			k.outcome, k.note = notCompared, "One of the runs has no such figure."
		}
		c.add(k)
	}
}

// ratios divides round by round. Dividing by the baseline's mean would hide
// the baseline's own noise from the test, and raise false alarms.
func ratios(s, base analysis.Series) []float64 {
	var out []float64
	for i, run := range s.Runs {
		if j, ok := slices.BinarySearch(base.Runs, run); ok {
			out = append(out, s.Values[i]/base.Values[j])
		}
	}
	return out
}

func (k *check) settle(d stats.Decision, threshold float64) {
	// A change from zero has no percentage, and passes any threshold.
	switch change := k.change(); {
	case d.TooFew:
		k.outcome = undecided
	case d.Shift == 0:
		k.outcome = unchanged
	case change != nil && *change*float64(d.Shift) <= threshold:
		k.outcome = underThreshold
	case d.Shift == int(k.metric.Worse):
		k.outcome = regression
	default:
		k.outcome = improvement
	}
}

func (k *check) change() *float64 {
	return analysis.ChangeOf(stats.Summarize(k.after), stats.Summarize(k.before))
}
