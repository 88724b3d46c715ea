package step

import (
	"slices"

	"example.com/placebench/internal/record"
)

// movesFamily is the steps that move replicas, whose bytes and times add up.
const movesFamily = "rebalance"

// figures are one step's samples, under their plain names.
type figures struct {
	// family names the steps whose figures add up.
	family  string
	step    record.Step
	samples []record.Sample
}

// stepSamples names the steps' samples for the record. The only step of its
// family keeps plain names. Several become STEP.METRIC, beside their totals.
func stepSamples(taken []figures) []record.Sample {
	var all []record.Sample
	families := []string{"run", movesFamily, "traffic"}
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

// totals joins the steps' figures, each by its metric's rule.
func totals(steps []figures) []record.Sample {
	var all []record.Sample
	for _, metric := range record.Metrics() {
		if metric.Total == record.NoTotal {
			continue
		}
		total, found, maps := metric.Sample(0), false, 0.0
		for _, f := range steps {
			for _, s := range f.samples {
				if s.Metric != metric.Name || s.Node != "" {
					continue
				}
				weight := 1.0
				if metric.Total == record.MeanOverMaps {
					weight = float64(locatedMaps(f.step))
					maps += weight
				}
				total.Value, found = total.Value+weight*s.Value, true
			}
		}
		if metric.Total == record.MeanOverMaps {
			total.Value, found = total.Value/max(1, maps), maps > 0
		}
		if found {
			all = append(all, total)
		}
	}
	return all
}

// locatedMaps counts the maps that a step's locality is a share of.
func locatedMaps(step record.Step) int {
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
