package workloads

import (
	"testing"

	"example.com/placebench/internal/offsets"
	"example.com/placebench/internal/vectors"
)

func TestRecordsAreWholeWherePoliciesSeeThemSo(t *testing.T) {
	file := vectors.Read[struct {
		BlockSize, Length int64
		Holders           [][]string
		Cases             []struct {
			offsets.Record
			Whole bool
		}
	}](t, "whole-records.json")
	var blocks []block
	for i, hosts := range file.Holders {
		offset := int64(i) * file.BlockSize
		blocks = append(blocks, block{Offset: offset, Bytes: min(file.BlockSize, file.Length-offset), Hosts: hosts})
	}
	if len(file.Cases) == 0 {
		t.Fatal("there are no cases")
	}
	for _, c := range file.Cases {
		if got := isWhole(c.Record, blocks); got != c.Whole {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
