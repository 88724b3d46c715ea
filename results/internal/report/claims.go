package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/page"
)

func claimsSection(st *analysis.Study) page.Section {
	table := page.Table{Keys: 1, Columns: slices.Concat(
		[]page.Column{{Title: "claim", Wrap: 34}, {Title: "case", Wrap: 20}},
		page.Numbers("published", "measured"), page.Words("verdict"))}
	if st.Scale != "" {
		table.Caption = fmt.Sprintf("Measured at %s scale", st.Scale)
	}
	var notes page.Footnotes
	judgements := st.JudgeClaims()
	for _, j := range judgements {
		text, verdict := j.DistinctText(judgements), j.Verdict
		if j.Claim.Source != "" {
			text += notes.Mark("Source: " + j.Claim.Source)
		}
		if j.Reason != "" {
			verdict += notes.Mark(strings.ToUpper(j.Reason[:1]) + j.Reason[1:] + ".")
		}
		if len(st.Cases) == 1 && j.Case == st.Cases[0].Name {
			j.Case = ""
		}
		table.Add(text, j.Case, j.Published, j.Measured, verdict)
	}
	return page.Section{Title: "Claims", Tables: []page.Table{table.WithoutEmptyColumns()}, Text: notes.Lines()}
}
