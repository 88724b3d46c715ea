package results

import (
	"fmt"
	"io"

	"example.com/placebench/results/internal/page"
)

// Write writes the set's report as text or csv.
func (s *Set) Write(w io.Writer, format string) error {
	st, err := s.study()
	if err != nil {
		return err
	}
	switch format {
	case "text":
		return page.Text(w, st.page(nil))
	case "csv":
		return st.writeCSV(w)
	}
	return fmt.Errorf("unknown format %q; use text or csv", format)
}
