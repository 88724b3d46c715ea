package results

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/placebench/results/internal/stats"
)

// display is the unit in which a metric's values are shown to a reader.
type display struct {
	unit    string
	divisor float64
}

// displayFor picks the unit that suits values up to largest.
func displayFor(unit string, largest float64) display {
	switch unit {
	case "B", "B/s":
		return prefixed(unit, largest, 1024, "Ki", "Mi", "Gi", "Ti")
	case "bit/s":
		return prefixed(unit, largest, 1000, "k", "M", "G")
	case "s":
		if largest > 0 && largest < 1 {
			return display{"ms", 1e-3}
		}
	}
	return display{unit, 1}
}

func prefixed(unit string, largest, step float64, prefixes ...string) display {
	d := display{unit, 1}
	for _, prefix := range prefixes {
		if largest >= d.divisor*step {
			d = display{prefix + unit, d.divisor * step}
		}
	}
	return d
}

func (d display) number(x float64) string { return number(x / d.divisor) }

// quantity is a value with its unit, for a sentence.
func (d display) quantity(x float64) string {
	if d.unit == "" || d.unit == "%" {
		return d.number(x) + d.unit
	}
	return d.number(x) + " " + d.unit
}

// label is a name with its unit, for a heading.
func (d display) label(name string) string {
	if d.unit == "" || slices.Contains(strings.Split(name, "_"), d.unit) {
		return name
	}
	return name + " (" + d.unit + ")"
}

func (d display) meanAndMargin(s stats.Summary) string {
	if s.N < 2 || s.Margin == 0 {
		return d.number(s.Mean)
	}
	return d.number(s.Mean) + " ± " + d.spread(s.Margin)
}

// spread shows an SD or a margin, which are themselves known to two digits at best.
func (d display) spread(x float64) string { return rounded(x/d.divisor, 2) }

// number shows three significant digits, and all digits before the point.
func number(x float64) string { return rounded(x, 3) }

func rounded(x float64, digits int) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size < 1e-5 || size >= 1e15:
		return strconv.FormatFloat(x, 'e', digits-1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 0, 64)
	default:
		return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
	}
}

func percent(x float64) string {
	if x == 0 {
		return "0%"
	}
	return fmt.Sprintf("%+.1f%%", x)
}

// changeText shows a change, which is nil when it starts from zero.
func changeText(change *float64) string {
	if change == nil {
		return "from zero"
	}
	return percent(*change)
}

func percentInterval(i *stats.Interval) string {
	if i == nil {
		return ""
	}
	return fmt.Sprintf("%+.1f to %+.1f%%", i.Low, i.High)
}

func pValue(p float64) string {
	if p < 0.001 {
		return "<0.001"
	}
	return fmt.Sprintf("%.3f", p)
}

// count is like "1 trial" or "2 trials".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// unlessZero leaves a cell empty, so that a column of zeros can be dropped.
func unlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// listed joins a few items, and counts the rest.
func listed(items []string) string {
	const most = 5
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
