package clusters

import (
	"fmt"

	"example.com/placebench/internal/hadoop"
)

// How a worker runs a MapReduce task.
const (
	// TasksForked starts a JVM for each task, as Hadoop does.
	TasksForked = "forked"
	// TasksResident runs each task's container on a thread of the NodeManager.
	// A job that brings a jar of its own is forked all the same.
	TasksResident = "resident"
)

// fixedCores is an allowance for what a job costs a worker however few tasks it runs:
// heartbeats, and fetching and parsing the job's files. With resident tasks, quotas are small
// enough for that to upset the nodes' proportions. docs/fairness.md says how it was measured.
const fixedCores = 0.02

func (c *Cluster) resident(n *node) bool { return c.spec.Tasks == TasksResident && n.worker != nil }

// taskProperties say how a node runs its tasks.
func (c *Cluster) taskProperties(n *node) properties {
	if c.spec.Tasks != TasksResident {
		return nil
	}
	all := properties{"placebench.tasks": TasksResident}
	if c.resident(n) {
		all["yarn.nodemanager.container-executor.class"] = "placebench.resident.ResidentExecutor"
		all["fs.file.impl"] = "placebench.resident.QuietFiles"
		all["fs.AbstractFileSystem.file.impl"] = "placebench.resident.QuietFiles$ForContexts"
	}
	return all
}

// residentHeap returns the flags that give a worker's JVM the heaps of its two daemons, and that of a task for each slot.
func (s Spec) residentHeap(w *Worker) string {
	const ownMB = 2 * 192
	return fmt.Sprintf("-Xms128m -Xmn80m -Xmx%dm", ownMB+hadoop.HeapShare(megabytes(w.Group.taskMemory())))
}
