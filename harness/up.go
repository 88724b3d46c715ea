package harness

import (
	"context"
	"errors"
	"slices"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/suggest"
)

// Up starts the cluster of the experiment's first case, with YARN and the
// named policy ("" is the last one listed), and runs none of its steps. The
// cluster outlives this process unless it is closed. say, which may be nil,
// is told of slow work.
func Up(ctx context.Context, e Experiment, policy string, say func(string)) (*clusters.Cluster, error) {
	e, err := e.resolve()
	if err != nil {
		return nil, err
	}
	c := e.Cases[0]
	names := c.policyNames()
	if policy == "" {
		policy = names[len(names)-1]
	}
	i := slices.Index(names, policy)
	if i < 0 {
		return nil, inputErrorf("the experiment has no policy %q; %s", policy, suggest.Hint(policy, names))
	}
	c.Policies, c.Steps = c.Policies[i:i+1], nil
	opened, err := Engines{}.open(ctx, Experiment{Cases: []Case{c}}, say)
	if err != nil {
		return nil, err
	}
	defer opened.close()

	s := opened[0]
	s.engines[0].Progress("starting a cluster with the policy " + policy)
	installed := s.policies[policyInCase{c.name(), policy}]
	cluster, err := clusters.Run(ctx, c.Cluster, clusters.WithYARN(), clusters.Detached(), clusters.WithPolicy(installed.Setup(e.Seed)))
	if err != nil {
		return nil, err
	}
	if _, err := installed.Decisions(ctx, cluster.Agent()); err != nil {
		return nil, errors.Join(err, cluster.Close())
	}
	return cluster, nil
}
