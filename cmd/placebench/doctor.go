package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/placebench/harness"
)

func init() { commands = append(commands, newDoctorCommand) }

func newDoctorCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "doctor [STUDY|FILE]",
		Short: "Check that the Docker engine can run an experiment (default: demo)",
		Long: `Doctor checks cores, RAM and disk, tries each kind of worker's own CPU, RAM and
link limits on a throw-away container, and compiles your own policies. It builds
the node image if the engine lacks it.
Run does the same before it starts a cluster.`,
		Example: "  placebench doctor\n  placebench doctor hard-jobs --scale paper",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addExperimentFlags(cmd)
	on := addEngineFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		e, err := flags.load(append(args, "demo")[0])
		if err != nil {
			return err
		}
		if err := harness.Check(cmd.Context(), e, *on, sayTo(cmd)); err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "The engine has the cores, RAM and disk for %s, and enforces its limits.\n", e.Name)
		return nil
	}
	return cmd
}
