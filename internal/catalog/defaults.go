package catalog

import (
	"time"

	"example.com/placebench/units"
)

// The defaults that an experiment file and a Go caller of package workloads share.
const (
	// DefaultReplication is Hadoop's own factor. A cluster with fewer workers uses one replica for each.
	DefaultReplication = 3
	// DefaultTimeout bounds a measured step.
	DefaultTimeout = units.Duration(30 * time.Minute)
)

// DefaultReducers is how many reducers a workload gets on a cluster with so many task slots.
func DefaultReducers(workload string, slots int) int {
	if workload == "terasort" {
		// With fewer than two, the order across parts would go untested.
		return max(2, min(4, slots))
	}
	return 1
}
