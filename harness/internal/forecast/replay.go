package forecast

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/placebench/harness/internal/simulator"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/record"
)

// Replay is an [HDFS] whose datasets lie where a real trial had them. A job's
// own files are gone by the time that it ends, so it places those at random.
type Replay struct {
	agent     *agent.Client
	blockSize int64
	random    *rand.Rand
	// onWriter says that the policy mostly gives a replica to the node that writes a block.
	onWriter bool
	live     []int
	folders  map[string]record.Holdings
}

// NewReplay returns a replay of a trial that has yet to take a step.
func NewReplay(s Setting, java *agent.Client, onWriter bool, seed int64) *Replay {
	r := &Replay{
		agent: java, blockSize: int64(s.Cluster.BlockInForce()), onWriter: onWriter,
		random: rand.New(rand.NewPCG(uint64(seed), 1)), folders: map[string]record.Holdings{},
	}
	for i, w := range s.Cluster.Workers() {
		if !slices.Contains(s.Late, w.Group.Name) {
			r.live = append(r.live, i)
		}
	}
	return r
}

// Expect takes what the step that comes next has changed.
func (r *Replay) Expect(changed []record.Holdings) {
	for _, h := range changed {
		if h.Files == nil {
			h.Files = r.folders[Folder(h.Dataset)].Files
		}
		r.folders[Folder(h.Dataset)] = h
	}
}

// Write places small files, unless they are a dataset.
func (r *Replay) Write(_ context.Context, d simulator.Dataset) error {
	if h := r.folders[d.Folder]; h.Dataset == "" {
		for range d.Files {
			h.Holders = append(h.Holders, r.draw(d.Replication, simulator.FromMaster))
		}
		r.folders[d.Folder] = h
	}
	return nil
}

// Append gives a dataset's real holders, unless they followed a task that the prediction may put elsewhere.
func (r *Replay) Append(_ context.Context, b simulator.Blocks) ([][]int, error) {
	var pipelines [][]int
	if b.Writer == simulator.FromMaster || !r.onWriter {
		pipelines = r.holdersOf(r.folders[b.Folder], b.File.Name)
	}
	blocks := r.blocks(b.File.Bytes)
	for len(pipelines) < blocks {
		pipelines = append(pipelines, r.draw(b.Replication, b.Writer))
	}
	return pipelines[b.First:blocks], nil
}

func (r *Replay) blocks(bytes int64) int { return int((bytes + r.blockSize - 1) / r.blockSize) }

func (r *Replay) holdersOf(h record.Holdings, file string) [][]int {
	holders := h.Holders
	for _, f := range h.Files {
		n := min(len(holders), r.blocks(f.Bytes))
		if f.Name == file {
			return slices.Clone(holders[:n])
		}
		holders = holders[n:]
	}
	return nil
}

func (r *Replay) draw(factor, writer int) (holders []int) {
	if writer != simulator.FromMaster && r.onWriter {
		holders = []int{writer}
	}
	for len(holders) < min(factor, len(r.live)) {
		if n := r.live[r.random.IntN(len(r.live))]; !slices.Contains(holders, n) {
			holders = append(holders, n)
		}
	}
	return holders
}

// Replicate has nothing to do.
func (*Replay) Replicate(context.Context, string, int) error { return nil }

// Delete forgets a folder.
func (r *Replay) Delete(_ context.Context, folder string) error {
	delete(r.folders, folder)
	return nil
}

// List says where a folder's blocks were.
func (r *Replay) List(_ context.Context, folder string) (record.Holdings, error) {
	return r.folders[folder], nil
}

// Report has no policy to tell.
func (*Replay) Report(context.Context, simulator.Report) error { return nil }

// SetAbsent follows the nodes that join and that are lost.
func (r *Replay) SetAbsent(_ context.Context, nodes []int, absent bool) error {
	if r.live = slices.DeleteFunc(r.live, func(n int) bool { return slices.Contains(nodes, n) }); !absent {
		r.live = append(r.live, nodes...)
	}
	return nil
}

// Agent is that of the real cluster.
func (r *Replay) Agent() *agent.Client { return r.agent }
