package harness

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/engine"
	"example.com/placebench/internal/version"
	"example.com/placebench/results"
)

// site is an engine that has been found fit for an experiment, with the
// experiment's policies ready to install.
type site struct {
	engine   *engine.Engine
	policies map[policyInCase]prepared
}

type policyInCase struct{ inCase, policy string }

// Check returns all that would keep the experiment from running on the Docker
// engine: cores, RAM, disk, a limit that cannot be enforced, or a policy that
// does not compile. It builds the node image if need be, and starts no cluster.
// say, which may be nil, is told of slow work.
func Check(ctx context.Context, e Experiment, say func(string)) error {
	e, err := e.resolve()
	if err != nil {
		return err
	}
	s, err := openSite(ctx, e, say)
	if err != nil {
		return err
	}
	return s.engine.Close()
}

func openSite(ctx context.Context, e Experiment, say func(string)) (*site, error) {
	connected, err := engine.Connect(ctx)
	if err != nil {
		return nil, err
	}
	if say != nil {
		connected.Progress = say
	}
	s := &site{engine: connected, policies: map[policyInCase]prepared{}}
	for _, step := range []func(context.Context, []Case) error{s.sweep, s.checkClusters, s.preparePolicies} {
		if err := step(ctx, e.Cases); err != nil {
			return nil, errors.Join(err, connected.Close())
		}
	}
	return s, nil
}

// sweep removes what killed runs left, whose daemons would take the CPU.
func (s *site) sweep(ctx context.Context, _ []Case) error {
	removed, _, err := s.engine.Clean(ctx, engine.Owner.Dead)
	if len(removed) > 0 {
		s.engine.Progress("removed what a killed run left on the engine")
	}
	return err
}

func (s *site) checkClusters(ctx context.Context, cases []Case) error {
	checked := map[string]bool{}
	for _, c := range cases {
		measured := slices.ContainsFunc(c.Steps, func(s Step) bool { return s.Run != nil || s.Rebalance != nil })
		key := fmt.Sprintf("%+v %d %t", c.Cluster, c.mostJobs(), measured)
		if checked[key] {
			continue
		}
		checked[key] = true
		err := clusters.Check(ctx, c.Cluster, measured, clusters.WithConcurrentJobs(c.mostJobs()), clusters.WithProgress(s.engine.Progress))
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *site) preparePolicies(ctx context.Context, cases []Case) error {
	ready := map[string]prepared{}
	for _, c := range cases {
		for _, p := range c.Policies {
			key, err := json.Marshal(p)
			if err != nil {
				return err
			}
			if _, done := ready[string(key)]; !done {
				if ready[string(key)], err = installable(ctx, s.engine, p); err != nil {
					return err
				}
			}
			s.policies[policyInCase{c.name(), p.Name}] = ready[string(key)]
		}
	}
	return nil
}

// describe asks the node image for its versions, and the engine's host for its CPU.
func (s *site) describe(ctx context.Context) (results.Versions, results.Host, error) {
	const script = `hadoop version | sed -n 's/^Hadoop //p'
java --version | sed -n 1p
echo "$(sed -n 's/^model name\s*: //p' /proc/cpuinfo | sed -n 1p)"`
	var out strings.Builder
	if err := s.engine.RunOnce(ctx, engine.Task{Args: []string{"bash", "-euo", "pipefail", "-c", script}, Stdout: &out}); err != nil {
		return results.Versions{}, results.Host{}, err
	}
	lines := strings.Split(out.String(), "\n")
	if len(lines) < 3 {
		return results.Versions{}, results.Host{}, fmt.Errorf("the node image gave its versions as %q", out.String())
	}
	image, err := s.engine.NodeImage(ctx)
	system := s.engine.System
	return results.Versions{Placebench: version.String(), Hadoop: lines[0], Java: lines[1], Image: image},
		results.Host{
			Name: system.Name, CPU: lines[2], Cores: system.NCPU, MemoryBytes: system.MemTotal, OS: system.OperatingSystem,
			Kernel: system.KernelVersion, Engine: system.ServerVersion, Cgroup: "v" + system.CgroupVersion,
		}, err
}

// neighbours returns a note for each other process or cluster on the engine.
func (s *site) neighbours(ctx context.Context, own string) ([]string, error) {
	owners, err := s.engine.Owners(ctx)
	var notes []string
	for _, owner := range owners {
		if owner.ID != own {
			notes = append(notes, "another placebench cluster shared the engine, of "+owner.Maker())
		}
	}
	return notes, err
}
