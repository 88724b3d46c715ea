package harness

import (
	"cmp"
	"math"
	"time"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

// Round costs, for an estimate that is meant to tell minutes from days.
const (
	sharedCores       = 2
	bootSeconds       = 6
	nodeBootCPU       = 1.7 // CPU-seconds per daemon
	stepSeconds       = 4
	jobSeconds        = 12
	taskCPU           = 3 // CPU-seconds, before the task's data
	replicaSeconds    = 0.002
	bytesPerCPUSecond = float64(20 * units.MiB)
)

// estimator adds up one trial's time.
type estimator struct {
	cores, blockBytes float64
	// linkBytes is what all links together carry in a second, and slowestLinkBytes one.
	linkBytes, slowestLinkBytes float64
	data                        map[string]storedData
	// loads are by the names of their data.
	loads map[string]workloads.Load
}

// estimateSeconds guesses how long one trial of a resolved case takes.
func (c Case) estimateSeconds() float64 {
	est := estimator{blockBytes: float64(c.Cluster.BlockSize), slowestLinkBytes: math.Inf(1), data: map[string]storedData{}, loads: map[string]workloads.Load{}}
	var daemons float64
	for _, g := range c.Cluster.Nodes {
		link := cmp.Or(float64(g.Link)/8, math.Inf(1))
		daemons += float64(g.Count)
		est.cores += float64(g.Count*g.VCores) * c.Cluster.CoresPerVCore
		est.linkBytes += float64(g.Count) * link
		est.slowestLinkBytes = min(est.slowestLinkBytes, link)
	}
	est.cores = cmp.Or(est.cores, sharedCores)
	if c.needsYARN() {
		daemons *= 2
	}
	seconds := bootSeconds + daemons*nodeBootCPU/max(est.cores, sharedCores)
	for _, s := range c.Steps {
		seconds += est.step(s)
	}
	return seconds
}

func (est *estimator) step(s Step) float64 {
	switch {
	case s.Load != nil:
		bytes := float64(s.Load.Size) + s.Load.ScaleFactor*float64(lineitemBytes)
		if s.Load.From != "" {
			bytes = float64(sizeOfUserData(s.Load.From).bytes)
		}
		est.loads[s.Load.Name] = *s.Load
		return est.write(s.Load.Name, bytes, s.Load.Replication)
	case s.Replicate != nil:
		return est.write(s.Replicate.Dataset, est.data[s.Replicate.Dataset].bytes, s.Replicate.Factor)
	case s.Rebalance != nil:
		// At worst, every replica moves.
		d := est.data[s.Rebalance.Dataset]
		return stepSeconds + d.bytes*float64(d.factor)/est.linkBytes
	case s.Join != "", s.Kill != "":
		return bootSeconds + jobSeconds
	case s.Run != nil:
		return est.job(*s.Run)
	default:
		return stepSeconds
	}
}

// write is the time to bring a dataset to a factor.
func (est *estimator) write(name string, bytes float64, factor int) float64 {
	copied := bytes * float64(max(0, factor-est.data[name].factor))
	est.data[name] = storedData{bytes: bytes, factor: factor}
	return stepSeconds + copied/est.blockBytes*replicaSeconds + copied/bytesPerCPUSecond/max(est.cores, sharedCores)
}

func (est *estimator) job(j workloads.Job) float64 {
	w, _ := catalog.Find(catalog.Workloads, j.Workload)
	users := float64(max(1, j.Users))
	read, split, load := est.data[j.Dataset].bytes, est.blockBytes, est.loads[j.Dataset]
	if j.Reads > 0 {
		read *= float64(j.Reads) / float64(max(1, load.Files))
	}
	if w.Records {
		split = cmp.Or(float64(load.Record), split)
	}
	// About half of what a job reads crosses a link.
	seconds := users * read / 2 / est.linkBytes
	if w.Writes {
		written := float64(j.Size)
		for _, size := range j.Sizes {
			written += float64(size)
		}
		seconds += est.write(j.Name, written, j.Replication)
		if w.YARN {
			seconds += written * float64(j.Replication) / est.linkBytes
		} else {
			seconds += written / est.slowestLinkBytes
		}
	}
	if w.YARN {
		tasks := math.Ceil(read/split) + float64(j.Files+j.Reducers+1)
		seconds += jobSeconds + (users-1)*time.Duration(j.Interval).Seconds() + users*(tasks*taskCPU+read/bytesPerCPUSecond)/est.cores
	}
	return seconds
}
