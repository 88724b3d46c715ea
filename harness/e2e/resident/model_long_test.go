//go:build e2e && long

package resident

import (
	"math"
	"testing"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/e2e/internal/e2e"
	"example.com/placebench/harness/e2e/internal/policytest"
	"example.com/placebench/internal/record"
	"example.com/placebench/internal/spec"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

// Each length here is the model's own sum, which the host can only add to, and is far longer than the task's real work.
// At a slow of 2, Terasort's last reducer ends its shuffle during a stretched wait for maps, which must not fail it.
func TestLongEveryWorkloadIsPaced(t *testing.T) {
	const block = 128 * units.MiB
	r := startWith(t, clusters.Spec{Model: &clusters.Model{Slow: 2}, BlockSize: block, Nodes: []clusters.NodeGroup{
		{Name: "fast", Count: 1, VCores: 2, GHz: 3, Memory: 8 * units.GiB, Disk: units.TiB, Link: units.Gbit},
		{Name: "slow", Count: 1, VCores: 2, GHz: 2, Memory: 8 * units.GiB, Disk: units.TiB, Link: units.Gbit},
	}}, clusters.WithYARN())
	cost := spec.Cost{Master: units.Duration(3 * time.Second), Start: units.Duration(time.Second), Map: 8 * units.Rate(block) / 4}

	for _, c := range []struct {
		load workloads.Load
		job  workloads.Job
	}{
		{workloads.Load{Dataset: "weather", Size: 4 * block}, workloads.Job{Workload: "grep", Pattern: "2010,1,"}},
		{workloads.Load{Dataset: "text", Size: 4 * block}, workloads.Job{Workload: "wordcount"}},
		{workloads.Load{Dataset: "tera", Size: 4 * block / 100 * 100}, workloads.Job{Workload: "terasort"}},
		{workloads.Load{Dataset: "dfsio", Size: 4 * block, Files: 4}, workloads.Job{Workload: "dfsio-read"}},
		{workloads.Load{Dataset: "particles", Size: 4 * block, Record: block}, workloads.Job{Workload: "mean-mass"}},
		{workloads.Load{Dataset: "lineitem", ScaleFactor: 0.7}, workloads.Job{Workload: "tpch-q6"}},
	} {
		c.job.Cost = cost
		step, _ := r.run(t, c.load, c.job)
		if job := step.Jobs[0]; job.Started-job.Submitted < 2.9 {
			t.Errorf("%s: the ApplicationMaster started after %.2f s", c.job.Workload, job.Started-job.Submitted)
		}
		maps := 0
		for _, task := range step.Jobs[0].Tasks {
			// A start varies by a quarter of itself.
			want := map[string]float64{"fast-1": 5, "slow-1": 7.5}[task.Node]
			if got := task.End - task.Start; task.Kind == "map" && math.Abs(got-want) > 0.2*want+step.Late {
				t.Errorf("%s: a map on %s lasted %.2f s, want %v", c.job.Workload, task.Node, got, want)
			} else if task.Kind == "map" {
				maps++
			}
		}
		if maps != 4 || served(step) < 0.98*float64(4*block) || served(step) > 1.001*float64(4*block) {
			t.Errorf("%s: %d maps read %.0f bytes", c.job.Workload, maps, served(step))
		}
	}

	_, samples, err := r.bench.Run(t.Context(), workloads.Job{Workload: "upload", Size: 8 * block})
	policytest.Must(t, err)
	if got, link := e2e.FiguresOf(samples)["throughput"], units.Gbit.Bytes()*1448/1514; got > link || got < link/2 {
		t.Errorf("an upload ran at %.0f B/s over links that carry %.0f", got, link)
	}
}

func TestLongOnlyWhatThePageCacheLacksComesFromTheDisk(t *testing.T) {
	const block = 128 * units.MiB
	r := startWith(t, clusters.Spec{Model: &clusters.Model{}, BlockSize: block, Nodes: []clusters.NodeGroup{
		{Name: "only", Count: 1, VCores: 2, Memory: 6 * units.GiB, Disk: units.TiB, Link: units.Gbit},
	}}, clusters.WithYARN())
	cost := spec.Cost{Master: units.Duration(3 * time.Second), Start: units.Duration(time.Second), Map: 8 * units.Rate(block)}
	fromDisk := func(load workloads.Load, job workloads.Job) units.Size {
		job.Cost = cost
		step, _ := r.run(t, load, job)
		if u := step.Usage[0]; u.ServedBytes == 0 || u.DiskBytes > u.ServedBytes {
			t.Errorf("%d of %d bytes came from the disk", u.DiskBytes, u.ServedBytes)
		}
		return units.Size(step.Usage[0].DiskBytes)
	}
	if got := fromDisk(workloads.Load{Dataset: "text", Size: 2 * block}, workloads.Job{Workload: "wordcount"}); got != 0 {
		t.Errorf("%s of two blocks that were just written came from the disk", got)
	}
	if got := fromDisk(workloads.Load{Dataset: "weather", Size: 7 * units.GiB}, workloads.Job{Workload: "grep", Pattern: "2010,1,"}); got < units.GiB {
		t.Errorf("only %s came from the disk, of 1GiB more than the node's RAM", got)
	}
}

func served(step record.Step) (bytes float64) {
	for _, u := range step.Usage {
		bytes += float64(u.ServedBytes)
	}
	return bytes
}
