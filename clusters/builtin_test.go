package clusters

import (
	"strings"
	"testing"
)

func TestBuiltinPolicyByName(t *testing.T) {
	option, err := BuiltinPolicy("HaRD", 7)
	if err != nil {
		t.Fatal(err)
	}
	var s settings
	option(&s)
	if p := s.policy.Properties; p["placebench.deletion"] != "placebench.policies.Hard" || p["placebench.seed"] != "7" {
		t.Errorf("got %v", p)
	}
	if _, err := BuiltinPolicy("hrad", 1); err == nil || !strings.Contains(err.Error(), `did you mean "hard"`) {
		t.Errorf("got %v", err)
	}
}
