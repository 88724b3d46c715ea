package record

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Metric is a kind of figure. The table of them is in metrics.go.
type Metric struct {
	Name, Unit string
	// From names what gives the figure, and Meaning defines it. Both are Markdown.
	From, Meaning string
	Worse         Direction
	// PerNode metrics have a sample for each worker, and none for the cluster.
	PerNode bool
	// Total says how the figures of several steps become the trial's.
	Total Total
	Place Place
	// Derived metrics are in no record: a report works them out. A comparison judges one only on request.
	Derived bool
}

// Direction is the way in which a metric gets worse.
type Direction int

// The directions. Each is the sign of a change for the worse.
const (
	Lower   Direction = -1
	Neither Direction = 0
	Higher  Direction = 1
)

// Total is a rule that joins the figures of several steps.
type Total int

// The rules. With NoTotal, a trial of several steps has only each step's own figure.
const (
	NoTotal Total = iota
	Sum
	// MeanOverMaps weighs each step by the maps whose data had a place.
	MeanOverMaps
)

// Place is how prominent a metric is in a report.
type Place int

// Lead metrics get full tables, and come first. Early ones follow, both in
// the table's order. The others come last, by name.
const (
	ByName Place = iota
	Early
	Lead
)

var table []Metric

func define(m Metric) Metric {
	table = append(table, m)
	return m
}

func derived(m Metric) Metric {
	m.Derived = true
	return define(m)
}

// Metrics returns the table.
func Metrics() []Metric { return slices.Clone(table) }

// Sample is a figure of the whole cluster.
func (m Metric) Sample(value float64) Sample { return m.NodeSample("", value) }

// NodeSample is a figure of one worker.
func (m Metric) NodeSample(node string, value float64) Sample {
	return Sample{Node: node, Metric: m.Name, Value: value, Unit: m.Unit}
}

// OfFile is the metric for one file of an upload, counted from 1.
func (m Metric) OfFile(n int) Metric {
	return m.part(fmt.Sprintf("file%d_%s", n, m.Name))
}

// OfStep is the metric for one of several steps.
func (m Metric) OfStep(step string) Metric { return m.part(step + "." + m.Name) }

func (m Metric) part(name string) Metric {
	m.Name, m.Total, m.Place = name, NoTotal, ByName
	return m
}

// FollowsHost reports whether the metric moves with the speed of the machine.
func (m Metric) FollowsHost() bool { return m.Unit == "s" || strings.HasSuffix(m.Unit, "/s") }

var filePrefix = regexp.MustCompile(`^file[0-9]+_`)

// Find looks a metric up by its name, which may be that of one step or one file.
func Find(name string) (Metric, bool) {
	plain := filePrefix.ReplaceAllString(name[strings.LastIndex(name, ".")+1:], "")
	i := slices.IndexFunc(table, func(m Metric) bool { return m.Name == plain })
	switch {
	case i < 0:
		return Metric{}, false
	case plain != name:
		return table[i].part(name), true
	}
	return table[i], true
}

// MetricOf describes a stored sample's metric. Go programs may store metrics
// of their own: of those, more seconds and less throughput are taken as worse.
func MetricOf(name, unit string) Metric {
	m, known := Find(name)
	m.Name, m.Unit = name, unit
	switch {
	case known:
	case unit == "s":
		m.Worse = Higher
	case strings.HasSuffix(name, Throughput.Name):
		m.Worse = Lower
	}
	return m
}

// CompareMetrics gives the order of a report.
func CompareMetrics(a, b Metric) int {
	row := func(m Metric) int {
		return slices.IndexFunc(table, func(t Metric) bool { return m.Place != ByName && t.Name == m.Name })
	}
	return cmp.Or(cmp.Compare(b.Place, a.Place), cmp.Compare(row(a), row(b)), cmp.Compare(a.Name, b.Name))
}
