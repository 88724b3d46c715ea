package engine

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/moby/moby/api/types/system"
	"github.com/moby/moby/client"
)

// patience is how long an engine may take to answer before it counts as lost.
const patience = 45 * time.Second

// Engine is a Docker engine that has answered.
type Engine struct {
	*client.Client
	// Endpoint is how the user named the engine. It is empty for the usual one.
	Endpoint string
	System   system.Info
	// Podman says that the engine is Podman's Docker-compatible service.
	Podman bool
	// CertPath is the folder of its context's TLS certificates, if it has any.
	CertPath string
	// Progress is told of slow work, such as building an image.
	Progress func(string)
}

// Connect reaches the engine that the docker command would: DOCKER_HOST,
// else the current context, else the default socket.
func Connect(ctx context.Context) (*Engine, error) { return ConnectTo(ctx, "") }

// ConnectTo reaches an engine by its address or its context's name. With "" it is [Connect].
func ConnectTo(ctx context.Context, endpoint string) (*Engine, error) {
	options := []client.Opt{client.FromEnv}
	var certs string
	if strings.Contains(endpoint, "://") {
		options = append(options, client.WithHost(endpoint))
	} else if endpoint != "" || os.Getenv(client.EnvOverrideHost) == "" {
		host, folder, err := inspectContext(ctx, endpoint)
		if err != nil {
			return nil, err
		}
		if host != "" {
			options = append(options, client.WithHost(host))
		}
		if certs = folder; certs != "" {
			options = append(options, client.WithTLSClientConfig(
				filepath.Join(certs, "ca.pem"), filepath.Join(certs, "cert.pem"), filepath.Join(certs, "key.pem")))
		}
	}
	api, err := client.New(options...)
	if err != nil {
		return nil, fmt.Errorf("cannot use the Docker engine's address: %w; check DOCKER_HOST or --engine", err)
	}
	if strings.HasPrefix(api.DaemonHost(), "ssh://") {
		return nil, fmt.Errorf("cannot reach %s over ssh; forward its socket (ssh -L /tmp/docker.sock:/var/run/docker.sock HOST) "+
			"and set DOCKER_HOST=unix:///tmp/docker.sock", api.DaemonHost())
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	info, err := api.Info(ctx, client.InfoOptions{})
	if err != nil {
		return nil, fmt.Errorf("no Docker engine answers at %s; start one (make setup does) or correct DOCKER_HOST or --engine: %w", api.DaemonHost(), err)
	}
	version, err := api.ServerVersion(ctx, client.ServerVersionOptions{})
	if err != nil {
		return nil, fmt.Errorf("asking the engine at %s for its version: %w", api.DaemonHost(), err)
	}
	e := &Engine{Client: api, Endpoint: endpoint, System: info.Info, CertPath: certs, Progress: func(string) {}}
	if e.Podman = slices.ContainsFunc(version.Components, isPodman); e.Podman {
		e.System.ID = "" // Podman makes up a new one for each answer.
		e.System.Architecture = strings.NewReplacer("amd64", "x86_64", "arm64", "aarch64").Replace(e.System.Architecture)
		// Podman's answers on these look at cgroup v1 alone. Only trying a limit tells.
		e.System.CPUCfsQuota, e.System.MemoryLimit = true, true
	}
	return e, nil
}

func isPodman(c system.ComponentVersion) bool { return strings.HasPrefix(c.Name, "Podman") }

// Version is the engine's version, after its name unless that is Docker.
func (e *Engine) Version() string {
	if e.Podman {
		return "Podman " + e.System.ServerVersion
	}
	return e.System.ServerVersion
}

// ID tells engines apart, however they are reached. Docker's own can be the
// same for two engines on one machine, or on two copies of a machine.
func (e *Engine) ID() string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", []string{e.System.ID, e.System.Name, e.System.DockerRootDir}))
	return fmt.Sprintf("%x", sum[:4])
}

// inspectContext asks the docker command, if there is one, for a context's address
// and folder of certificates. With no name it is the current context.
func inspectContext(ctx context.Context, name string) (host, certs string, err error) {
	args := []string{"context", "inspect"}
	failure := fmt.Errorf("%q fails; repair the context, or set DOCKER_HOST", "docker context inspect")
	if name != "" {
		args = append(args, "--", name)
		failure = fmt.Errorf("the engine %q is neither a Docker context nor an address, such as unix:///run/docker.sock or tcp://host:2376", name)
	} else if docker, _ := exec.LookPath("docker"); docker == "" {
		return "", "", nil
	}
	out, err := exec.CommandContext(ctx, "docker", args...).Output()
	var contexts []struct {
		Endpoints struct{ Docker struct{ Host string } }
		Storage   struct{ TLSPath string }
	}
	if err != nil || json.Unmarshal(out, &contexts) != nil || len(contexts) != 1 {
		return "", "", failure
	}
	certs = filepath.Join(contexts[0].Storage.TLSPath, "docker")
	if _, err := os.Stat(filepath.Join(certs, "ca.pem")); err != nil {
		certs = ""
	}
	return contexts[0].Endpoints.Docker.Host, certs, nil
}

// Answers returns an error if the engine is lost or frozen.
func (e *Engine) Answers(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if _, err := e.Ping(ctx, client.PingOptions{}); err != nil {
		return fmt.Errorf("the Docker engine stopped answering: %w", err)
	}
	return nil
}
