package trial

import (
	"context"
	"errors"
	"reflect"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/internal/spec"
	bridge "example.com/placebench/policies-java-bridge"
)

// warmCluster is a cluster that one attempt has left to the next.
type warmCluster struct {
	*clusters.Cluster
	// jobs is how many it has room for, and turns how many trials it has served.
	jobs, turns int
}

// takeWarm renews the site's cluster for a trial that would start one just like it. It removes
// any other, and returns none.
func (s *Site) takeWarm(ctx context.Context, wanted spec.Cluster, jobs int, policy bridge.Setup) (warmCluster, error) {
	w := s.warm
	s.warm = warmCluster{}
	if w.Cluster == nil {
		return w, nil
	}
	if w.jobs != jobs || w.turns >= experiment.MaxTurns || !reflect.DeepEqual(w.Spec(), wanted) || !w.Renewable(policy) {
		return warmCluster{}, w.Close()
	}
	if err := w.Renew(ctx, policy); err != nil {
		// That is no fault of the trial's, which gets a new cluster.
		if ctx.Err() == nil {
			s.engines[0].Progress("the last trial's cluster could not be used again: " + err.Error())
		}
		return warmCluster{}, errors.Join(w.Close(), context.Cause(ctx))
	}
	return w, nil
}

// Release removes the cluster that the site's last trial left, if any.
func (s *Site) Release() error {
	w := s.warm
	s.warm = warmCluster{}
	return w.Close()
}
