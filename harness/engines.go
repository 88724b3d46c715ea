package harness

import (
	"context"
	"errors"
	"slices"

	"example.com/placebench/internal/engine"
)

// Engines says where trials run. The zero value is the engine that the docker command would use.
type Engines struct {
	// Endpoints are addresses as in DOCKER_HOST, or names of Docker contexts.
	// They share the rounds, and each round stays on one.
	Endpoints []string
	// Swarm makes each cluster span all the endpoints instead. They must form
	// a Docker Swarm, with a manager first.
	Swarm bool
}

// sites are the places where clusters can run side by side.
type sites []*site

// open connects to the engines, gives each the node image, and checks that
// each can run the experiment. say may be nil.
func (on Engines) open(ctx context.Context, e Experiment, say func(string)) (sites, error) {
	if on.Swarm && len(on.Endpoints) < 2 {
		return nil, inputErrorf("a swarm takes two or more engines; name each with --engine, a manager first")
	}
	all, err := engine.ConnectAll(ctx, on.Endpoints, say)
	if err != nil {
		return nil, err
	}
	opened, err := on.prepare(ctx, all, e.Cases)
	if err != nil {
		return nil, errors.Join(err, all.Close())
	}
	return opened, nil
}

func (on Engines) prepare(ctx context.Context, all engine.Group, cases []Case) (sites, error) {
	if on.Swarm || len(all) == 1 {
		whole := &site{engines: all}
		return sites{whole}, whole.prepare(ctx, cases)
	}
	if _, err := all.NodeImage(ctx); err != nil {
		return nil, err
	}
	each := make(sites, len(all))
	return each, all.Each(func(one *engine.Engine) error {
		s := &site{engines: engine.Group{one}}
		each[slices.Index(all, one)] = s
		return s.prepare(ctx, cases)
	})
}

func (all sites) close() {
	for _, s := range all {
		_ = s.engines.Close() // Only idle connections are left.
	}
}

// Check returns all that would keep the experiment from running on the engines:
// cores, RAM, disk, a limit that cannot be enforced, or a policy that does not
// compile. It builds the node image if need be, and starts no cluster. say,
// which may be nil, is told of slow work.
func Check(ctx context.Context, e Experiment, on Engines, say func(string)) error {
	e, err := e.resolve()
	if err != nil {
		return err
	}
	opened, err := on.open(ctx, e, say)
	opened.close()
	return err
}
