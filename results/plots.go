package results

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results/internal/chart"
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
func (s *Set) WritePlots(dir string) ([]string, error) {
	st, err := s.study()
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	var paths []string
	taken := map[string]bool{}
	for _, f := range st.figures() {
		name := slug(f.name)
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s-%d", slug(f.name), n)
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

func (st *study) figures() []figure {
	var figures []figure
	for cases := range slices.Chunk(st.cases, casesPerFigure) {
		figures = append(figures, timeFigure(cases)...)
	}
	figures = append(figures, st.axisFigures()...)
	for cases := range slices.Chunk(st.cases, casesPerFigure) {
		figures = append(figures, localityFigure(cases)...)
	}
	for _, c := range st.cases {
		figures = slices.Concat(figures, c.blocksFigure(), c.freeFigure(), c.networkFigure(), c.timelineFigure())
	}
	return st.markFigures(figures)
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

// point is a column's mean and range, in units of divisor.
func (col column) point(x, divisor float64) chart.Point {
	mean := col.Mean / divisor
	return chart.Point{X: x, Y: mean, Low: col.least / divisor, High: col.most / divisor, Label: notation.Number(mean)}
}

// titled adds the case's name to a title, unless the experiment has no matrix.
func (c *studyCase) titled(title string) string {
	if len(c.Values) == 0 {
		return title
	}
	return title + ", " + c.Name
}

func timeFigure(cases []*studyCase) []figure {
	var names []string
	var bars seriesList
	baseline := cases[0].baseline()
	for _, c := range cases {
		a := c.analyse(measure{metric: metricTime})
		if base, ok := a.column(baseline); ok && base.Mean > 0 {
			for _, col := range a.columns {
				point := col.point(float64(len(names)), base.Mean)
				point.Label = fmt.Sprintf("%.2f", point.Y)
				bars.add(col.policy, point)
			}
			names = append(names, c.category())
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{"time", "Mean time as a share of " + baseline + "'s. Shorter is better." + whiskers,
		chart.Bars("Normalised time", "time / mean time of "+baseline, names, bars)}}
}

// category names the case on an axis, where the lone case of no matrix needs no name.
func (c *studyCase) category() string {
	if len(c.Values) == 0 {
		return ""
	}
	return c.Name
}

func localityFigure(cases []*studyCase) []figure {
	var names []string
	var bars seriesList
	for _, c := range cases {
		if columns := c.analyse(measure{metric: metricLocality}).columns; len(columns) > 0 {
			for _, col := range columns {
				bars.add(col.policy, col.point(float64(len(names)), 1))
			}
			names = append(names, c.category())
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{"locality", "The share of map tasks that ran on a node holding their data." + whiskers,
		chart.Bars("Locality", "node-local map tasks (%)", names, bars)}}
}

func (c *studyCase) blocksFigure() []figure {
	var names []string
	var bars seriesList
	for i, g := range c.groups() {
		names = append(names, fmt.Sprintf("%s (%s, K = %d)", g.name, count(g.size, "node"), g.slots))
		for _, col := range c.describe(measure{metricBlocks, g.name}).columns {
			bars.add(col.policy, col.point(float64(i), 1))
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []figure{{c.titled("blocks"), "Mean blocks on a node of each group, which runs K tasks at once. Whiskers span its nodes in all runs.",
		chart.Bars(c.titled("Blocks per node"), "blocks per node", names, bars)}}
}

func (c *studyCase) freeFigure() []figure {
	var largest float64
	var ticks []chart.Tick
	analyses := make([]*analysis, len(c.nodes))
	for i, n := range c.nodes {
		analyses[i], ticks = c.describe(measure{metricFree, n.Name}), append(ticks, chart.Tick{At: float64(i), Name: n.Name})
		for _, col := range analyses[i].columns {
			largest = max(largest, col.most)
		}
	}
	d := notation.UnitFor("B", largest)
	var lines seriesList
	for i, a := range analyses {
		for _, col := range a.columns {
			lines.add(col.policy, col.point(float64(i), d.Divisor))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return []figure{{c.titled("free"), "Mean free space on each node at the end of a trial. The axis need not start at zero." + whiskers,
		chart.Lines{Title: c.titled("Free space per node"), Y: d.Label("free space"), Ticks: ticks, Zoom: true, Series: lines}.Chart()}}
}
