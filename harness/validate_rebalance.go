package harness

import (
	"cmp"
	"maps"
	"slices"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/suggest"
	"example.com/placebench/workloads"
)

const (
	defaultIntervals    = 3
	defaultReadsPerFile = 10
	maxReads            = 1_000_000
	maxIntervals        = 1000
	maxSkew             = 10

	// With heartbeats a second apart, this has a silent node given up after 12 s, not 10 minutes.
	recheckProperty, recheckMillis = "dfs.namenode.heartbeat.recheck-interval", "1000"
)

func (s *stepValidator) read(path keyPath, r workloads.Read) *workloads.Read {
	files := 1
	if data := s.find(path.Key("dataset"), r.Dataset); data != nil {
		r.Dataset, data.read, files = data.name, true, max(1, data.files)
	}
	r.Reads, r.Intervals, r.Skew = cmp.Or(r.Reads, defaultReadsPerFile*files), cmp.Or(r.Intervals, defaultIntervals), cmp.Or(r.Skew, 1)
	s.between(path.Key("reads"), r.Reads, maxReads)
	s.between(path.Key("intervals"), r.Intervals, maxIntervals)
	s.require(r.Skew > 0 && r.Skew <= maxSkew, path.Key("skew"), "must be above 0 and at most %d", maxSkew)
	s.notNegative(path.Key("shift"), int64(r.Shift))
	return &r
}

func (s *stepValidator) rebalance(path keyPath, r workloads.Rebalance) *workloads.Rebalance {
	if data := s.find(path.Key("dataset"), r.Dataset); data != nil {
		r.Dataset = data.name
	}
	r.Name = s.uniqueName(path.Key("name"), r.Name, "rebalance", s.jobs, s.chosenJobs)
	s.jobs = append(s.jobs, r.Name)
	r.Timeout = cmp.Or(r.Timeout, defaultTimeout)
	s.notNegative(path.Key("timeout"), int64(r.Timeout))
	return &r
}

// lateGroups names the groups that a step has join.
func lateGroups(steps []Step) []string {
	var groups []string
	for _, s := range steps {
		if s.Join != "" {
			groups = append(groups, s.Join)
		}
	}
	return groups
}

// holdBack takes the groups that join later out of the count of nodes.
func (s *stepValidator) holdBack(groups []string) {
	s.absent = map[string]bool{}
	if len(groups) == 0 || s.site.nodes == 0 {
		return
	}
	for _, w := range s.site.spec.Workers() {
		if slices.Contains(groups, w.Group.Name) {
			s.absent[w.Name] = true
			s.site.nodes--
		}
	}
	s.require(s.site.nodes > 0, "steps", "every group joins in a step, so the cluster would start with no node")
}

func (s *stepValidator) join(path keyPath, group string) string {
	var names []string
	for _, g := range s.site.spec.Nodes {
		names = append(names, g.Name)
	}
	if !s.site.namesKnown ||
		!s.require(slices.Contains(names, group), path, "no group is named %q; %s", group, suggest.Hint(group, names)) ||
		!s.require(!slices.Contains(s.joined, group), path, "%s has joined already", group) {
		return group
	}
	s.joined = append(s.joined, group)
	for _, w := range s.site.spec.Workers() {
		if w.Group.Name == group {
			delete(s.absent, w.Name)
			s.site.nodes++
		}
	}
	return group
}

func (s *stepValidator) kill(path keyPath, node string) string {
	if !s.site.namesKnown {
		return node
	}
	var names []string
	for _, w := range s.site.spec.Workers() {
		names = append(names, w.Name)
	}
	if s.require(slices.Contains(names, node), path, "no node is named %q; %s", node, suggest.Hint(node, names)) &&
		s.require(!s.absent[node], path, "%s is not running at this step", node) &&
		s.require(s.site.nodes != 1, path, "%s is the last node", node) {
		s.absent[node] = true
		s.site.nodes--
	}
	for _, d := range s.stored {
		s.require(d.factor != 1, path, "%s has one replica of each block, so losing a node would lose data; raise its factor", d.name)
	}
	return node
}

// noticingLosses has the NameNode give up a killed node soon, unless the user says when.
func noticingLosses(spec clusters.Spec, steps []Step) clusters.Spec {
	if slices.ContainsFunc(steps, func(s Step) bool { return s.Kill != "" }) {
		properties := map[string]string{recheckProperty: recheckMillis}
		maps.Copy(properties, spec.Hadoop)
		spec.Hadoop = properties
	}
	return spec
}
