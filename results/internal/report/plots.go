package report

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"example.com/placebench/internal/notation"
	"example.com/placebench/internal/record"
	"example.com/placebench/results/internal/analysis"
	"example.com/placebench/results/internal/chart"
	"example.com/placebench/results/internal/phrase"
)

// figure is a chart, with a name for its file and a caption for the page.
type figure struct {
	name, caption string
	chart         chart.Chart
}

const (
	whiskers = " Whiskers span the runs."
	// casesPerFigure keeps a bar chart within a page.
	casesPerFigure = 10
)

// WritePlots writes every plot that the records allow into dir, as SVG and as
// PDF, and returns the files' paths.
func WritePlots(st *analysis.Study, dir string) ([]string, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	var paths []string
	taken := map[string]bool{}
	for _, f := range figuresOf(st) {
		name := phrase.Slug(f.name)
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s-%d", phrase.Slug(f.name), n)
		}
		taken[name] = true
		stem := filepath.Join(dir, name)
		if err := cmp.Or(writePlot(stem+".svg", f.chart.SVG), writePlot(stem+".pdf", f.chart.PDF)); err != nil {
			return nil, err
		}
		paths = append(paths, stem+".svg", stem+".pdf")
	}
	return paths, nil
}

func writePlot(path string, render func() ([]byte, error)) error {
	data, err := render()
	if err != nil {
		return fmt.Errorf("drawing %s: %w", path, err)
	}
	return os.WriteFile(path, data, 0o644)
}

func figuresOf(st *analysis.Study) []figure {
	var figures []figure
	for cases := range slices.Chunk(st.Cases, casesPerFigure) {
		figures = append(figures, timeFigure(cases)...)
	}
	figures = append(figures, axisFigures(st)...)
	for cases := range slices.Chunk(st.Cases, casesPerFigure) {
		figures = append(figures, localityFigure(cases)...)
	}
	for _, c := range st.Cases {
		figures = slices.Concat(figures, blocksFigure(c), freeFigure(c), networkFigure(c), timelineFigure(c))
	}
	return markFigures(st, figures)
}

// seriesList gathers points by policy, in the order in which policies first come.
type seriesList []chart.Series

func (l *seriesList) add(policy string, p chart.Point) {
	i := slices.IndexFunc(*l, func(s chart.Series) bool { return s.Name == policy })
	if i < 0 {
		i, *l = len(*l), append(*l, chart.Series{Name: policy})
	}
	(*l)[i].Points = append((*l)[i].Points, p)
}

// pointOf is a column's mean and range, in units of divisor.
func pointOf(col analysis.Column, x, divisor float64) chart.Point {
	mean := col.Mean / divisor
	return chart.Point{X: x, Y: mean, Low: col.Least / divisor, High: col.Most / divisor, Label: notation.Number(mean)}
}

// titled adds the case's name to a title, unless the experiment has no matrix.
func titled(c *analysis.Case, title string) string {
	if len(c.Values) == 0 {
		return title
	}
	return title + ", " + c.Name
}

func timeFigure(cases []*analysis.Case) []figure {
	var names []string
	var bars seriesList
	baseline := cases[0].Baseline()
	for _, c := range cases {
		a := c.Analyse(analysis.Measure{Metric: record.Time.Name})
		if base, ok := a.Column(baseline); ok && base.Mean > 0 {
			for _, col := range a.Columns {
				point := pointOf(col, float64(len(names)), base.Mean)
				point.Label = fmt.Sprintf("%.2f", point.Y)
				bars.add(col.Policy, point)
			}
			names = append(names, category(c))
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{"time", "Mean time as a share of " + baseline + "'s. Shorter is better." + whiskers,
		chart.Bars("Normalised time", "time / mean time of "+baseline, names, bars)}}
}

// category names the case on an axis, where the lone case of no matrix needs no name.
func category(c *analysis.Case) string {
	if len(c.Values) == 0 {
		return ""
	}
	return c.Name
}

func localityFigure(cases []*analysis.Case) []figure {
	var names []string
	var bars seriesList
	for _, c := range cases {
		if columns := c.Analyse(analysis.Measure{Metric: record.Locality.Name}).Columns; len(columns) > 0 {
			for _, col := range columns {
				bars.add(col.Policy, pointOf(col, float64(len(names)), 1))
			}
			names = append(names, category(c))
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{"locality", "The share of map tasks that ran on a node holding their data." + whiskers,
		chart.Bars("Locality", "node-local map tasks (%)", names, bars)}}
}

func blocksFigure(c *analysis.Case) []figure {
	var names []string
	var bars seriesList
	for i, g := range c.Groups() {
		names = append(names, fmt.Sprintf("%s (%s, K = %d)", g.Name, phrase.Count(g.Size, "node"), g.Slots))
		for _, col := range c.Describe(analysis.Measure{Metric: record.Blocks.Name, Nodes: g.Name}).Columns {
			bars.add(col.Policy, pointOf(col, float64(i), 1))
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{titled(c, "blocks"), "Mean blocks on a node of each group, which runs K tasks at once. Whiskers span its nodes in all runs.",
		chart.Bars(titled(c, "Blocks per node"), "blocks per node", names, bars)}}
}

func freeFigure(c *analysis.Case) []figure {
	var largest float64
	var ticks []chart.Tick
	analyses := make([]*analysis.Result, len(c.Nodes))
	for i, n := range c.Nodes {
		analyses[i], ticks = c.Describe(analysis.Measure{Metric: record.Free.Name, Nodes: n.Name}), append(ticks, chart.Tick{At: float64(i), Name: n.Name})
		for _, col := range analyses[i].Columns {
			largest = max(largest, col.Most)
		}
	}
	d := notation.UnitFor("B", largest)
	var lines seriesList
	for i, a := range analyses {
		for _, col := range a.Columns {
			lines.add(col.Policy, pointOf(col, float64(i), d.Divisor))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return []figure{{titled(c, "free"), "Mean free space on each node at the end of a trial. The axis need not start at zero." + whiskers,
		chart.Lines{Title: titled(c, "Free space per node"), Y: d.Label("free space"), Ticks: ticks, Zoom: true, Series: lines}.Chart()}}
}

func markFigures(st *analysis.Study, figures []figure) []figure {
	for i, f := range figures {
		figures[i].chart = f.chart.WithTitlePrefix(st.Marked(analysis.SimulatedTitle, ""))
	}
	return figures
}
