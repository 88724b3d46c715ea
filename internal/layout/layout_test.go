package layout

import (
	"slices"
	"testing"

	"example.com/placebench/internal/record"
)

func TestAnEmptyNodeCountsAndRecordsAddTheirShare(t *testing.T) {
	counts := Counts{Nodes: []Node{{"a", 6}, {"b", 0}}, MinRacks: 2}
	want := []record.Sample{
		{Node: "a", Metric: "blocks", Value: 6, Unit: "blocks"},
		{Node: "b", Metric: "blocks", Value: 0, Unit: "blocks"},
		{Metric: "blocks_sd", Value: 3, Unit: "blocks"},
		{Metric: "min_racks", Value: 2, Unit: "racks"},
	}
	if got, err := counts.Samples(); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}

	counts.Records, counts.WholeRecords = 4, 1
	want = append(want, record.Sample{Metric: "whole_records", Value: 25, Unit: "%"})
	if got, err := counts.Samples(); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
