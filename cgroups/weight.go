package cgroups

import (
	"fmt"
	"math"
	"sort"
)

// An engine takes a CPU weight only as cgroup v1's "shares". On v2 its runtime
// converts them, and has done so in two ways, neither of them in proportion.
const (
	defaultShares = 1024
	minShares     = 2
	maxShares     = 1 << 18

	v2DefaultWeight = 100
	v2MaxWeight     = 10_000

	// weightPerCore puts a throttled worker ahead of the masters, which have
	// no quota, and keeps the workers' proportions when the host is contended.
	weightPerCore = 16
)

func weightOf(cores, mostCores float64) float64 {
	if cores == 0 {
		return 1
	}
	const most = v2MaxWeight / v2DefaultWeight
	return max(1.0/v2DefaultWeight, cores*min(weightPerCore, most/max(cores, mostCores)))
}

// sharesFor returns the shares that give a weight, under the runtime that made ofDefault of the default shares.
func sharesFor(weight float64, v2 bool, ofDefault float64) int64 {
	if !v2 {
		return int64(math.Round(weight * defaultShares))
	}
	convert := convertOnCurve
	if math.Round(ofDefault*v2DefaultWeight) == convertOnLine(defaultShares) {
		convert = convertOnLine
	} else if weight == 1 {
		return defaultShares
	}
	want := math.Round(weight * v2DefaultWeight)
	return minShares + int64(sort.Search(maxShares-minShares, func(i int) bool { return convert(float64(minShares+i)) >= want }))
}

// convertOnLine is the conversion of runc before 1.3.2, and of crun before 1.23.
func convertOnLine(shares float64) float64 {
	return 1 + math.Floor((shares-minShares)*(v2MaxWeight-1)/(maxShares-minShares))
}

// convertOnCurve is their later one: a parabola, in logarithms, through both ends and the default.
func convertOnCurve(shares float64) float64 {
	l := math.Log2(shares)
	return math.Ceil(math.Pow(10, (l-1)*(l+126)/612))
}

func compareWeights(want, got float64) error {
	// v2 holds a weight in hundredths, and a runtime may round up to the next.
	if math.Abs(want-got) <= 1.5/v2DefaultWeight {
		return nil
	}
	return fmt.Errorf("asked the kernel for a CPU weight of %.4g times the default, but it holds %.4g; "+
		"this container runtime converts CPU shares in an unknown way, so use runc or crun", want, got)
}
