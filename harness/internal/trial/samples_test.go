package trial

import (
	"math"
	"testing"

	"example.com/placebench/internal/record"
)

func TestUsedRatioIsThePopulationsSD(t *testing.T) {
	samples := diskSamples([]record.Node{{CapacityBytes: 100, FreeBytes: 80}, {CapacityBytes: 200, FreeBytes: 80}})
	if sd := samples[2]; sd.Metric != "used_ratio_sd" || math.Abs(sd.Value-0.2) > 1e-12 {
		t.Errorf("got %+v, want 0.2 for shares 0.2 and 0.6", sd)
	}
}
