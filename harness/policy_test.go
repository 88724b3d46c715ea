package harness

import (
	"reflect"
	"testing"
)

func TestTheControlsPoliciesDifferOnlyInName(t *testing.T) {
	policies, err := preparePolicies(t.Context(), nil, loadResolved(t, "control", "").Cases)
	if err != nil {
		t.Fatal(err)
	}
	baseline, twin := policies[policyInCase{onlyCaseName, "default"}].Setup(1), policies[policyInCase{onlyCaseName, "twin"}].Setup(1)
	if len(policies) != 2 || !reflect.DeepEqual(baseline, twin) {
		t.Errorf("of %d policies, default is %+v and twin %+v", len(policies), baseline, twin)
	}
}
