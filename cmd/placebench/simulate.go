package main

import (
	"github.com/spf13/cobra"

	"example.com/placebench/harness"
)

func init() { commands = append(commands, newSimulateCommand) }

func newSimulateCommand() *cobra.Command {
	return withTrials(harness.Simulate, &cobra.Command{
		Use:   "simulate STUDY|FILE",
		Short: "Lay an experiment's blocks out with the same policies and no containers",
		Long: `Simulate runs the same Java policy classes as run, on this host's JVM and with no engine.
It reports layouts, never job times, and every report is marked as simulated.
Steps that move no block are left out and named. Others that it cannot simulate are refused.`,
		Example: `  placebench simulate hard-distribution --scale paper
  placebench simulate my.yaml --runs 3
  placebench simulate wscs`,
	})
}
