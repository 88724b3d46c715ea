package trial

import (
	"github.com/montanaflynn/stats"

	"example.com/placebench/results"
)

func diskSamples(nodes []results.Node) []results.Sample {
	var samples []results.Sample
	var used stats.Float64Data
	for _, n := range nodes {
		used = append(used, 1-float64(n.FreeBytes)/float64(n.CapacityBytes))
		samples = append(samples, results.Sample{Node: n.Name, Metric: "free", Value: float64(n.FreeBytes), Unit: "B"})
	}
	// The population's, as these are all the nodes there are. It fails only with none.
	if sd, err := used.StandardDeviationPopulation(); err == nil {
		samples = append(samples, results.Sample{Metric: "used_ratio_sd", Value: sd})
	}
	return samples
}

// policySamples gives no time for Hadoop's own classes, which are not timed.
func policySamples(d results.Decisions) []results.Sample {
	if d.Placements+d.Deletions == 0 {
		return nil
	}
	return []results.Sample{{Metric: "policy_time", Value: d.Seconds, Unit: "s"}}
}
