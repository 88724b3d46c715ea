package clusters

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/moby/moby/api/types/container"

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
	defer c.engine.Close()
	probe := cgroups.Limits{Cores: 0.5, Memory: 256 * units.MiB}
	for _, g := range c.spec.Nodes {
		if measured && g.Link > 0 {
			probe.LinkIn, probe.LinkOut = g.Link, g.Link
		}
	}
	if err := c.createNetwork(ctx); err != nil {
		return errors.Join(err, c.engine.Remove(ctx, c.owner))
	}
	host := container.HostConfig{NetworkMode: container.NetworkMode(c.owner.ID), CapAdd: []string{"NET_ADMIN"}}
	host.Memory = int64(probe.Memory)
	err = c.engine.Scratch(ctx, c.image, host, func(id string) error {
		probed := &node{engine: c.engine, container: id}
		if _, err := cgroups.Apply(ctx, probed, probe); err != nil {
			return err
		}
		return checkDisk(ctx, probed, c.spec.Needs(c.jobs).Disk)
	})
	if err == nil && c.spec.Storage == StorageDisk {
		err = withLoopDisks(ctx, c.engine, c.image, []units.Size{16 * units.MiB}, func([]string) error { return nil })
	}
	return errors.Join(err, c.engine.Remove(ctx, c.owner))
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
	if c.engine, err = engine.Connect(ctx); err != nil {
		return nil, err
	}
	if c.progress != nil {
		c.engine.Progress = c.progress
	}
	if err = c.spec.fit(c.engine.System, c.jobs, measured); err == nil {
		c.image, err = c.engine.NodeImage(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, c.engine.Close())
	}
	return c, nil
}
