package harness

import (
	"context"
	"errors"
	"fmt"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/policysetup"
	bridge "example.com/placebench/policies-java-bridge"
	"example.com/placebench/results"
)

// prepared is a policy that is ready to install on a trial's cluster.
type prepared struct{ policy policysetup.Prepared }

type policyInCase struct{ inCase, policy string }

// preparePolicies readies resolved policies before any trial starts, each once
// however many cases have it. A fault in the user's source or jar is an [*InputError].
func preparePolicies(ctx context.Context, java policysetup.Runner, cases []Case) (map[policyInCase]prepared, error) {
	all, ready := map[policyInCase]prepared{}, map[string]prepared{}
	for _, c := range cases {
		for _, p := range c.Policies {
			key := fmt.Sprintf("%#v", p)
			if _, done := ready[key]; !done {
				policy, err := policysetup.Prepare(ctx, java, p)
				if invalid, ok := errors.AsType[*policysetup.InvalidError](err); ok {
					return nil, inputErrorf("policy %s: %v", p.Name, invalid)
				}
				if err != nil {
					return nil, err
				}
				ready[key] = prepared{policy}
			}
			all[policyInCase{c.name(), p.Name}] = ready[key]
		}
	}
	return all, nil
}

func (p prepared) setup(seed int64) bridge.Setup { return p.policy.Setup(seed) }

// decisions returns what the policy has decided so far, and an error if it misbehaved.
func (p prepared) decisions(ctx context.Context, c *clusters.Cluster) (results.Decisions, error) {
	return p.policy.Decisions(ctx, c.Agent())
}
