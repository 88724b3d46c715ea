package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/placebench/internal/engine"
)

func init() { commands = append(commands, newCleanCommand) }

func newCleanCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "clean",
		Short: "Remove the containers, networks and volumes that killed runs left",
		Long: `Clean removes only what placebench made. It spares a run that is still alive,
a run started on another machine, and the cluster of "placebench up". Images stay.`,
		Example: "  placebench clean\n  placebench clean --all",
		Args:    cobra.NoArgs,
	}
	all := cmd.Flags().Bool("all", false, "spare no run, alive or not")
	var endpoints []string
	addEngineFlag(cmd, &endpoints)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		spared, err := remove(cmd, endpoints, func(o engine.Owner) bool { return *all || o.Dead() })
		for _, owner := range spared {
			fmt.Fprintf(cmd.OutOrStdout(), "spared %s, of %s\n", owner.ID, owner.Maker())
		}
		return err
	}
	return cmd
}

// remove removes and names the chosen owners' clusters, and returns the other owners.
func remove(cmd *cobra.Command, endpoints []string, chosen func(engine.Owner) bool) ([]engine.Owner, error) {
	e, err := engine.ConnectAll(cmd.Context(), endpoints, sayTo(cmd))
	if err != nil {
		return nil, err
	}
	defer e.Close()
	removed, spared, err := e.Clean(cmd.Context(), chosen)
	for _, owner := range removed {
		fmt.Fprintf(cmd.OutOrStdout(), "removed %s, of %s\n", owner.ID, owner.Maker())
	}
	if len(removed) == 0 && err == nil {
		fmt.Fprintln(cmd.OutOrStdout(), "nothing to remove")
	}
	return spared, err
}
