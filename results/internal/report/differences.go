package report

import (
	"fmt"
	"slices"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/page"
	"example.com/placebench/results/internal/phrase"
	"example.com/placebench/results/internal/stats"
)

func (t *caseTables) differences() page.Table {
	table := page.Table{Caption: "Differences between policies", Keys: 3, Columns: slices.Concat(
		page.Words("metric", "policy", "against"), page.Numbers("change", "95% interval", "p"), page.Words("verdict"))}
	for _, a := range t.lead {
		label := a.Metric.Name
		for _, p := range a.Pairs {
			verdict := string(p.Verdict)
			if p.Verdict == analysis.TooFewRuns {
				verdict += t.notes.Mark(fmt.Sprintf("With %s, it takes at least %d runs of each policy to show any difference.",
					phrase.Count(len(a.Pairs), "comparison"), stats.RunsNeeded(len(a.Pairs))))
			}
			table.Add(label, p.Policy.Policy, p.Against.Policy, phrase.Change(p.Change()), phrase.Interval(p.Interval()), phrase.P(p.P), verdict)
			label = ""
		}
	}
	return table
}
