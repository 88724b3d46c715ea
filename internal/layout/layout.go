// Package layout turns where replicas lie into samples, alike for real and simulated trials.
package layout

import (
	"github.com/montanaflynn/stats"

	"example.com/placebench/results"
)

// Counts describes the replicas of a trial's datasets.
type Counts struct {
	// Nodes has every worker, those with no replica too.
	Nodes    []Node
	MinRacks int
	// WholeRecords of the Records have all their blocks on some one node.
	Records, WholeRecords int
}

// Node is a worker, and how many of the replicas it holds.
type Node struct {
	Name     string
	Replicas int
}

// Samples returns blocks for each node, blocks_sd, min_racks and, if there are records, whole_records.
func (c Counts) Samples() ([]results.Sample, error) {
	var samples []results.Sample
	var blocks stats.Float64Data
	for _, n := range c.Nodes {
		blocks = append(blocks, float64(n.Replicas))
		samples = append(samples, results.Sample{Node: n.Name, Metric: "blocks", Value: float64(n.Replicas), Unit: "blocks"})
	}
	sd, err := blocks.StandardDeviationPopulation()
	if err != nil {
		return nil, err
	}
	samples = append(samples,
		results.Sample{Metric: "blocks_sd", Value: sd, Unit: "blocks"},
		results.Sample{Metric: "min_racks", Value: float64(c.MinRacks), Unit: "racks"})
	if c.Records > 0 {
		samples = append(samples, results.Sample{Metric: "whole_records", Value: 100 * float64(c.WholeRecords) / float64(c.Records), Unit: "%"})
	}
	return samples, nil
}
