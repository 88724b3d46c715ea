package harness

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.com/placebench/internal/catalog"
	"example.com/placebench/internal/simulator"
	"example.com/placebench/results"
	"example.com/placebench/units"
)

const (
	defaultLatencies   = 4
	defaultLatencyStep = units.Duration(10 * time.Millisecond)
	maxLatencies       = 1000
	maxReaders         = 10_000
)

// Cover has a reader in a random rack fetch every block of a dataset, paying
// once for each rack that it uses. It is a case's last step, and can only be simulated.
type Cover struct {
	// Dataset defaults to the data loaded or written last.
	Dataset string `json:"dataset" yaml:"dataset"`
	// Each other rack's latency is one of Latencies values, Step apart from
	// zero. They default to 4 and 10 ms.
	Latencies int            `json:"latencies" yaml:"latencies"`
	Step      units.Duration `json:"step" yaml:"step"`
	// Readers is how many readers a trial's figures are the mean of. It defaults to 1.
	Readers int `json:"readers" yaml:"readers"`
}

func (s *stepValidator) cover(path keyPath, c Cover) *Cover {
	c.Latencies, c.Step, c.Readers = cmp.Or(c.Latencies, defaultLatencies), cmp.Or(c.Step, defaultLatencyStep), cmp.Or(c.Readers, 1)
	s.between(path.Key("latencies"), c.Latencies, maxLatencies)
	s.between(path.Key("readers"), c.Readers, maxReaders)
	s.notNegative(path.Key("step"), int64(c.Step))
	if data := s.find(path.Key("dataset"), c.Dataset); data != nil {
		c.Dataset = data.name
	}
	return &c
}

// coverRules checks what ties a cover step to the rest of its case.
func (k *validator) coverRules(c Case) {
	for i, step := range c.Steps {
		if step.Cover != nil && i < len(c.Steps)-1 {
			k.addf(keyPath("steps").Index(i), "cover gives the trial's figures, so it must be the last step")
		}
	}
	for i, p := range c.Policies {
		if builtin, _ := catalog.Find(catalog.Policies, p.Placement); builtin.Cover != "" && !c.covers() {
			k.addf(keyPath("policies").Index(i), "%s only differs in a cover step; end the steps with one", builtin.Name)
		}
	}
}

func (c Case) covers() bool {
	return slices.ContainsFunc(c.Steps, func(s Step) bool { return s.Cover != nil })
}

// needsSimulator says that a resolved experiment has a step that no real cluster can take.
func (e Experiment) needsSimulator() bool { return slices.ContainsFunc(e.Cases, Case.covers) }

// samples lets the policy's readers choose their racks. Any but a cover policy's are greedy.
func (c Cover) samples(ctx context.Context, jvm *simulator.JVM, p Policy) ([]results.Sample, error) {
	builtin, _ := catalog.Find(catalog.Policies, p.Placement)
	paid, err := jvm.Cover(ctx, simulator.Readers{
		Dataset: c.Dataset, Method: cmp.Or(builtin.Cover, "greedy"), Readers: c.Readers,
		Latencies: c.Latencies, StepMillis: float64(c.Step) / float64(time.Millisecond),
	})
	return []results.Sample{
		{Metric: "latency", Value: paid.Millis, Unit: "ms"},
		{Metric: "racks_read", Value: paid.Racks, Unit: "racks"},
	}, err
}
