package results

import (
	"fmt"
	"io"
	"strings"

	"example.com/placebench/results/internal/page"
)

// Write writes the set's report. The format is text, markdown, latex, csv,
// json, benchfmt or html.
func (s *Set) Write(w io.Writer, format string) error {
	st, err := s.study()
	if err != nil {
		return err
	}
	switch strings.ToLower(format) {
	case "text":
		return page.Text(w, st.page(nil))
	case "markdown":
		return page.Markdown(w, st.page(nil))
	case "latex":
		return page.LaTeX(w, st.page(nil))
	case "csv":
		return st.writeCSV(w)
	case "json":
		return st.writeJSON(w)
	case "benchfmt":
		return st.writeBenchfmt(w)
	case "html":
		return st.writeHTML(w)
	}
	return fmt.Errorf("unknown format %q; use text, markdown, latex, csv, json, benchfmt or html", format)
}

func (st *study) writeHTML(w io.Writer) error {
	var figures []page.Figure
	for _, f := range st.figures() {
		svg, err := f.chart.SVG()
		if err != nil {
			return fmt.Errorf("drawing %s: %w", f.name, err)
		}
		figures = append(figures, page.Figure{Caption: f.caption, SVG: svg})
	}
	return page.HTML(w, st.page(figures))
}
