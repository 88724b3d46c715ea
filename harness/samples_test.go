package harness

import (
	"math"
	"slices"
	"testing"

	"example.com/placebench/results"
)

func jobFigures(name string, seconds, locality float64, maps int) stepFigures {
	tasks := slices.Repeat([]results.Task{{State: "succeeded", Locality: "rack"}}, maps)
	tasks = append(tasks, results.Task{State: "failed", Locality: "node"}, results.Task{State: "succeeded", Kind: "reduce"})
	return stepFigures{
		step:    results.Step{Kind: "run", Name: name, Jobs: []results.Job{{Tasks: tasks}}},
		samples: []results.Sample{{Metric: "time", Value: seconds, Unit: "s"}, {Metric: "locality", Value: locality, Unit: "%"}},
	}
}

func TestOneStepKeepsPlainNames(t *testing.T) {
	job := jobFigures("grep", 10, 50, 2)
	load := stepFigures{step: results.Step{Kind: "traffic"}, samples: []results.Sample{{Node: "a-1", Metric: "traffic_rate", Value: 1}}}
	if got, want := stepSamples([]stepFigures{load, job}), slices.Concat(job.samples, load.samples); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSeveralStepsAreTotalled(t *testing.T) {
	got := stepSamples([]stepFigures{jobFigures("a", 10, 100, 1), jobFigures("b", 30, 0, 3)})
	want := []results.Sample{
		{Metric: "time", Value: 40, Unit: "s"}, {Metric: "locality", Value: 25, Unit: "%"},
		{Metric: "a.time", Value: 10, Unit: "s"}, {Metric: "a.locality", Value: 100, Unit: "%"},
		{Metric: "b.time", Value: 30, Unit: "s"}, {Metric: "b.locality", Value: 0, Unit: "%"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUsedRatioIsThePopulationsSD(t *testing.T) {
	samples := diskSamples([]results.Node{{CapacityBytes: 100, FreeBytes: 80}, {CapacityBytes: 200, FreeBytes: 80}})
	if sd := samples[2]; sd.Metric != "used_ratio_sd" || math.Abs(sd.Value-0.2) > 1e-12 {
		t.Errorf("got %+v, want 0.2 for shares 0.2 and 0.6", sd)
	}
}
