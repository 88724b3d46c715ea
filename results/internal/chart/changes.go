package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Change is a policy's change from the baseline in a case, with its interval.
type Change struct {
	Case, Policy     string
	Value, Low, High float64
	// Shown says that a test tells it from no change.
	Shown bool
}

// Changes gives each change a row under its case, around a line at zero.
func Changes(title, axis string, changes []Change) Chart {
	r := newRows(axis)
	r.panel.Add(painter(func(c draw.Canvas, x, _ func(float64) vg.Length) {
		c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 0.8}, x(0), c.Min.Y, x(0), c.Max.Y)
	}))
	var low, high float64
	for i, change := range changes {
		if i == 0 || change.Case != changes[i-1].Case {
			r.heading(change.Case)
		}
		row := r.add(change.Policy)
		low, high = min(low, change.Low, change.Value), max(high, change.High, change.Value)
		r.panel.Add(painter(func(c draw.Canvas, x, y func(float64) vg.Length) {
			whisker(c, x(change.Low), x(change.High), y(row))
			dot(c, vg.Point{X: x(change.Value), Y: y(row)}, change.Shown)
		}))
	}
	// A few rows can afford more height.
	chart := r.chart(title, narrow, min(20, max(11, 100/vg.Length(r.used))), low, high)
	for _, kind := range []struct {
		name  string
		shown bool
	}{{"difference shown", true}, {"difference not shown", false}} {
		if slices.ContainsFunc(changes, func(c Change) bool { return c.Shown == kind.shown }) {
			chart.legend = append(chart.legend, key{kind.name, func(c draw.Canvas) { dot(c, c.Center(), kind.shown) }})
		}
	}
	return chart
}

func dot(c draw.Canvas, at vg.Point, filled bool) {
	const radius = 2.6
	inside := color.White
	if filled {
		inside = color.Black
	}
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: inside, Radius: radius, Shape: draw.CircleGlyph{}}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.Black, Radius: radius, Shape: draw.RingGlyph{}}, at)
}
