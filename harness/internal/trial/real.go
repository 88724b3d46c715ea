package trial

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/internal/policysetup"
	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/hadoop"
	"example.com/placebench/internal/record"
	"example.com/placebench/workloads"
)

const lateCopiesNote = "the NameNode gave up on some copies and ordered them again, so the policy may have deleted a surplus; " +
	"if they were only slow, raise dfs.namenode.reconstruction.pending.timeout-sec under hadoop"

// Run makes the attempt on an empty HDFS. It may leave its cluster to the next, until [Site.Release].
// It returns no record if ctx ended it. An error means that the cluster could not be removed, or that
// the engine no longer answers, so that no later trial on the site would be fair.
func (s *Site) Run(ctx context.Context, a Attempt) (*record.Record, error) {
	r := &running{Attempt: a, record: s.blank}
	r.record.Versions, r.record.Jars = s.versions[a.Case.Build()], namedJars(s.builds.of(a.Case).Jars)
	done, err := r.run(ctx, &realCluster{running: r, site: s, policy: s.policies[a.policyKey()]})
	s.slowDown(a.Case, done)
	return done, err
}

// Up starts the trial's cluster with YARN, takes no step, and leaves it running.
func (s *Site) Up(ctx context.Context, t Trial) (*clusters.Cluster, error) {
	s.engines[0].Progress("starting a cluster with the policy " + t.Policy.Name)
	policy := s.policies[t.policyKey()]
	c, err := clusters.Run(ctx, t.Case.Cluster, clusters.WithYARN(), clusters.Detached(), clusters.WithPolicy(policy.Setup(t.Seed)))
	if err != nil {
		return nil, err
	}
	if _, err := policy.Decisions(ctx, c.Agent()); err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// realCluster is Hadoop in containers.
type realCluster struct {
	*running
	site    *Site
	policy  policysetup.Prepared
	cluster *clusters.Cluster
	session step.Session
	// holdings has what each of the case's steps changed.
	holdings [][]record.Holdings
	// warmedUp says that the trial is void, but leaves its cluster to the next attempt.
	warmedUp bool
}

func (c *realCluster) start(ctx context.Context) (steps int, err error) {
	if spec := c.Case.Cluster; hadoop.BlockSize(spec.Hadoop, spec.BlockSize) != spec.BlockSize {
		c.note(fmt.Sprintf("dfs.blocksize made blocks of %s, in place of block_size's %s", hadoop.BlockSize(spec.Hadoop, spec.BlockSize), spec.BlockSize))
	}
	needs := c.Case.Needs()
	setup := c.policy.Setup(c.Seed)
	warm, err := c.site.takeWarm(ctx, c.site.fitted(c.Case), needs.Jobs, setup)
	if c.cluster, c.record.Reused = warm.Cluster, warm.turns; err == nil && c.cluster == nil {
		c.cluster, err = clusters.Run(ctx, c.Case.Cluster, c.site.hosting(), c.site.builds.option(c.Case), clusters.WithProgress(c.site.engines[0].Progress),
			clusters.WithConcurrentJobs(needs.Jobs), clusters.WithPolicy(setup), clusters.WithDemand(c.site.demand(c.Case)),
			clusters.WithLateGroups(needs.LateGroups...), clusters.WithSecrets(c.Case.Secrets()))
	}
	if err != nil {
		return 0, err
	}
	if m := c.cluster.Spec().Model; m != nil {
		c.record.Model = &record.Model{Shrink: float64(m.Shrink), Slow: m.Slow}
	}
	c.session = step.Session{Cluster: c.cluster, Bench: workloads.New(c.cluster, c.Seed), Record: &c.record, Begin: c.begin}
	c.session.Bench.Progress = func(how string) { c.Doing(c.step + ", " + how) }
	return len(c.Case.Steps), nil
}

func (c *realCluster) take(ctx context.Context, i int) error {
	if err := c.session.Take(ctx, c.Case.Steps[i]); err != nil {
		if c.mayHaveBeenCold(err) {
			_, _, stopping := c.session.Finish(ctx)
			c.warmedUp = stopping == nil
		}
		return err
	}
	if err := c.keepLayouts(ctx); err != nil {
		return err
	}
	return c.review(ctx)
}

// review records what the policy has done so far, and what may have disturbed it.
func (c *realCluster) review(ctx context.Context) (err error) {
	if c.record.Decisions, err = c.policy.Decisions(ctx, c.cluster.Agent()); err != nil {
		return err
	}
	// Both of two copies can arrive, and deleting one changes the layout and adds to policy_time.
	late, err := agent.Call[int64](ctx, c.cluster.Agent(), "late-copies", agent.None{})
	if err != nil {
		return err
	}
	if late > 0 {
		c.note(lateCopiesNote)
	}
	neighbours, err := c.site.neighbours(ctx, c.cluster.ID())
	for _, neighbour := range neighbours {
		c.note(neighbour)
	}
	return err
}

func (c *realCluster) conclude(ctx context.Context) error {
	figures, moves, err := c.session.Finish(ctx)
	if err != nil {
		return err
	}
	layout, err := c.session.Bench.Layout(ctx)
	if err != nil {
		return err
	}
	if err := c.session.Bench.Verify(ctx); err != nil {
		return err
	}
	if c.record.Nodes, err = c.cluster.Nodes(ctx); err != nil {
		return err
	}
	if err := c.review(ctx); err != nil {
		return err
	}
	if err := c.prove(ctx, c.policy, c.cluster.Agent()); err != nil {
		return err
	}
	jars, err := c.cluster.Jars(ctx)
	if err != nil {
		return err
	}
	c.record.Jars = jars
	c.record.Decisions.Moves = moves
	c.record.Samples = slices.Concat(figures, layout, diskSamples(c.record.Nodes), policySamples(c.record.Decisions))
	c.record.Prediction = c.predict(ctx)
	return nil
}

func (c *realCluster) explain(ctx context.Context, err error) error {
	if c.cluster == nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	// A policy that misbehaved is the likelier cause of whatever else went wrong.
	if _, blame := c.policy.Decisions(ctx, c.cluster.Agent()); errors.As(blame, new(*agent.Error)) && !strings.Contains(err.Error(), blame.Error()) {
		err = errors.Join(blame, err)
	}
	if saving := c.cluster.SaveLogs(ctx, c.Logs); saving != nil {
		c.note("the logs of a failed trial could not be kept: " + saving.Error())
	}
	if lost := awaitLoss(c.cluster); lost != nil && !errors.Is(err, lost) {
		err = errors.Join(lost, err)
	}
	return err
}

func (c *realCluster) close(ctx context.Context, failed bool) error {
	if (!failed || c.warmedUp) && ctx.Err() == nil && !c.site.Fresh && c.cluster.Renewable(c.policy.Setup(c.Seed)) {
		c.site.warm = warmCluster{c.cluster, c.Case.Needs().Jobs, c.record.Reused + 1}
		return nil
	}
	if err := c.cluster.Close(); err != nil || !failed {
		return err
	}
	return c.site.engines.Answers(ctx)
}

// awaitLoss gives a node's death a moment to be seen: the work that it breaks fails first.
func awaitLoss(c *clusters.Cluster) error {
	for end := time.Now().Add(3 * time.Second); c.Err() == nil && time.Now().Before(end); {
		time.Sleep(50 * time.Millisecond)
	}
	return c.Err()
}
