package clusters

import (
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
func provider(e *engine.Engine) (*testcontainers.DockerProvider, error) {
	environment.Lock()
	defer environment.Unlock()
	// Its reaper needs a registry, a published port and the host's socket. Labels do that job here.
	const noReaper = "TESTCONTAINERS_RYUK_DISABLED"
	if os.Getenv(noReaper) == "" {
		if err := os.Setenv(noReaper, "true"); err != nil {
			return nil, err
		}
	}
	// It must find some engine once, or it panics. The client that it then uses is ours.
	if before := os.Getenv(client.EnvOverrideHost); !foundEngine {
		if err := os.Setenv(client.EnvOverrideHost, e.DaemonHost()); err != nil {
			return nil, err
		}
		defer func() { _ = os.Setenv(client.EnvOverrideHost, before) }()
	}
	// Unless an engine has the default network named here, it makes one that is
	// not internal, and adds every container to it. Every engine has "none".
	p, err := testcontainers.NewDockerProvider(
		testcontainers.WithDefaultBridgeNetwork("none"), testcontainers.WithLogger(tclog.NewNoopLogger()))
	if err != nil {
		return nil, err
	}
	foundEngine = true
	p.SetClient(e.Client)
	return p, nil
}
