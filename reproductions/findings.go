package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/internal/record"
)

// judged is a claim in one case, with the report's verdict.
type judged struct {
	Claim                                        record.Claim
	Case, Published, Measured, Interval, Verdict string
	DependsOn                                    []dependence `json:"depends_on"`
}

type dependence struct {
	Assumed record.Value
	Verdict string
}

// asPublished is the verdict on a prediction that bears a claim out.
const asPublished = "predicted: as published"

// finding is a row of the page's table. One with no measurement has the predictions of all such cases of its claim.
type finding struct {
	findingKey
	measured  *judged
	predicted []judged
}

// findingKey is all that a measurement and a prediction must share to stand in one row.
type findingKey struct {
	study, inCase, text, published string
	metric, node, policy, against  string
	workers                        int
}

// Findings is one table across the papers, of each claim about a series' main metric.
func (p page) Findings() (string, error) {
	rows, err := p.findings()
	if err != nil {
		return "", err
	}
	rows = foldPredictions(rows)
	// A study's rows stay together, wherever its series are in the plan.
	place := func(f finding) int {
		return slices.IndexFunc(p.studies, func(s *study) bool { return s.study == f.study })
	}
	slices.SortStableFunc(rows, func(a, b finding) int { return place(a) - place(b) })
	t := table{{"Study", "Workers", "Claim", "Published", "Measured", "Predicted", "Verdict", "Depends on"}}
	for _, f := range rows {
		claim := f.text
		if slices.ContainsFunc(rows, func(other finding) bool { return other.text == f.text && other.policy != f.policy }) {
			claim += " (`" + f.policy + "`)"
		}
		t = append(t, []string{f.where(), count(f.workers), claim, f.published, f.measurement(), f.prediction(), f.verdict(), f.dependences()})
	}
	return t.trimmed().String(), nil
}

// findings has one for each claim in each case.
func (p page) findings() (rows []finding, err error) {
	for _, s := range p.studies {
		for _, j := range s.Report.Claims {
			c := j.Claim
			if c.Metric != s.Report.Metric || c.FollowsFrom != "" || j.Measured == "" || !c.TestableAt(s.scale) {
				continue
			}
			key := findingKey{s.study, j.Case, c.Text, j.Published, c.Metric, c.Node, c.Policy, c.Against, s.workers(j.Case)}
			i := slices.IndexFunc(rows, func(f finding) bool { return f.findingKey == key })
			if i < 0 {
				i, rows = len(rows), append(rows, finding{findingKey: key})
			}
			switch row := &rows[i]; {
			case s.predicted() && row.predicted == nil:
				row.predicted = []judged{j}
			case !s.predicted() && row.measured == nil:
				row.measured = &j
			default:
				return nil, fmt.Errorf("%s repeats another series' %q in case %s; delete the one that is superseded", s.name, c.Text, j.Case)
			}
		}
	}
	return rows, nil
}

// foldPredictions gives one row to all the cases in which a claim was only predicted.
func foldPredictions(rows []finding) (folded []finding) {
	for _, f := range rows {
		if f.measured != nil {
			folded = append(folded, f)
			continue
		}
		f.inCase = ""
		if i := slices.IndexFunc(folded, func(other finding) bool { return other.findingKey == f.findingKey }); i >= 0 {
			folded[i].predicted = append(folded[i].predicted, f.predicted...)
		} else {
			folded = append(folded, f)
		}
	}
	return folded
}

func (f finding) where() string {
	study := "`" + f.study + "`"
	if len(f.predicted) > 1 {
		return fmt.Sprintf("%s, %d cases", study, len(f.predicted))
	}
	if f.measured == nil {
		f.inCase = f.predicted[0].Case
	}
	if f.inCase == "base" {
		return study
	}
	return study + " " + f.inCase
}

func (f finding) measurement() string {
	if f.measured == nil {
		return ""
	}
	if f.measured.Interval == "" {
		return f.measured.Measured
	}
	return f.measured.Measured + " (" + f.measured.Interval + ")"
}

// prediction has a figure for each case, and no interval, which would leave out the predictor's own error.
func (f finding) prediction() string {
	var figures []string
	for _, j := range f.predicted {
		figures = append(figures, j.Measured)
	}
	return strings.Join(figures, ", ")
}

func (f finding) verdict() string {
	if f.measured != nil {
		return f.measured.Verdict
	}
	var verdicts []string
	for _, j := range f.predicted {
		verdicts = appendNew(verdicts, strings.TrimPrefix(j.Verdict, "predicted: "))
	}
	return "predicted: " + strings.Join(verdicts, "; or ")
}

// dependences names the assumptions that change a predicted verdict, and in bold each value that would bear the claim out.
func (f finding) dependences() string {
	var bearOut, others []string
	for _, j := range f.predicted {
		for _, d := range j.DependsOn {
			if d.Verdict == asPublished {
				bearOut = appendNew(bearOut, fmt.Sprintf("**%s=%s**", d.Assumed.Axis, d.Assumed.Value))
			} else {
				others = appendNew(others, d.Assumed.Axis)
			}
		}
	}
	others = slices.DeleteFunc(others, func(name string) bool {
		return slices.ContainsFunc(bearOut, func(value string) bool { return strings.HasPrefix(value, "**"+name+"=") })
	})
	return strings.Join(append(bearOut, others...), ", ")
}

// Hosts links to the records behind the page, by the machines that made them.
func (p page) Hosts() string {
	var hosts []string
	links := map[string][]string{}
	for _, s := range p.studies {
		if !s.predicted() {
			host := strings.Join(s.Hosts, " and ")
			hosts, links[host] = appendNew(hosts, host), append(links[host], fmt.Sprintf("[%s](../%s)", s.name, s.kept()))
		}
	}
	for i, host := range hosts {
		hosts[i] = "- " + host + ": " + strings.Join(links[host], ", ")
	}
	return strings.Join(hosts, "\n")
}

// count is empty for a cluster whose nodes the records do not list.
func count(workers int) string {
	if workers == 0 {
		return ""
	}
	return fmt.Sprint(workers)
}
