package workloads

import (
	"context"

	"example.com/placebench/internal/record"
)

// upload writes files one after another through the HDFS client on the master.
func (r *run) upload(ctx context.Context) ([]record.Sample, error) {
	const generator = "random"
	folder, err := r.newFolder(r.job.Name)
	if err != nil {
		return nil, err
	}
	sizes := r.job.Sizes
	if len(sizes) == 0 {
		if sizes, err = divide(generator, r.job.Size, r.job.Files); err != nil {
			return nil, err
		}
	}
	files := recipe{Plan: plan(folder, generator, sizes), Generator: generator, Seed: r.seed, Replication: r.job.Replication}
	var w written
	_, err = r.measured(ctx, func(ctx context.Context) (err error) {
		w, err = r.generate(ctx, files)
		return err
	})
	if err != nil {
		return nil, err
	}
	err = r.unmeasured(ctx, "checking", func(ctx context.Context) error { return r.verify(ctx, w.Dataset) })
	if err != nil {
		return nil, err
	}
	return w.samples(), r.keep(ctx, r.job.Name, w.Dataset, r.job.Replication)
}

func (w written) samples() []record.Sample {
	var total float64
	var perFile []record.Sample
	for i, seconds := range w.Seconds {
		total += seconds
		perFile = append(perFile,
			record.Time.OfFile(i+1).Sample(seconds),
			record.Throughput.OfFile(i+1).Sample(float64(w.Dataset.Files[i].Bytes)/seconds))
	}
	samples := []record.Sample{record.Time.Sample(total), record.Throughput.Sample(float64(w.Dataset.bytes()) / total)}
	if len(w.Seconds) == 1 {
		return samples
	}
	return append(samples, perFile...)
}
