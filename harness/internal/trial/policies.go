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
// for each build of Hadoop. A fault in the user's source or jar is an [*experiment.InputError].
func preparePolicies(ctx context.Context, cases []experiment.PlannedCase, java func(experiment.PlannedCase) policysetup.Runner) (map[policyInCase]policysetup.Prepared, error) {
	all, ready := map[policyInCase]policysetup.Prepared{}, map[string]policysetup.Prepared{}
	for _, c := range cases {
		for _, p := range c.Policies {
			key := fmt.Sprintf("%s %#v", c.Build(), p)
			if _, done := ready[key]; !done {
				policy, err := policysetup.Prepare(ctx, java(c), p)
				if invalid, ok := errors.AsType[*policysetup.InvalidError](err); ok {
					return nil, experiment.InputErrorf("policy %s%s: %v", p.Name, onRelease(c), invalid)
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

// onRelease names the Hadoop that a policy was compiled for, if the case chose one.
func onRelease(c experiment.PlannedCase) string {
	if c.Cluster.HadoopVersion == "" {
		return ""
	}
	return ", on Hadoop " + c.Cluster.HadoopVersion
}
