package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Strip is a row of marks, one for each node.
type Strip struct {
	// Heading is shared by neighbouring strips. Name is this one's.
	Heading, Name string
	Marks         []Mark
}

// Mark is a node's value. Group is the index of its group.
type Mark struct {
	Value float64
	Group int
}

var markShapes = []draw.GlyphDrawer{draw.RingGlyph{}, draw.CrossGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}}

// Strips shows how values are spread over nodes, which a mean would hide. Each
// group has a shape and a level of its own, unless there are too many to tell apart.
func Strips(title, axis string, groups []string, strips []Strip) Chart {
	if len(groups) > len(markShapes) || len(groups) < 2 {
		groups = nil
	}
	style := func(group int) draw.GlyphStyle {
		return draw.GlyphStyle{Color: color.Black, Radius: 2.2, Shape: markShapes[group]}
	}
	r := newRows(axis)
	var high float64
	for i, strip := range strips {
		if i == 0 || strip.Heading != strips[i-1].Heading {
			r.heading(strip.Heading)
		}
		row := r.add(strip.Name)
		for _, m := range strip.Marks {
			high = max(high, m.Value)
		}
		r.panel.Add(painter(func(c draw.Canvas, x, y func(float64) vg.Length) {
			c.StrokeLine2(gridLine, c.Min.X, y(row-0.5), c.Max.X, y(row-0.5))
			// Thousands of nodes need no more marks than there are places to put them.
			drawn := map[vg.Point]bool{}
			for _, m := range strip.Marks {
				level := row
				if groups == nil {
					m.Group = 0
				} else {
					level += 0.75 * (0.5 - (float64(m.Group)+0.5)/float64(len(groups)))
				}
				if at := (vg.Point{X: vg.Length(math.Round(2*float64(x(m.Value))) / 2), Y: y(level)}); !drawn[at] {
					drawn[at] = true
					c.DrawGlyph(style(m.Group), at)
				}
			}
		}))
	}
	chart := r.chart(title, wide, max(15, 6.5*vg.Length(len(groups))), 0, high)
	for i, name := range groups {
		chart.legend = append(chart.legend, key{name, func(c draw.Canvas) { c.DrawGlyph(style(i), c.Center()) }})
	}
	return chart
}
