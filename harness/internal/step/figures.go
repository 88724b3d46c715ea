package step

import (
	"slices"

	"example.com/placebench/results"
)

// figures are one step's samples, under their plain names.
type figures struct {
	// family names the steps whose figures add up.
	family  string
	step    results.Step
	samples []results.Sample
}

// stepSamples names the steps' samples for the record. The only step of its
// family keeps plain names. Several become STEP.METRIC, beside their totals.
func stepSamples(taken []figures) []results.Sample {
	var all []results.Sample
	families := []string{"run", "rebalance", "traffic"}
	for _, f := range taken {
		if !slices.Contains(families, f.family) {
			families = append(families, f.family)
		}
	}
	for _, family := range families {
		steps := slices.DeleteFunc(slices.Clone(taken), func(f figures) bool { return f.family != family })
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
func totals(steps []figures) []results.Sample {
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
