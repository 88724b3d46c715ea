package clusters

import (
	"errors"
	"fmt"

	"github.com/moby/moby/api/types/system"

	"example.com/placebench/cgroups"
	"example.com/placebench/units"
)

// What the parts of a cluster really hold in RAM, whatever their limits.
const (
	dataNodeMemory   = 256 * units.MiB
	hdfsMasterMemory = units.GiB
	yarnMasterMemory = 2 * units.GiB
	appMasterMemory  = 256 * units.MiB
)

// Needs is what a cluster takes from its host.
type Needs struct {
	Containers int
	// Cores is zero for a cluster that shares out what the host has.
	Cores        float64
	Memory, Disk units.Size
}

// Needs returns what the cluster takes while it runs so many jobs at once,
// with full disks. With no jobs it has no YARN.
func (s Spec) Needs(jobs int) Needs {
	s = s.WithDefaults()
	n := Needs{Containers: 1, Cores: s.CoresPerVCore * float64(s.vcores()), Memory: hdfsMasterMemory}
	if jobs > 0 {
		n.Containers++
		n.Memory = yarnMasterMemory + units.Size(jobs)*appMasterMemory
	}
	for _, w := range s.Workers() {
		n.Containers++
		if jobs > 0 {
			n.Memory += daemonMemory + units.Size(w.Slots)*s.TaskMemory
		} else {
			n.Memory += dataNodeMemory
		}
		if s.Storage == StorageRAM {
			n.Memory += w.Group.Disk
		} else {
			n.Disk += w.Group.Disk
		}
	}
	return n
}

func (s Spec) vcores() int {
	total := 0
	for _, g := range s.Nodes {
		total += g.Count * g.VCores
	}
	return total
}

// fit returns all that the host lacks for the cluster. Only a measured one
// needs its share of the CPU, unless the spec fixes that share.
func (s Spec) fit(host system.Info, jobs int, measured bool) error {
	if s.vcores() <= 0 {
		return errors.New("the cluster has no nodes, or none with a vcore")
	}
	var lacks []error
	if measured || s.CoresPerVCore > 0 {
		_, err := cgroups.Fit(host.NCPU, s.vcores(), s.CoresPerVCore)
		lacks = append(lacks, err)
	}
	if need := s.Needs(jobs).Memory; int64(need) > host.MemTotal {
		lacks = append(lacks, fmt.Errorf("the cluster needs %.1f GiB of RAM, but the engine has %.1f; use a smaller scale, fewer nodes, storage: disk or a larger host",
			float64(need)/float64(units.GiB), float64(host.MemTotal)/float64(units.GiB)))
	}
	if !host.MemoryLimit || !host.CPUCfsQuota {
		lacks = append(lacks, errors.New("the engine cannot limit CPU and RAM; enable the cpu and memory cgroup controllers (for a rootless engine, delegate them)"))
	}
	return errors.Join(lacks...)
}
