package harness

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/yamlfile"
)

func describeCluster(spec clusters.Spec, yarn bool) []string {
	var groups []string
	nodes := 0
	for _, g := range spec.Nodes {
		nodes += g.Count
		groups = append(groups, fmt.Sprintf("%d x %s: K %d, %s", g.Count, g.Name, slotsOf(g, spec), yamlfile.Settings(g, "name", "count")))
	}
	services := "HDFS only"
	if yarn {
		services = "HDFS and YARN"
	}
	lines := []string{fmt.Sprintf("%s, %s, %s", counted(nodes, "worker", "workers"), services, yamlfile.Settings(spec, "nodes", "hadoop"))}
	return slices.Concat(lines, groups, assignments(spec.Hadoop))
}

func assignments(values map[string]string) []string {
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		lines = append(lines, fmt.Sprintf("%s=%q", key, values[key]))
	}
	return lines
}

func describePolicy(p Policy) string {
	details := assignments(p.Options)
	if combinedName(p) != p.Name {
		details = slices.Insert(details, 0, yamlfile.Settings(p, "name", "options"))
	}
	if len(details) == 0 {
		return p.Name
	}
	return fmt.Sprintf("%s (%s)", p.Name, strings.Join(details, ", "))
}

func describeStep(s Step) string {
	switch {
	case s.Load != nil:
		return fmt.Sprintf("load %s: %s", s.Load.Name, yamlfile.Settings(*s.Load, "name"))
	case s.Replicate != nil:
		return fmt.Sprintf("replicate %s: factor %d", s.Replicate.Dataset, s.Replicate.Factor)
	case s.Read != nil:
		return fmt.Sprintf("read %s: %s", s.Read.Dataset, yamlfile.Settings(*s.Read, "dataset"))
	case s.Rebalance != nil:
		return fmt.Sprintf("rebalance %s: %s", s.Rebalance.Dataset, yamlfile.Settings(*s.Rebalance, "dataset"))
	case s.Join != "":
		return "join " + s.Join
	case s.Kill != "":
		return "kill " + s.Kill
	case s.Run != nil:
		return fmt.Sprintf("run %s: %s", s.Run.Name, yamlfile.Settings(*s.Run, "name"))
	case s.Cover != nil:
		return "cover: " + yamlfile.Settings(*s.Cover)
	case len(s.Traffic.Nodes) == 0:
		return "stop the traffic"
	default:
		return "traffic: " + yamlfile.Settings(*s.Traffic)
	}
}
