package results

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// finding sums the study up: each policy against the baseline, on the first metric.
func (st *study) finding() string {
	var metrics []metric
	for _, c := range st.cases {
		metrics = append(metrics, c.metrics...)
	}
	if len(metrics) == 0 {
		return "No trial gave a figure for the whole cluster."
	}
	name := slices.MinFunc(metrics, compareMetrics).name
	baseline := st.cases[0].baseline()
	byPolicy := map[string][]pair{}
	for _, c := range st.cases {
		a := c.analyse(measure{metric: name})
		for _, policy := range c.policies() {
			if p, ok := a.pair(policy, baseline); ok {
				byPolicy[policy] = append(byPolicy[policy], p)
			}
		}
	}
	if len(st.Policies) == 1 {
		return fmt.Sprintf("The experiment has one policy, %s, so nothing is compared.", baseline)
	}
	if len(byPolicy) == 0 {
		return fmt.Sprintf("There is no %s of both %s and another policy to compare.", name, baseline)
	}
	policies := inOrder(byPolicy, st.Policies)
	if seen, ok := unproven(policies, byPolicy); ok {
		return fmt.Sprintf("Against %s, %s was %s, but there are %s whether that is chance.", baseline, name, seen, TooFewRuns)
	}
	clauses := make([]string, len(policies))
	for i, policy := range policies {
		clauses[i] = clause(name, policy, byPolicy[policy])
	}
	return fmt.Sprintf("Against %s, %s.", baseline, strings.Join(clauses, "; "))
}

// unproven describes the changes seen, if none of them had runs enough for a test.
func unproven(policies []string, byPolicy map[string][]pair) (string, bool) {
	var seen []string
	for _, policy := range policies {
		pairs := byPolicy[policy]
		if len(withVerdict(pairs, TooFewRuns)) < len(pairs) {
			return "", false
		}
		size := "up from zero"
		if changes := changesOf(pairs); len(changes) > 0 {
			size = span(percent(slices.Min(changes)), percent(slices.Max(changes)))
		}
		seen = append(seen, size+" with "+policy)
	}
	return listed(seen), true
}

func clause(name, policy string, pairs []pair) string {
	var parts []string
	for _, v := range []Verdict{Lower, Higher, NoDifference, TooFewRuns} {
		some := withVerdict(pairs, v)
		if len(some) == 0 {
			continue
		}
		part := effect(name, v, some)
		if len(some) < len(pairs) {
			part += fmt.Sprintf(" in %d of %d cases", len(some), len(pairs))
		} else if len(pairs) > 1 {
			part += " in every case"
		}
		parts = append(parts, part)
	}
	return policy + " " + listed(parts)
}

func effect(name string, v Verdict, pairs []pair) string {
	switch v {
	case NoDifference:
		return "shows no difference in " + name
	case TooFewRuns:
		return "has " + string(TooFewRuns)
	}
	verb, sign := "raises ", 1.0
	if v == Lower {
		verb, sign = "lowers ", -1
	}
	changes := changesOf(pairs)
	// The verdict goes by ranks, so an outlier can pull the mean the other way.
	if len(changes) < len(pairs) || slices.ContainsFunc(changes, func(c float64) bool { return c*sign <= 0 }) {
		return verb + name
	}
	a, b := math.Abs(slices.Min(changes)), math.Abs(slices.Max(changes))
	return verb + name + " by " + span(fmt.Sprintf("%.1f", min(a, b)), fmt.Sprintf("%.1f", max(a, b))) + "%"
}

func withVerdict(pairs []pair, v Verdict) []pair {
	return slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return p.verdict != v })
}

func changesOf(pairs []pair) []float64 {
	var changes []float64
	for _, p := range pairs {
		if change := p.change(); change != nil {
			changes = append(changes, *change)
		}
	}
	return changes
}

func span(low, high string) string {
	if low == high {
		return low
	}
	return low + " to " + high
}
