package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/containerd/errdefs"
	"github.com/moby/moby/client"
	"golang.org/x/sync/errgroup"
)

// object is a container, network or volume of placebench's.
type object struct {
	owner Owner
	// container is true for what must go before the networks and volumes.
	container bool
	remove    func(context.Context) error
}

func (o object) isContainer() bool { return o.container }

func (e *Engine) objects(ctx context.Context, label string) ([]object, error) {
	filters := client.Filters{}.Add("label", label)
	containers, err := e.ContainerList(ctx, client.ContainerListOptions{All: true, Filters: filters})
	if err != nil {
		return nil, err
	}
	networks, err := e.NetworkList(ctx, client.NetworkListOptions{Filters: filters})
	if err != nil {
		return nil, err
	}
	volumes, err := e.VolumeList(ctx, client.VolumeListOptions{Filters: filters})
	if err != nil {
		return nil, err
	}
	var all []object
	for _, c := range containers.Items {
		all = append(all, object{ownerOf(c.Labels), true, func(ctx context.Context) error {
			_, err := e.ContainerRemove(ctx, c.ID, client.ContainerRemoveOptions{Force: true, RemoveVolumes: true})
			return err
		}})
	}
	for _, n := range networks.Items {
		all = append(all, object{ownerOf(n.Labels), false, func(ctx context.Context) error {
			_, err := e.NetworkRemove(ctx, n.ID, client.NetworkRemoveOptions{})
			return err
		}})
	}
	for _, v := range volumes.Items {
		all = append(all, object{ownerOf(v.Labels), false, func(ctx context.Context) error {
			_, err := e.VolumeRemove(ctx, v.Name, client.VolumeRemoveOptions{})
			return err
		}})
	}
	// A container inherits its image's labels, and ours are blank there.
	return slices.DeleteFunc(all, func(o object) bool { return o.owner.ID == "" }), nil
}

// refusalPatience outlasts a swarm's wait for the containers on its other engines.
const refusalPatience = 20 * time.Second

// Remove removes all that belongs to one owner, even if ctx has ended.
//
// A network or volume that the engine keeps refusing takes no CPU from later
// trials, so it is left, and Progress is told. Docker can miscount a network's
// endpoints, and then refuses it until it restarts: moby/moby issue 42119.
func (e *Engine) Remove(ctx context.Context, owner Owner) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Minute)
	defer cancel()
	// The engine may still be serving a request of an interrupted or killed
	// run, so look again until nothing is left.
	var failure error
	lastContainer := time.Now()
	for {
		objects, err := e.objects(ctx, labelID+"="+owner.ID)
		if err != nil {
			return fmt.Errorf("removing %s (placebench clean tries again): %w", owner.ID, errors.Join(failure, err))
		}
		if len(objects) == 0 {
			return nil
		}
		failure = errors.Join(removeAll(ctx, objects, true), removeAll(ctx, objects, false))
		if slices.ContainsFunc(objects, object.isContainer) {
			lastContainer = time.Now()
		}
		if failure == nil {
			continue
		}
		if ctx.Err() == nil && time.Since(lastContainer) > refusalPatience {
			e.Progress(fmt.Sprintf("a network or volume of %s stays: %v. Stop what uses it, or if nothing does restart the engine; then run \"placebench clean\"", owner.ID, failure))
			return nil
		}
		time.Sleep(200 * time.Millisecond)
	}
}

func removeAll(ctx context.Context, objects []object, containers bool) error {
	var group errgroup.Group
	for _, o := range objects {
		if o.container == containers {
			group.Go(func() error {
				if err := o.remove(ctx); !errdefs.IsNotFound(err) {
					return err
				}
				return nil
			})
		}
	}
	return group.Wait()
}
