package harness

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"example.com/placebench/internal/policysetup"
	"example.com/placebench/internal/progress"
	"example.com/placebench/internal/simulator"
	"example.com/placebench/results"
)

// Simulate is [Run] with no cluster: the same policy classes lay the blocks
// out in a JVM on this host. It gives layouts and never times. Its records are
// marked as simulated, and name the steps that were left out. A step that
// would change the layout and cannot be simulated is an [*InputError].
func Simulate(ctx context.Context, e Experiment, o Options) (*results.Set, error) {
	return runOrSimulate(ctx, e, o, true)
}

// simulation is what a run's simulated trials share.
type simulation struct {
	java     simulator.Installation
	scripts  map[string]script
	policies map[policyInCase]policysetup.Prepared
	log      string
	// shared serves the built-in policies. A user's class gets a new JVM for
	// each trial, as it gets a new NameNode, so that no static field carries over.
	shared *simulator.JVM
}

func simulateTrials(ctx context.Context, e Experiment, header results.Experiment, trials []trial, out *folder, display *progress.Display) error {
	s, err := newSimulation(ctx, e, display.Say)
	if err != nil {
		return err
	}
	s.log = filepath.Join(out.dir, "logs", "simulator.log")
	defer func() { s.shared.Close() }()

	display.Start(len(trials))
	for _, t := range trials {
		label := t.label(len(e.Cases) > 1)
		r := simulatedTrial{trial: t, script: s.scripts[t.Case.name()], policy: s.policies[policyInCase{t.Case.name(), t.Policy.Name}]}
		r.record = results.Record{Format: results.FormatVersion, Experiment: header, Attempt: out.nextAttempt(t)}
		r.doing = func(step string) { display.Doing(label + ": " + step) }
		err := s.run(ctx, &r)
		if ctx.Err() != nil {
			return interruption(ctx, out)
		}
		if err != nil {
			return err
		}
		if err := out.save(r.record); err != nil {
			return err
		}
		display.Done(label + " (simulated): " + outcome(r.record))
	}
	return nil
}

func newSimulation(ctx context.Context, e Experiment, say func(string)) (s *simulation, err error) {
	s = &simulation{scripts: map[string]script{}}
	for _, c := range e.Cases {
		if s.scripts[c.name()], err = c.script(); err != nil {
			return nil, err
		}
	}
	if s.java, err = simulator.Install(ctx, say); err != nil {
		return nil, err
	}
	s.policies, err = preparePolicies(ctx, s.java, e.Cases)
	return s, err
}

// run fills the trial's record. An error means that no trial should follow.
func (s *simulation) run(ctx context.Context, r *simulatedTrial) (err error) {
	jar := r.policy.Setup(r.Seed).Jar
	if r.jvm = s.shared; r.jvm == nil || len(jar) > 0 {
		if r.jvm, err = s.java.Start(ctx, jar, s.log); err != nil {
			return err
		}
	}
	if r.record.Versions, err = r.jvm.Versions(ctx); err == nil {
		err = r.run(ctx)
	}
	switch {
	case len(jar) > 0:
		r.jvm.Close()
	case err != nil || r.record.Failure != nil:
		r.jvm.Close()
		s.shared = nil
	default:
		s.shared = r.jvm
	}
	if err != nil && !errors.As(err, new(*InputError)) {
		return fmt.Errorf("the simulator did not start: %w", err)
	}
	return err
}
