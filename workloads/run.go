package workloads

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/record"
)

// leastUnmeasuredTime keeps a tight time-out from cutting short the
// preparation or the check, which it is not meant for.
const leastUnmeasuredTime = 5 * time.Minute

// Run prepares the job, runs it under the cluster's limits, and checks its
// answer. A job that fails, passes its time-out or answers wrongly gives an
// error and no samples.
func (b *Bench) Run(ctx context.Context, j Job) (record.Step, []record.Sample, error) {
	j.Name = cmp.Or(j.Name, j.Workload)
	j.Replication = b.replicationOr(j.Replication)
	b.runs++
	r := run{Bench: b, job: j, step: record.Step{Kind: "run", Name: j.Name, Started: time.Now()}}
	perform := r.onYARN
	if j.Workload == "upload" {
		perform = r.upload
	}
	samples, err := perform(ctx)
	if err != nil {
		return r.step, nil, err
	}
	return r.step, samples, nil
}

// run is one call of Run.
type run struct {
	*Bench
	job  Job
	step record.Step
}

func (r *run) timeout() time.Duration {
	return time.Duration(cmp.Or(r.job.Timeout, catalog.DefaultTimeout))
}

// measured runs work under the limits, and notes in the step what it used.
func (r *run) measured(ctx context.Context, work func(context.Context) error) (clusters.Measurement, error) {
	m, err := r.cluster.Measure(ctx, func(ctx context.Context) error {
		return within(ctx, r.timeout(), r.job.Name, work)
	})
	if !m.Started.IsZero() {
		r.step.Started, r.step.Seconds, r.step.Measured = m.Started, m.Seconds, true
		r.step.Usage, r.step.OtherCores, r.step.MasterCores = m.Usage, m.OtherCores, m.MasterCores
		r.step.Engines = m.Engines
	}
	return m, err
}

// unmeasured bounds what comes before or after the measured work.
func (r *run) unmeasured(ctx context.Context, doing string, work func(context.Context) error) error {
	return within(ctx, max(r.timeout(), leastUnmeasuredTime), doing+" "+r.job.Name, work)
}

// timeoutError is work that did not end in its time.
type timeoutError struct{ fault *agent.Error }

func (e timeoutError) Error() string { return e.fault.Cause }
func (e timeoutError) Unwrap() error { return e.fault }

func within(ctx context.Context, limit time.Duration, what string, work func(context.Context) error) error {
	late := timeoutError{&agent.Error{Cause: fmt.Sprintf("%s passed its time-out of %s", what, limit)}}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, late)
	defer cancel()
	return work(ctx)
}
