package record

import "testing"

func TestOneBusyEngineOfASwarmIsNoticed(t *testing.T) {
	for demand, want := range map[float64]bool{2: false, 2.2: true} {
		step := Step{Measured: true, Seconds: 50, OtherCores: 9, Engines: []EngineLoad{{Cores: 16, Demand: 10}, {Cores: 2, Demand: demand}}}
		if r := (Record{Host: Host{Cores: 16}, Steps: []Step{step}}); HostWasBusy(&r) != want {
			t.Errorf("a demand of %v on two cores: busy is %v", demand, !want)
		}
	}
}

// A rebalance under default does nothing, in a few milliseconds, and its CPU figures are noise.
func TestAStepTooBriefToMeasureIsNoSignOfABusyHost(t *testing.T) {
	for seconds, want := range map[float64]bool{0: false, 0.004: false, 0.9: false, 1: true, 50: true} {
		for _, engines := range [][]EngineLoad{nil, {{Cores: 2, Demand: 3.1}}} {
			step := Step{Measured: true, Seconds: seconds, OtherCores: 3.1, Engines: engines}
			if r := (Record{Host: Host{Cores: 2}, Steps: []Step{step}}); HostWasBusy(&r) != want {
				t.Errorf("a step of %v s with the engines %v: busy is %v", seconds, engines, !want)
			}
		}
	}
}
