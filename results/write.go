package results

import (
	"io"

	"example.com/placebench/results/internal/report"
)

// Write writes the set's report. The format is text, markdown, latex, csv,
// json, benchfmt or html.
func (s *Set) Write(w io.Writer, format string) error {
	st, err := s.study()
	if err != nil {
		return err
	}
	return report.Write(w, st, format)
}

// WritePlots writes every plot that the records allow into dir, as SVG and as
// PDF, and returns the files' paths.
func (s *Set) WritePlots(dir string) ([]string, error) {
	st, err := s.study()
	if err != nil {
		return nil, err
	}
	return report.WritePlots(st, dir)
}
