package trial

import (
	"github.com/montanaflynn/stats"

	"example.com/placebench/internal/record"
)

func diskSamples(nodes []record.Node) []record.Sample {
	var samples []record.Sample
	var used stats.Float64Data
	for _, n := range nodes {
		used = append(used, 1-float64(n.FreeBytes)/float64(n.CapacityBytes))
		samples = append(samples, record.Free.NodeSample(n.Name, float64(n.FreeBytes)))
	}
	// The population's, as these are all the nodes there are. It fails only with none.
	if sd, err := used.StandardDeviationPopulation(); err == nil {
		samples = append(samples, record.UsedRatioSD.Sample(sd))
	}
	return samples
}

// policySamples gives no time for Hadoop's own classes, which are not timed.
func policySamples(d record.Decisions) []record.Sample {
	if d.Placements+d.Deletions == 0 {
		return nil
	}
	return []record.Sample{record.PolicyTime.Sample(d.Seconds)}
}
