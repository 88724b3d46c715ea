package main

import (
	"github.com/spf13/cobra"

	"example.com/placebench/harness"
)

func init() { commands = append(commands, newSchemaCommand) }

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of experiment files",
		Long: `Schema lets an editor complete and check an experiment's keys. With the YAML
language server, start the experiment with this line:

  # yaml-language-server: $schema=placebench.schema.json

It knows keys and kinds of value. "placebench validate" checks the rest.`,
		Example: "  placebench schema > placebench.schema.json",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return harness.WriteSchema(cmd.OutOrStdout()) },
	}
}
