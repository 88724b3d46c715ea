package harness

import (
	"context"
	"errors"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/policysetup"
	bridge "example.com/placebench/policies-java-bridge"
	"example.com/placebench/results"
)

// prepared is a policy that is ready to install on a trial's cluster.
type prepared struct{ policy policysetup.Prepared }

// installable readies a resolved policy, once and before any cluster starts.
// A fault in the user's source or jar is an [*InputError].
func installable(ctx context.Context, e policysetup.Runner, p Policy) (prepared, error) {
	policy, err := policysetup.Prepare(ctx, e, p)
	if invalid := new(policysetup.InvalidError); errors.As(err, &invalid) {
		return prepared{}, inputErrorf("policy %s: %v", p.Name, invalid)
	}
	return prepared{policy}, err
}

func (p prepared) setup(seed int64) bridge.Setup { return p.policy.Setup(seed) }

// decisions returns what the policy has decided so far, and an error if it misbehaved.
func (p prepared) decisions(ctx context.Context, c *clusters.Cluster) (results.Decisions, error) {
	return p.policy.Decisions(ctx, c.Agent())
}
