package step

import (
	"context"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/internal/figures"
	"example.com/placebench/internal/record"
	"example.com/placebench/workloads"
)

// Session takes one trial's steps on a real cluster, and puts them on record.
type Session struct {
	Cluster *clusters.Cluster
	Bench   *workloads.Bench
	Record  *record.Record
	// Begin is told the name of each step as it starts.
	Begin func(step string)

	traffic *runningTraffic
	// figures holds what each measured step and each spell of traffic gave.
	figures []figures.OfStep
	moves   int64
}

// Take does one validated step.
func (s *Session) Take(ctx context.Context, step Step) error { return kindOf(step).run(ctx, s) }

// Finish stops what the steps left running. It returns their samples, and how
// many replicas they moved for the policy, which the NameNode's adapter never sees.
func (s *Session) Finish(ctx context.Context) (samples []record.Sample, moves int64, err error) {
	if err := s.stopTraffic(ctx); err != nil {
		return nil, 0, err
	}
	return figures.Samples(s.figures), s.moves, nil
}

// prepare does a step that runs without the limits and gives no figures.
func (s *Session) prepare(kind, name string, work func() error) error {
	s.Begin(kind + " " + name)
	return s.timed(kind, name, work)
}

func (s *Session) timed(kind, name string, work func() error) error {
	done := record.Step{Kind: kind, Name: name, Started: time.Now().UTC()}
	err := work()
	done.Seconds = time.Since(done.Started).Seconds()
	s.Record.Steps = append(s.Record.Steps, done)
	return err
}

// SpoiltError ends a trial whose host spoilt a measured step.
type SpoiltError struct {
	How string
	// Ended says that the step's work ended well all the same, and so left no job running.
	Ended bool
}

func (e SpoiltError) Error() string { return e.How }

// measure does a step that applies the limits. The caller keeps its samples,
// unless it is a warm-up, which the host can spoil only by making it fail.
func (s *Session) measure(warmup bool, work func() (record.Step, []record.Sample, error)) (done record.Step, samples []record.Sample, err error) {
	if s.Record.CoresPerVCore, err = s.Cluster.CoresPerVCore(); err != nil {
		return done, nil, err
	}
	if done, samples, err = work(); err == nil || done.Measured {
		s.Record.Steps = append(s.Record.Steps, done)
	}
	if how := done.Spoilt(); how != "" && (!warmup || err != nil) {
		return done, nil, SpoiltError{How: how, Ended: err == nil}
	}
	return done, samples, err
}
