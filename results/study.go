package results

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// study is a set arranged by case and policy. Every report starts from it.
type study struct {
	Experiment
	set   *Set
	cases []*studyCase
	// repeated counts good attempts that a later good attempt replaced.
	repeated int
}

// studyCase is one case, with a cell for each of its policies, baseline first.
type studyCase struct {
	Case
	cells []*cell
	// metrics lists the whole-cluster metrics, in the order of a report.
	metrics  []metric
	nodes    []Node
	analyses map[measure]*analysis
}

// cell is the trials of one policy on one case.
type cell struct {
	policy string
	// good holds one attempt for each run that succeeded, in order of run.
	good []*Record
	// failures holds every failed attempt; lost counts the runs that no retry saved.
	failures []*Record
	lost     int
}

func (s *Set) study() (*study, error) {
	if len(s.Records) == 0 {
		if len(s.Damaged) > 0 {
			return nil, fmt.Errorf("%w can be read: %s", ErrNoRecords, damageText(s.Damaged))
		}
		return nil, ErrNoRecords
	}
	if err := checkOneExperiment(s.Records); err != nil {
		return nil, err
	}
	st := &study{set: s}
	byCase := map[string][]*Record{}
	for i := range s.Records {
		r := &s.Records[i]
		// A run that was resumed with more rounds leaves its plan in the later records.
		if r.Experiment.Runs >= st.Runs {
			st.Experiment = r.Experiment
		}
		byCase[r.Case.Name] = append(byCase[r.Case.Name], r)
	}
	for _, name := range inOrder(byCase, st.Cases) {
		st.cases = append(st.cases, st.newCase(byCase[name]))
	}
	return st, nil
}

// inOrder lists a map's keys in the given order, then any others by name.
func inOrder[V any](m map[string]V, order []string) []string {
	var keys []string
	seen := map[string]bool{}
	for _, key := range slices.Concat(order, slices.Sorted(maps.Keys(m))) {
		if _, ok := m[key]; ok && !seen[key] {
			keys, seen[key] = append(keys, key), true
		}
	}
	return keys
}

func (st *study) newCase(records []*Record) *studyCase {
	c := &studyCase{Case: records[0].Case, analyses: map[measure]*analysis{}}
	byPolicy := map[string][]*Record{}
	for _, r := range records {
		byPolicy[r.Policy] = append(byPolicy[r.Policy], r)
	}
	units := map[string]string{}
	for _, policy := range inOrder(byPolicy, st.Policies) {
		cl := st.newCell(byPolicy[policy])
		c.cells = append(c.cells, cl)
		for _, r := range cl.good {
			if c.nodes == nil {
				c.nodes = r.Nodes
			}
			for _, s := range r.Samples {
				if s.Node == "" {
					units[s.Metric] = s.Unit
				}
			}
		}
	}
	for name, unit := range units {
		c.metrics = append(c.metrics, metric{name, unit})
	}
	slices.SortFunc(c.metrics, compareMetrics)
	return c
}

func (st *study) newCell(records []*Record) *cell {
	slices.SortStableFunc(records, func(a, b *Record) int {
		return cmp.Or(cmp.Compare(a.Run, b.Run), cmp.Compare(a.Attempt, b.Attempt))
	})
	cl := &cell{policy: records[0].Policy}
	runs := map[int]bool{}
	for _, r := range records {
		runs[r.Run] = true
		switch last := len(cl.good) - 1; {
		case r.Failure != nil:
			cl.failures = append(cl.failures, r)
		case last >= 0 && cl.good[last].Run == r.Run:
			cl.good[last] = r
			st.repeated++
		default:
			cl.good = append(cl.good, r)
		}
	}
	cl.lost = len(runs) - len(cl.good)
	return cl
}

// retried counts the runs that failed and then passed.
func (cl *cell) retried() int {
	runs := map[int]bool{}
	for _, r := range cl.failures {
		runs[r.Run] = true
	}
	return len(runs) - cl.lost
}

func (st *study) find(name string) *studyCase {
	for _, c := range st.cases {
		if c.Name == name {
			return c
		}
	}
	return nil
}

// cells lists every cell of every case.
func (st *study) cells() []*cell {
	var cells []*cell
	for _, c := range st.cases {
		cells = append(cells, c.cells...)
	}
	return cells
}

func (c *studyCase) find(policy string) *cell {
	for _, cl := range c.cells {
		if cl.policy == policy {
			return cl
		}
	}
	return nil
}

func (c *studyCase) baseline() string { return c.cells[0].policy }

func (c *studyCase) policies() []string {
	names := make([]string, len(c.cells))
	for i, cl := range c.cells {
		names[i] = cl.policy
	}
	return names
}

// nodeGroup is workers that are alike.
type nodeGroup struct {
	name  string
	slots int
	size  int
}

func (c *studyCase) groups() []nodeGroup {
	var groups []nodeGroup
	for _, n := range c.nodes {
		i := slices.IndexFunc(groups, func(g nodeGroup) bool { return g.name == n.Group })
		if i < 0 {
			i, groups = len(groups), append(groups, nodeGroup{name: n.Group, slots: n.Slots})
		}
		groups[i].size++
	}
	return groups
}

// measure is a metric of the whole cluster, or its mean over one node or group.
type measure struct{ metric, nodes string }

// series is a cell's values of one measure, one for each run that has it.
type series struct {
	runs   []int
	values []float64
	unit   string
	// least and most are over single samples, not over each run's mean.
	least, most float64
}

func (c *studyCase) series(cl *cell, m measure) series {
	wanted := c.nodesNamed(m.nodes)
	s := series{least: math.Inf(1), most: math.Inf(-1)}
	for _, r := range cl.good {
		var sum, n float64
		for _, sample := range r.Samples {
			if sample.Metric == m.metric && wanted[sample.Node] {
				sum, n, s.unit = sum+sample.Value, n+1, sample.Unit
				s.least, s.most = min(s.least, sample.Value), max(s.most, sample.Value)
			}
		}
		if n > 0 {
			s.runs, s.values = append(s.runs, r.Run), append(s.values, sum/n)
		}
	}
	return s
}

// nodesNamed resolves a node's or a group's name. The empty name is the whole cluster's.
func (c *studyCase) nodesNamed(name string) map[string]bool {
	wanted := map[string]bool{name: true}
	if name == "" || slices.ContainsFunc(c.nodes, func(n Node) bool { return n.Name == name }) {
		return wanted
	}
	for _, n := range c.nodes {
		if n.Group == name {
			wanted[n.Name] = true
		}
	}
	return wanted
}

// Failed counts the trials that failed and that no retry saved.
func (s *Set) Failed() int {
	saved := map[attemptKey]bool{}
	for i := range s.Records {
		r := &s.Records[i]
		key := attemptKey{caseName: r.Case.Name, policy: r.Policy, run: r.Run}
		saved[key] = saved[key] || r.Failure == nil
	}
	failed := 0
	for _, ok := range saved {
		if !ok {
			failed++
		}
	}
	return failed
}
