package results

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results/internal/stats"
)

func meanAndMargin(u notation.Unit, s stats.Summary) string {
	if s.N < 2 || s.Margin == 0 {
		return u.Number(s.Mean)
	}
	return u.Number(s.Mean) + " ± " + u.Spread(s.Margin)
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
	if len(items) > most+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
