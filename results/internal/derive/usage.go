package derive

import (
	"slices"

	"example.com/placebench/internal/record"
)

// worker is a node's usage, summed over steps. It takes only the first and
// the last reading of each, so a record gives the same once it is compacted.
type worker struct {
	name                       string
	in, out                    float64
	linkIn, linkOut, disk, cpu gauge
}

// gauge is what was used of a resource, and what its limit allowed meanwhile.
type gauge struct{ used, allowed float64 }

func (g *gauge) add(used, perSecond, seconds float64) {
	if perSecond > 0 {
		g.used, g.allowed = g.used+used, g.allowed+perSecond*seconds
	}
}

func (g gauge) percent() float64 {
	if g.allowed <= 0 {
		return 0
	}
	return tidy(100 * g.used / g.allowed)
}

// againstDisk is what counted against a worker's disk_read. A DataNode's own throttle knows of no page cache.
func againstDisk(r *record.Record, u record.Usage) int64 {
	if r.Model != nil || r.Experiment.Simulated {
		return u.DiskBytes
	}
	return u.ServedBytes
}

func workersIn(r *record.Record, steps []record.Step) []worker {
	var workers []worker
	places := map[string]int{}
	for _, step := range steps {
		for _, u := range step.Usage {
			if len(u.Series) < 2 {
				continue
			}
			i, seen := places[u.Node]
			if !seen {
				i, places[u.Node], workers = len(workers), len(workers), append(workers, worker{name: u.Node})
			}
			w, last := &workers[i], u.Series[len(u.Series)-1]
			in, out, seconds := float64(last.BytesIn), float64(last.BytesOut), last.At-u.Series[0].At
			w.in, w.out = w.in+in, w.out+out
			w.linkIn.add(8*in, float64(u.Limits.LinkInBits), seconds)
			w.linkOut.add(8*out, float64(u.Limits.LinkOutBits), seconds)
			w.disk.add(8*float64(againstDisk(r, u)), float64(u.Limits.DiskReadBits), seconds)
			w.cpu.add(last.CPUSeconds, u.Limits.Cores, seconds)
		}
	}
	return workers
}

// Peak is the worker that came nearest to its limit on a resource.
type Peak struct {
	Metric  record.Metric
	Node    string
	Percent float64
}

// Peaks names the trial's busiest link, disk and CPU. It leaves out a resource
// that had no limit, or of which the record shows no use.
func Peaks(r *record.Record) []Peak { return peaksOf(workersIn(r, timedSteps(r))) }

func peaksOf(workers []worker) []Peak {
	peaks := []Peak{{Metric: record.LinkUse}, {Metric: record.DiskUse}, {Metric: record.CPUUse}}
	for _, w := range workers {
		for i, percent := range []float64{max(w.linkIn.percent(), w.linkOut.percent()), w.disk.percent(), w.cpu.percent()} {
			if percent > peaks[i].Percent {
				peaks[i].Node, peaks[i].Percent = w.name, percent
			}
		}
	}
	return slices.DeleteFunc(peaks, func(p Peak) bool { return p.Percent == 0 })
}

func usageSamples(r *record.Record, steps []record.Step) []record.Sample {
	var samples []record.Sample
	workers := workersIn(r, steps)
	for _, p := range peaksOf(workers) {
		samples = append(samples, p.Metric.Sample(p.Percent))
	}
	for _, w := range workers {
		samples = append(samples, record.BytesIn.NodeSample(w.name, w.in), record.BytesOut.NodeSample(w.name, w.out))
	}
	return samples
}

// ReadsAreFree reports whether the trial ran maps with no limit on any link or disk.
func ReadsAreFree(r *record.Record) bool {
	var ranJobs bool
	for _, step := range timedSteps(r) {
		ranJobs = ranJobs || len(step.Jobs) > 0 && len(step.Usage) > 0
		for _, u := range step.Usage {
			if l := u.Limits; l.LinkInBits > 0 || l.LinkOutBits > 0 || l.DiskReadBits > 0 || l.IOPS > 0 {
				return false
			}
		}
	}
	return ranJobs
}
