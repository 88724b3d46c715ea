//go:build e2e

package adaptive

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/e2e"
	bridge "example.com/placebench/policies-java-bridge"
	"example.com/placebench/units"
	"example.com/placebench/workloads"
)

var (
	sixteenFiles = workloads.Load{Dataset: "text", Size: 16 * blockSize, Files: 16}
	// With 16 files, the first four ranks have 4.7, 2.4, 1.6 and 1.2 times the mean.
	skewed     = workloads.Read{Reads: 160, Intervals: 2}
	skewedHeat = figures{"hot": 12.5, "warm": 12.5, "cold": 75, "storage": 237.5}
)

func allIn(group string, nodes []string) bool {
	return !slices.ContainsFunc(nodes, func(node string) bool { return !strings.HasPrefix(node, group+"-") })
}

func TestSDPSFollowsTheHeat(t *testing.T) {
	e2e.Exclusive(t)
	r := start(t, bridge.Policy{Placement: "sdps"}, []clusters.NodeGroup{
		{Name: "slow", Count: 2, VCores: 2, GHz: 1.5},
		{Name: "fast", Count: 4, VCores: 2, GHz: 3},
		{Name: "best", Count: 1, VCores: 4, GHz: 3},
	}, clusters.WithLateGroups("best"))
	r.must(r.bench.Load(t.Context(), sixteenFiles))
	// The check reads every file, and must not count as heat.
	r.must(r.bench.Verify(t.Context()))
	r.expect(r.rebalance(), figures{"moved_bytes": 0, "storage": 300, "virtual_racks": 2, "virtual_rack@fast-1": 1, "virtual_rack@slow-2": 2})

	r.must(r.bench.Read(t.Context(), skewed))
	r.expect(r.rebalance(), skewedHeat)
	filesByFactor := map[int][]string{}
	for name, nodes := range r.holders() {
		filesByFactor[len(nodes)] = append(filesByFactor[len(nodes)], name)
		if !allIn("fast", nodes) {
			t.Errorf("%s is on %v, beyond the best virtual rack", name, nodes)
		}
	}
	if len(filesByFactor[4]) != 2 || len(filesByFactor[3]) != 2 || len(filesByFactor[2]) != 12 {
		t.Fatalf("the files by factor are %v", filesByFactor)
	}
	r.expect(r.rebalance(), figures{"moved_bytes": 0})

	// Only Hadoop's logs know of these reads.
	cold := filesByFactor[2][0]
	cat := append([]string{"hdfs", "dfs", "-cat"}, slices.Repeat([]string{"/data/text/" + cold}, 400)...)
	r.must(r.cluster.Exec(t.Context(), clusters.Master, clusters.Command{Args: cat, Stdout: io.Discard}))
	r.must(r.cluster.Join(t.Context(), "best"))
	r.expect(r.rebalance(), figures{"hot": 6.25, "virtual_racks": 3, "virtual_rack@best-1": 1})
	if nodes := r.holders()[cold]; len(nodes) != 4 || !slices.Contains(nodes, "best-1") {
		t.Errorf("the file that became hot is on %v", nodes)
	}
	r.must(r.bench.Verify(t.Context()))
}

func TestLongRankedSpreadKeepsTheRacks(t *testing.T) {
	e2e.Exclusive(t)
	r := start(t, bridge.Policy{Placement: "sdps", Options: map[string]string{"spread": "ranked"}}, []clusters.NodeGroup{
		{Name: "a", Count: 2, VCores: 3, Rack: "r1"}, {Name: "b", Count: 2, VCores: 2, Rack: "r2"}, {Name: "c", Count: 1, VCores: 1, Rack: "r3"},
	})
	r.must(r.bench.Load(t.Context(), sixteenFiles))
	r.must(r.bench.Read(t.Context(), skewed))
	r.expect(r.rebalance(), skewedHeat)
	if layout := r.layout(); layout["min_racks"] != 2 || layout["blocks@c-1"] < 5 {
		t.Errorf("every node should have its turn, and every block two racks: %v", layout)
	}
	r.must(r.bench.Verify(t.Context()))
}

func TestLongAdaptiveSparesTheLargeNode(t *testing.T) {
	e2e.Exclusive(t)
	r := start(t, bridge.Policy{Deletion: "adaptive"}, []clusters.NodeGroup{
		{Name: "small", Count: 3, VCores: 1}, {Name: "large", Count: 1, VCores: 16},
	})
	r.must(r.bench.Load(t.Context(), workloads.Load{Dataset: "text", Size: 16 * blockSize, Files: 16, Replication: 4}))
	r.must(r.bench.Read(t.Context(), skewed))
	r.expect(r.rebalance(), skewedHeat)
	before := r.holders()

	r.must(r.bench.Read(t.Context(), workloads.Read{Reads: 160, Intervals: 6, Shift: 8}))
	r.expect(r.rebalance(), figures{"hot": 12.5})
	for name, nodes := range r.holders() {
		if len(before[name]) == 4 && len(nodes) != 2 || !slices.Contains(nodes, "large-1") {
			t.Errorf("%s went from %v to %v", name, before[name], nodes)
		}
	}
	r.must(r.bench.Verify(t.Context()))
}

func TestLongSpeedAndIOPSBind(t *testing.T) {
	e2e.Exclusive(t)
	const iops, reads = 10, 60
	r := start(t, bridge.Policy{}, []clusters.NodeGroup{
		{Name: "slow", Count: 1, VCores: 1, GHz: 1.5, IOPS: iops / 2}, {Name: "fast", Count: 1, VCores: 1, GHz: 3, IOPS: iops / 2},
	})
	r.must(r.bench.Load(t.Context(), workloads.Load{Dataset: "text", Size: blockSize}))
	m, err := r.cluster.Measure(t.Context(), func(ctx context.Context) error {
		return r.bench.Read(ctx, workloads.Read{Reads: reads})
	})
	r.must(err)
	// A busy host can only add to the time. Each node may save up for two seconds.
	least := reads*(1+float64(blockSize)/float64(units.MiB))/iops - 2
	t.Logf("%d reads took %.1f s at %d IOPS", reads, m.Seconds, iops)
	if m.Seconds < least {
		t.Errorf("that should have been %.1f s at least", least)
	}
	slow, fast := m.Usage[0].Limits, m.Usage[1].Limits
	if math.Abs(slow.Cores/fast.Cores-0.5) > 0.01 || slow.IOPS != iops/2 {
		t.Errorf("the nodes hold %+v and %+v", slow, fast)
	}
}
