package report

import (
	"slices"
	"testing"

	"example.com/placebench/internal/record"
)

func TestTrafficAddsWorkersAndJoinsSteps(t *testing.T) {
	step := record.Step{Measured: true, Seconds: 4, Usage: []record.Usage{
		{Series: []record.Reading{{}, {At: 2, BytesIn: 200}, {At: 4, BytesIn: 200}}},
		{Series: []record.Reading{{}, {At: 4, BytesIn: 40}}},
	}}
	r := record.Record{Steps: []record.Step{step, {Seconds: 100}, step}}
	var got [][2]float64
	for _, p := range traffic(&r, received) {
		got = append(got, [2]float64{p.X, p.Y})
	}
	if want := [][2]float64{{1, 880}, {3, 80}, {5, 880}, {7, 80}}; !slices.Equal(got, want) {
		t.Errorf("seconds and bits per second = %v, want %v", got, want)
	}
}

func TestARebalanceShiftsNoTask(t *testing.T) {
	job := record.Step{Kind: "run", Measured: true, Seconds: 10, Jobs: []record.Job{{Tasks: []record.Task{{Node: "a", Start: 2, End: 9}}}}}
	rebalance := record.Step{Kind: "rebalance", Measured: true, Seconds: 20}
	r := record.Record{Steps: []record.Step{rebalance, job, rebalance, job}}
	var got [][2]float64
	for _, s := range spansOf(&r) {
		got = append(got, [2]float64{s.Start, s.End})
	}
	if want := [][2]float64{{2, 9}, {12, 19}}; !slices.Equal(got, want) {
		t.Errorf("starts and ends = %v, want %v", got, want)
	}
}
