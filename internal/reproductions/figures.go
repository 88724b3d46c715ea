package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results"
)

// report is the part of "report --format json" that the page uses.
type report struct {
	Experiment results.Experiment
	Cases      []reportCase
	Claims     []struct{ Verdict string }
}

type reportCase struct {
	Name    string
	Trials  []reportCell
	Metrics []reportMetric
}

type reportCell struct {
	Policy string
	Good   int
	Notes  []string
}

type reportMetric struct {
	Metric, Group, Unit string
	Policies            []summary
	Differences         []difference
}

type summary struct {
	Policy   string
	Mean, SD float64
}

type difference struct {
	Policy, Against, Verdict string
	Change                   *float64
	Interval                 *struct{ Low, High float64 }
	Outlook                  *struct {
		Runs    int
		Settled bool
	}
}

// Figures has a row for each case, metric and policy. "blocks@large" is a node group's mean.
func (s *study) Figures(metrics ...string) (string, error) {
	baseline := s.report.Experiment.Policies[0]
	t := table{{"Case", "Metric", "Policy", "Mean", "SD", "Change from " + baseline + " (95% interval)", "Verdict"}}
	for _, c := range s.report.Cases {
		for _, name := range metrics {
			metric, group, _ := strings.Cut(name, "@")
			i := slices.IndexFunc(c.Metrics, func(m reportMetric) bool { return m.Metric == metric && m.Group == group })
			if i < 0 {
				return "", fmt.Errorf("case %s of %s has no %s", c.Name, s.study, name)
			}
			t = append(t, c.Metrics[i].rows(c.Name, baseline)...)
		}
	}
	return s.trimmed(t).String() + s.notes(), nil
}

func (m reportMetric) rows(inCase, baseline string) (rows table) {
	title := "`" + m.Metric + "`"
	if m.Group != "" {
		title += " on " + m.Group
	}
	largest := slices.MaxFunc(m.Policies, func(a, b summary) int { return cmp.Compare(a.Mean, b.Mean) })
	unit := notation.UnitFor(m.Unit, largest.Mean)
	title += strings.TrimPrefix(unit.Label(m.Metric), m.Metric)
	for _, p := range m.Policies {
		var d difference
		if i := slices.IndexFunc(m.Differences, func(d difference) bool { return d.Policy == p.Policy && d.Against == baseline }); i >= 0 {
			d = m.Differences[i]
		}
		rows = append(rows, []string{inCase, title, p.Policy, unit.Number(p.Mean), unit.Spread(p.SD), d.change(), d.verdict()})
	}
	return rows
}

func (d difference) verdict() string {
	switch {
	case d.Outlook == nil:
		return d.Verdict
	case d.Outlook.Settled:
		return d.Verdict + "; settled to within 5%"
	}
	return fmt.Sprintf("%s; about %d runs would settle it", d.Verdict, d.Outlook.Runs)
}

func (d difference) change() string {
	switch {
	case d.Change == nil:
		return ""
	case d.Interval == nil:
		return fmt.Sprintf("%+.1f%%", *d.Change)
	}
	return fmt.Sprintf("%+.1f%% (%+.1f to %+.1f)", *d.Change, d.Interval.Low, d.Interval.High)
}

// trimmed drops empty columns, and the first if the study has one case.
func (s *study) trimmed(t table) table {
	for column := len(t[0]) - 1; column >= 0; column-- {
		empty := !slices.ContainsFunc(t[1:], func(row []string) bool { return row[column] != "" })
		if empty || column == 0 && len(s.report.Cases) == 1 {
			for i := range t {
				t[i] = slices.Delete(t[i], column, column+1)
			}
		}
	}
	return t
}

// notes are the warnings that must travel with the figures.
func (s *study) notes() (text string) {
	for _, c := range s.report.Cases {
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
