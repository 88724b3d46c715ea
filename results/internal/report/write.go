package report

import (
	"fmt"
	"io"
	"strings"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/page"
)

// Write writes the report in a format.
func Write(w io.Writer, st *analysis.Study, format string) error {
	switch strings.ToLower(format) {
	case "text":
		return page.Text(w, LayOut(st, nil))
	case "markdown":
		return page.Markdown(w, LayOut(st, nil))
	case "latex":
		return page.LaTeX(w, LayOut(st, nil))
	case "csv":
		return writeCSV(st, w)
	case "json":
		return writeJSON(st, w)
	case "benchfmt":
		return writeBenchfmt(st, w)
	case "html":
		return writeHTML(st, w)
	}
	return fmt.Errorf("unknown format %q; use text, markdown, latex, csv, json, benchfmt or html", format)
}

func writeHTML(st *analysis.Study, w io.Writer) error {
	var failed error
	p := LayOut(st, func(figures []figure) (drawn []page.Figure) {
		for _, f := range figures {
			svg, err := f.marked(st).SVG()
			if err != nil {
				failed = fmt.Errorf("drawing %s: %w", f.name, err)
			}
			drawn = append(drawn, page.Figure{Caption: f.caption, SVG: svg, Narrow: f.chart.Narrow()})
		}
		return drawn
	})
	if failed != nil {
		return failed
	}
	return page.HTML(w, p)
}
