package harness

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/engine"
	"example.com/placebench/internal/policysetup"
	"example.com/placebench/internal/version"
	"example.com/placebench/results"
)

// site is where one cluster runs at a time: an engine, or a swarm of them.
type site struct {
	engines  engine.Group
	policies map[policyInCase]policysetup.Prepared
	// blank is what all of the site's records have in common.
	blank results.Record
}

// prepare checks that the site is fit for the cases, and readies their policies.
func (s *site) prepare(ctx context.Context, cases []Case) error {
	for _, step := range []func(context.Context, []Case) error{s.sweep, s.checkClusters, s.installPolicies} {
		if err := step(ctx, cases); err != nil {
			return err
		}
	}
	return nil
}

// hosting puts a cluster on the site.
func (s *site) hosting() clusters.Option {
	var endpoints []string
	for _, e := range s.engines {
		endpoints = append(endpoints, e.Endpoint)
	}
	return clusters.WithEngines(endpoints...)
}

// siteOf names the site where a record's trial ran.
func siteOf(r results.Record) string {
	id := r.Host.EngineID
	for _, h := range r.Swarm {
		id += "+" + h.EngineID
	}
	return id
}

// sweep removes what killed runs left, whose daemons would take the CPU.
func (s *site) sweep(ctx context.Context, _ []Case) error {
	removed, _, err := s.engines.Clean(ctx, engine.Owner.Dead)
	if len(removed) > 0 {
		s.engines[0].Progress("removed what a killed run left on the engine")
	}
	if errors.Is(err, engine.ErrKept) {
		return nil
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
		err := clusters.Check(ctx, c.Cluster, measured, s.hosting(), clusters.WithConcurrentJobs(c.mostJobs()), clusters.WithProgress(s.engines[0].Progress))
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *site) installPolicies(ctx context.Context, cases []Case) (err error) {
	s.policies, err = preparePolicies(ctx, s.engines[0], cases)
	return err
}

// describe fills in the site's blank record.
func (s *site) describe(ctx context.Context) error {
	var hosts []results.Host
	for _, e := range s.engines {
		versions, host, err := describeEngine(ctx, e)
		if err != nil {
			return err
		}
		s.blank.Versions, hosts = versions, append(hosts, host)
	}
	s.blank.Format, s.blank.Host, s.blank.Swarm = results.FormatVersion, hosts[0], hosts[1:]
	return nil
}

// describeEngine asks the node image for its versions, and the engine's host for its CPU.
func describeEngine(ctx context.Context, e *engine.Engine) (results.Versions, results.Host, error) {
	const script = `hadoop version | sed -n 's/^Hadoop //p'
java --version | sed -n 1p
echo "$(sed -n 's/^model name\s*: //p' /proc/cpuinfo | sed -n 1p)"`
	var out strings.Builder
	if err := e.RunOnce(ctx, engine.Task{Args: []string{"bash", "-euo", "pipefail", "-c", script}, Stdout: &out}); err != nil {
		return results.Versions{}, results.Host{}, err
	}
	lines := strings.Split(out.String(), "\n")
	if len(lines) < 3 {
		return results.Versions{}, results.Host{}, fmt.Errorf("the node image gave its versions as %q", out.String())
	}
	image, err := e.NodeImage(ctx)
	system := e.System
	return results.Versions{Placebench: version.String(), Hadoop: lines[0], Java: lines[1], Image: image},
		results.Host{
			Name: system.Name, CPU: lines[2], Cores: system.NCPU, MemoryBytes: system.MemTotal, OS: system.OperatingSystem,
			Kernel: system.KernelVersion, Engine: system.ServerVersion, Cgroup: "v" + system.CgroupVersion,
			EngineID: e.ID(), Endpoint: e.Endpoint,
		}, err
}

// neighbours returns a note for each other process or cluster on the engine.
func (s *site) neighbours(ctx context.Context, own string) ([]string, error) {
	owners, err := s.engines.Clusters(ctx)
	var notes []string
	for _, owner := range owners {
		if owner.ID != own {
			notes = append(notes, "another placebench cluster shared the engine, of "+owner.Maker())
		}
	}
	return notes, err
}
