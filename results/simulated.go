package results

import (
	"fmt"

	"example.com/placebench/results/internal/page"
)

// A table, a plot or a row may be copied out by itself, so each carries the mark.
const (
	simulatedTitle   = "Simulated: "
	simulatedCase    = "simulated: "
	simulatedWarning = "These figures are simulated: no cluster ran, and no job was timed."
)

// marked puts the mark before a simulated study's text.
func (st *study) marked(mark, text string) string {
	if st.Simulated {
		return mark + text
	}
	return text
}

func (st *study) markTables(sections []page.Section) {
	if !st.Simulated {
		return
	}
	for _, section := range sections {
		for i := range section.Tables {
			if table := &section.Tables[i]; table.Caption == "" {
				table.Caption = "Simulated"
			} else {
				table.Caption += " (simulated)"
			}
		}
	}
}

func (st *study) markFigures(figures []figure) []figure {
	for i, f := range figures {
		figures[i].chart = f.chart.WithTitlePrefix(st.marked(simulatedTitle, ""))
	}
	return figures
}

// checkOneKind keeps a simulation from being taken for a measurement.
func checkOneKind(a, b Experiment, nameA, nameB string) error {
	if a.Simulated == b.Simulated {
		return nil
	}
	if b.Simulated {
		nameA, nameB = nameB, nameA
	}
	return fmt.Errorf("%s is simulated and %s ran on a real cluster; the two are never pooled or compared, so keep each in its own folder", nameA, nameB)
}
