package results

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results/internal/page"
	"example.com/placebench/results/internal/stats"
)

// manyNodes is the size of cluster from which nodes are shown by group.
const manyNodes = 22

// caseTables builds one case's section of a report.
type caseTables struct {
	*studyCase
	lead, rest []*analysis
	notes      footnotes
}

func (st *study) caseSection(c *studyCase) page.Section {
	t := &caseTables{studyCase: c}
	for _, m := range c.metrics {
		if a := c.analyse(measure{metric: m.name}); st.leads(c, m) {
			t.lead = append(t.lead, a)
		} else {
			t.rest = append(t.rest, a)
		}
	}
	section := page.Section{Title: "Case " + c.Name}
	if len(c.Values) == 0 && len(st.cases) == 1 {
		section.Title = "Results"
	}
	tables := []page.Table{t.blocks()}
	if slices.ContainsFunc(c.cells, func(cl *cell) bool { return len(cl.good) > 1 }) && len(t.lead) > 0 {
		tables = append(tables, t.summaries(), t.differences())
	} else {
		tables = append(tables, t.singleRuns())
	}
	for _, table := range append(tables, t.others()) {
		if len(table.Rows) > 0 {
			section.Tables = append(section.Tables, table.WithoutEmptyColumns())
		}
	}
	section.Text = t.notes.lines()
	return section
}

// leads reports whether a metric gets full tables.
func (st *study) leads(c *studyCase, m metric) bool {
	return m == c.metrics[0] || slices.Contains(leadMetrics, m.name) ||
		slices.ContainsFunc(st.Claims, func(claim Claim) bool { return claim.Metric == m.name })
}

// singleRuns serves where there is no spread to show.
func (t *caseTables) singleRuns() page.Table {
	table := page.Table{Caption: "Trials", Keys: 1, Columns: slices.Concat(page.Words("policy"), page.Numbers("n", "failed", "retried"))}
	if len(t.lead) > 0 {
		table.Caption = "One run each"
	}
	if len(t.lead) > 0 && len(t.cells) > 1 {
		table.Caption += fmt.Sprintf(", and the change from %s: %s", t.baseline(), TooFewRuns)
	}
	for _, a := range t.lead {
		table.Columns = append(table.Columns, page.Numbers(a.label(), "change")...)
	}
	for _, cl := range t.cells {
		row := []string{cl.policy + t.notes.mark(cl.notes()...), strconv.Itoa(len(cl.good)), unlessZero(cl.lost), unlessZero(cl.retried())}
		for _, a := range t.lead {
			value, change := "-", ""
			if col, ok := a.column(cl.policy); ok {
				value = a.display.Number(col.Mean)
			}
			if p, ok := a.pair(cl.policy, t.baseline()); ok {
				change = changeText(p.change())
			}
			row = append(row, value, change)
		}
		table.Add(row...)
	}
	return table
}

func (t *caseTables) summaries() page.Table {
	table := page.Table{Caption: "Over all runs", Keys: 2, Columns: slices.Concat(
		page.Words("metric", "policy"), page.Numbers("n", "failed", "retried", "mean", "95% interval", "SD", "median", "range"))}
	for i, a := range t.lead {
		label, d := a.label(), a.display
		for _, cl := range t.cells {
			col, _ := a.column(cl.policy)
			notes := []string{a.outlierNote(col)}
			if i == 0 {
				notes = append(cl.notes(), notes...)
			}
			row := []string{label, cl.policy + t.notes.mark(notes...), strconv.Itoa(col.N), unlessZero(cl.lost), unlessZero(cl.retried())}
			switch col.N {
			case 0:
				row = append(row, "-", "", "", "", "")
			case 1:
				row = append(row, d.Number(col.Mean), "", "", "", "")
			default:
				row = append(row, d.Number(col.Mean), "± "+d.Spread(col.Margin), d.Spread(col.SD),
					d.Number(col.Median), d.Number(col.Min)+" to "+d.Number(col.Max))
			}
			table.Add(row...)
			label = ""
		}
	}
	return table
}

func (t *caseTables) differences() page.Table {
	table := page.Table{Caption: "Differences between policies", Keys: 3, Columns: slices.Concat(
		page.Words("metric", "policy", "against"), page.Numbers("change", "95% interval", "p"), page.Words("verdict"))}
	for _, a := range t.lead {
		label := a.metric.name
		for _, p := range a.pairs {
			verdict := string(p.verdict)
			if p.verdict == TooFewRuns {
				verdict += t.notes.mark(fmt.Sprintf("With %s, it takes at least %d runs of each policy to show any difference.",
					count(len(a.pairs), "comparison"), stats.RunsNeeded(len(a.pairs))))
			}
			table.Add(label, p.policy.policy, p.against.policy, changeText(p.change()), percentInterval(p.interval()), pValue(p.p), verdict)
			label = ""
		}
	}
	return table
}

func (t *caseTables) others() page.Table {
	table := page.Table{Caption: "Other metrics", Keys: 1, Columns: slices.Concat(page.Words("metric"), page.Numbers(t.policies()...))}
	var spread, starred bool
	for _, a := range t.rest {
		row := []string{a.label()}
		for _, cl := range t.cells {
			text := "-"
			if col, ok := a.column(cl.policy); ok {
				text, spread = meanAndMargin(a.display, col.Summary), spread || col.N > 1
				if len(stats.Outliers(col.values)) > 0 {
					text += t.notes.mark("Some run is far from the others, and kept. The JSON report names it.")
				}
			}
			if p, ok := a.pair(cl.policy, t.baseline()); ok && p.verdict.shown() {
				text, starred = "* "+text, true
			}
			row = append(row, text)
		}
		table.Add(row...)
	}
	if spread {
		table.Caption += ": mean ± 95% interval"
	}
	if starred {
		table.Caption += "; * differs from " + t.baseline()
	}
	return table
}

func (t *caseTables) blocks() page.Table {
	if len(t.nodes) >= manyNodes {
		return t.blocksByGroup()
	}
	table := page.Table{
		Caption: "Blocks per node, and in brackets per slot (a node runs K tasks at once)",
		Keys:    3,
		Columns: slices.Concat(page.Words("node", "rack"), page.Numbers("K"), page.Numbers(t.policies()...)),
	}
	for _, n := range t.nodes {
		a := t.describe(measure{metricBlocks, n.Name})
		if len(a.columns) == 0 {
			continue
		}
		row := []string{n.Name, n.Rack, strconv.Itoa(n.Slots)}
		for _, cl := range t.cells {
			text := "-"
			if col, ok := a.column(cl.policy); ok {
				text = fmt.Sprintf("%s (%s)", meanBlocks(col.Summary), perSlot(col.Mean, n.Slots))
			}
			row = append(row, text)
		}
		table.Add(row...)
	}
	return table
}

func (t *caseTables) blocksByGroup() page.Table {
	table := page.Table{
		Caption: "Blocks per node, by group (a node runs K tasks at once)",
		Keys:    2,
		Columns: slices.Concat(page.Words("policy", "group"), page.Numbers("nodes", "K", "mean", "fewest", "most", "mean per slot")),
	}
	for _, cl := range t.cells {
		label := cl.policy
		for _, g := range t.groups() {
			if s := t.series(cl, measure{metricBlocks, g.name}); len(s.values) > 0 {
				mean := stats.Summarize(s.values).Mean
				table.Add(label, g.name, strconv.Itoa(g.size), strconv.Itoa(g.slots),
					fmt.Sprintf("%.1f", mean), notation.Number(s.least), notation.Number(s.most), perSlot(mean, g.slots))
				label = ""
			}
		}
	}
	return table
}

func meanBlocks(s stats.Summary) string {
	if s.N == 1 {
		return notation.Number(s.Mean)
	}
	return fmt.Sprintf("%.1f", s.Mean)
}

func perSlot(blocks float64, slots int) string {
	if slots == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", blocks/float64(slots))
}
