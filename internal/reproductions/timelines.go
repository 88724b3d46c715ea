package main

import (
	"math"
	"slices"

	"github.com/montanaflynn/stats"

	"example.com/placebench/results"
)

// phases says where a step's time went, in seconds. The maps are those of its
// first job: what follows them reads no block that a policy placed.
type phases struct {
	before, maps, after stats.Float64Data
	localMap, remoteMap stats.Float64Data
}

func (p *phases) add(step results.Step) {
	first, last := math.Inf(1), 0.0
	for _, t := range step.Jobs[0].Tasks {
		if t.Kind != "map" || t.State != "succeeded" {
			continue
		}
		first, last = min(first, t.Start), max(last, t.End)
		if t.Locality == "node" {
			p.localMap = append(p.localMap, t.End-t.Start)
		} else if t.Locality != "" {
			p.remoteMap = append(p.remoteMap, t.End-t.Start)
		}
	}
	p.before, p.maps = append(p.before, first), append(p.maps, last-first)
	p.after = append(p.after, step.Jobs[len(step.Jobs)-1].Ended-last)
}

// Timelines sums up the tasks of every good trial's last step.
func (s *study) Timelines() string {
	t := table{{"Case", "Policy", "Before the maps (s)", "Maps (s)", "After the maps (s)", "A local map (s)", "A remote map (s)"}}
	for _, c := range s.report.Cases {
		for _, cell := range c.Trials {
			var p phases
			for _, r := range s.records(c.Name, cell.Policy) {
				p.add(r.Steps[len(r.Steps)-1])
			}
			t = append(t, []string{c.Name, cell.Policy, spread(p.before), spread(p.maps), spread(p.after), spread(p.localMap), spread(p.remoteMap)})
		}
	}
	return "Where the time went, as mean ± SD:\n\n" + s.trimmed(t).String()
}

// records returns the attempts that count: each run's last good one.
func (s *study) records(inCase, policy string) []results.Record {
	var counted []results.Record
	for _, r := range s.set.Records {
		if r.Case.Name == inCase && r.Policy == policy && r.Failure == nil {
			counted = append(slices.DeleteFunc(counted, func(earlier results.Record) bool { return earlier.Run == r.Run }), r)
		}
	}
	return counted
}

func spread(values stats.Float64Data) string {
	// These fail only on no values.
	mean, _ := values.Mean()
	sd, _ := values.StandardDeviationSample()
	switch len(values) {
	case 0:
		return ""
	case 1:
		return number(mean)
	}
	return number(mean) + " ± " + number(sd)
}
