//go:build e2e && long

package faults

import (
	"errors"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/placebench/harness/e2e/internal/e2e"
	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

var withGrep = strings.NewReplacer("runs: 10", "runs: 1", ", {name: twin, placement: default}", "").Replace(twins)

// expectOneVoid checks that a run's only trial was void once, for a cause, and then passed.
func (f fixture) expectOneVoid(p *e2e.Process, cause string) {
	f.t.Helper()
	p.Expect(0, "VOID", cause, "running it again")
	f.t.Log(p.Output())
	leftNothing(f.t, p)
	records := f.records(1)
	if first := records[0]; len(records) != 2 || first.Outcome() != record.Voided || len(first.Samples) > 0 {
		f.t.Errorf("want a void attempt with no samples, then a good one; got %+v", records)
	}
}

func TestLongAHogVoidsATrial(t *testing.T) {
	f := setUp(t, withGrep)
	e, p := connect(t), f.run()
	p.AwaitNode("a-1", limited)
	hog(t, e, e.System.NCPU)
	f.expectOneVoid(p, "for CPU that the host gave to others")
}

func TestLongAPausedWorkerVoidsATrial(t *testing.T) {
	f := setUp(t, withUpload)
	p := f.run()
	p.AwaitNode("a-1", measuring)
	pause(t, connect(t), p)
	f.expectOneVoid(p, "node a-1 was paused")
}

// The step's time-out passes meanwhile, and must not count against the policy.
func TestLongASuspendedRunVoidsItsTrial(t *testing.T) {
	f := setUp(t, strings.Replace(withUpload, "size: 3MiB", "size: 3MiB, timeout: 12s", 1))
	p := f.run()
	p.AwaitNode("a-1", measuring)
	stopping := p.Process.Signal(syscall.SIGSTOP)
	time.Sleep(13 * time.Second)
	if err := errors.Join(stopping, p.Process.Signal(syscall.SIGCONT)); err != nil {
		t.Fatal(err)
	}
	f.expectOneVoid(p, "stood still")
}

func TestLongATimeOutIsNotTriedAgain(t *testing.T) {
	f := setUp(t, strings.Replace(withGrep, `"2010,1,"`, `"2010,1,", timeout: 4s`, 1))
	f.run().Expect(1, "TIMED OUT in run grep")
	f.run().Expect(1, "0 of 1 trials to run")
	set, err := results.Open(f.out)
	if err != nil {
		t.Fatal(err)
	}
	if r := set.Records[0]; len(set.Records) != 1 || r.Outcome() != record.TimedOut || r.Failure.TimeLimit != 4 {
		t.Errorf("want one attempt that timed out after 4 s; got %+v", set.Records)
	}
}

// No host starts an ApplicationMaster in 1 ms, so every attempt falls behind.
const hurried = `
name: hurried
runs: 1
cluster:
  model: auto
  block_size: 128MiB
  nodes:
    - {name: a, count: 3, vcores: 2, disk: 1TiB, link: 1Gbit}
policies: [default]
steps:
  - load: {dataset: weather, size: 4GiB}
  - run: {workload: grep, pattern: "2010,1,", cost: {master: 1ms, start: 1s, map: 1GiB/s}}
`

func TestLongALateClusterIsTriedWarmBeforeItIsSlowed(t *testing.T) {
	f := setUp(t, hurried)
	p := f.run()
	p.Expect(1, "which is kept now that it is warm", "so slow goes from")
	leftNothing(t, p)
	set, err := results.Open(f.out)
	if err != nil {
		t.Fatal(err)
	}
	var slow []float64
	var reused []int
	for _, r := range set.Records {
		slow, reused = append(slow, r.Model.Slow), append(reused, r.Reused)
	}
	if !slices.Equal(reused, []int{0, 1, 0, 0}) || slow[1] != slow[0] || slow[2] <= slow[1] || slow[3] <= slow[2] {
		t.Errorf("the attempts had slow %v, in clusters that had served %v", slow, reused)
	}
}
