package workloads

import (
	"reflect"
	"testing"

	"example.com/placebench/internal/record"
)

func TestLayoutsByFileKeepEarlierData(t *testing.T) {
	got := layoutsByFile(map[string]int{"a": 7, "b": 3, "c": 0}, [][]string{{"a", "b"}, {"a", "a", "b"}})
	want := []record.Layout{
		{File: 1, Blocks: map[string]int{"a": 5, "b": 2, "c": 0}},
		{File: 2, Blocks: map[string]int{"a": 7, "b": 3, "c": 0}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
