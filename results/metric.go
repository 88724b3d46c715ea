package results

import (
	"cmp"
	"slices"
	"strings"
)

// The metrics that reports know by name. Any other is reported all the same.
const (
	metricTime       = "time"
	metricLocality   = "locality"
	metricBlocks     = "blocks"
	metricBlocksSD   = "blocks_sd"
	metricFree       = "free"
	metricPolicyTime = "policy_time"
)

// leadMetrics get full tables. With the others that are fixed, they come first everywhere.
var (
	leadMetrics  = []string{metricTime, metricLocality, metricBlocksSD}
	fixedMetrics = slices.Concat(leadMetrics, []string{"used_ratio_sd", "min_racks", "remote_bytes", metricPolicyTime})
)

// metric is a kind of figure.
type metric struct{ name, unit string }

func compareMetrics(a, b metric) int {
	rank := func(m metric) int {
		if i := slices.Index(fixedMetrics, m.name); i >= 0 {
			return i
		}
		return len(fixedMetrics)
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.name, b.name))
}

// worse is 1 if a rise in the metric is bad, -1 if a fall is, and 0 if neither.
func (m metric) worse() int {
	// One step's figure is named "<step>.<metric>".
	switch name := m.name[strings.LastIndex(m.name, ".")+1:]; {
	case m.unit == "s", name == metricBlocksSD, name == "used_ratio_sd", name == "remote_bytes", name == "remote_share", name == "latency":
		return 1
	case name == metricLocality, name == "min_racks", name == "whole_records", strings.HasSuffix(name, "throughput"):
		return -1
	}
	return 0
}

// followsHost reports whether the metric moves with the speed of the machine.
func (m metric) followsHost() bool {
	return m.unit == "s" || strings.HasSuffix(m.unit, "/s")
}
