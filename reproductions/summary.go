package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

// summary is all that the page takes from a series' records, but for plots. A series of predictions is
// kept only in this form: its thousands of records follow from the seed, and take minutes to make again.
type summary struct {
	Report report
	Sizes  []size
	Hosts  []string
}

// size is the workers of a case.
type size struct {
	Case    string
	Workers int
}

func summarise(set *results.Set) (summary, error) {
	var s summary
	for _, r := range set.Records {
		if r.Outcome() != record.Passed || r.Case.Assumed != nil {
			continue
		}
		s.Sizes = appendNew(s.Sizes, size{r.Case.Name, len(r.Nodes)})
		if !r.Experiment.Simulated {
			s.Hosts = appendNew(s.Hosts, fmt.Sprintf("%s, %d cores", r.Host.CPU, r.Host.Cores))
		}
	}
	var asJSON strings.Builder
	if err := set.Write(&asJSON, "json"); err != nil {
		return s, err
	}
	err := json.Unmarshal([]byte(asJSON.String()), &s.Report)
	return s, err
}

// keepSummary writes that of a results folder to a file, without the figures of single node groups.
func keepSummary(folder, file string) error {
	set, err := results.Open(folder)
	if err != nil {
		return err
	}
	s, err := summarise(set)
	if err != nil {
		return err
	}
	for i, c := range s.Report.Cases {
		s.Report.Cases[i].Metrics = slices.DeleteFunc(c.Metrics, func(m reportMetric) bool { return m.Group != "" })
	}
	content, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, append(content, '\n'), 0o644)
}

func readSummary(file string) (s summary, err error) {
	content, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(content, &s)
	}
	return s, err
}

// workers counts those of a case.
func (s summary) workers(inCase string) (n int) {
	for _, size := range s.Sizes {
		if size.Case == inCase {
			n = max(n, size.Workers)
		}
	}
	return n
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
