package results

import (
	"io"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/report"
)

// SideBySide is a set turned so that versions or builds of Hadoop stand where
// its policies stood, with the same statistics. Each policy is then a case.
type SideBySide struct{ study *analysis.Study }

// By sets the values of an axis side by side, with the first as the baseline.
// It is an error unless the axis chooses a version or a build of Hadoop.
func (s *Set) By(axis string) (*SideBySide, error) {
	st, err := s.study()
	if err != nil {
		return nil, err
	}
	if st, err = st.By(axis); err != nil {
		return nil, err
	}
	return &SideBySide{st}, nil
}

// Write is as [Set.Write].
func (s *SideBySide) Write(w io.Writer, format string) error { return report.Write(w, s.study, format) }

// WritePlots is as [Set.WritePlots].
func (s *SideBySide) WritePlots(dir string) ([]string, error) { return report.WritePlots(s.study, dir) }

// Differences is as [Set.Differences], for two values of the axis.
func (s *SideBySide) Differences(metric, value, against string) ([]Difference, error) {
	return differences(s.study, metric, value, against)
}
