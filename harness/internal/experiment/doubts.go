package experiment

import (
	"slices"
	"strings"

	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/catalog"
	"example.com/placebench/results"
)

// idlePolicies warns of a policy, or a part of one, that no step of any case ever asks.
func (k *validator) idlePolicies(cases []Case, effects step.Effects) {
	var deleters, rebalancers []string
	for _, c := range cases {
		for _, p := range c.Policies {
			places, _ := catalog.Find(catalog.Policies, p.Placement)
			deletes, known := catalog.Find(catalog.Policies, p.Deletion)
			rebalances := places.Rebalancer != "" || deletes.Rebalancer != ""
			switch {
			case rebalances && effects.Rebalances, slices.Contains(slices.Concat(deleters, rebalancers), p.Name):
			case places.NeedsReads || deletes.NeedsReads && !effects.Lowers:
				rebalancers = append(rebalancers, p.Name)
			case known && !deletes.Hadoop && !deletes.Places && !effects.Lowers:
				deleters = append(deleters, p.Name)
			}
		}
	}
	if len(deleters) > 0 {
		k.Warnf("policies", "no step lowers a replication factor, so the deletion rule of %s is never asked; add a step such as replicate: 1", strings.Join(deleters, " and "))
	}
	if len(rebalancers) > 0 {
		k.Warnf("policies", "there is no rebalance step, so %s will act as Hadoop's default does; add a read step, and then rebalance: {}", strings.Join(rebalancers, " and "))
	}
}

// enoughRuns warns if even figures that lay wholly apart could not be significant.
func (k *validator) enoughRuns(runs, policies int) {
	if policies < 2 {
		return
	}
	if needed := results.RunsNeeded(policies); runs < needed {
		k.Warnf("runs", "with %s of %d policies, no difference can be significant; it takes at least %d", counted(runs, "run", "runs"), policies, needed)
	}
}
