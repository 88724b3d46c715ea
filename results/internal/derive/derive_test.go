package derive

import (
	"math"
	"slices"
	"testing"

	"example.com/placebench/internal/record"
)

func ran(kind, node string, start, end float64) record.Task {
	return record.Task{Kind: kind, Node: node, State: "succeeded", Start: start, End: end}
}

// grep is a step of two jobs in turn, on the 4 slots of a and b.
func grep(name string) record.Step {
	readings := func(in, out int64, cpu float64) []record.Reading {
		return []record.Reading{{At: -1}, {At: 20, BytesOut: 1}, {At: 49, BytesIn: in, BytesOut: out, CPUSeconds: cpu}}
	}
	return record.Step{Kind: "run", Name: name, Measured: true, Jobs: []record.Job{
		{Name: "count", Submitted: 1, Ended: 30, Tasks: []record.Task{
			{Kind: "map", Node: "a", State: "killed", Start: 1, End: 8},
			{Kind: "map", State: "killed", End: 25},
			ran("map", "a", 4, 10), ran("map", "a", 5, 15), ran("map", "b", 6, 20), ran("reduce", "b", 18, 29),
		}},
		{Name: "sort", Submitted: 31, Ended: 45, Tasks: []record.Task{ran("map", "b", 35, 40)}},
	}, Usage: []record.Usage{
		{Node: "a", Series: readings(100, 1000, 10), ServedBytes: 500, Limits: record.Limits{Cores: 1, LinkInBits: 800, LinkOutBits: 800, DiskReadBits: 160}},
		{Node: "b", Series: readings(750, 20, 15), Limits: record.Limits{Cores: 0.5, LinkInBits: 400, LinkOutBits: 400}},
	}}
}

func trial(steps ...record.Step) record.Record {
	return record.Record{
		Nodes: []record.Node{{Name: "a", Slots: 3}, {Name: "b", Slots: 1}}, Steps: steps, Samples: []record.Sample{record.Time.Sample(44)},
	}
}

// absent stands for a sample that must not be there.
const absent = -1

// expect takes a per-node sample as "metric@node".
func expect(t *testing.T, r record.Record, want map[string]float64) {
	t.Helper()
	got := map[string]float64{}
	for _, s := range Samples([]record.Record{r})[0].Samples {
		name := s.Metric
		if s.Node != "" {
			name += "@" + s.Node
		}
		if _, twice := got[name]; twice {
			t.Errorf("%s is given twice", name)
		}
		got[name] = s.Value
	}
	for name, value := range want {
		if have, ok := got[name]; ok != (value != absent) || ok && math.Abs(have-value) > 0.005 {
			t.Errorf("%s = %v (given: %t), want %v", name, have, ok, value)
		}
	}
}

func TestOneUser(t *testing.T) {
	expect(t, trial(grep("grep")), map[string]float64{
		"before_maps": 3, "map_time": 16, "after_maps": 25, "grep.map_time": absent,
		// From 4 to 20 s: maps of 6, 10 and 14 s, 4 s of the killed one, and 2 s of the reduce.
		"slot_use": 100.0 * 36 / 64, "waves": 0.75, "map_share@a": 66.67, "map_share@b": 33.33,
		// b's link is busier inwards than a's is outwards, though it carried less.
		"link_use": 30, "disk_use": 50, "cpu_use": 60, "bytes_out@a": 1000, "bytes_in@b": 750,
	})
}

func TestThePageCacheIsNoUseOfTheDisk(t *testing.T) {
	modelled, predicted := trial(grep("grep")), trial(grep("grep"))
	modelled.Model, predicted.Experiment.Simulated = &record.Model{Shrink: 512, Slow: 1}, true
	for _, r := range []record.Record{modelled, predicted} {
		expect(t, r, map[string]float64{"disk_use": absent})
		r.Steps[0].Usage[0].DiskBytes = 200
		expect(t, r, map[string]float64{"disk_use": 20})
	}
}

func TestSeveralUsers(t *testing.T) {
	r := trial(grep("query"))
	r.Samples = append(r.Samples, record.Makespan.Sample(44))
	// The second user began after the first had ended, and the 15 s between their maps are not idle slots.
	expect(t, r, map[string]float64{"before_maps": 3.5, "map_time": 10.5, "after_maps": 7.5, "waves": 1, "slot_use": 100.0 * 41 / 84})
}

func TestSeveralStepsAddUpWithoutWarmupsOrRebalances(t *testing.T) {
	rebalance := grep("rebalance")
	rebalance.Kind, rebalance.Jobs = "rebalance", nil
	r := trial(grep("warm"), rebalance, grep("one"), grep("two"))
	r.Case.Warmups = []string{"warm"}
	expect(t, r, map[string]float64{
		"map_time": 32, "one.map_time": 16, "two.after_maps": 25, "warm.map_time": absent, "waves": 0.75, "bytes_out@a": 2000, "link_use": 30,
	})
}

func TestWhatARecordCannotTellIsLeftOut(t *testing.T) {
	lost := trial(grep("grep"))
	lost.Nodes = lost.Nodes[:1]
	expect(t, lost, map[string]float64{"map_time": 16, "slot_use": absent, "waves": absent})

	old := trial(grep("grep"))
	old.Steps[0].Usage[0].ServedBytes = 0
	expect(t, old, map[string]float64{"disk_use": absent, "link_use": 30})

	upload := trial(grep("upload"))
	upload.Steps[0].Jobs = nil
	expect(t, upload, map[string]float64{"map_time": absent, "map_share@a": absent, "link_use": 30})

	failed := trial(grep("grep"))
	failed.Samples = nil
	expect(t, failed, map[string]float64{"map_time": absent, "link_use": absent})
}

func TestStoredSamplesAreLeftAlone(t *testing.T) {
	r := trial(grep("grep"))
	r.Samples = append(slices.Grow(r.Samples, 50), record.MapTime.Sample(7))
	expect(t, r, map[string]float64{"map_time": 7, "before_maps": 3})
	if spare := r.Samples[:3][2]; spare != (record.Sample{}) {
		t.Errorf("the caller's record was written to: %v", spare)
	}
}
