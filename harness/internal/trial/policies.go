package trial

import (
	"context"
	"errors"
	"fmt"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/internal/policysetup"
)

type policyInCase struct{ inCase, policy string }

// preparePolicies readies resolved policies before any trial starts, each once
// however many cases have it. A fault in the user's source or jar is an [*experiment.InputError].
func preparePolicies(ctx context.Context, java policysetup.Runner, cases []experiment.PlannedCase) (map[policyInCase]policysetup.Prepared, error) {
	all, ready := map[policyInCase]policysetup.Prepared{}, map[string]policysetup.Prepared{}
	for _, c := range cases {
		for _, p := range c.Policies {
			key := fmt.Sprintf("%#v", p)
			if _, done := ready[key]; !done {
				policy, err := policysetup.Prepare(ctx, java, p)
				if invalid, ok := errors.AsType[*policysetup.InvalidError](err); ok {
					return nil, experiment.InputErrorf("policy %s: %v", p.Name, invalid)
				}
				if err != nil {
					return nil, err
				}
				ready[key] = policy
			}
			all[policyInCase{c.Name(), p.Name}] = ready[key]
		}
	}
	return all, nil
}
