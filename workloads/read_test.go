package workloads

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/placebench/internal/offsets"
)

func TestReadsFollowZipfsLaw(t *testing.T) {
	if got := zipfShares(4, 25, 1); !slices.Equal(got, []int{12, 6, 4, 3}) {
		t.Error(got)
	}
	rapid.Check(t, func(t *rapid.T) {
		reads := rapid.IntRange(1, 1000).Draw(t, "reads")
		shares := zipfShares(rapid.IntRange(1, 50).Draw(t, "files"), reads, rapid.Float64Range(0.01, 10).Draw(t, "skew"))
		for rank, share := range shares {
			if reads -= share; rank > 0 && share > shares[rank-1] {
				t.Fatalf("%v rises", shares)
			}
		}
		if reads != 0 {
			t.Fatalf("%v leaves %d reads", shares, reads)
		}
	})
}

func TestShiftMakesTheNextFileTheHottest(t *testing.T) {
	d := dataset{Files: []file{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}}
	counts := func(shift int) map[string]int {
		n := map[string]int{}
		for _, f := range (Read{Skew: 1, Shift: shift}).draw(d, 25, 7).Files {
			n[f.Name]++
		}
		return n
	}
	next := map[int]int{12: 3, 6: 12, 4: 6, 3: 4}
	for name, before := range counts(0) {
		if after := counts(1)[name]; after != next[before] {
			t.Errorf("%s went from %d reads to %d", name, before, after)
		}
	}
}

func TestTheLogGivesBytesByBlockWithoutTheChecker(t *testing.T) {
	line := func(client, block string) string {
		return "DEBUG DataNode.clienttrace: src: /a:1, dest: /b:2, volume: , bytes: 516, op: HDFS_READ, cliID: " + client +
			", offset: 0, srvID: s, blockid: BP-1-a-2:blk_" + block + "_1001, duration(ns): 5\n"
	}
	served := map[int64]int64{}
	err := addReads(served, line("job", "7")+line("checker", "7")+line("job", "7")+line("checker", "8"), "checker")
	if err != nil || !maps.Equal(served, map[int64]int64{7: 1032}) {
		t.Error(served, err)
	}
	if addReads(served, "op: HDFS_READ in another form\n", "checker") == nil {
		t.Error("a line that cannot be read was passed over")
	}
}

func TestARecordIsWholeOnlyWhereOneNodeHasAllItsBlocks(t *testing.T) {
	blocks := []block{{"f", 0, 10, []string{"a", "b"}}, {"f", 10, 10, []string{"b", "c"}}, {"f", 20, 10, []string{"c", "a"}}}
	for length, want := range map[int64]bool{5: true, 15: true, 16: false, 26: false} {
		if isWhole(offsets.Record{Offset: 5, Length: length}, blocks) != want {
			t.Errorf("%d bytes from 5: want %v", length, want)
		}
	}
}
