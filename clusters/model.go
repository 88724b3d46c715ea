package clusters

import (
	"cmp"
	"context"
	"errors"
	"time"

	"example.com/placebench/clusters/internal/usage"
	"example.com/placebench/internal/agent"
	"example.com/placebench/internal/hadoop"
	"example.com/placebench/internal/record"
	"example.com/placebench/internal/spec"
)

// machine is a worker as the model's hardware has it, with rates in bytes a second.
type machine struct {
	Host   string  `json:"host"`
	Rack   string  `json:"rack"`
	Speed  float64 `json:"speed"`
	Cores  int     `json:"cores"`
	Link   float64 `json:"link"`
	Uplink float64 `json:"uplink"`
	Disk   float64 `json:"disk"`
	Moves  float64 `json:"moves"`
	Cache  int64   `json:"cache"`
}

// startModel comes before the workers, which charge their work to it from their start.
func (c *Cluster) startModel(ctx context.Context) error {
	if c.spec.Model == nil {
		return nil
	}
	var all struct {
		Machines []machine `json:"machines"`
	}
	for _, w := range c.described.Workers() {
		g := w.Group
		all.Machines = append(all.Machines, machine{
			Host: c.HostName(w.Name), Rack: g.Rack, Speed: c.described.Speed(g), Cores: cmp.Or(g.Cores, g.VCores),
			Link: g.Link.Bytes(), Uplink: c.described.Uplink.Bytes(), Disk: g.ReadRate(),
			Moves: hadoop.MoveRate(c.described.Hadoop), Cache: int64(c.described.PageCache(w)),
		})
	}
	_, err := agent.Call[agent.None](ctx, c.agent, "model.start", all)
	return err
}

// modelReport is what the model's hardware did in a step, in the described cluster's bytes and seconds.
type modelReport struct {
	Series      map[string][]modelReading `json:"series"`
	RemoteBytes float64                   `json:"remoteBytes"`
	LocalBytes  float64                   `json:"localBytes"`
	Streaming   float64                   `json:"streaming"`
	Late        float64                   `json:"late"`
}

type modelReading struct {
	At     float64 `json:"at"`
	In     float64 `json:"in"`
	Out    float64 `json:"out"`
	CPU    float64 `json:"cpu"`
	Served float64 `json:"served"`
	Disk   float64 `json:"fromDisk"`
}

// measureModel runs work at the described hardware's pace. Others' use of the host
// matters only if it makes tasks late, so the master alone is watched, for its clock.
func (c *Cluster) measureModel(ctx context.Context, m *Measurement, work func(context.Context) error) error {
	sampling := usage.Follow(ctx, []*usage.Node{c.nodes[0].sampled()})
	defer sampling.Stop()
	opened, err := sampling.Mark(ctx)
	if err != nil {
		return err
	}
	if _, err := agent.Call[agent.None](ctx, c.agent, "model.begin", agent.None{}); err != nil {
		return err
	}
	m.Started = time.Now()
	failure := work(ctx)
	m.Seconds = time.Since(m.Started).Seconds() / c.spec.Scale().Slow

	report, ending := agent.Call[modelReport](ctx, c.agent, "model.end", agent.None{})
	_, marking := sampling.Mark(ctx)
	if err := errors.Join(ending, marking); err != nil {
		return cmp.Or(failure, err)
	}
	m.Disturbance = sampling.Interruptions(opened)
	m.Late, m.Streaming = report.Late, report.Streaming
	m.RemoteBytes, m.LocalBytes = int64(report.RemoteBytes), int64(report.LocalBytes)
	for _, w := range c.Workers() {
		m.Usage = append(m.Usage, c.modelUsage(w, report.Series[c.HostName(w.Name)]))
	}
	return failure
}

func (c *Cluster) modelUsage(w spec.Worker, readings []modelReading) record.Usage {
	g := w.Group
	u := record.Usage{Node: w.Name, Limits: record.Limits{
		Cores: float64(cmp.Or(g.Cores, g.VCores)), MemoryBytes: int64(g.Memory),
		LinkInBits: int64(g.Link), LinkOutBits: int64(g.Link), DiskReadBits: int64(g.DiskRead), IOPS: g.IOPS,
	}}
	for _, r := range readings {
		u.Series = append(u.Series, record.Reading{At: r.At, BytesIn: int64(r.In), BytesOut: int64(r.Out), CPUSeconds: r.CPU})
		u.ServedBytes, u.DiskBytes = int64(r.Served), int64(r.Disk)
	}
	u.Series = usage.Thin(u.Series)
	return u
}
