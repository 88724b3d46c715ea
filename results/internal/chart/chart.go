package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Lengths are in points. A chart is as wide as a page's text, or as a phone's screen.
const (
	wide      vg.Length = 460
	narrow    vg.Length = 300
	margin    vg.Length = 6
	lineGap   vg.Length = 15
	swatch    vg.Length = 22
	axisSpace vg.Length = 36
)

var (
	outline  = draw.LineStyle{Color: color.Black, Width: 0.5}
	gridLine = draw.LineStyle{Color: color.Gray{Y: 220}, Width: 0.4}
)

// Chart is a title and a legend, over panels that share their left and right edges.
type Chart struct {
	title       string
	width       vg.Length
	legend      []key
	panels      []*plot.Plot
	panelHeight vg.Length
}

// WithTitlePrefix returns the chart with some text before its title.
func (c Chart) WithTitlePrefix(prefix string) Chart {
	c.title = prefix + c.title
	return c
}

// Narrow reports whether the chart can be read at the width of a phone, or of one column of a paper.
func (c Chart) Narrow() bool { return c.width == narrow }

// Over puts another chart's panels under this one's, whose title and legend serve both.
func (c Chart) Over(below Chart) Chart {
	c.panels = slices.Concat(c.panels, below.panels)
	c.panelHeight = min(c.panelHeight, 140)
	return c
}

// key is one entry of a legend.
type key struct {
	name string
	draw func(draw.Canvas)
}

func (c Chart) height() vg.Length {
	_, header := c.layOutLegend()
	return header + vg.Length(len(c.panels))*c.panelHeight + margin
}

// layOutLegend flows the keys in rows under the title, where they can hide no
// data. The points are distances from the top left.
func (c Chart) layOutLegend() (places []vg.Point, height vg.Length) {
	at := vg.Point{X: margin, Y: margin + 1.6*lineGap}
	for _, k := range c.legend {
		w := swatch + 4 + lettering(9).Width(label(k.name)) + 14
		if at.X > margin && at.X+w > c.width {
			at = vg.Point{X: margin, Y: at.Y + lineGap}
		}
		places = append(places, at)
		at.X += w
	}
	return places, at.Y + lineGap
}

func (c Chart) draw(canvas draw.Canvas) {
	fill(canvas, canvas.Rectangle, color.White)
	top := canvas.Max.Y
	canvas.FillText(lettering(11), vg.Point{X: margin, Y: top - margin - lineGap/2}, shortened(c.title, int(c.width/5.4)))
	places, header := c.layOutLegend()
	for i, k := range c.legend {
		x, y := places[i].X, top-places[i].Y
		k.draw(draw.Canvas{Canvas: canvas.Canvas, Rectangle: rectangle(x, y-4, x+swatch, y+4)})
		canvas.FillText(lettering(9), vg.Point{X: x + swatch + 4, Y: y}, label(k.name))
	}
	grid := make([][]*plot.Plot, len(c.panels))
	for i, p := range c.panels {
		grid[i] = []*plot.Plot{p}
	}
	body := draw.Crop(canvas, margin, -2*margin, margin, -header)
	for i, tile := range plot.Align(grid, draw.Tiles{Rows: len(grid), Cols: 1, PadY: 2 * margin}, body) {
		c.panels[i].Draw(tile[0])
	}
}

// lettering is centred on its point's height, and starts at it.
func lettering(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: sans(size), YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func newPanel(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.TextStyle.Font = sans(10)
	p.X.Label.Text, p.Y.Label.Text = shortened(xLabel, 80), label(yLabel)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(9), sans(8)
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 3, 0, 3
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
	}
	return p
}

// roundTicks steps by 1, 2 or 5. The library's own choice gives as few as
// three ticks, at values like 35 and 65.
func roundTicks(low, high float64) []plot.Tick {
	power := math.Pow(10, math.Floor(math.Log10((high-low)/8)))
	step := 10 * power
	for _, multiple := range []float64{5, 2, 1} {
		if (high-low)/(multiple*power) <= 8 {
			step = multiple * power
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var ticks []plot.Tick
	for i := range 10 {
		if at := (math.Ceil(low/step) + float64(i)) * step; at <= high {
			ticks = append(ticks, plot.Tick{Value: at, Label: strconv.FormatFloat(at, 'f', decimals, 64)})
		}
	}
	return ticks
}

// painter draws in a panel, given the maps from data to the page.
type painter func(c draw.Canvas, x, y func(float64) vg.Length)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	paint(c, x, y)
}

func rectangle(x0, y0, x1, y1 vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}
}

func fill(c draw.Canvas, r vg.Rectangle, shade color.Color) {
	c.SetColor(shade)
	c.Fill(r.Path())
}

func box(c draw.Canvas, r vg.Rectangle, shade color.Color, edge draw.LineStyle) {
	fill(c, r, shade)
	c.SetLineStyle(edge)
	c.Stroke(r.Path())
}

// whisker draws a level interval, if it has any length.
func whisker(c draw.Canvas, from, to, at vg.Length) {
	if from < to {
		c.StrokeLine2(outline, from, at, to, at)
		c.StrokeLine2(outline, from, at-2.5, from, at+2.5)
		c.StrokeLine2(outline, to, at-2.5, to, at+2.5)
	}
}

func label(s string) string { return shortened(s, 44) }

// shortened keeps a name on one line, and from squeezing the data off the
// page. It cuts the middle, since names tend to differ at their ends.
func shortened(s string, most int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, s))
	if len(runes) <= most {
		return string(runes)
	}
	return string(runes[:most/2]) + "…" + string(runes[len(runes)-most/2+1:])
}
