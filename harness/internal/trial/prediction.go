package trial

import (
	"context"
	"slices"

	"example.com/placebench/harness/internal/figures"
	"example.com/placebench/harness/internal/forecast"
	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/record"
)

// replays is how often a real trial's layouts are predicted, as a job's time has chance in it too.
const replays = 10

// predict gives what the predictor expects of the trial's own layouts. It is told
// nothing else that the trial did, and no fault of its own can fail the trial.
func (c *realCluster) predict(ctx context.Context) *record.Prediction {
	if !slices.ContainsFunc(c.Case.Steps, func(s step.Step) bool { return s.Run != nil && !s.Run.Warmup }) {
		return nil
	}
	var all [][]record.Sample
	err := surviving(func() error {
		script, err := step.NewReplay(c.Case.Cluster, c.Case.Steps)
		for i := 0; i < replays && err == nil; i++ {
			all = append(all, nil)
			all[i], err = c.replay(ctx, script, c.Seed+int64(i))
		}
		return err
	})
	if err != nil {
		return &record.Prediction{Refused: err.Error()}
	}
	return &record.Prediction{Samples: meanSamples(all)}
}

func (c *realCluster) replay(ctx context.Context, script step.Script, chance int64) ([]record.Sample, error) {
	// Neither is counted where Hadoop places, and it keeps a replica on the writer.
	onWriter := c.record.Decisions.Local >= c.record.Decisions.Remote
	hdfs := forecast.NewReplay(script.Setting, c.cluster.Agent(), onWriter, chance)
	on := step.Stage{Bench: forecast.New(script.Setting, hdfs, c.policy.Setup(c.Seed).Properties, c.Seed, chance)}
	var taken []figures.OfStep
	for i, a := range script.Actions {
		hdfs.Expect(c.holdings[i])
		done, err := a.Perform(ctx, on)
		if err != nil {
			return nil, err
		}
		if done.Family != "" {
			taken = append(taken, done)
		}
	}
	return figures.Samples(taken), nil
}

// meanSamples averages each metric over the lists that have it.
func meanSamples(lists [][]record.Sample) []record.Sample {
	var means []record.Sample
	var counts []float64
	places := map[string]int{}
	for _, s := range slices.Concat(lists...) {
		i, seen := places[s.Metric]
		if !seen {
			i, places[s.Metric], means, counts = len(means), len(means), append(means, s), append(counts, 0)
		}
		counts[i]++
		means[i].Value += (s.Value - means[i].Value) / counts[i]
	}
	return means
}
