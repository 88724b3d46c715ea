package engine

import (
	"context"
	"errors"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/client"
)

// RunOnce is [Runner.RunOnce] for the default release, unpatched.
func (e *Engine) RunOnce(ctx context.Context, task Task) error {
	return Runner{Engine: e}.RunOnce(ctx, task)
}

// Runner runs tasks on one build of Hadoop.
type Runner struct {
	Engine *Engine
	Build  Build
}

// RunOnce runs a task in a throw-away node container that has no network.
func (r Runner) RunOnce(ctx context.Context, task Task) error {
	e := r.Engine
	image, err := e.Image(ctx, r.Build)
	if err != nil {
		return err
	}
	return e.Scratch(ctx, image, container.HostConfig{NetworkMode: "none"}, func(id string) error {
		return e.Exec(ctx, id, task)
	})
}

// Scratch starts an idle container, hands it to use, and removes it.
func (e *Engine) Scratch(ctx context.Context, image string, host container.HostConfig, use func(id string) error) (err error) {
	owner := NewOwner()
	defer func() { err = errors.Join(err, e.Remove(ctx, owner)) }()
	config := &container.Config{Image: image, User: "0", Entrypoint: []string{"sleep", "infinity"}, Labels: owner.Labels()}
	if host.NetworkMode == "none" {
		config.Hostname = "localhost" // The only name that resolves there.
	}
	creating, cancel := Uninterrupted(ctx)
	defer cancel()
	created, err := e.ContainerCreate(creating, client.ContainerCreateOptions{Config: config, HostConfig: &host})
	if err != nil {
		return err
	}
	if _, err := e.ContainerStart(ctx, created.ID, client.ContainerStartOptions{}); err != nil {
		return err
	}
	return use(created.ID)
}

// Uninterrupted is the context for a request that creates something. Were it
// interrupted, the engine could finish it after the clean-up had looked.
func Uninterrupted(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), 2*patience)
}
