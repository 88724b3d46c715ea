package harness

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/policysetup"
	"example.com/placebench/results"
	"example.com/placebench/workloads"
)

// trialRun is one attempt at a trial, and the record that it fills.
type trialRun struct {
	trial
	site   *site
	record results.Record
	// logs is where the nodes' logs go if it fails.
	logs  string
	doing func(step string)
	// interrupted says that the caller stopped it, so that it is no result at all.
	interrupted bool

	step    string
	cluster *clusters.Cluster
	bench   *workloads.Bench
	traffic *runningTraffic
	// figures holds what each measured step and each spell of traffic gave.
	figures []stepFigures
}

// run fills the record, with samples or with a failure. An error means that
// the cluster could not be removed, so that no later trial would be fair.
func (r *trialRun) run(ctx context.Context) error {
	r.record.Policy, r.record.Run, r.record.Seed = r.Policy.Name, r.Run, r.Seed
	r.record.Started = time.Now().UTC()
	err := r.perform(ctx)
	r.interrupted = err != nil && ctx.Err() != nil
	if err != nil && !r.interrupted {
		r.fail(ctx, err)
	}
	closing := r.cluster.Close()
	if err != nil && closing == nil && !r.interrupted {
		closing = r.site.engines.Answers(ctx)
	}
	r.record.Ended = time.Now().UTC()
	return closing
}

func (r *trialRun) begin(step string) {
	r.step = step
	r.doing(step)
}

func (r *trialRun) policy() policysetup.Prepared {
	return r.site.policies[policyInCase{r.Case.name(), r.Policy.Name}]
}

func (r *trialRun) perform(ctx context.Context) (err error) {
	r.begin("start")
	if r.record.Case, err = r.Case.record(); err != nil {
		return err
	}
	r.cluster, err = clusters.Run(ctx, r.Case.Cluster, r.site.hosting(), clusters.WithProgress(r.site.engines[0].Progress),
		clusters.WithConcurrentJobs(r.Case.mostJobs()), clusters.WithPolicy(r.policy().Setup(r.Seed)),
		clusters.WithLateGroups(lateGroups(r.Case.Steps)...))
	if err != nil {
		return err
	}
	r.bench = workloads.New(r.cluster, r.Seed)
	for _, step := range r.Case.Steps {
		if err := r.take(ctx, step); err != nil {
			return err
		}
		if err := r.review(ctx); err != nil {
			return err
		}
	}
	r.begin("final check")
	return r.conclude(ctx)
}

// take does one step, and puts it on record.
func (r *trialRun) take(ctx context.Context, step Step) (err error) {
	done := results.Step{Started: time.Now().UTC()}
	switch {
	case step.Load != nil:
		done.Kind, done.Name = "load", step.Load.Name
		r.begin("load " + done.Name)
		err = r.bench.Load(ctx, *step.Load)
	case step.Replicate != nil:
		done.Kind, done.Name = "replicate", fmt.Sprintf("%s to %d", step.Replicate.Dataset, step.Replicate.Factor)
		r.begin("replicate " + done.Name)
		err = r.bench.Replicate(ctx, *step.Replicate)
	case step.Traffic != nil:
		done.Kind, done.Name = "traffic", r.nextTrafficName()
		r.begin(done.Name)
		err = r.switchTraffic(ctx, done.Name, *step.Traffic)
	case step.Read != nil:
		done.Kind, done.Name = "read", step.Read.Dataset
		r.begin("read " + done.Name)
		err = r.bench.Read(ctx, *step.Read)
	case step.Join != "":
		done.Kind, done.Name = "join", step.Join
		r.begin("join " + done.Name)
		err = r.cluster.Join(ctx, step.Join)
	case step.Kill != "":
		done.Kind, done.Name = "kill", step.Kill
		r.begin("kill " + done.Name)
		err = r.bench.Kill(ctx, step.Kill)
	case step.Rebalance != nil:
		r.begin("rebalance " + step.Rebalance.Dataset)
		return r.rebalance(ctx, *step.Rebalance)
	default:
		r.begin("run " + step.Run.Name)
		return r.runJob(ctx, *step.Run)
	}
	done.Seconds = time.Since(done.Started).Seconds()
	r.record.Steps = append(r.record.Steps, done)
	return err
}

func (r *trialRun) runJob(ctx context.Context, job workloads.Job) (err error) {
	if r.record.CoresPerVCore, err = r.cluster.CoresPerVCore(); err != nil {
		return err
	}
	done, samples, err := r.bench.Run(ctx, job)
	if err != nil {
		return err
	}
	r.record.Steps = append(r.record.Steps, done)
	if !job.Warmup {
		r.figures = append(r.figures, stepFigures{step: done, samples: samples})
	}
	return nil
}

func (r *trialRun) rebalance(ctx context.Context, asked workloads.Rebalance) (err error) {
	if r.record.CoresPerVCore, err = r.cluster.CoresPerVCore(); err != nil {
		return err
	}
	done, samples, err := r.bench.Rebalance(ctx, asked)
	if err == nil {
		r.record.Steps = append(r.record.Steps, done)
		r.figures = append(r.figures, stepFigures{step: done, samples: samples})
	}
	return err
}

// review records what the policy has done so far, and what may have disturbed it.
func (r *trialRun) review(ctx context.Context) (err error) {
	if r.record.Decisions, err = r.policy().Decisions(ctx, r.cluster.Agent()); err != nil {
		return err
	}
	late, err := r.lateCopies(ctx)
	if err != nil {
		return err
	}
	neighbours, err := r.site.neighbours(ctx, r.cluster.ID())
	for _, note := range slices.Concat(late, neighbours) {
		if !slices.Contains(r.record.Notes, note) {
			r.record.Notes = append(r.record.Notes, note)
		}
	}
	return err
}

// conclude checks the data, and only then gives the record its samples.
func (r *trialRun) conclude(ctx context.Context) (err error) {
	if err := r.stopTraffic(ctx); err != nil {
		return err
	}
	layout, err := r.bench.Layout(ctx)
	if err != nil {
		return err
	}
	if err := r.bench.Verify(ctx); err != nil {
		return err
	}
	if r.record.Nodes, err = r.cluster.Nodes(ctx); err != nil {
		return err
	}
	if err := r.review(ctx); err != nil {
		return err
	}
	r.record.Decisions.Moves = movedReplicas(r.figures)
	r.record.Samples = slices.Concat(stepSamples(r.figures), layout, diskSamples(r.record.Nodes), policySamples(r.record.Decisions))
	return nil
}

// fail puts the cause on record, and keeps the nodes' logs.
func (r *trialRun) fail(ctx context.Context, err error) {
	if r.cluster != nil {
		ctx, cancel := context.WithTimeout(ctx, time.Minute)
		defer cancel()
		// A policy that misbehaved is the likelier cause of whatever else went wrong.
		if _, blame := r.policy().Decisions(ctx, r.cluster.Agent()); errors.As(blame, new(*agent.Error)) && !strings.Contains(err.Error(), blame.Error()) {
			err = errors.Join(blame, err)
		}
		if saving := r.cluster.SaveLogs(ctx, r.logs); saving != nil {
			r.record.Notes = append(r.record.Notes, "the logs of a failed trial could not be kept: "+saving.Error())
		}
		if lost := awaitLoss(r.cluster); lost != nil && !errors.Is(err, lost) {
			err = errors.Join(lost, err)
		}
	}
	r.record.Failure = failureOf(r.step, err)
}

func failureOf(step string, err error) *results.Failure {
	failure := &results.Failure{Step: step, Cause: err.Error()}
	if fault, ok := errors.AsType[*agent.Error](err); ok {
		failure.Log = fault.Log
	}
	return failure
}

// awaitLoss gives a node's death a moment to be seen: the work that it breaks fails first.
func awaitLoss(c *clusters.Cluster) error {
	for end := time.Now().Add(3 * time.Second); c.Err() == nil && time.Now().Before(end); {
		time.Sleep(50 * time.Millisecond)
	}
	return c.Err()
}
