package results

import (
	"strings"
	"testing"

	"example.com/placebench/results/internal/analysis"
)

func TestAReportSaysWhichEngineRanWhichRound(t *testing.T) {
	place := func(engineOf func(*Record) string) string {
		return prose(t, plan{runs: 3}.set().each("", func(r *Record) {
			r.Host.EngineID = engineOf(r)
			r.Host.Endpoint = "lab-" + r.Host.EngineID
		}))
	}
	byRun := func(r *Record) string { return []string{"b", "a"}[r.Run%2] }
	const split = "Not all trials of run 2 met the same engine"
	shared := place(byRun)
	if want := "Engine of runs 1 and 3: lab-a (2 cores, id a). Engine of run 2: lab-b (2 cores, id b)."; !strings.Contains(shared, want) || strings.Contains(shared, split) {
		t.Errorf("want %q and no warning:\n%s", want, shared)
	}
	if one := place(func(*Record) string { return "a" }); strings.Contains(one, "Engine of") {
		t.Errorf("one engine needs no line:\n%s", one)
	}
	moved := place(func(r *Record) string {
		if r.Policy == "hard" {
			return "a"
		}
		return byRun(r)
	})
	if !strings.Contains(moved, split) {
		t.Errorf("want %q:\n%s", split, moved)
	}
}

func TestOneBusyEngineOfASwarmIsNoticed(t *testing.T) {
	for demand, want := range map[float64]bool{2: false, 2.2: true} {
		step := Step{Measured: true, OtherCores: 9, Engines: []EngineLoad{{Cores: 16, Demand: 10}, {Cores: 2, Demand: demand}}}
		if r := (Record{Host: Host{Cores: 16}, Steps: []Step{step}}); analysis.HostWasBusy(&r) != want {
			t.Errorf("a demand of %v on two cores: busy is %v", demand, !want)
		}
	}
}

// A rebalance under default does nothing, in a few milliseconds, and its CPU figures are noise.
func TestAStepTooBriefToMeasureIsNoSignOfABusyHost(t *testing.T) {
	for seconds, want := range map[float64]bool{0.004: false, 0.9: false, 1: true, 50: true} {
		for _, engines := range [][]EngineLoad{nil, {{Cores: 2, Demand: 3.1}}} {
			step := Step{Measured: true, Seconds: seconds, OtherCores: 3.1, Engines: engines}
			if r := (Record{Host: Host{Cores: 2}, Steps: []Step{step}}); analysis.HostWasBusy(&r) != want {
				t.Errorf("a step of %v s with the engines %v: busy is %v", seconds, engines, !want)
			}
		}
	}
}
