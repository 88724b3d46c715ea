package results

import (
	"encoding/json"
	"io"
	"slices"

	"example.com/placebench/results/internal/stats"
)

// jsonReport is the report for programs. docs/reports.md describes its keys.
type jsonReport struct {
	Format     int         `json:"format"`
	Experiment Experiment  `json:"experiment"`
	Finding    string      `json:"finding"`
	Warnings   []string    `json:"warnings,omitempty"`
	Damaged    []Damage    `json:"damaged,omitempty"`
	Cases      []jsonCase  `json:"cases"`
	Claims     []judgement `json:"claims,omitempty"`
	Decisions  []tally     `json:"decisions"`
}

type jsonCase struct {
	Name    string       `json:"name"`
	Values  []Value      `json:"values,omitempty"`
	Trials  []jsonTrials `json:"trials"`
	Metrics []jsonMetric `json:"metrics,omitempty"`
}

type jsonTrials struct {
	Policy  string   `json:"policy"`
	Good    int      `json:"good"`
	Failed  int      `json:"failed"`
	Retried int      `json:"retried"`
	Notes   []string `json:"notes,omitempty"`
}

type jsonMetric struct {
	Metric      string           `json:"metric"`
	Group       string           `json:"group,omitempty"`
	Unit        string           `json:"unit"`
	Policies    []jsonSummary    `json:"policies"`
	Differences []jsonDifference `json:"differences,omitempty"`
}

type jsonSummary struct {
	Policy      string          `json:"policy"`
	N           int             `json:"n"`
	Mean        float64         `json:"mean"`
	SD          *float64        `json:"sd"`
	Median      float64         `json:"median"`
	Min         float64         `json:"min"`
	Max         float64         `json:"max"`
	Interval    *stats.Interval `json:"interval"`
	OutlierRuns []int           `json:"outlier_runs,omitempty"`
}

type jsonDifference struct {
	Policy   string          `json:"policy"`
	Against  string          `json:"against"`
	Change   *float64        `json:"change"`
	Interval *stats.Interval `json:"interval"`
	P        float64         `json:"p"`
	Verdict  Verdict         `json:"verdict"`
}

func (st *study) writeJSON(w io.Writer) error {
	report := jsonReport{
		Format: FormatVersion, Experiment: st.Experiment, Finding: st.finding(), Warnings: st.warnings(),
		Damaged: st.set.Damaged, Claims: st.judgeClaims(), Decisions: st.tallies(),
	}
	for _, c := range st.cases {
		report.Cases = append(report.Cases, c.json())
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(report)
}

func (c *studyCase) json() jsonCase {
	out := jsonCase{Name: c.Name, Values: c.Values}
	for _, cl := range c.cells {
		out.Trials = append(out.Trials, jsonTrials{cl.policy, len(cl.good), cl.lost, cl.retried(), cl.notes()})
	}
	for _, m := range c.metrics {
		out.Metrics = append(out.Metrics, c.analyse(measure{metric: m.name}).json(""))
	}
	for _, name := range c.nodeMetrics() {
		for _, g := range c.groups() {
			if a := c.analyse(measure{name, g.name}); len(a.columns) > 0 {
				out.Metrics = append(out.Metrics, a.json(g.name))
			}
		}
	}
	return out
}

func (c *studyCase) nodeMetrics() []string {
	var names []string
	for _, cl := range c.cells {
		for _, r := range cl.good {
			for _, s := range r.Samples {
				if s.Node != "" && !slices.Contains(names, s.Metric) {
					names = append(names, s.Metric)
				}
			}
		}
	}
	return names
}

func (a *analysis) json(group string) jsonMetric {
	out := jsonMetric{Metric: a.metric.name, Group: group, Unit: a.metric.unit}
	for _, col := range a.columns {
		s := jsonSummary{Policy: col.policy, N: col.N, Mean: col.Mean, Median: col.Median, Min: col.Min, Max: col.Max, Interval: col.Interval()}
		if col.N > 1 {
			s.SD = &col.SD
		}
		for _, i := range stats.Outliers(col.values) {
			s.OutlierRuns = append(s.OutlierRuns, col.runs[i])
		}
		out.Policies = append(out.Policies, s)
	}
	for _, p := range a.pairs {
		out.Differences = append(out.Differences, jsonDifference{p.policy.policy, p.against.policy, p.change(), p.interval(), p.p, p.verdict})
	}
	return out
}
