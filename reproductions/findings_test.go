package main

import (
	"path/filepath"
	"strings"
	"testing"

	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

// madeUp stores and opens a series in which mine takes so many percent of default's time,
// on so many workers. A simulated one has a variant in which it takes 60%.
func madeUp(t *testing.T, command string, workers int, percent float64) *study {
	t.Helper()
	root, s := t.TempDir(), series{command, command, "made-up", "", "", 4}
	header := record.Experiment{
		Name: s.study, Runs: s.runs, Seed: seed, Simulated: command == "simulate", Cases: []string{"base"}, Policies: []string{"default", "mine"},
		Claims:      []record.Claim{{Text: "it saves", Metric: "time", Policy: "mine", Change: new(-40.0)}},
		Assumptions: []record.Assumption{{Name: "disk", Value: "fast", Others: []string{"slow"}}},
	}
	save := func(c record.Case, percent float64) {
		for run := 1; run <= s.runs; run++ {
			for policy, seconds := range map[string]float64{"default": 100, "mine": percent} {
				r := results.Record{Experiment: header, Case: c, Policy: policy, Run: run, Nodes: make([]record.Node, workers), Samples: []record.Sample{record.Time.Sample(seconds)}}
				if err := results.Save(filepath.Join(root, s.folder()), r); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	kept := func() (*study, error) {
		if s.predicted() {
			if err := keepSummary(filepath.Join(root, s.folder()), filepath.Join(root, s.kept())); err != nil {
				return nil, err
			}
		}
		return open(root, s, files{})
	}
	save(record.Case{Name: "base"}, percent)
	if header.Simulated {
		if early, err := kept(); err != nil || early.finished() {
			t.Fatalf("a series without its variants is finished, or %v", err)
		}
		save(record.Case{Name: "slow", Varies: "base", Assumed: &record.Value{Axis: "disk", Value: "slow"}}, 60)
	}
	opened, err := kept()
	if err != nil || !opened.finished() {
		t.Fatalf("the series is not finished, or %v", err)
	}
	return opened
}

func TestAPredictionSharesARowOnlyWithAMeasurementOfItsCluster(t *testing.T) {
	measured := madeUp(t, "run", 22, 60)
	got, err := page{studies: []*study{measured, madeUp(t, "simulate", 22, 90), madeUp(t, "simulate", 11, 61)}}.Findings()
	want := `| Study | Workers | Claim | Published | Measured | Predicted | Verdict | Depends on |
|---|---|---|---|---|---|---|---|
| 'made-up' | 22 | it saves | -40.0% | -40.0% (-40.0 to -40.0%) | -10.0% | reproduced | **disk=slow** |
| 'made-up' | 11 | it saves | -40.0% |  | -39.0% | predicted: as published |  |`
	if err != nil || got != strings.ReplaceAll(want, "'", "`") {
		t.Errorf("got\n%s (%v)", got, err)
	}
	if _, err := (page{studies: []*study{measured, measured}}).Findings(); err == nil || !strings.Contains(err.Error(), "superseded") {
		t.Errorf("two series of one case: %v", err)
	}
}

func TestCasesThatWereOnlyPredictedShareARow(t *testing.T) {
	of := func(command string, all ...judged) *study {
		s := &study{series: series{command: command, study: "s"}}
		s.Report = report{Metric: "time", Claims: all}
		return s
	}
	in := func(inCase, policy, figure, verdict string, on ...dependence) judged {
		return judged{Claim: record.Claim{Text: "it saves", Metric: "time", Policy: policy}, Case: inCase, Published: "lower", Measured: figure, Verdict: verdict, DependsOn: on}
	}
	at := func(axis, verdict string) dependence {
		return dependence{record.Value{Axis: axis, Value: "2"}, verdict}
	}
	const open = "predicted: not shown"
	got, err := page{studies: []*study{
		of("run", in("n=1", "a", "-1%", "not shown")),
		of("simulate", in("n=1", "a", "-2%", open), in("n=2", "a", "-3%", open, at("disk", open), at("link", asPublished)),
			in("n=3", "a", "-4%", asPublished, at("link", open)), in("n=1", "b", "-5%", open)),
	}}.Findings()
	want := `| Study | Claim | Published | Measured | Predicted | Verdict | Depends on |
|---|---|---|---|---|---|---|
| 's' n=1 | it saves ('a') | lower | -1% | -2% | not shown |  |
| 's', 2 cases | it saves ('a') | lower |  | -3%, -4% | predicted: not shown; or as published | **link=2**, disk |
| 's' n=1 | it saves ('b') | lower |  | -5% | predicted: not shown |  |`
	if err != nil || got != strings.ReplaceAll(want, "'", "`") {
		t.Errorf("got\n%s (%v)", got, err)
	}
}
