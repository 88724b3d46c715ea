package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// rows lays named rows out from the top down, under headings that span the panel.
type rows struct {
	panel *plot.Plot
	ticks plot.ConstantTicks
	// used counts the rows so far. Row n is centred on -n.
	used float64
}

func newRows(axis string) *rows {
	r := &rows{panel: newPanel(axis, "")}
	r.panel.Add(&plotter.Grid{Vertical: gridLine})
	return r
}

// heading takes no row if it is empty.
func (r *rows) heading(text string) {
	if text == "" {
		return
	}
	r.used++
	at := -r.used
	r.panel.Add(painter(func(c draw.Canvas, _, y func(float64) vg.Length) {
		fill(c, rectangle(c.Min.X+1, y(at-0.45), c.Max.X, y(at+0.45)), color.Gray{Y: 238})
		c.FillText(lettering(8), vg.Point{X: c.Min.X + 4, Y: y(at)}, label(text))
	}))
}

// add returns where the new row is.
func (r *rows) add(name string) float64 {
	r.used++
	r.ticks = append(r.ticks, plot.Tick{Value: -r.used, Label: shortened(name, 20) + " "})
	return -r.used
}

// chart ends the layout. The axis covers low to high, with some air.
func (r *rows) chart(title string, width, rowHeight vg.Length, low, high float64) Chart {
	p, air := r.panel, 0.04*(high-low)
	if air == 0 {
		air = 1
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = low-air, high+air, -r.used-0.6, -0.4
	p.Y.Tick.Marker, p.Y.Tick.Length = r.ticks, 0
	return Chart{title: title, width: width, panels: []*plot.Plot{p}, panelHeight: vg.Length(r.used)*rowHeight + axisSpace}
}
