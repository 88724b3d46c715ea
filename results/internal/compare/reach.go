package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/phrase"
	"example.com/placebench/results/internal/stats"
)

// interval is the 95% interval of the check's change, or nil if it has none.
func (k *check) interval() *stats.Interval {
	return stats.ChangeInterval(stats.Summarize(k.after), stats.Summarize(k.before), stats.Alpha)
}

// noise is the pooled SD of a run's figure, as a share of it. It is that of the
// logarithms, unless some figure is zero. It is not known if all the old ones are.
func (k *check) noise() (sd float64, ofLogs, known bool) {
	before, after := stats.Summarize(k.before), stats.Summarize(k.after)
	size := math.Abs(before.Mean)
	if size == 0 || before.N+after.N < 3 {
		return 0, false, false
	}
	if ofLogs = before.Min > 0 && after.Min > 0; ofLogs {
		before, after, size = stats.Summarize(logs(k.before)), stats.Summarize(logs(k.after)), 1
	}
	squares := float64(before.N-1)*before.SD*before.SD + float64(after.N-1)*after.SD*after.SD
	return math.Sqrt(squares/float64(before.N+after.N-2)) / size, ofLogs, true
}

func logs(xs []float64) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		out[i] = math.Log(x)
	}
	return out
}

// caught is the smallest change for the worse, in percent and with its sign,
// that would turn the check red four times in five.
func (k *check) caught(threshold float64) (percent float64, known bool) {
	sd, ofLogs, known := k.noise()
	if !known || !k.outcome.tested() {
		return 0, false
	}
	shift := stats.ShiftCaught(len(k.before), len(k.after), k.level)
	if math.IsInf(shift, 1) {
		return 0, false
	}
	worse, least := float64(k.metric.Worse), threshold/100
	if ofLogs {
		least = math.Abs(math.Log1p(max(-1, worse*least)))
	}
	// The change that is seen must also pass the threshold four times in five.
	size := max(shift*sd, least+distuv.UnitNormal.Quantile(0.8)*sd*math.Sqrt(1/float64(len(k.before))+1/float64(len(k.after))))
	if ofLogs {
		return 100 * math.Expm1(worse*size), true
	}
	return max(-100, 100*worse*size), true
}

// runsToSettle is about how many a side would show the change that was seen, or
// a negligible one if that is more. It is zero if these runs rule out anything larger.
func (k *check) runsToSettle() int {
	interval, change := k.interval(), k.change()
	if k.constant() || interval != nil && max(-interval.Low, interval.High) <= analysis.Negligible {
		return 0
	}
	before, after := stats.Summarize(k.before), stats.Summarize(k.after)
	size := math.Abs(after.Mean - before.Mean)
	if change != nil {
		size = max(size, math.Abs(before.Mean)*analysis.Negligible/100)
	}
	sd := math.Hypot(before.SD, after.SD) / math.Sqrt2
	return phrase.Roughly(max(stats.RunsToTellApart(size/sd, k.level), min(before.N, after.N)+1))
}

func (k *check) constant() bool {
	all := slices.Concat(k.before, k.after)
	return slices.Min(all) == slices.Max(all)
}

// reach says what the check of the main metric that sees least could have caught.
// With --metric, the first that is judged stands in for the main one.
func (c *Comparison) reach() string {
	var weakest *check
	var size float64
	for _, k := range c.checks {
		caught, known := k.caught(c.options.Threshold)
		if !known {
			continue
		}
		order := -1
		if weakest != nil {
			order = record.CompareMetrics(k.metric, weakest.metric)
		}
		if order < 0 || order == 0 && math.Abs(caught) > math.Abs(size) {
			weakest, size = k, caught
		}
	}
	if weakest == nil {
		return ""
	}
	text := fmt.Sprintf(" The smallest regression in %s that these runs would catch four times in five is %+.0f%%, in its noisiest check.", weakest.metric.Name, size)
	var open *stats.Interval
	runs := 0
	for _, k := range c.with(unchanged) {
		if i := k.interval(); i != nil && k.metric == weakest.metric {
			open = cmp.Or(open, &stats.Interval{})
			open.Low, open.High, runs = min(open.Low, i.Low), max(open.High, i.High), max(runs, k.runsToSettle())
		}
	}
	switch {
	case open == nil:
		return text
	case runs == 0:
		return fmt.Sprintf("%s Where none is shown, %s remains possible.", text, phrase.Interval(open))
	}
	return fmt.Sprintf("%s Where none is shown, %s remains possible; about %s runs a side would settle it.", text, phrase.Interval(open), phrase.Runs(runs))
}
