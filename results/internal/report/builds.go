package report

import (
	"fmt"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/page"
)

// buildSections sum up each axis that chooses a version or a build of Hadoop.
func buildSections(st *analysis.Study) []page.Section {
	var sections []page.Section
	for _, axis := range st.BuildAxes() {
		section := page.Section{Title: "By " + axis, Open: true}
		by, err := st.By(axis)
		if err != nil {
			section.Text = []string{"There is no table, because " + err.Error() + "."}
		} else if main, ok := by.MainMetric(); ok {
			section.Lead, section.Tables = []string{by.Finding()}, []page.Table{summaryTable(by, main)}
			section.Text = []string{fmt.Sprintf("For every metric, with tests and plots, give placebench report the flag --by %s.", axis)}
		}
		sections = append(sections, section)
	}
	return sections
}
