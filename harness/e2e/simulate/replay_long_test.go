//go:build e2e && long

package simulate

import (
	"testing"

	"example.com/placebench/harness"
	"example.com/placebench/harness/e2e/internal/e2e"
	"example.com/placebench/harness/e2e/internal/policytest"
	"example.com/placebench/internal/engine/enginetest"
)

// A sort whose output leaves its writers sends about twice as much as one whose output stays.
func TestLongATrialsPredictionPutsOutputWhereItsPolicyDid(t *testing.T) {
	enginetest.Exclusive(t)
	e := load(t, realUnits+`
policies: [matched, most-free]
steps: [{load: {dataset: tera, size: 4000MB}}, {run: {workload: terasort, reducers: 12}}]`)
	e.Runs = 1
	set, err := harness.Run(t.Context(), e, harness.Options{Out: t.TempDir()})
	policytest.Must(t, err)
	for policy, stays := range map[string]bool{"matched": true, "most-free": false} {
		r := passed(t, set, policy)[0]
		if d := r.Decisions; d.Local > d.Remote != stays {
			t.Errorf("%s kept %d blocks on their writers, and sent %d away", policy, d.Local, d.Remote)
		}
		measured, predicted := e2e.FiguresOf(r.Samples), e2e.FiguresOf(r.Prediction.Samples)
		ratio := predicted["network"] * predicted["time"] / (measured["network"] * measured["time"])
		t.Logf("%s: the prediction sends %.2f times the trial's bytes", policy, ratio)
		if !(ratio > 0.75 && ratio < 1.3) {
			t.Errorf("%s: the prediction is for another place of the output", policy)
		}
	}
}
