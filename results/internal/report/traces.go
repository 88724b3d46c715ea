package report

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/chart"
)

// typical is the run with the median time, or the faster of the two
// in the middle. Traces of different runs cannot be averaged.
func typical(cl *analysis.Cell) *record.Record {
	if len(cl.Good) == 0 {
		return nil
	}
	sorted := slices.SortedStableFunc(slices.Values(cl.Good), func(a, b *record.Record) int {
		return cmp.Compare(timeOf(a), timeOf(b))
	})
	return sorted[(len(sorted)-1)/2]
}

func measured(s record.Step) bool { return s.Measured }

// ranJobs leaves out a rebalance, which would shift one policy's tasks and pass for a slower job.
func ranJobs(s record.Step) bool { return s.Measured && len(s.Jobs) > 0 }

// endToEnd lays the wanted steps end to end, and yields each with its start.
func endToEnd(r *record.Record, wanted func(record.Step) bool) iter.Seq2[float64, record.Step] {
	return func(yield func(float64, record.Step) bool) {
		var start float64
		for _, s := range r.Steps {
			if !wanted(s) {
				continue
			}
			if !yield(start, s) {
				return
			}
			start += s.Seconds
		}
	}
}

// timeOf is the figure in the tables, which is shorter than the steps that hold
// it. A trial with only warm-ups has just its steps' length.
func timeOf(r *record.Record) (seconds float64) {
	for _, s := range r.Samples {
		if s.Metric == record.Time.Name && s.Node == "" {
			return s.Value
		}
	}
	for _, s := range endToEnd(r, measured) {
		seconds += s.Seconds
	}
	return seconds
}

func timelineFigure(c *analysis.Case) []figure {
	var panels []chart.Panel
	for _, cl := range c.Cells {
		if r := typical(cl); r != nil {
			if spans := spansOf(r); len(spans) > 0 {
				title := fmt.Sprintf("%s, run %d: time %s s", cl.Policy, r.Run, notation.Number(timeOf(r)))
				panels = append(panels, chart.Panel{Title: title, Spans: spans})
			}
		}
	}
	if len(panels) == 0 {
		return nil
	}
	rows := make([]chart.Row, len(c.Nodes))
	for i, n := range c.Nodes {
		rows[i] = chart.Row{Node: n.Name, Slots: n.Slots}
	}
	return []figure{{titled(c, "timeline"),
		"Every task of each policy's median run, with a lane for each slot. Dark bars read over the network; gaps are idle slots.",
		chart.Timeline(titled(c, "Tasks by node"), rows, panels)}}
}

func spansOf(r *record.Record) []chart.Span {
	var spans []chart.Span
	for start, step := range endToEnd(r, ranJobs) {
		for _, job := range step.Jobs {
			for _, t := range job.Tasks {
				// An attempt that was killed while it waited never had a node.
				if t.Node != "" && t.End > t.Start {
					spans = append(spans, chart.Span{Node: t.Node, Start: start + max(0, t.Start), End: start + t.End, Kind: shade(t)})
				}
			}
		}
	}
	return spans
}

func shade(t record.Task) chart.Kind {
	switch {
	case t.State != "succeeded":
		return chart.Lost
	case t.Kind == "reduce":
		return chart.Reduce
	case t.Locality == "node":
		return chart.LocalMap
	case t.Locality == "":
		return chart.OtherMap
	}
	return chart.RemoteMap
}

func networkFigure(c *analysis.Case) []figure {
	var lines []chart.Series
	var peak float64
	var moved bool
	for _, cl := range c.Cells {
		if r := typical(cl); r != nil {
			if points := traffic(r); len(points) > 0 {
				lines = append(lines, chart.Series{Name: cl.Policy, Points: points})
				peak = max(peak, slices.MaxFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.Y, b.Y) }).Y)
				moved = moved || slices.ContainsFunc(r.Steps, func(s record.Step) bool { return s.Measured && s.Kind == "rebalance" })
			}
		}
	}
	if len(lines) == 0 {
		return nil
	}
	d := notation.UnitFor("bit/s", peak)
	for _, line := range lines {
		for i, p := range line.Points {
			rate := p.Y / d.Divisor
			line.Points[i] = chart.Point{X: p.X, Y: rate, Low: rate, High: rate}
		}
	}
	caption := "What all workers received together, in each policy's median run."
	if moved {
		caption += " This includes the rebalance, which the metrics time and network leave out."
	}
	return []figure{{titled(c, "network"), caption,
		chart.Lines{Title: titled(c, "Network over time"), X: "seconds", Y: d.Label("received"), Series: lines}.Chart()}}
}

// traffic is the bits per second that all workers received, in equal slices of each step.
func traffic(r *record.Record) []chart.Point {
	const mostSlices = 60
	var points []chart.Point
	for start, step := range endToEnd(r, measured) {
		n := 0
		for _, u := range step.Usage {
			n = max(n, min(mostSlices, len(u.Series)-1))
		}
		for i := 0; i < n && step.Seconds > 0; i++ {
			length := step.Seconds / float64(n)
			from := float64(i) * length
			var bytes float64
			for _, u := range step.Usage {
				bytes += receivedBy(u, from+length) - receivedBy(u, from)
			}
			points = append(points, chart.Point{X: start + from + length/2, Y: 8 * bytes / length})
		}
	}
	return points
}

// receivedBy interpolates, because workers are not all read at the same instant.
func receivedBy(u record.Usage, at float64) float64 {
	i, _ := slices.BinarySearchFunc(u.Series, at, func(r record.Reading, at float64) int { return cmp.Compare(r.At, at) })
	switch i {
	case 0:
		return 0
	case len(u.Series):
		return float64(u.Series[i-1].BytesIn)
	}
	before, after := u.Series[i-1], u.Series[i]
	return float64(before.BytesIn) + float64(after.BytesIn-before.BytesIn)*(at-before.At)/(after.At-before.At)
}
