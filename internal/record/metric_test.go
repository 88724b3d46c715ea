package record

import (
	"slices"
	"testing"
)

func TestEveryMetricIsFoundByItsName(t *testing.T) {
	for _, m := range Metrics() {
		if m.From == "" || m.Meaning == "" {
			t.Errorf("%s is not documented", m.Name)
		}
		for _, want := range []Metric{m, m.OfFile(12), m.OfStep("a.b"), m.OfFile(1).OfStep("up")} {
			if got, ok := Find(want.Name); !ok || got != want {
				t.Errorf("Find(%q) = %+v, want %+v", want.Name, got, want)
			}
		}
	}
	if m, ok := Find("file_time"); ok {
		t.Errorf("found %+v", m)
	}
}

func TestMetricsOfOtherPrograms(t *testing.T) {
	for _, c := range []struct {
		name, unit string
		want       Direction
	}{{"wait", "s", Higher}, {"scan_throughput", "B/s", Lower}, {"maps", "", Neither}} {
		if got := MetricOf(c.name, c.unit); got.Worse != c.want || got.Name != c.name || got.Unit != c.unit {
			t.Errorf("%s is %+v", c.name, got)
		}
	}
}

func TestOrderOfAReport(t *testing.T) {
	want := []Metric{Time, Locality, BlocksSD, UsedRatioSD, PolicyTime, Time.OfStep("a"), Cold, Network}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, CompareMetrics); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
