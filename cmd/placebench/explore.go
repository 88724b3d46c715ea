package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/placebench/clusters"
	"example.com/placebench/harness"
	"example.com/placebench/internal/engine"
)

func init() { commands = append(commands, newUpCommand, newExecCommand, newDownCommand) }

func newUpCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "up STUDY|FILE",
		Short: "Start an experiment's cluster, to explore by hand",
		Long: `Up starts the cluster of the first case, with YARN and one policy, and leaves
it running until "placebench down". It runs no step, and throttles nothing.`,
		Example: `  placebench up demo --policy hard
  placebench exec -- hdfs dfsadmin -report
  placebench down`,
		Args: cobra.ExactArgs(1),
	}
	flags := addExperimentFlags(cmd)
	policy := cmd.Flags().String("policy", "", "which of the experiment's policies to install (default: the last)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		e, err := flags.load(args[0])
		if err != nil {
			return err
		}
		err = withUpCluster(cmd.Context(), func(*engine.Engine, engine.Owner) error {
			return errors.New(`a cluster is up already; "placebench down" removes it`)
		})
		if !errors.Is(err, errNothingUp) {
			return err
		}
		c, err := harness.Up(cmd.Context(), e, *policy, sayTo(cmd))
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "%s is up with %d workers. Try: placebench exec -- hdfs dfsadmin -report\n", c.ID(), len(c.Spec().Workers()))
		return nil
	}
	return cmd
}

func newExecCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "exec [--node NAME] -- COMMAND...",
		Short: "Run a command in the cluster that is up",
		Example: `  placebench exec -- hdfs dfs -put - /my.csv < my.csv
  placebench exec -- hdfs fsck / -files -blocks -locations
  placebench exec --node small-1 -- tail /var/log/hadoop/datanode.log`,
		Args: cobra.MinimumNArgs(1),
	}
	cmd.Flags().SetInterspersed(false)
	node := cmd.Flags().String("node", clusters.Master, "the node to run it on")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return withUpCluster(cmd.Context(), func(e *engine.Engine, owner engine.Owner) error {
			task := engine.Task{Args: args, Stdin: cmd.InOrStdin(), Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr()}
			err := e.Exec(cmd.Context(), owner.HostName(*node), task)
			if exit := (*engine.ExitError)(nil); errors.As(err, &exit) {
				return exitError{code: exit.Code}
			}
			if err != nil {
				return fmt.Errorf("cannot run a command on node %q: %w", *node, err)
			}
			return nil
		})
	}
	return cmd
}

func newDownCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "down",
		Short:   "Remove the cluster that is up",
		Example: "  placebench down",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := remove(cmd, nil, engine.Owner.Detached)
			return err
		},
	}
}

var errNothingUp = errors.New(`no cluster is up; start one with "placebench up"`)

func withUpCluster(ctx context.Context, use func(*engine.Engine, engine.Owner) error) error {
	e, err := engine.Connect(ctx)
	if err != nil {
		return err
	}
	defer e.Close()
	owners, err := engine.Group{e}.Clusters(ctx)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(owners, engine.Owner.Detached)
	if i < 0 {
		return errNothingUp
	}
	return use(e, owners[i])
}
