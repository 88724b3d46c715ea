package workloads

import (
	"cmp"
	"context"

	"example.com/placebench/internal/agent"
)

// Load puts a dataset into the HDFS folder /data/<name>, and waits until every
// block has its replicas.
func (b *Bench) Load(ctx context.Context, l Load) error {
	l.Name = cmp.Or(l.Name, l.Dataset, "data")
	l.Replication = b.replicationOr(l.Replication)
	folder, err := b.newFolder(l.Name)
	if err != nil {
		return err
	}
	records, err := b.storeOffsets(ctx, folder, l)
	if err != nil {
		return err
	}
	write := b.loadGenerated
	if l.From != "" {
		write = b.loadOwn
	}
	d, err := write(ctx, folder, l)
	if err != nil {
		return err
	}
	if err := b.keep(ctx, l.Name, d, l.Replication); err != nil {
		return err
	}
	b.datasets[len(b.datasets)-1].records = records
	return nil
}

func (b *Bench) loadGenerated(ctx context.Context, folder string, l Load) (dataset, error) {
	sizes, err := divide(l.Dataset, l.Size, l.Files)
	if err != nil {
		return dataset{}, err
	}
	w, err := b.generate(ctx, recipe{
		Plan:        plan(folder, l.Dataset, sizes),
		Generator:   l.Dataset,
		Seed:        b.seed,
		ScaleFactor: l.ScaleFactor,
		Replication: l.Replication,
	})
	return w.Dataset, err
}

// recipe is all that decides a generated dataset.
type recipe struct {
	Plan        dataset `json:"plan"`
	Generator   string  `json:"generator"`
	Seed        int64   `json:"seed"`
	ScaleFactor float64 `json:"scaleFactor"`
	Replication int     `json:"replication"`
}

// written is a generated dataset, and how long each of its files took.
type written struct {
	Dataset dataset   `json:"dataset"`
	Seconds []float64 `json:"seconds"`
}

func (b *Bench) generate(ctx context.Context, r recipe) (written, error) {
	return agent.Call[written](ctx, b.cluster.Agent(), "data.generate", r)
}
