package workloads

import (
	"context"
	"fmt"

	"github.com/montanaflynn/stats"

	"example.com/placebench/internal/agent"
	"example.com/placebench/results"
)

// layout is where the NameNode says that some datasets' replicas are.
type layout struct {
	Replicas map[string]int `json:"replicas"` // by host
	MinRacks int            `json:"minRacks"`
}

// block is as the NameNode lists it. Its length need not be the spec's
// block_size, which dfs.blocksize overrides.
type block struct {
	File   string   `json:"file"`
	Offset int64    `json:"offset"`
	Bytes  int64    `json:"bytes"`
	Hosts  []string `json:"hosts"`
}

// locate returns each file's blocks in order, by its path.
func (b *Bench) locate(ctx context.Context, d dataset) (map[string][]block, error) {
	blocks, err := agent.Call[[]block](ctx, b.cluster.Agent(), "data.blocks", d)
	located := map[string][]block{}
	for _, each := range blocks {
		located[each.File] = append(located[each.File], each)
	}
	return located, err
}

// Layout returns the samples blocks (for each worker), blocks_sd and min_racks,
// over the trial's datasets. One that only warm-up jobs have read is left out,
// unless there is no other. With no data it returns none. Data with record
// offsets adds whole_records.
func (b *Bench) Layout(ctx context.Context) ([]results.Sample, error) {
	args := struct {
		Folders []string `json:"folders"`
	}{b.studiedFolders()}
	if len(args.Folders) == 0 {
		return nil, nil
	}
	l, err := agent.Call[layout](ctx, b.cluster.Agent(), "data.layout", args)
	if err != nil {
		return nil, err
	}
	held := map[string]int{}
	for host, replicas := range l.Replicas {
		held[b.cluster.NodeName(host)] += replicas
	}

	var samples []results.Sample
	var counts []float64
	for _, w := range b.cluster.Workers() {
		counts = append(counts, float64(held[w.Name]))
		samples = append(samples, results.Sample{Node: w.Name, Metric: "blocks", Value: float64(held[w.Name]), Unit: "blocks"})
		delete(held, w.Name)
	}
	if len(held) > 0 {
		return nil, fmt.Errorf("the NameNode lists replicas on hosts that are not workers: %v", held)
	}
	sd, err := stats.StandardDeviationPopulation(counts)
	if err != nil {
		return nil, err
	}
	whole, err := b.wholeRecords(ctx)
	return append(append(samples, sample("blocks_sd", sd, "blocks"), sample("min_racks", float64(l.MinRacks), "racks")), whole...), err
}

func (b *Bench) studiedFolders() []string {
	var studied, warmups []string
	for _, d := range b.datasets {
		switch {
		case d.bytes() == 0: // It has no blocks.
		case d.warmedUp && !d.measured:
			warmups = append(warmups, d.Folder)
		default:
			studied = append(studied, d.Folder)
		}
	}
	if len(studied) == 0 {
		return warmups
	}
	return studied
}
