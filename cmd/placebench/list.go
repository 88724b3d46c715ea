package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/placebench/harness"
	"example.com/placebench/internal/catalog"
)

func init() { commands = append(commands, newListCommand) }

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the built-in studies, policies, datasets and workloads",
		Example: "  placebench list",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			if err := listStudies(table); err != nil {
				return err
			}
			listPolicies(table)
			listDatasets(table)
			listWorkloads(table)
			return table.Flush()
		},
	}
}

func listStudies(w io.Writer) error {
	fmt.Fprintln(w, "Studies")
	for _, study := range harness.Studies() {
		e, err := harness.Load(study.Name, "")
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "  %s\t%s\n", study.Name, e.Description)
	}
	return nil
}

func listPolicies(w io.Writer) {
	fmt.Fprintln(w, "\nPolicies")
	for _, p := range catalog.Policies {
		var decides []string
		if p.Places {
			decides = append(decides, "placement")
		}
		if p.Deletes {
			decides = append(decides, "deletion")
		}
		if p.Schedules {
			decides = append(decides, "scheduling")
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\n", p.Name, strings.Join(decides, ", "), p.Summary)
		for _, option := range p.Options {
			fmt.Fprintf(w, "\t\t  option %s: %s\n", option.Name, option.Summary)
		}
	}
}

func listDatasets(w io.Writer) {
	fmt.Fprintln(w, "\nDatasets")
	for _, d := range catalog.Datasets {
		fmt.Fprintf(w, "  %s\t%s\n", d.Name, d.Summary)
	}
}

func listWorkloads(w io.Writer) {
	fmt.Fprintln(w, "\nWorkloads (* marks a required key)")
	for _, workload := range catalog.Workloads {
		keys := slices.Clone(workload.Keys)
		for i, key := range keys {
			if slices.Contains(workload.Required, key) {
				keys[i] += "*"
			}
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\n", workload.Name, workload.Summary, strings.Join(keys, ", "))
	}
}
