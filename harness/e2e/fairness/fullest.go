package fairness

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// fullestIsAnyNode asks whether the group of default's fullest node is a matter of chance.
var fullestIsAnyNode = check{
	raw: func(t trial) string {
		node, _ := fullest(t)
		text := "fullest " + t.Nodes[node].Name
		for _, step := range t.Steps {
			for _, layout := range step.Layouts {
				text += fmt.Sprintf("\n    after %s: %v", step.Kind, layout.Blocks)
			}
		}
		return text
	},
	conclude: func(trials []trial, all report) string {
		first, layouts := trials[0], float64(len(trials))
		groups := first.groups()
		counts, shares := make([]int, len(groups)), make([]float64, len(groups))
		for _, n := range first.Nodes {
			shares[first.groupIndex(n.Name)] += 1 / float64(len(first.Nodes))
		}
		ties, held := 0, 0.0
		for _, t := range trials {
			node, tied := fullest(t)
			counts[t.groupIndex(t.Nodes[node].Name)]++
			held += 100 * t.blocks()[node] / floats.Sum(t.blocks()) / layouts
			if tied {
				ties++
			}
		}
		var out strings.Builder
		fmt.Fprintf(&out, "%d layouts; the fullest node held %.1f%% of the blocks on average; %d ties went by lot\n", len(trials), held, ties)
		for i, group := range groups {
			blocks := all.metric(first.Case.Name, "blocks", group).Policies[0]
			fmt.Fprintf(&out, "  %s: fullest in %d, where its share of the nodes gives %.1f; %.1f blocks a node %v\n",
				group, counts[i], shares[i]*layouts, blocks.Mean, blocks.Interval)
		}
		fmt.Fprintf(&out, "exact multinomial p = %.3g\n", multinomialP(counts, shares))
		return out.String()
	},
}

func fullest(t trial) (node int, tied bool) {
	return largest(t.blocks(), rand.New(rand.NewPCG(uint64(t.Seed), 0)))
}
