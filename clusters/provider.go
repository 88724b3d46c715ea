package clusters

import (
	"context"
	"os"
	"sync"

	"github.com/moby/moby/client"
	"github.com/testcontainers/testcontainers-go"
	tclog "github.com/testcontainers/testcontainers-go/log"

	"example.com/placebench/internal/engine"
)

var (
	// environment keeps two clusters from setting it at once, and guards foundEngine.
	environment sync.Mutex
	foundEngine bool
)

// provider points testcontainers at an engine. It reads its settings from the
// environment only, and knows nothing of contexts.
func (c *Cluster) provider(e *engine.Engine) (*testcontainers.DockerProvider, error) {
	environment.Lock()
	defer environment.Unlock()
	// Its reaper needs a registry, a published port and the host's socket. Labels do that job here.
	const noReaper = "TESTCONTAINERS_RYUK_DISABLED"
	if os.Getenv(noReaper) == "" {
		if err := os.Setenv(noReaper, "true"); err != nil {
			return nil, err
		}
	}
	// It must reach some engine once. The client that it then uses is ours.
	if !foundEngine {
		lent := map[string]string{client.EnvOverrideHost: e.DaemonHost()}
		if e.CertPath != "" {
			lent[client.EnvOverrideCertPath], lent[client.EnvTLSVerify] = e.CertPath, "1"
		}
		for name, value := range lent {
			defer restore(name)()
			if err := os.Setenv(name, value); err != nil {
				return nil, err
			}
		}
	}
	// Unless an engine has the default network named here, it makes one that is not internal, and adds
	// every container to it. Podman lists no "none", and a swarm's engine no overlay that it does not yet use.
	present := c.owner.ID
	if c.spans() {
		present = "none"
	}
	p, err := testcontainers.NewDockerProvider(
		testcontainers.WithDefaultBridgeNetwork(present), testcontainers.WithLogger(tclog.NewNoopLogger()))
	if err != nil {
		return nil, err
	}
	foundEngine = true
	p.SetClient(localImage{e.Client, c.image})
	return p, nil
}

// restore returns a function that puts a variable of the environment back as it is now.
func restore(name string) func() {
	if value, set := os.LookupEnv(name); set {
		return func() { _ = os.Setenv(name, value) }
	}
	return func() { _ = os.Unsetenv(name) }
}

// localImage finds the node image under any name. With hub.image.name.prefix
// set, testcontainers looks for it under a registry's name, and would pull that.
type localImage struct {
	client.APIClient
	name string
}

func (l localImage) ImageInspect(ctx context.Context, _ string, options ...client.ImageInspectOption) (client.ImageInspectResult, error) {
	return l.APIClient.ImageInspect(ctx, l.name, options...)
}
