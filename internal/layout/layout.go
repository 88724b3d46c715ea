// Package layout turns where replicas lie into samples, alike for real and simulated trials.
package layout

import (
	"github.com/montanaflynn/stats"

	"example.com/placebench/internal/record"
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
func (c Counts) Samples() ([]record.Sample, error) {
	var samples []record.Sample
	var blocks stats.Float64Data
	for _, n := range c.Nodes {
		blocks = append(blocks, float64(n.Replicas))
		samples = append(samples, record.Blocks.NodeSample(n.Name, float64(n.Replicas)))
	}
	sd, err := blocks.StandardDeviationPopulation()
	if err != nil {
		return nil, err
	}
	samples = append(samples,
		record.BlocksSD.Sample(sd),
		record.MinRacks.Sample(float64(c.MinRacks)))
	if c.Records > 0 {
		samples = append(samples, record.WholeRecords.Sample(100*float64(c.WholeRecords)/float64(c.Records)))
	}
	return samples, nil
}
