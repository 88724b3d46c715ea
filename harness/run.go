package harness

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/placebench/internal/progress"
	"example.com/placebench/results"
)

// Options say where [Run] keeps its records and tells of its progress.
type Options struct {
	// Out is the results folder. It defaults to one under "runs" that is named
	// after the experiment, and is the same each time for the same experiment.
	Out string
	// Command is shown in reports as the way to repeat the experiment.
	Command string
	// Progress gets a bar if it is a terminal, and lines if not. It may be nil.
	Progress io.Writer
	// Engines is not used by a simulation.
	Engines Engines
}

// Run runs those of the experiment's trials that the results folder lacks,
// each on a fresh cluster, and saves each as it ends. It returns all the
// folder's records.
//
// A trial that fails is a record, not an error, and the next Run tries it
// again. An error means that the run could not go on; the records come with
// it if there are any. An experiment with a cover step goes to [Simulate].
func Run(ctx context.Context, e Experiment, o Options) (*results.Set, error) {
	return runOrSimulate(ctx, e, o, false)
}

func runOrSimulate(ctx context.Context, e Experiment, o Options, simulated bool) (*results.Set, error) {
	e, err := e.resolve()
	if err != nil {
		return nil, err
	}
	header, err := e.header()
	if err != nil {
		return nil, err
	}
	header.Command, header.Simulated = o.Command, simulated || e.needsSimulator()
	verb, perform := "run", o.Engines.runTrials
	if header.Simulated {
		verb, perform = "simulate", simulateTrials
	}
	out, err := openFolder(cmp.Or(o.Out, defaultFolder(header)), header)
	if err != nil {
		return nil, err
	}
	defer out.close()

	display := progress.New(o.Progress)
	defer display.Close()
	all := e.trials()
	pending := out.pending(all)
	display.Say(fmt.Sprintf("%s: %d of %d trials to %s; records go to %s", e.Name, len(pending), len(all), verb, out.dir))
	if len(pending) > 0 {
		err = perform(ctx, e, header, pending, out, display)
	}
	set, opening := results.Open(out.dir)
	if err != nil && errors.Is(opening, results.ErrNoRecords) {
		return nil, err
	}
	return set, errors.Join(err, opening)
}

func defaultFolder(h results.Experiment) string {
	name := fmt.Sprintf("%s-%s-seed%d", folderName(h.Name+" "+h.Scale), h.Fingerprint[:8], h.Seed)
	if h.Simulated {
		name += "-simulated"
	}
	return filepath.Join("runs", name)
}

func interruption(ctx context.Context, out *folder) error {
	return fmt.Errorf("stopped (%w); finished trials are in %s, and the same command goes on from them", context.Cause(ctx), out.dir)
}

func (t trial) label(withCase bool) string {
	label := fmt.Sprintf("run %d, %s", t.Run, t.Policy.Name)
	if withCase {
		label += ", " + t.Case.name()
	}
	return label
}

func outcome(r results.Record) string {
	if r.Failure != nil {
		cause, _, _ := strings.Cut(r.Failure.Cause, "\n")
		return fmt.Sprintf("FAILED in %s: %s", r.Failure.Step, cause)
	}
	var figures []string
	for _, s := range r.Samples {
		if s.Metric == "time" || s.Metric == "locality" || s.Metric == "blocks_sd" || s.Metric == "latency" {
			figures = append(figures, strings.TrimSpace(fmt.Sprintf("%s %.1f %s", s.Metric, s.Value, strings.TrimPrefix(s.Unit, "blocks"))))
		}
	}
	return cmp.Or(strings.Join(figures, ", "), "done")
}
