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
	"example.com/placebench/internal/record"
	"example.com/placebench/internal/suggest"
	"example.com/placebench/internal/workload"
)

func init() { commands = append(commands, newListCommand) }

// topic is one section of the list.
type topic struct {
	name, one string
	write     func(io.Writer) error
}

var topics = []topic{
	{"studies", "study", listStudies}, {"policies", "policy", listPolicies}, {"steps", "step", listSteps},
	{"datasets", "dataset", listDatasets}, {"workloads", "workload", listWorkloads}, {"metrics", "metric", listMetrics},
}

func newListCommand() *cobra.Command {
	var names []string
	for _, t := range topics {
		names = append(names, t.name)
	}
	return &cobra.Command{
		Use:       "list [TOPIC]",
		Short:     "List the built-in " + strings.Join(names, ", "),
		Example:   "  placebench list\n  placebench list policies",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			chosen := slices.DeleteFunc(slices.Clone(topics), func(t topic) bool {
				return len(args) > 0 && !strings.EqualFold(args[0], t.name) && !strings.EqualFold(args[0], t.one)
			})
			if len(chosen) == 0 {
				return fmt.Errorf("there is no topic %q; %s", args[0], suggest.Hint(args[0], names))
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for i, t := range chosen {
				if i > 0 {
					fmt.Fprintln(table)
				}
				if err := t.write(table); err != nil {
					return err
				}
			}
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

func listPolicies(w io.Writer) error {
	fmt.Fprintln(w, "Policies")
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
			fmt.Fprintf(w, "\t\t  option %s: %s (default: %s)\n", option.Name, option.Summary, option.Default)
		}
	}
	return nil
}

func listDatasets(w io.Writer) error {
	fmt.Fprintln(w, "Datasets")
	for _, d := range catalog.Datasets {
		fmt.Fprintf(w, "  %s\t%s\n", d.Name, d.Summary)
	}
	return nil
}

func listWorkloads(w io.Writer) error {
	fmt.Fprintln(w, "Workloads (* marks a required key)")
	for _, name := range workload.Names() {
		about := workload.Describe(name)
		keys := slices.Clone(about.Keys)
		for i, key := range keys {
			if slices.Contains(about.Required, key) {
				keys[i] += "*"
			}
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\n", about.Name, about.Summary, strings.Join(keys, ", "))
		if slices.Contains(workload.Paced(), name) {
			fmt.Fprintf(w, "\tcost: %s\t\n", about.Cost)
		}
	}
	return nil
}

func listSteps(w io.Writer) error {
	fmt.Fprintln(w, "Steps")
	for _, kind := range harness.StepKinds() {
		fmt.Fprintf(w, "  %s\t%s\n", kind.Key, kind.Summary)
		if len(kind.Keys) > 0 {
			fmt.Fprintf(w, "\t  keys: %s\n", strings.Join(kind.Keys, ", "))
		}
	}
	return nil
}

func listMetrics(w io.Writer) error {
	plain := strings.NewReplacer("`", "").Replace
	fmt.Fprintln(w, "Metrics")
	for _, m := range record.Metrics() {
		unit := m.Unit
		if m.PerNode {
			unit = strings.TrimSpace(unit + " per node")
		}
		better := map[record.Direction]string{record.Higher: "lower is better", record.Lower: "higher is better"}[m.Worse]
		total := map[record.Total]string{record.Sum: ", summed over steps", record.MeanOverMaps: ", over all steps' maps"}[m.Total]
		fmt.Fprintf(w, "  %s\t%s\t%s\tfrom %s%s\n", m.Name, unit, better, plain(m.From), total)
		for sentence := range strings.SplitSeq(plain(m.Meaning), ". ") {
			fmt.Fprintf(w, "\t\t\t  %s.\n", sentence)
		}
	}
	return nil
}
