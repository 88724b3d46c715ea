package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/placebench/results"
)

// study is what has been run of a series. Every figure and verdict that
// it gives the page is from placebench's own report.
type study struct {
	series
	summary
	// trials is how many the records say were planned, or zero if there is no record.
	trials int
	// set is nil for predictions.
	set  *results.Set
	made files
}

func open(root string, p series, made files) (*study, error) {
	s := &study{series: p, made: made}
	var err error
	if p.predicted() {
		s.summary, err = readSummary(filepath.Join(root, p.kept()))
	} else if s.set, err = results.Open(filepath.Join(root, p.kept())); err == nil {
		s.summary, err = summarise(s.set)
	}
	if errors.Is(err, results.ErrNoRecords) || errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return nil, err
	}
	held := s.Report.Experiment
	if held.Name != p.experiment() || held.Seed != seed || held.Runs != p.runs || held.Scale != p.scale || held.Simulated != p.predicted() {
		return nil, fmt.Errorf("it holds %s at scale %s, with seed %d and %d runs (simulated: %t), which is not the plan",
			held.Name, held.Scale, held.Seed, held.Runs, held.Simulated)
	}
	s.trials = p.runs * len(held.Cases) * len(held.Policies)
	return s, nil
}

// settled counts the trials that need not be run again.
func (s *study) settled() (trials int) {
	for _, c := range s.Report.Cases {
		for _, t := range c.Trials {
			trials += t.Good + t.TimedOut
		}
	}
	return trials
}

// finished waits for the variants too, without which a claim would seem to depend on nothing.
func (s *study) finished() bool {
	return s.trials > 0 && s.settled() == s.trials && len(s.Report.Answer.Assumptions.Untried) == 0
}

// Plot shows one of the report's plots, and adds its file to those made.
func (s *study) Plot(name, description string) (string, error) {
	all, err := os.MkdirTemp("", "plots")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(all)
	drawn, err := s.set.WritePlots(all)
	if err != nil {
		return "", err
	}
	source, target := filepath.Join(all, name+".svg"), "reproductions/plots/"+s.name+"-"+name+".svg"
	if !slices.Contains(drawn, source) {
		return "", fmt.Errorf("%s has no plot %q among %v", s.name, name, drawn)
	}
	s.made[target], err = os.ReadFile(source)
	return fmt.Sprintf("![%s](../%s)", description, target), err
}
