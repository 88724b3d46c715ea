package mine

import (
	"testing"

	"example.com/placebench/clusters"
	"example.com/placebench/harness"
	"example.com/placebench/harness/harnesstest"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

func TestWBRDIsMoreEven(t *testing.T) {
	result := harnesstest.Run(t, harness.Experiment{
		Name: "even", Runs: 5,
		Cluster:  clusters.Spec{BlockSize: 64 * units.KiB, Nodes: []clusters.NodeGroup{{Name: "node", Count: 5, VCores: 1}}},
		Policies: []harness.Policy{{Name: "default"}, {Name: "wbrd"}},
		Steps: []harness.Step{
			{Load: &workloads.Load{Dataset: "random", Size: 8 * units.MiB, Replication: 5}},
			{Replicate: &workloads.Replicate{Factor: 2}},
		},
	})
	result.Lower("blocks_sd", "wbrd", "default")
}
