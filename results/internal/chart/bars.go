package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Series is one policy's points.
type Series struct {
	Name   string
	Points []Point
}

// Point is a value and its interval. In a bar chart, X is the index of its category.
type Point struct {
	X, Y, Low, High float64
	// Label is written in the right margin, level with a bar.
	Label string
}

const barThickness vg.Length = 11

// Bars draws each category's series side by side. The bars lie flat, so that
// long names can be read and many categories only make the chart taller.
func Bars(title, axis string, categories []string, series []Series) Chart {
	p := newPanel(axis, "")
	rows := float64(len(series) + 1) // one row is the gap between categories
	var ticks plot.ConstantTicks
	// Without the spaces, an axis of no names would leave no room for the label of zero.
	for i, name := range categories {
		ticks = append(ticks, plot.Tick{Value: -(float64(i) + 0.5) * rows, Label: label(name) + "  "})
	}
	p.Y.Tick.Marker, p.Y.Tick.Length = ticks, 0
	p.Y.Min, p.Y.Max = -float64(len(categories))*rows, 0
	p.X.Min, p.X.Max = 0, 0
	chart := Chart{title: title, width: wide, panels: []*plot.Plot{p}, panelHeight: vg.Length(-p.Y.Min)*barThickness + axisSpace}
	for i, s := range series {
		// The darkest grey still shows a black whisker.
		shade := color.Gray{Y: uint8(255 - 165*i/max(1, len(series)-1))}
		chart.legend = append(chart.legend, key{s.Name, func(c draw.Canvas) { box(c, c.Rectangle, shade, outline) }})
		for _, point := range s.Points {
			p.X.Min, p.X.Max = min(p.X.Min, point.Low), max(p.X.Max, 1.12*point.High)
			p.Add(bar(point, -point.X*rows-float64(i)-1, shade))
		}
	}
	if p.X.Min == p.X.Max {
		p.X.Max = 1
	}
	return chart
}

func bar(point Point, row float64, shade color.Color) painter {
	return func(c draw.Canvas, x, y func(float64) vg.Length) {
		box(c, rectangle(x(0), y(row-0.5), x(point.Y), y(row+0.5)), shade, outline)
		whisker(c, x(point.Low), x(point.High), y(row))
		// At the end of a whisker, the mean would be read as the maximum.
		style := lettering(8)
		style.XAlign = draw.XRight
		c.FillText(style, vg.Point{X: c.Max.X, Y: y(row)}, point.Label)
	}
}
