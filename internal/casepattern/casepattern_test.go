package casepattern

import (
	"slices"
	"testing"
)

func TestAValueMayHoldSpacesAndEqualsSigns(t *testing.T) {
	got, err := Parse(" link=100 Mbps  pattern=a=b ")
	if want := []Pair{{"link", "100 Mbps"}, {"pattern", "a=b"}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestAPatternBeginsWithAPair(t *testing.T) {
	if got, err := Parse("grep factor=1"); err == nil {
		t.Errorf("got %q, want an error", got)
	}
}
