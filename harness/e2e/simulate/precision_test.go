//go:build e2e

package simulate

import (
	"strings"
	"testing"

	"example.com/placebench/harness"
)

func TestAPrecisionEndsTheRoundsAndAFinerOneAddsMore(t *testing.T) {
	e := load(t, `
runs: 200
cluster: {block_size: 1MiB, nodes: [{name: a, count: 40, vcores: 1, racks: 10}]}
policies: [cover-random, cover-greedy]
steps:
  - load: {dataset: random, size: 20MiB}
  - cover: {readers: 10}
`)
	out := t.TempDir()
	trials := func(precision float64) int {
		t.Helper()
		set, err := harness.Simulate(t.Context(), e, harness.Options{Out: out, Precision: precision})
		var report strings.Builder
		if err != nil || set.Write(&report, "text") != nil {
			t.Fatal(err)
		}
		n := len(set.Records)
		t.Logf("%d trials for %v%%", n, precision)
		if !set.Precise(precision) || n%2 != 0 || strings.Contains(report.String(), "not finished") {
			t.Errorf("%d trials for %v%%:\n%s", n, precision, &report)
		}
		if set.Records = set.Records[:n-2]; set.Precise(precision) {
			t.Errorf("%v%% was reached a round before the last", precision)
		}
		return n
	}
	if rough, again, fine := trials(20), trials(20), trials(5); rough != 10 || again != rough || fine <= rough || fine >= 2*e.Runs {
		t.Errorf("%d trials, %d on repeating, and %d for a finer precision", rough, again, fine)
	}
}
