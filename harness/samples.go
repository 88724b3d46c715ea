package harness

import (
	"slices"

	"github.com/montanaflynn/stats"

	"example.com/placebench/results"
)

// stepFigures are one step's samples, under their plain names.
type stepFigures struct {
	step    results.Step
	samples []results.Sample
}

// stepSamples names the steps' samples for the record. The only step of its
// kind keeps plain names. Several become STEP.METRIC, beside their totals.
func stepSamples(figures []stepFigures) []results.Sample {
	var all []results.Sample
	for _, kind := range []string{"run", "rebalance", "traffic"} {
		steps := slices.DeleteFunc(slices.Clone(figures), func(f stepFigures) bool { return f.step.Kind != kind })
		if len(steps) == 1 {
			all = append(all, steps[0].samples...)
			continue
		}
		all = append(all, totals(steps)...)
		for _, f := range steps {
			for _, s := range f.samples {
				s.Metric = f.step.Name + "." + s.Metric
				all = append(all, s)
			}
		}
	}
	return all
}

// totals sums times and bytes, and pools locality over all maps.
func totals(steps []stepFigures) []results.Sample {
	var all []results.Sample
	for _, metric := range []string{"time", "locality", "remote_bytes", "moved_bytes", "move_time"} {
		total, found, maps := results.Sample{Metric: metric}, false, 0.0
		for _, f := range steps {
			for _, s := range f.samples {
				if s.Metric != metric || s.Node != "" {
					continue
				}
				weight := 1.0
				if metric == "locality" {
					weight = float64(locatedMaps(f.step))
					maps += weight
				}
				total.Value, total.Unit, found = total.Value+weight*s.Value, s.Unit, true
			}
		}
		if metric == "locality" {
			total.Value, found = total.Value/max(1, maps), maps > 0
		}
		if found {
			all = append(all, total)
		}
	}
	return all
}

// locatedMaps counts the maps that a step's locality is a share of.
func locatedMaps(step results.Step) int {
	n := 0
	for _, job := range step.Jobs {
		for _, task := range job.Tasks {
			if task.State == "succeeded" && task.Locality != "" {
				n++
			}
		}
	}
	return n
}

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

// movedReplicas counts what rebalance steps did, which the NameNode's adapter never sees.
func movedReplicas(figures []stepFigures) int64 {
	var moved int64
	for _, f := range figures {
		for _, s := range f.samples {
			if s.Metric == "moved_replicas" {
				moved += int64(s.Value)
			}
		}
	}
	return moved
}
