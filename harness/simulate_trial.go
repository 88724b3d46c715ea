package harness

import (
	"context"
	"errors"
	"slices"
	"time"

	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/layout"
	"example.com/placebench/internal/policysetup"
	"example.com/placebench/internal/simulator"
	"example.com/placebench/results"
)

const idleNetworkNote = "the policy read the network's load, which is always zero in a simulation"

// simulatedTrial is one attempt at a trial in the simulator, and the record that it fills.
type simulatedTrial struct {
	trial
	script script
	policy policysetup.Prepared
	jvm    *simulator.JVM
	record results.Record
	doing  func(step string)
	step   string
}

// run fills the record, with samples or with a failure. Its only error is an
// [*InputError], for a policy that cannot be simulated.
func (r *simulatedTrial) run(ctx context.Context) error {
	r.record.Policy, r.record.Run, r.record.Seed = r.Policy.Name, r.Run, r.Seed
	r.record.Notes = slices.Clone(r.script.notes)
	r.record.Started = time.Now().UTC()
	err := r.perform(ctx)
	r.record.Ended = time.Now().UTC()
	if err == nil || errors.As(err, new(*InputError)) {
		return err
	}
	r.record.Samples, r.record.Failure = nil, failureOf(r.step, err)
	return nil
}

func (r *simulatedTrial) perform(ctx context.Context) (err error) {
	r.step = "start"
	if r.record.Case, err = r.Case.record(); err != nil {
		return err
	}
	if err := r.jvm.Begin(ctx, r.Case.Cluster, r.policy.Setup(r.Seed).Properties); err != nil {
		return err
	}
	for _, a := range r.script.actions {
		r.step = a.kind + " " + a.name
		r.doing(r.step)
		r.record.Steps = append(r.record.Steps, results.Step{Kind: a.kind, Name: a.name, Started: time.Now().UTC()})
		if err := r.review(ctx, r.take(ctx, a)); err != nil {
			return err
		}
	}
	if r.Case.covers() {
		return nil
	}
	return r.layout(ctx)
}

// review records the policy's decisions after a step that ended with err.
func (r *simulatedTrial) review(ctx context.Context, err error) error {
	if errors.As(err, new(*InputError)) {
		return err
	}
	var blame error
	r.record.Decisions, blame = r.policy.Decisions(ctx, r.jvm.Agent())
	// A policy that misbehaved is the likelier cause of whatever else went wrong.
	if err == nil || errors.As(blame, new(*agent.Error)) {
		return blame
	}
	return err
}

func (r *simulatedTrial) take(ctx context.Context, a action) (err error) {
	var asked simulator.Asked
	switch {
	case a.write != nil:
		asked, err = r.jvm.Write(ctx, *a.write)
	case a.replicate != nil:
		asked, err = r.jvm.Replicate(ctx, a.replicate.Dataset, a.replicate.Factor)
	default:
		r.record.Samples, err = a.cover.samples(ctx, r.jvm, r.Policy)
	}
	switch {
	case asked.Packets && a.underTraffic:
		return inputErrorf("policy %s cannot be simulated: in %s it reads the network load of a traffic step; "+
			"use placebench run, or leave the policy out", r.Policy.Name, r.step)
	case asked.Maps && a.afterJob:
		return inputErrorf("policy %s cannot be simulated: in %s it reads how many map tasks the earlier jobs finished; "+
			"use placebench run, or give it those figures (capacity has the option dc)", r.Policy.Name, r.step)
	case asked.Packets && !slices.Contains(r.record.Notes, idleNetworkNote):
		r.record.Notes = append(r.record.Notes, idleNetworkNote)
	}
	return err
}

// layout gives the record the nodes and samples that a real trial ends with.
func (r *simulatedTrial) layout(ctx context.Context) error {
	l, err := r.jvm.Layout(ctx, r.script.studied)
	if err != nil {
		return err
	}
	counts := layout.Counts{MinRacks: l.MinRacks, Records: l.Records, WholeRecords: l.WholeRecords}
	for i, w := range r.Case.Cluster.Workers() {
		g := w.Group
		r.record.Nodes = append(r.record.Nodes, results.Node{
			Name: w.Name, Group: g.Name, Rack: g.Rack, VCores: g.VCores, Slots: w.Slots, CapacityBytes: int64(g.Disk), FreeBytes: l.Free[i],
		})
		counts.Nodes = append(counts.Nodes, layout.Node{Name: w.Name, Replicas: l.Replicas[i]})
	}
	samples, err := counts.Samples()
	r.record.Samples = slices.Concat(samples, diskSamples(r.record.Nodes))
	return err
}
