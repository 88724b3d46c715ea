package experiment

import (
	"strings"
	"testing"
)

func plannedFrom(t *testing.T, file, only string) Plan {
	t.Helper()
	e, err := Read(strings.NewReader(file), "x.yaml", "")
	if err == nil {
		e, err = e.Only(only)
	}
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(e)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestAClaimOnAnUnknownMetricIsWarnedOf(t *testing.T) {
	for metric, warned := range map[string]bool{"localty": true, "locality": false, "sort.time": false, "file2_time": false} {
		file := strings.Replace(withClaim("policy: hard, direction: higher"), "metric: time", "metric: "+metric, 1)
		warnings := strings.Join(plannedFrom(t, file, "").Warnings, "\n")
		if strings.Contains(warnings, "cannot be judged") != warned || strings.Contains(warnings, `did you mean "locality"`) != warned {
			t.Errorf("%s: %q", metric, warnings)
		}
	}
}

func TestNarrowingKeepsTheClaimsThatItShould(t *testing.T) {
	file := minimalFile + `- replicate: ${f}
matrix: {f: [1, 2]}
claims:
  - {text: across, metric: time, policy: hard, case: f=2, against_case: f=1, change: 5}
  - {text: elsewhere, metric: time, policy: hard, case: f=9, change: 5, scales: [Paper], needs: nine}
`
	for only, want := range map[string]string{"": "across elsewhere", "f=2": "elsewhere"} {
		var texts []string
		for _, c := range plannedFrom(t, file, only).Claims {
			if texts = append(texts, c.Text); !c.TestableAt("paper") {
				t.Errorf("%s is not testable at paper", c.Text)
			}
		}
		if got := strings.Join(texts, " "); got != want {
			t.Errorf("with %q: %s", only, got)
		}
	}
}
