package clusters

import "example.com/placebench/units"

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
	n := Needs{Containers: 1 + min(1, jobs), Cores: s.CoresPerVCore * float64(s.vcores()), Memory: masterMemory(jobs)}
	for _, w := range s.Workers() {
		memory, disk := s.workerNeeds(w, jobs)
		n.Containers, n.Memory, n.Disk = n.Containers+1, n.Memory+memory, n.Disk+disk
	}
	return n
}

func masterMemory(jobs int) units.Size {
	if jobs == 0 {
		return hdfsMasterMemory
	}
	return yarnMasterMemory + units.Size(jobs)*appMasterMemory
}

func (s Spec) workerNeeds(w Worker, jobs int) (memory, disk units.Size) {
	memory = dataNodeMemory
	if jobs > 0 {
		memory = daemonMemory + units.Size(w.Group.slots(s.TaskMemory, 1))*s.TaskMemory
	}
	if s.Storage == StorageRAM {
		return memory + w.Group.Disk, 0
	}
	return memory, w.Group.Disk
}

func (s Spec) vcores() int {
	total := 0
	for _, g := range s.Nodes {
		total += g.Count * g.VCores
	}
	return total
}
