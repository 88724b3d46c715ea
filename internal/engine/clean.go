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

// Remove removes all that belongs to one owner, even if ctx has ended.
func (e *Engine) Remove(ctx context.Context, owner Owner) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Minute)
	defer cancel()
	// The engine may still be serving a request of an interrupted or killed
	// run, so look again until nothing is left.
	var failure error
	for {
		objects, err := e.objects(ctx, labelID+"="+owner.ID)
		if err != nil {
			return fmt.Errorf("removing %s (placebench clean tries again): %w", owner.ID, errors.Join(failure, err))
		}
		if len(objects) == 0 {
			return nil
		}
		if failure = errors.Join(removeAll(ctx, objects, true), removeAll(ctx, objects, false)); failure != nil {
			time.Sleep(200 * time.Millisecond)
		}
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
