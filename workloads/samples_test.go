package workloads

import (
	"maps"
	"strings"
	"testing"

	"example.com/placebench/internal/record"
)

func expectSamples(t *testing.T, samples []record.Sample, err error, want map[string]float64) {
	t.Helper()
	got := map[string]float64{}
	for _, s := range samples {
		got[s.Metric] = s.Value
	}
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestGrepIsTimedOverBothJobsAndLocatedByTheFirst(t *testing.T) {
	done := outcome{Began: 1000, Jobs: []jobHistory{
		{Submitted: 1100, Ended: 9000, Attempts: []attempt{
			{Kind: "map", State: "failed", Locality: "node"},
			{Kind: "map", State: "killed", Locality: "node"},
			{Kind: "map", State: "succeeded", Locality: "node", Host: "a", Start: 2500},
			{Kind: "map", State: "succeeded", Locality: "rack"},
			{Kind: "map", State: "succeeded", Locality: "rack"},
			{Kind: "map", State: "succeeded", Locality: "remote"},
			{Kind: "map", State: "succeeded"}, // of an empty file
			{Kind: "reduce", State: "succeeded"},
		}},
		{Submitted: 9200, Ended: 13400, Attempts: []attempt{{Kind: "map", State: "succeeded", Locality: "node"}}},
	}}
	jobs := done.jobs("grep", strings.ToUpper)
	if j := jobs[0]; j.FailedAttempts != 1 || j.KilledAttempts != 1 || j.RackLocalMaps != 2 || j.RemoteMaps != 1 ||
		j.Tasks[2].Node != "A" || j.Tasks[2].Start != 1.5 {
		t.Errorf("got %+v", j)
	}
	samples, err := jobSamples(stepSpec{Workload: "grep"}, jobs, "7")
	expectSamples(t, samples, err, map[string]float64{"time": 12.3, "locality": 25, "matches": 7})
}

func TestUsersAreTimedOneByOne(t *testing.T) {
	jobs := []record.Job{
		{Name: "user 1", Submitted: 0, Started: 1, Ended: 10},
		{Name: "user 2", Submitted: 1, Started: 2, Ended: 21},
		{Name: "user 3", Submitted: 2, Started: 10, Ended: 62}, // It waited for the first to end.
	}
	samples, err := jobSamples(stepSpec{Workload: "tpch-q6", Users: 3}, jobs, "NULL")
	expectSamples(t, samples, err, map[string]float64{
		"time": 30, "time_p50": 20, "time_p95": 60, "makespan": 62, "concurrency": 2,
	})
	if _, err := jobSamples(stepSpec{Workload: "tpch-q6", Users: 4}, jobs, "1"); err == nil {
		t.Error("a user who was answered without a job went unnoticed")
	}
}

func TestUploadGivesEachFileAndTheWhole(t *testing.T) {
	w := written{dataset{Files: []file{{Bytes: 100}, {Bytes: 900}}}, []float64{1, 3}}
	expectSamples(t, w.samples(), nil, map[string]float64{
		"time": 4, "throughput": 250, "file1_time": 1, "file1_throughput": 100, "file2_time": 3, "file2_throughput": 300,
	})
}

func TestNetworkAddsUpWhatWorkersSent(t *testing.T) {
	sent := func(bytes int64) record.Usage {
		return record.Usage{Series: []record.Reading{{}, {At: 4, BytesOut: bytes, BytesIn: 999}}}
	}
	expectSamples(t, []record.Sample{network([]record.Usage{sent(100), sent(300), {}})}, nil, map[string]float64{"network": 800})
}
