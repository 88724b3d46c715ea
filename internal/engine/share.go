package engine

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/containerd/errdefs"
)

// NodeImage is [Group.Image] for the default release, unpatched.
func (g Group) NodeImage(ctx context.Context) (string, error) { return g.Image(ctx, Build{}) }

// Image returns the name of a build's node image, once every engine has it. The
// first builds it, and the others get a copy, with no registry between them.
func (g Group) Image(ctx context.Context, build Build) (string, error) {
	first := g[0]
	image, err := first.Image(ctx, build)
	if err != nil {
		return "", err
	}
	images := []string{image}
	if base := os.Getenv(baseVariable); base != "" && base != bootstrapChoice {
		images = append(images, base) // The node image is named after it.
	}
	return image, g.Each(func(e *Engine) error {
		if _, err := e.ImageInspect(ctx, image); !errdefs.IsNotFound(err) {
			return err
		}
		if e.System.Architecture != first.System.Architecture {
			return fmt.Errorf("it is %s and the first is %s; use engines of one architecture", e.System.Architecture, first.System.Architecture)
		}
		e.Progress("copying " + image + " to " + e.Endpoint + " (once)")
		return e.copyImages(ctx, first, images)
	})
}

func (e *Engine) copyImages(ctx context.Context, from *Engine, images []string) error {
	saved, err := from.ImageSave(ctx, images)
	if err != nil {
		return err
	}
	defer saved.Close()
	loaded, err := e.ImageLoad(ctx, saved)
	if err != nil {
		return err
	}
	return e.awaitImage(ctx, images[0], loaded)
}

// awaitImage reads an import or a load to its end. A failure arrives in the stream, not as its status.
func (e *Engine) awaitImage(ctx context.Context, image string, stream io.ReadCloser) error {
	defer stream.Close()
	var said tail
	_, _ = io.Copy(&said, stream)
	if _, err := e.ImageInspect(ctx, image); err != nil {
		return fmt.Errorf("loading %s: %s", image, said.String())
	}
	return nil
}
