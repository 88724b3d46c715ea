package harnesstest

import (
	"testing"

	"example.com/placebench/results"
)

// Result is a finished run. An assertion holds only if the difference is
// significant in every case; otherwise it fails the test and lets it go on.
type Result struct {
	// Set holds the records, for reports and for checks of your own.
	Set *results.Set
	t   testing.TB
}

// Faster asserts that policy takes less time than another.
func (r *Result) Faster(policy, than string) {
	r.t.Helper()
	r.assert("time", policy, results.Lower, than)
}

// Lower asserts that a whole-cluster metric is lower under policy than under another.
func (r *Result) Lower(metric, policy, than string) {
	r.t.Helper()
	r.assert(metric, policy, results.Lower, than)
}

// Higher asserts that a whole-cluster metric is higher under policy than under another.
func (r *Result) Higher(metric, policy, than string) {
	r.t.Helper()
	r.assert(metric, policy, results.Higher, than)
}

func (r *Result) assert(metric, policy string, want results.Verdict, than string) {
	r.t.Helper()
	differences, err := r.Set.Differences(metric, policy, than)
	if err != nil {
		r.t.Errorf("%v", err)
	}
	for _, d := range differences {
		if d.Verdict == want {
			continue
		}
		advice := ""
		if d.Verdict == results.TooFewRuns {
			advice = "; raise the experiment's Runs, or PLACEBENCH_RUNS"
		}
		r.t.Errorf("case %s: want %s %s under %s than under %s, got %s (mean %.4g against %.4g, p = %.3f)%s",
			d.Case, metric, want, policy, than, d.Verdict, d.Mean, d.AgainstMean, d.P, advice)
	}
}
