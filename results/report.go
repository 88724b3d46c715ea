package results

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/placebench/results/internal/page"
)

// page lays out the report that people read, with any figures after the tables.
func (st *study) page(figures []page.Figure) page.Page {
	p := page.Page{Title: st.title(), Subtitle: st.Description, Finding: st.finding(), Warnings: st.warnings()}
	for _, c := range st.cases {
		p.Sections = append(p.Sections, st.caseSection(c))
	}
	if len(st.Claims) > 0 {
		p.Sections = append(p.Sections, st.claimsSection())
	}
	p.Sections = append(p.Sections, st.decisionsSection())
	if len(figures) > 0 {
		p.Sections = append(p.Sections, page.Section{Title: "Plots", Figures: figures})
	}
	p.Sections = append(p.Sections, st.methodSection())
	st.markTables(p.Sections)
	return p
}

func (st *study) title() string {
	if st.Scale == "" {
		return st.marked(simulatedTitle, st.Name)
	}
	return st.marked(simulatedTitle, fmt.Sprintf("%s, at %s scale", st.Name, st.Scale))
}

func (st *study) claimsSection() page.Section {
	table := page.Table{Keys: 1, Columns: slices.Concat(
		[]page.Column{{Title: "claim", Wrap: 34}, {Title: "case", Wrap: 20}},
		page.Numbers("published", "measured"), page.Words("verdict"))}
	if st.Scale != "" {
		table.Caption = fmt.Sprintf("Measured at %s scale", st.Scale)
	}
	var notes footnotes
	judgements := st.judgeClaims()
	for _, j := range judgements {
		text, verdict := j.distinctText(judgements), j.Verdict
		if j.Claim.Source != "" {
			text += notes.mark("Source: " + j.Claim.Source)
		}
		if j.Reason != "" {
			verdict += notes.mark(strings.ToUpper(j.Reason[:1]) + j.Reason[1:] + ".")
		}
		if len(st.cases) == 1 && j.Case == st.cases[0].Name {
			j.Case = ""
		}
		table.Add(text, j.Case, j.Published, j.Measured, verdict)
	}
	return page.Section{Title: "Claims", Tables: []page.Table{table.WithoutEmptyColumns()}, Text: notes.lines()}
}

// tally is one policy's decisions, summed over its good trials.
type tally struct {
	Policy string `json:"policy"`
	Trials int    `json:"trials"`
	Decisions
}

func (st *study) tallies() []tally {
	byPolicy := map[string]*tally{}
	for _, cl := range st.cells() {
		if byPolicy[cl.policy] == nil {
			byPolicy[cl.policy] = &tally{Policy: cl.policy}
		}
		for _, r := range cl.good {
			byPolicy[cl.policy].add(r.Decisions)
		}
	}
	var tallies []tally
	for _, policy := range inOrder(byPolicy, st.Policies) {
		tallies = append(tallies, *byPolicy[policy])
	}
	return tallies
}

func (t *tally) add(d Decisions) {
	t.Trials++
	t.Placements += d.Placements
	t.Deletions += d.Deletions
	t.Moves += d.Moves
	t.Seconds += d.Seconds
	for _, f := range d.Fallbacks {
		i := slices.IndexFunc(t.Fallbacks, func(known Fallback) bool { return known.Reason == f.Reason })
		if i < 0 {
			i, t.Fallbacks = len(t.Fallbacks), append(t.Fallbacks, Fallback{Reason: f.Reason})
		}
		t.Fallbacks[i].Count += f.Count
	}
}

func (st *study) decisionsSection() page.Section {
	table := page.Table{
		Caption: "Replicas that each policy chose, and choices that fell back to Hadoop's default, over all trials",
		Keys:    1,
		Columns: slices.Concat(page.Words("policy"), page.Numbers("trials", "placed", "deleted", "moved", "fell back"), []page.Column{{Title: "why", Wrap: 44}}),
	}
	var notes footnotes
	for _, t := range st.tallies() {
		var fallbacks int64
		var reasons []string
		for _, f := range t.Fallbacks {
			fallbacks += f.Count
			reasons = append(reasons, fmt.Sprintf("%s (%d)", f.Reason, f.Count))
		}
		name := t.Policy
		if t.Trials > 0 && t.Placements+t.Deletions+t.Moves+fallbacks == 0 {
			name += notes.mark("Nothing counted: it is a Hadoop class, which runs untouched, or no step called on it.")
		}
		moved := "" // Most experiments move nothing, and an empty column is left out.
		if t.Moves > 0 {
			moved = fmt.Sprint(t.Moves)
		}
		table.Add(name, strconv.Itoa(t.Trials), fmt.Sprint(t.Placements), fmt.Sprint(t.Deletions), moved, fmt.Sprint(fallbacks), strings.Join(reasons, "; "))
	}
	return page.Section{Title: "Decisions", Tables: []page.Table{table.WithoutEmptyColumns()}, Text: notes.lines()}
}

func (st *study) methodSection() page.Section {
	text := []string{fmt.Sprintf("%s of each policy on each case, interleaved, each on a fresh %s. Seed %d.",
		count(st.Runs, "run"), st.marked("simulated ", "cluster"), st.Seed)}
	if st.Runs > 1 {
		text = append(text, "Intervals are Student's for a mean and Fieller's for a change. p is from a two-sided Mann-Whitney test, "+
			"with Holm's correction over the pairs of policies in one case and metric. A difference is shown when p is under 0.05.")
	}
	if shares := st.distinct(vcoreText); len(shares) > 0 {
		text = append(text, "Host cores per vcore: "+listed(shares)+".")
	}
	for _, host := range st.distinct(hostText) {
		text = append(text, "Host: "+host+".")
	}
	text = append(text, st.engineLines()...)
	for _, versions := range st.distinct(versionText) {
		text = append(text, "Software: "+versions+".")
	}
	if st.Command != "" {
		text = append(text, "To repeat it:")
	}
	return page.Section{Title: "Method", Text: text, Command: st.Command}
}

func vcoreText(r *Record) string {
	if r.CoresPerVCore == 0 {
		return ""
	}
	return fmt.Sprintf("%.3g", r.CoresPerVCore)
}
