package workloads

import (
	"context"
	"fmt"

	"example.com/placebench/results"
)

// upload writes files one after another through the HDFS client on the master.
func (r *run) upload(ctx context.Context) ([]results.Sample, error) {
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

func (w written) samples() []results.Sample {
	var total float64
	var perFile []results.Sample
	for i, seconds := range w.Seconds {
		total += seconds
		perFile = append(perFile,
			sample(fmt.Sprintf("file%d_time", i+1), seconds, "s"),
			sample(fmt.Sprintf("file%d_throughput", i+1), float64(w.Dataset.Files[i].Bytes)/seconds, "B/s"))
	}
	samples := []results.Sample{sample("time", total, "s"), sample("throughput", float64(w.Dataset.bytes())/total, "B/s")}
	if len(w.Seconds) == 1 {
		return samples
	}
	return append(samples, perFile...)
}
