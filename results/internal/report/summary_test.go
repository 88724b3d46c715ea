package report

import (
	"math"
	"strings"
	"testing"

	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/stats"
)

func column(values ...float64) analysis.Column {
	s := stats.Summarize(values)
	return analysis.Column{Series: analysis.Series{Values: values, Least: s.Min, Most: s.Max}, Summary: s}
}

func TestFiguresShareTheirDecimals(t *testing.T) {
	for want, means := range map[string][]float64{
		"108.0 89.3": {108, 89.3}, "86.93 1.04": {86.93, 1.04}, "1200.0 5.2": {1200, 5.23}, "5.082 0.058": {5.0816, 0.0577}, "12346 0": {12345.6, 0.001}, "0 0": {0, 0}, "-2.50 0.00": {-2.5, 0},
	} {
		even := evenlyFor("", []analysis.Column{column(means[0]), column(means[1])})
		if got := strings.Join([]string{even.number(means[0]), even.number(means[1])}, " "); got != want {
			t.Errorf("%v are written %q, want %q", means, got, want)
		}
	}
}

func TestWhiskersAreIntervalsThatStopAtZero(t *testing.T) {
	// The SD is 1.5811 and Student's t for 4 degrees of freedom is 2.7764.
	if p := pointOf(column(8, 9, 10, 11, 12), 0, 2); math.Abs(p.Low-4.0184) > 1e-4 || math.Abs(p.High-5.9816) > 1e-4 {
		t.Errorf("got %+v", p)
	}
	if p := pointOf(column(1, 9), 0, 1); p.Low != 0 || p.High < 50 {
		t.Errorf("two runs far apart give %+v", p)
	}
}
