package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"example.com/placebench/results/internal/analysis"
)

const simulatedCase = "simulated: "

func writeCSV(st *analysis.Study, w io.Writer) error {
	out := csv.NewWriter(w)
	// The writer keeps its first error for Error.
	_ = out.Write([]string{"case", csvText(st.Subject()), "run", "node", "metric", "value", "unit"})
	for _, c := range st.Cases {
		for _, cl := range c.Cells {
			for _, r := range cl.Good {
				for _, s := range r.Samples {
					_ = out.Write([]string{
						csvText(st.Marked(simulatedCase, c.Name)), csvText(cl.Policy), strconv.Itoa(r.Run), csvText(s.Node),
						csvText(s.Metric), strconv.FormatFloat(s.Value, 'f', -1, 64), csvText(s.Unit),
					})
				}
			}
		}
	}
	out.Flush()
	return out.Error()
}

// csvText keeps a spreadsheet from taking a name for a formula, which quotes alone do not.
func csvText(s string) string {
	if s != "" && strings.ContainsAny(s[:1], "=+-@\t\r") {
		return "'" + s
	}
	return s
}
