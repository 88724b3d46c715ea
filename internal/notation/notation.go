// Package notation writes figures for readers: in a unit that suits their
// size, and to as many digits as they deserve.
package notation

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Unit is what a metric's values are shown in. A value is divided by Divisor.
type Unit struct {
	Name    string
	Divisor float64
}

// UnitFor picks the unit that suits values up to largest.
func UnitFor(unit string, largest float64) Unit {
	switch unit {
	case "B", "B/s":
		return prefixed(unit, largest, 1024, "Ki", "Mi", "Gi", "Ti")
	case "bit/s":
		return prefixed(unit, largest, 1000, "k", "M", "G")
	case "s":
		if largest > 0 && largest < 1 {
			return Unit{"ms", 1e-3}
		}
	}
	return Unit{unit, 1}
}

func prefixed(unit string, largest, step float64, prefixes ...string) Unit {
	u := Unit{unit, 1}
	for _, prefix := range prefixes {
		if largest >= u.Divisor*step {
			u = Unit{prefix + unit, u.Divisor * step}
		}
	}
	return u
}

// Number is a value in the unit, without its name.
func (u Unit) Number(x float64) string { return Number(x / u.Divisor) }

// Quantity is a value with its unit, for a sentence.
func (u Unit) Quantity(x float64) string {
	if u.Name == "" || u.Name == "%" {
		return u.Number(x) + u.Name
	}
	return u.Number(x) + " " + u.Name
}

// Label is a name with its unit, for a heading.
func (u Unit) Label(name string) string {
	if u.Name == "" || slices.Contains(strings.Split(name, "_"), u.Name) {
		return name
	}
	return name + " (" + u.Name + ")"
}

// Spread shows an SD or a margin, which are themselves known to two digits at best.
func (u Unit) Spread(x float64) string { return rounded(x/u.Divisor, 2) }

// Number shows three significant digits, and all digits before the point.
func Number(x float64) string { return rounded(x, 3) }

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
