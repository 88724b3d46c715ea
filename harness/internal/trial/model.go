package trial

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/record"
	"example.com/placebench/internal/spec"
)

// demand fits a case's model to its steps, and to what the site has failed to keep up with.
func (s *Site) demand(c experiment.PlannedCase) spec.Demand {
	d := step.DemandOf(c.Cluster, c.Steps)
	d.LeastSlow = s.leastSlow[c.Name()]
	return d
}

// fitted is the cluster that the site would start for a case.
func (s *Site) fitted(c experiment.PlannedCase) spec.Cluster {
	return c.Cluster.Fitted(s.engines.Host(), s.demand(c))
}

// mayHaveBeenCold says whether a step's error may come only of JVMs that had yet to compile their code.
// A new cluster's first job runs several times as late as those after it, and slowing the model for it
// would lengthen every trial of the case. Once a case has been slowed, its host is known to be short of time.
func (c *realCluster) mayHaveBeenCold(err error) bool {
	spoilt, _ := errors.AsType[step.SpoiltError](err)
	return spoilt.Ended && fellBehind(c.record) && c.record.Reused == 0 && c.site.leastSlow[c.Case.Name()] == 0
}

func fellBehind(r record.Record) bool { return slices.ContainsFunc(r.Steps, record.Step.FellBehind) }

// slowDown gives a case's later trials more time if the host fell behind this one, and says so in its record.
func (s *Site) slowDown(c experiment.PlannedCase, done *record.Record) {
	if done == nil || done.Void == nil || !fellBehind(*done) {
		return
	}
	if s.warm.Cluster != nil {
		done.Void.Cause += " in a new cluster, which is kept now that it is warm"
		return
	}
	if c.Cluster.Model.Slow != 0 {
		done.Void.Cause += "; raise the model's slow, or leave it out"
		return
	}
	slow := min(spec.MostSlow, math.Ceil(4*1.5*done.Model.Slow)/4)
	s.leastSlow[c.Name()] = slow
	done.Void.Cause += fmt.Sprintf(", so slow goes from %v to %v", done.Model.Slow, slow)
}
