package main

import (
	"github.com/spf13/cobra"

	"example.com/placebench/harness"
)

func addEngineFlag(cmd *cobra.Command, endpoints *[]string) {
	cmd.Flags().StringSliceVar(endpoints, "engine", nil, "a Docker engine's `address` or context; repeat it for several (default: the one docker would use)")
}

// addEngineFlags adds the flags that say where clusters run.
func addEngineFlags(cmd *cobra.Command) *harness.Engines {
	on := new(harness.Engines)
	addEngineFlag(cmd, &on.Endpoints)
	cmd.Flags().BoolVar(&on.Swarm, "swarm", false, "spread each cluster over all the engines, which form a Docker Swarm with a manager first")
	return on
}
