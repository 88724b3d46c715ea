package clusters

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/system"

	"example.com/placebench/cgroups"
	"example.com/placebench/internal/engine"
	"example.com/placebench/units"
)

// Check returns what the engine lacks to run the cluster with so many jobs at
// once and, if it is to be measured, to enforce its limits. It tries each
// kind of limit on a throw-away container, and starts no cluster.
func Check(ctx context.Context, spec Spec, measured bool, opts ...Option) error {
	c, err := prepare(ctx, spec, measured, opts)
	if err != nil {
		return err
	}
	defer c.engines.Close()
	if err = c.createNetwork(ctx); err == nil {
		err = c.engines.Each(func(e *engine.Engine) error { return c.tryLimits(ctx, e, measured) })
	}
	return errors.Join(err, c.engines.Remove(ctx, c.owner))
}

func (c *Cluster) tryLimits(ctx context.Context, e *engine.Engine, measured bool) error {
	probe := cgroups.Limits{Cores: 0.5, Memory: 256 * units.MiB}
	for _, g := range c.spec.Nodes {
		if measured && g.Link > 0 {
			probe.LinkIn, probe.LinkOut = g.Link, g.Link
		}
	}
	host := container.HostConfig{NetworkMode: container.NetworkMode(c.owner.ID), CapAdd: []string{"NET_ADMIN"}}
	host.Memory = int64(probe.Memory)
	err := e.Scratch(ctx, c.image, host, func(id string) error {
		probed := &node{engine: e, container: id}
		if _, err := cgroups.Apply(ctx, probed, probe); err != nil {
			return err
		}
		return checkDisk(ctx, probed, c.packing[slices.Index(c.engines, e)].disk)
	})
	if err == nil && c.spec.Storage == StorageDisk {
		err = withLoopDisks(ctx, e, c.image, []units.Size{16 * units.MiB}, func([]string) error { return nil })
	}
	return err
}

// checkDisk asks a container, whose root lies on the engine's own disk.
func checkDisk(ctx context.Context, n *node, disks units.Size) error {
	const logsAndSpills = units.GiB
	out, err := n.Output(ctx, "bash", "-c", `echo $(($(stat -f -c '%a * %S' /)))`)
	if err != nil {
		return err
	}
	free, err := strconv.ParseInt(strings.TrimSpace(out), 10, 64)
	if err != nil {
		return err
	}
	if need := disks + logsAndSpills; int64(need) > free {
		return fmt.Errorf("the cluster needs %.1f GiB of disk, but the engine has %.1f free; free some, or use smaller disks",
			float64(need)/float64(units.GiB), float64(free)/float64(units.GiB))
	}
	return nil
}

// prepare does all that comes before the first container of a cluster.
func prepare(ctx context.Context, spec Spec, measured bool, opts []Option) (*Cluster, error) {
	c := &Cluster{spec: spec.WithDefaults(), owner: engine.NewOwner()}
	for _, opt := range opts {
		opt(&c.settings)
	}
	if c.detached {
		c.owner = c.owner.Detach()
	}
	var err error
	if c.engines, err = engine.ConnectAll(ctx, c.endpoints, c.progress); err != nil {
		return nil, err
	}
	var hosts []system.Info
	for _, e := range c.engines {
		hosts = append(hosts, e.System)
	}
	c.packing = c.spec.pack(hosts, c.jobs)
	err = c.packing.fit(c.spec, measured)
	if err == nil && c.spans() {
		err = c.engines.CheckSwarm(ctx)
	}
	if err == nil {
		c.image, err = c.engines.NodeImage(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, c.engines.Close())
	}
	return c, nil
}

// spans reports whether the cluster is spread over a swarm.
func (c *Cluster) spans() bool { return len(c.engines) > 1 }
