package harness

import (
	"reflect"
	"testing"
)

func TestTheControlsPoliciesDifferOnlyInName(t *testing.T) {
	e, err := Load("control", "")
	if err == nil {
		e, err = e.resolve()
	}
	if err != nil {
		t.Fatal(err)
	}
	policies, err := preparePolicies(t.Context(), nil, e.Cases)
	if err != nil {
		t.Fatal(err)
	}
	baseline, twin := policies[policyInCase{onlyCaseName, "default"}].Setup(1), policies[policyInCase{onlyCaseName, "twin"}].Setup(1)
	if len(policies) != 2 || !reflect.DeepEqual(baseline, twin) {
		t.Errorf("of %d policies, default is %+v and twin %+v", len(policies), baseline, twin)
	}
}
