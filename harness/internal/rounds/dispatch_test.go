package rounds

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/placebench/harness/internal/progress"
	"example.com/placebench/harness/internal/trial"
	"example.com/placebench/internal/record"
)

// scriptedSite ends each attempt as the next of its letters says: passed, void, timed out or failed.
type scriptedSite struct{ left, ran string }

func (*scriptedSite) ID() string          { return "" }
func (*scriptedSite) Endpoints() []string { return []string{""} }

func (s *scriptedSite) Run(_ context.Context, a trial.Attempt) (*record.Record, error) {
	c, err := a.Case.Record()
	r := &record.Record{Experiment: a.Experiment, Case: c, Policy: a.Policy.Name, Run: a.Run, Attempt: a.Number}
	switch s.left[0] {
	case 'p':
		r.Samples = []record.Sample{record.Time.Sample(9)}
	case 'v':
		r.Void = &record.Void{Step: "run grep", Cause: "node a-1 was paused"}
	case 't':
		r.Failure = &record.Failure{Step: "run grep", Cause: "late", TimeLimit: 60}
	case 'f':
		r.Failure = &record.Failure{Step: "run grep", Cause: "wrong"}
	}
	s.left, s.ran = s.left[1:], s.ran+a.Policy.Name+" "
	return r, err
}

func TestOnlyAVoidTrialIsRunAgainAtOnce(t *testing.T) {
	plan := planOf(1)
	header := record.Experiment{Name: "x", Runs: 1, Fingerprint: "f", Cases: []string{"n=0"}, Policies: plan.Cases[0].PolicyNames()}
	trials := trialsOf(plan)
	names := strings.NewReplacer("A", trials[0].Policy.Name+" ", "B", trials[1].Policy.Name+" ", "C", trials[2].Policy.Name+" ")
	for _, c := range []struct{ outcomes, ran, left, said string }{
		{"ppp", "ABC", "", "time 9.0 s"},
		{"vvpvpp", "AAABBC", "", "VOID in run grep: node a-1 was paused; running it again"},
		{"vvvvpvvvv", "AAAABCCCC", "AC", "[3/3]"},
		{"tfp", "ABC", "B", "TIMED OUT in run grep: late"},
		{"vvvvvvvv", "AAAABBBB", "ABC", "the host spoilt 8 attempts in a row; once nothing else runs on it, run the same command again"},
	} {
		out, err := openFolder(t.TempDir(), header)
		if err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		display, site := progress.New(&said), &scriptedSite{left: c.outcomes}
		display.Start(len(trials))
		d := dispatch{plan, header, out, display, newBoard(roundsOf(trials), []string{""}, out.home), &stopRule{}}
		if err := (&shift{crowded: new(atomic.Bool), dispatch: d, site: site}).serve(t.Context()); err != nil {
			said.WriteString(err.Error())
		}
		out.close()

		// What is left must follow from the stored records alone.
		if out, err = openFolder(out.dir, header); err != nil {
			t.Fatal(err)
		}
		left := strings.Join(mapped(out.pending(trials), func(tr trial.Trial) string { return tr.Policy.Name + " " }), "")
		out.close()
		if site.ran != names.Replace(c.ran) || left != names.Replace(c.left) || !strings.Contains(said.String(), c.said) {
			t.Errorf("%s: ran %q, left %q, and said:\n%s", c.outcomes, site.ran, left, &said)
		}
	}
}

func TestAnExtraLaneHandsItsRoundBackAfterAVoidTrial(t *testing.T) {
	plan := planOf(1)
	header := record.Experiment{Name: "x", Runs: 1, Fingerprint: "f", Cases: []string{"n=0"}, Policies: plan.Cases[0].PolicyNames()}
	out, err := openFolder(t.TempDir(), header)
	if err != nil {
		t.Fatal(err)
	}
	defer out.close()
	var said strings.Builder
	trials, display, crowded := trialsOf(plan), progress.New(&said), new(atomic.Bool)
	display.Start(len(trials))
	d := dispatch{plan, header, out, display, newBoard(roundsOf(trials), []string{""}, out.home), &stopRule{}}
	extra, first := &scriptedSite{left: "pv"}, &scriptedSite{left: "pp"}
	for _, lane := range []*shift{{dispatch: d, site: extra, extra: true, crowded: crowded}, {dispatch: d, site: first, crowded: crowded}} {
		if err := lane.serve(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	if extra.left+first.left != "" || len(out.pending(trials)) > 0 || !strings.Contains(said.String(), "[3/3]") {
		t.Errorf("the lanes ran %q and %q, and said:\n%s", extra.ran, first.ran, &said)
	}
}
