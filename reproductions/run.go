package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"

	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

// runStudies runs the named series of the plan, or all, unless they are finished, and stops at the first that does not end well.
func runStudies(names []string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	// Ctrl-C reaches placebench too. This process stays, to compact what has ended.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	for _, s := range chosen {
		// The study of a finished series may have changed since, and its folder would be refused.
		if held, err := open(checkout, s, files{}); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		} else if held.finished() {
			continue
		}
		if err := s.run(); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func (s series) run() error {
	folder := filepath.Join(checkout, s.folder())
	cmd := exec.Command("bin/placebench", s.args()...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = checkout, os.Stdout, os.Stderr
	if !s.predicted() {
		return errors.Join(cmd.Run(), compactAll(folder))
	}
	if err := cmd.Run(); err != nil {
		return err
	}
	if err := keepSummary(folder, filepath.Join(checkout, s.kept())); err != nil {
		return err
	}
	// A later build must not find this one's predictions, and take them for its own.
	return os.RemoveAll(folder)
}

func compactAll(folder string) error {
	files, err := filepath.Glob(filepath.Join(folder, "trials", "*.json"))
	for _, file := range files {
		err = errors.Join(err, compact(file))
	}
	return err
}

// compact keeps only the first and last of each worker's readings, which hold
// its totals. No table uses the others.
func compact(file string) error {
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	var r results.Record
	if err := json.Unmarshal(content, &r); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	cut := false
	for _, step := range r.Steps {
		for i, u := range step.Usage {
			if n := len(u.Series); n > 2 {
				step.Usage[i].Series, cut = []record.Reading{u.Series[0], u.Series[n-1]}, true
			}
		}
	}
	if !cut {
		return nil
	}
	if content, err = json.Marshal(r); err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(file), ".draft")
	if err := os.WriteFile(draft, append(content, '\n'), 0o644); err != nil {
		return err
	}
	return os.Rename(draft, file)
}
