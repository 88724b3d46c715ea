package clusters

import (
	"context"
	"fmt"
	"net/netip"
	"os"
	"strconv"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/mount"
	"github.com/moby/moby/client"
	"github.com/testcontainers/testcontainers-go"
	tclog "github.com/testcontainers/testcontainers-go/log"
	"golang.org/x/sync/errgroup"

	"example.com/placebench/internal/engine"
	"example.com/placebench/units"
)

// parallelRequests bounds what is asked of the engine at once.
const parallelRequests = 8

func (c *Cluster) createNetwork(ctx context.Context) error {
	ctx, cancel := engine.Uninterrupted(ctx)
	defer cancel()
	_, err := c.engine.NetworkCreate(ctx, c.owner.ID, client.NetworkCreateOptions{
		Driver: "bridge", Internal: true, Labels: c.owner.Labels(),
	})
	return err
}

func (c *Cluster) startWorkers(ctx context.Context, nodes []*node) error {
	if c.spec.Storage == StorageRAM {
		return c.start(ctx, nodes)
	}
	return c.withDiskVolumes(ctx, nodes, func() error { return c.start(ctx, nodes) })
}

// start starts nodes in parallel, and watches each from then on.
func (c *Cluster) start(ctx context.Context, nodes []*node) error {
	provider, err := c.provider()
	if err != nil {
		return err
	}
	return each(nodes, func(n *node) error {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		request, err := c.request(n)
		if err != nil {
			return err
		}
		ctx, cancel := engine.Uninterrupted(ctx)
		defer cancel()
		if _, err := provider.RunContainer(ctx, request); err != nil {
			return err
		}
		go c.watchNode(n)
		return nil
	})
}

// each does something to every node, and returns the first error with its node's name.
func each(nodes []*node, do func(*node) error) error {
	var group errgroup.Group
	group.SetLimit(parallelRequests)
	for _, n := range nodes {
		group.Go(func() error {
			if err := do(n); err != nil {
				return fmt.Errorf("%s: %w", n.name, err)
			}
			return nil
		})
	}
	return group.Wait()
}

// provider points testcontainers at the cluster's engine and network. It reads
// its settings from the environment only, and knows nothing of contexts.
func (c *Cluster) provider() (*testcontainers.DockerProvider, error) {
	for name, value := range map[string]string{
		client.EnvOverrideHost: c.engine.DaemonHost(),
		// Its reaper needs a registry, a published port and the host's socket. Labels do that job here.
		"TESTCONTAINERS_RYUK_DISABLED": "true",
	} {
		if os.Getenv(name) == "" {
			if err := os.Setenv(name, value); err != nil {
				return nil, err
			}
		}
	}
	// With no default network named, it adds every container to one that is not internal.
	provider, err := testcontainers.NewDockerProvider(
		testcontainers.WithDefaultBridgeNetwork(c.owner.ID), testcontainers.WithLogger(tclog.NewNoopLogger()))
	if err != nil {
		return nil, err
	}
	provider.SetClient(c.engine.Client)
	return provider, nil
}

func (c *Cluster) request(n *node) (testcontainers.ContainerRequest, error) {
	files, err := c.configFiles(n)
	env := map[string]string{}
	if n.worker != nil && n.worker.Group.Free > 0 {
		env["FREE_PERCENT"] = strconv.FormatFloat(float64(n.worker.Group.Free), 'f', -1, 64)
	}
	return testcontainers.ContainerRequest{
		Name:           n.container,
		Image:          c.image,
		Cmd:            append([]string{engine.Home + "/image/node.sh"}, n.daemons...),
		Env:            env,
		Labels:         c.owner.Labels(),
		Networks:       []string{c.owner.ID},
		ConfigModifier: func(config *container.Config) { config.Hostname = n.container },
		HostConfigModifier: func(host *container.HostConfig) {
			host.NetworkMode = container.NetworkMode(c.owner.ID)
			// A look-up that leaves the cluster is never answered, and stalls a daemon's start.
			host.DNS, host.DNSSearch = []netip.Addr{netip.MustParseAddr("127.0.0.1")}, []string{"."}
			host.ExtraHosts = []string{"any:0.0.0.0"}
			if n.worker != nil {
				c.equip(host, n)
			}
		},
		LifecycleHooks: []testcontainers.ContainerLifecycleHooks{{
			PostCreates: []testcontainers.ContainerHook{func(ctx context.Context, _ testcontainers.Container) error {
				return c.engine.CopyFiles(ctx, n.container, files)
			}},
		}},
	}, err
}

// equip gives a worker its RAM, its disk, and the right to shape its own link.
func (c *Cluster) equip(host *container.HostConfig, n *node) {
	host.CapAdd = []string{"NET_ADMIN"}
	host.Memory = int64(c.memoryLimit(n))
	host.MemorySwap = host.Memory
	if c.spec.Storage == StorageRAM {
		host.Tmpfs = map[string]string{"/data": fmt.Sprintf("size=%d", int64(n.worker.Group.Disk))}
		return
	}
	host.Mounts = []mount.Mount{{Type: mount.TypeVolume, Source: n.container, Target: "/data"}}
}

// memoryLimit adds a disk in RAM to the node's memory, as the kernel charges it there.
func (c *Cluster) memoryLimit(n *node) units.Size {
	if c.spec.Storage == StorageRAM {
		return n.worker.Group.Memory + n.worker.Group.Disk
	}
	return n.worker.Group.Memory
}
