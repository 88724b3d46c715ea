package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

// report is the part of "report --format json" that the page uses.
type report struct {
	Experiment record.Experiment
	// Metric is the main one.
	Metric string
	Answer struct{ Assumptions struct{ Untried []string } }
	Cases  []reportCase
	Claims []judged
}

type reportCase struct {
	Name    string
	Trials  []reportCell
	Metrics []reportMetric
}

type reportCell struct {
	Policy   string
	Good     int
	TimedOut int `json:"timed_out"`
	Notes    []string
}

type reportMetric struct {
	Metric, Group, Unit string
	Policies            []policyMean
	Differences         []difference
}

type policyMean struct {
	Policy     string
	Mean       float64
	LowerBound bool `json:"lower_bound"`
	Unfinished int
}

type difference struct {
	Policy, Against string
	Verdict         results.Verdict
	Printed         string `json:"interval_text"`
}

// Figures has a row for each case and metric, and a column for each policy.
// "blocks@large" is a node group's mean.
func (s *study) Figures(metrics ...string) (string, error) {
	policies := s.Report.Experiment.Policies
	t := table{append([]string{"Case", "Metric"}, policies...)}
	for _, c := range s.Report.Cases {
		inCase := c.Name
		if len(s.Report.Cases) == 1 {
			inCase = ""
		}
		for _, name := range metrics {
			metric, group, _ := strings.Cut(name, "@")
			i := slices.IndexFunc(c.Metrics, func(m reportMetric) bool { return m.Metric == metric && m.Group == group })
			if i < 0 || len(c.Metrics[i].Policies) != len(policies) {
				return "", fmt.Errorf("case %s of %s lacks %s under some policy", c.Name, s.name, name)
			}
			t = append(t, c.Metrics[i].row(inCase, policies[0]))
		}
	}
	return t.trimmed().String() + s.notes(), nil
}

func (m reportMetric) row(inCase, baseline string) []string {
	title := "`" + m.Metric + "`"
	if m.Group != "" {
		title += " on " + m.Group
	}
	largest := slices.MaxFunc(m.Policies, func(a, b policyMean) int { return cmp.Compare(a.Mean, b.Mean) })
	unit := notation.UnitFor(m.Unit, largest.Mean)
	row := []string{inCase, title + strings.TrimPrefix(unit.Label(m.Metric), m.Metric)}
	for _, p := range m.Policies {
		cell := unit.Number(p.Mean)
		if p.LowerBound {
			cell = "> " + cell
		} else if p.Unfinished > 0 {
			cell += " (finished only)"
		}
		i := slices.IndexFunc(m.Differences, func(d difference) bool { return d.Policy == p.Policy && d.Against == baseline })
		if i >= 0 {
			cell = m.Differences[i].beside(cell)
		}
		row = append(row, cell)
	}
	return row
}

// beside follows a mean with the interval of its change, and sets it in bold if the difference is shown.
func (d difference) beside(mean string) string {
	if d.Verdict == results.Lower || d.Verdict == results.Higher {
		mean = "**" + mean + "**"
	}
	if d.Printed == "" {
		return mean
	}
	return fmt.Sprintf("%s (%s)", mean, d.Printed)
}

// notes are the warnings that must travel with the figures.
func (s *study) notes() (text string) {
	for _, c := range s.Report.Cases {
		for _, t := range c.Trials {
			for _, note := range t.Notes {
				text += fmt.Sprintf("\n- %s, %s. %s", c.Name, t.Policy, note)
			}
		}
	}
	if text == "" {
		return ""
	}
	return "\n" + strings.ReplaceAll(text, "\n- base, ", "\n- ")
}
