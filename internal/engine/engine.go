package engine

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	System system.Info
	// Progress is told of slow work, such as building an image.
	Progress func(string)
}

// Connect reaches the engine that the docker command would: DOCKER_HOST,
// else the current context, else the default socket.
func Connect(ctx context.Context) (*Engine, error) {
	options := []client.Opt{client.FromEnv}
	if os.Getenv(client.EnvOverrideHost) == "" {
		fromContext, err := contextOptions(ctx)
		if err != nil {
			return nil, err
		}
		options = append(options, fromContext...)
	}
	api, err := client.New(options...)
	if err != nil {
		return nil, fmt.Errorf("cannot use the Docker engine's address: %w; check DOCKER_HOST", err)
	}
	if strings.HasPrefix(api.DaemonHost(), "ssh://") {
		return nil, fmt.Errorf("cannot reach %s over ssh; forward its socket (ssh -L /tmp/docker.sock:/var/run/docker.sock HOST) "+
			"and set DOCKER_HOST=unix:///tmp/docker.sock", api.DaemonHost())
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	info, err := api.Info(ctx, client.InfoOptions{})
	if err != nil {
		return nil, fmt.Errorf("no Docker engine answers at %s; start one (make setup does) or set DOCKER_HOST: %w", api.DaemonHost(), err)
	}
	return &Engine{Client: api, System: info.Info, Progress: func(string) {}}, nil
}

// contextOptions asks the docker command, if there is one, for the current context.
func contextOptions(ctx context.Context) ([]client.Opt, error) {
	docker, _ := exec.LookPath("docker")
	if docker == "" {
		return nil, nil
	}
	out, err := exec.CommandContext(ctx, docker, "context", "inspect").Output()
	var contexts []struct {
		Endpoints struct{ Docker struct{ Host string } }
		Storage   struct{ TLSPath string }
	}
	if err != nil || json.Unmarshal(out, &contexts) != nil || len(contexts) != 1 {
		return nil, fmt.Errorf("%q fails; repair the context, or set DOCKER_HOST", "docker context inspect")
	}
	options := []client.Opt{client.WithHost(contexts[0].Endpoints.Docker.Host)}
	certs := filepath.Join(contexts[0].Storage.TLSPath, "docker")
	if _, err := os.Stat(filepath.Join(certs, "ca.pem")); err == nil {
		options = append(options, client.WithTLSClientConfig(
			filepath.Join(certs, "ca.pem"), filepath.Join(certs, "cert.pem"), filepath.Join(certs, "key.pem")))
	}
	return options, nil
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
