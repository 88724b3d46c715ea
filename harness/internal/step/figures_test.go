package step

import (
	"slices"
	"testing"

	"example.com/placebench/internal/record"
)

func jobFigures(name string, seconds, locality float64, maps int) figures {
	tasks := slices.Repeat([]record.Task{{State: "succeeded", Locality: "rack"}}, maps)
	tasks = append(tasks, record.Task{State: "failed", Locality: "node"}, record.Task{State: "succeeded", Kind: "reduce"})
	return figures{
		family:  "run",
		step:    record.Step{Name: name, Jobs: []record.Job{{Tasks: tasks}}},
		samples: []record.Sample{{Metric: "time", Value: seconds, Unit: "s"}, {Metric: "locality", Value: locality, Unit: "%"}},
	}
}

func TestOneStepKeepsPlainNames(t *testing.T) {
	grep := jobFigures("grep", 10, 50, 2)
	busy := figures{family: "traffic", samples: []record.Sample{{Node: "a-1", Metric: "traffic_rate", Value: 1}}}
	if got, want := stepSamples([]figures{busy, grep}), slices.Concat(grep.samples, busy.samples); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSeveralStepsAreTotalled(t *testing.T) {
	got := stepSamples([]figures{jobFigures("a", 10, 100, 1), jobFigures("b", 30, 0, 3)})
	want := []record.Sample{
		{Metric: "time", Value: 40, Unit: "s"}, {Metric: "locality", Value: 25, Unit: "%"},
		{Metric: "a.time", Value: 10, Unit: "s"}, {Metric: "a.locality", Value: 100, Unit: "%"},
		{Metric: "b.time", Value: 30, Unit: "s"}, {Metric: "b.locality", Value: 0, Unit: "%"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
