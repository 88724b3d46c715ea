package clusters

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/placebench/cgroups"
	"example.com/placebench/internal/agent"
	"example.com/placebench/results"
)

// Measurement is what a cluster did during [Cluster.Measure].
type Measurement struct {
	Started time.Time
	Seconds float64
	// Usage has one entry for each live worker.
	Usage []results.Usage
	// RemoteBytes and LocalBytes are what the DataNodes served, by their own
	// count, to readers on other nodes and on their own.
	RemoteBytes, LocalBytes int64
	// OtherCores is the host's mean CPU use outside the cluster, and
	// MasterCores that of the nodes that are not workers.
	OtherCores, MasterCores float64
	// Engines has an entry for each engine, if the cluster spans several.
	Engines []results.EngineLoad
}

// CoresPerVCore returns the CPU quota that Measure gives to one vcore.
func (c *Cluster) CoresPerVCore() (float64, error) {
	return c.packing.coresPerVCore(c.spec.CoresPerVCore)
}

// Measure runs work under the workers' CPU, link and disk-rate limits, which
// it first reads back, and lifts them afterwards.
func (c *Cluster) Measure(ctx context.Context, work func(context.Context) error) (m Measurement, err error) {
	err = c.whileAlive(ctx, func(ctx context.Context) error {
		before, err := c.probe(ctx, true)
		if err == nil {
			err = c.measureLimited(ctx, &m, before, work)
		}
		if c.Err() != nil {
			return err
		}
		// A step that timed out must still leave a cluster that can be asked why.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
		defer cancel()
		_, lifting := c.limit(ctx, 0)
		after, probing := c.probe(ctx, false)
		for host, served := range after {
			m.RemoteBytes += served.RemoteBytes - before[host].RemoteBytes
			m.LocalBytes += served.LocalBytes - before[host].LocalBytes
		}
		return errors.Join(err, lifting, probing)
	})
	return m, err
}

func (c *Cluster) measureLimited(ctx context.Context, m *Measurement, probed map[string]dataNodeState, work func(context.Context) error) error {
	quota, err := c.CoresPerVCore()
	if err != nil {
		return err
	}
	limits, err := c.limit(ctx, quota)
	if err != nil {
		return err
	}
	sampling := c.sample(ctx)
	defer sampling.stop()
	opened, err := c.mark(ctx, sampling)
	if err != nil {
		return err
	}
	m.Started = time.Now()
	if err := work(ctx); err != nil {
		return err
	}
	m.Seconds = time.Since(m.Started).Seconds()
	closed, err := c.mark(ctx, sampling)
	if err != nil {
		return err
	}

	seconds := closed.at.Sub(opened.at).Seconds()
	// By engine: what its nodes used, and what they were promised or, as masters, took.
	used, claimed := make([]float64, len(c.engines)), make([]float64, len(c.engines))
	for _, n := range c.nodes {
		if n.killed.Load() {
			continue
		}
		series := sampling.series(n, opened.at, m.Started)
		last := series[len(series)-1]
		cores := last.CPUSeconds / seconds
		on := slices.Index(c.engines, n.engine)
		used[on] += cores
		if n.worker == nil {
			claimed[on] += cores
			m.MasterCores += cores
			continue
		}
		held := limits[slices.Index(c.nodes, n)]
		claimed[on] += held.Cores
		m.Usage = append(m.Usage, results.Usage{Node: n.name, Series: series, Limits: results.Limits{
			Cores: held.Cores, MemoryBytes: int64(held.Memory), LinkInBits: int64(held.LinkIn), LinkOutBits: int64(held.LinkOut),
			DiskReadBits: 8 * probed[n.container].ReadBytesPerSecond, IOPS: float64(probed[n.container].Operations) / operationCost,
		}})
	}
	for i, e := range c.engines {
		other := max(0, (closed.hostSeconds[i]-opened.hostSeconds[i])/seconds-used[i])
		m.OtherCores += other
		if c.spans() {
			m.Engines = append(m.Engines, results.EngineLoad{EngineID: e.ID(), Cores: e.System.NCPU, Demand: claimed[i] + other})
		}
	}
	return nil
}

// limit applies the workers' limits, or lifts them with a quota of zero. It
// returns what the kernel then holds, in the order of c.nodes.
func (c *Cluster) limit(ctx context.Context, coresPerVCore float64) ([]cgroups.Limits, error) {
	held := make([]cgroups.Limits, len(c.nodes))
	return held, each(c.workers(), func(n *node) (err error) {
		want := cgroups.Limits{Memory: c.memoryLimit(n)}
		if g := n.worker.Group; coresPerVCore > 0 {
			want.Cores, want.LinkIn, want.LinkOut = coresPerVCore*float64(g.VCores)*c.spec.speed(g), g.Link, g.Link
		}
		held[slices.Index(c.nodes, n)], err = cgroups.Apply(ctx, n, want)
		return err
	})
}

// operationCost is what the DataNode charges for one read operation.
const operationCost = 1 << 20

type readLimits struct {
	ReadBytesPerSecond int64 `json:"readBytesPerSecond"`
	// Operations is IOPS times operationCost.
	Operations int64 `json:"operations"`
}

type dataNodeState struct {
	readLimits
	LocalBytes  int64 `json:"localBytes"`
	RemoteBytes int64 `json:"remoteBytes"`
}

// probe sets or lifts each DataNode's limits on reading, and returns its state
// by host. The DataNode holds them because the page cache, and a disk in RAM,
// would bypass the kernel's.
func (c *Cluster) probe(ctx context.Context, limited bool) (map[string]dataNodeState, error) {
	type request struct {
		Limits map[string]readLimits `json:"limits"`
	}
	limits := map[string]readLimits{}
	for _, n := range c.workers() {
		limits[n.container] = readLimits{}
		if g := n.worker.Group; limited {
			// The DataNode counts whole bytes in half seconds.
			limits[n.container] = readLimits{(int64(g.DiskRead) + 15) / 16 * 2, int64(g.IOPS*operationCost/2) * 2}
		}
	}
	states, err := agent.Call[map[string]dataNodeState](ctx, c.agent, "probe", request{limits})
	if err != nil {
		return nil, err
	}
	for host, want := range limits {
		if got := states[host].readLimits; got != want {
			return nil, fmt.Errorf("asked %s to limit its reads to %+v, but it holds %+v", c.NodeName(host), want, got)
		}
	}
	return states, nil
}
