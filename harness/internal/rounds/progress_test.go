package rounds

import (
	"testing"

	"example.com/placebench/internal/record"
)

// Else a host that is too small for a study shows only in the report, hours later.
func TestATrialOnABusyHostSaysSoAsItEnds(t *testing.T) {
	for masters, want := range map[float64]string{
		0.4: "time 109.3 s",
		0.8: "time 109.3 s; the host was too busy for the CPU limits to hold",
	} {
		step := record.Step{Measured: true, Seconds: 180, MasterCores: masters, Usage: []record.Usage{{Limits: record.Limits{Cores: 1.56}}}}
		r := record.Record{
			Host:    record.Host{Cores: 2},
			Steps:   []record.Step{step},
			Samples: []record.Sample{{Metric: "time", Value: 109.3, Unit: "s"}},
		}
		if got := outcome(r); got != want {
			t.Errorf("with %v cores for the masters: %q, want %q", masters, got, want)
		}
	}
}
