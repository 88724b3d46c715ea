package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/placebench/results"
)

// study is what has been run of a planned study. Every figure and verdict that
// it gives the page is from placebench's own report.
type study struct {
	planned
	// trials is how many the plan asks for.
	trials   int
	set      *results.Set
	report   report
	markdown string
	made     files
}

func open(docs string, p planned, made files) (*study, error) {
	set, err := results.Open(filepath.Join(docs, p.folder()))
	s := &study{planned: p, made: made, set: set}
	if errors.Is(err, results.ErrNoRecords) {
		s.trials, err = p.trials()
		return s, err
	} else if err != nil {
		return nil, err
	}
	var markdown, asJSON strings.Builder
	if err := errors.Join(s.set.Write(&markdown, "markdown"), s.set.Write(&asJSON, "json")); err != nil {
		return nil, err
	}
	s.markdown = markdown.String()
	if err := json.Unmarshal([]byte(asJSON.String()), &s.report); err != nil {
		return nil, err
	}
	if held := s.report.Experiment; held.Name != p.study || held.Seed != seed || held.Runs != runs || held.Scale != "small" {
		return nil, fmt.Errorf("its folder holds %s at scale %s, with seed %d and %d runs, which is not the plan", held.Name, held.Scale, held.Seed, held.Runs)
	}
	// The records say what was planned, since the study may have been resized since.
	s.trials = runs * len(s.report.Experiment.Cases) * len(s.report.Experiment.Policies)
	return s, nil
}

func (s *study) good() (trials int) {
	for _, c := range s.report.Cases {
		for _, t := range c.Trials {
			trials += t.Good
		}
	}
	return trials
}

func (s *study) finished() bool { return s.good() == s.trials }

// Head is the study's heading, its command, and the report's finding and warnings.
func (s *study) Head() string {
	head, _, _ := strings.Cut(s.markdown, "\n## ")
	_, head, _ = strings.Cut(head, "\n**")
	return fmt.Sprintf("## %s\n\n`%s`: %s.\n\n**%s", s.study, s.report.Experiment.Command, s.report.Experiment.Description, head)
}

// Section is the body of one of the report's sections.
func (s *study) Section(title string) (string, error) {
	_, rest, found := strings.Cut(s.markdown, "\n## "+title+"\n")
	if !found {
		return "", fmt.Errorf("the report of %s has no section %q", s.study, title)
	}
	body, _, _ := strings.Cut(rest, "\n## ")
	return strings.TrimSpace(body), nil
}

// Where names the hosts and the software that the trials ran on.
func (s *study) Where() (string, error) {
	method, err := s.Section("Method")
	lines := slices.DeleteFunc(strings.Split(method, "\n"), func(line string) bool {
		return !strings.HasPrefix(line, "Host") && !strings.HasPrefix(line, "Software")
	})
	return strings.Join(lines, " "), err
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
	source, target := filepath.Join(all, name+".svg"), filepath.Join(s.folder(), name+".svg")
	if !slices.Contains(drawn, source) {
		return "", fmt.Errorf("%s has no plot %q among %v", s.study, name, drawn)
	}
	s.made[target], err = os.ReadFile(source)
	return fmt.Sprintf("![%s](%s)", description, filepath.ToSlash(target)), err
}

// verdictColumns are the report's verdicts. The last two are no evidence for a claim, nor against it.
var verdictColumns = []string{"reproduced", "same direction", "not shown", "contradicted", "not testable at this scale", "follows from our inputs"}

func (s *study) verdicts() (map[string]int, error) {
	counts := map[string]int{}
	for _, claim := range s.report.Claims {
		if !slices.Contains(verdictColumns, claim.Verdict) {
			return nil, fmt.Errorf("%s has the verdict %q, which the page does not count", s.study, claim.Verdict)
		}
		counts[claim.Verdict]++
	}
	return counts, nil
}
