package engine

import (
	"context"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/client"

	"example.com/placebench/internal/quota"
)

// Limit changes a running container's resources.
func (e *Engine) Limit(ctx context.Context, id string, resources container.Resources) error {
	// crun holds a quota twice: on the container, and on a systemd scope above it, which the container
	// cannot see. Asked for no quota, crun 1.21 gives that scope a hundredth of a core.
	if e.Podman && resources.CPUQuota < 0 {
		resources.CPUQuota = resources.CPUPeriod * quota.Boundless
	}
	_, err := e.ContainerUpdate(ctx, id, client.ContainerUpdateOptions{Resources: &resources})
	return err
}
