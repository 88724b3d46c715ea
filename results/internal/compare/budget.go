package compare

import (
	"slices"

	"example.com/placebench/results/internal/stats"
)

// Only a change for the worse turns a night red, and chance goes that way half
// of the time. So two-sided tests at twice the level keep red nights to [stats.Alpha].
const budget = 2 * stats.Alpha

// firstShare is the part of the budget that goes to the main metric, which is time if anything was timed.
const firstShare = 0.8

// family is checks that Holm's method corrects together, within a share of the budget.
type family struct {
	checks []*check
	share  float64
}

func (f family) level() float64 { return f.share * budget / float64(max(1, len(f.checks))) }

// reachable reports whether every check has runs enough to be significant with that share.
func (f family) reachable(share float64) bool {
	f.share = share
	return !slices.ContainsFunc(f.checks, func(k *check) bool { return !stats.CanReach(len(k.before), len(k.after), f.level()) })
}

// decide settles all open checks. Any of them turns the night red, so they share one budget.
func (c *Comparison) decide() {
	main, _ := c.after.MainMetric()
	for _, k := range c.with("") {
		switch {
		case k.constant():
			// A constant cannot raise an alarm, so it need not make the others harder to show.
			family{[]*check{k}, 0.5}.decide(c.options.Threshold)
		case k.metric.Name == main.Name:
			c.first.checks = append(c.first.checks, k)
		default:
			c.rest.checks = append(c.rest.checks, k)
		}
	}
	// The shares follow from the numbers of checks and runs alone, never from the figures.
	switch {
	case len(c.first.checks) == 0:
		c.first.share = 0
	case len(c.rest.checks) == 0:
		c.first.share = 1
	case !c.rest.reachable(1-firstShare) && c.rest.reachable(0.5) && c.first.reachable(0.5):
		c.first.share = 0.5 // A fifth would leave the rest with no verdict at all.
	default:
		c.first.share = firstShare
	}
	c.rest.share = 1 - c.first.share
	c.first.decide(c.options.Threshold)
	c.rest.decide(c.options.Threshold)
}

func (f family) decide(threshold float64) {
	tests := make([]stats.Test, len(f.checks))
	for i, k := range f.checks {
		tests[i] = stats.MannWhitney(k.after, k.before)
	}
	for i, d := range stats.Decide(tests, f.share*budget) {
		k := f.checks[i]
		// Scaled so that every check is significant under the same p.
		k.p, k.level = min(1, d.P*stats.Alpha/(f.share*budget)), f.level()
		if d.P == 1 {
			k.p = 1
		}
		k.settle(d, threshold)
	}
}

// runsNeeded is the fewest on each side that would leave no check undecided.
func (c *Comparison) runsNeeded() int {
	with := func(share float64) int {
		return max(stats.RunsToReach(family{c.first.checks, share}.level()), stats.RunsToReach(family{c.rest.checks, 1 - share}.level()))
	}
	if len(c.first.checks) == 0 || len(c.rest.checks) == 0 {
		return max(stats.RunsNeeded(1), stats.RunsToReach(family{slices.Concat(c.first.checks, c.rest.checks), 1}.level()))
	}
	return min(with(firstShare), with(0.5))
}
