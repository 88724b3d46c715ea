package harness

import (
	"context"
	"fmt"

	"example.com/placebench/results"
	"example.com/placebench/workloads"
)

// runningTraffic is the network load that a step started and none has stopped.
type runningTraffic struct {
	name  string
	asked workloads.Traffic
	flow  *workloads.Flow
}

// nextTrafficName numbers traffic steps with a character that no run step's name can hold.
func (r *trialRun) nextTrafficName() string {
	n := 1
	for _, step := range r.record.Steps {
		if step.Kind == "traffic" {
			n++
		}
	}
	return fmt.Sprintf("traffic#%d", n)
}

func (r *trialRun) switchTraffic(ctx context.Context, name string, next workloads.Traffic) error {
	if err := r.stopTraffic(ctx); err != nil || len(next.Nodes) == 0 {
		return err
	}
	flow, err := workloads.StartTraffic(ctx, r.cluster, next)
	if err == nil {
		r.traffic = &runningTraffic{name, next, flow}
	}
	return err
}

func (r *trialRun) stopTraffic(ctx context.Context) error {
	running := r.traffic
	if running == nil {
		return nil
	}
	r.traffic = nil
	samples, err := running.flow.Stop(ctx)
	if err != nil {
		return err
	}
	r.figures = append(r.figures, stepFigures{step: results.Step{Kind: "traffic", Name: running.name}, samples: samples})
	for _, s := range samples {
		if s.Value < 0.8*float64(running.asked.Rate) {
			r.record.Notes = append(r.record.Notes, fmt.Sprintf("network load reached under 80%% of the %s asked for; see traffic_rate", running.asked.Rate))
			break
		}
	}
	return nil
}
