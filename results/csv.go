package results

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
)

func (st *study) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	// The writer keeps its first error for Error.
	_ = out.Write([]string{"case", "policy", "run", "node", "metric", "value", "unit"})
	for _, c := range st.cases {
		for _, cl := range c.cells {
			for _, r := range cl.good {
				for _, s := range r.Samples {
					_ = out.Write([]string{
						csvText(st.marked(simulatedCase, c.Name)), csvText(cl.policy), strconv.Itoa(r.Run), csvText(s.Node),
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
