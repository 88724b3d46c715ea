package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/montanaflynn/stats"

	"example.com/placebench/internal/notation"
	"example.com/placebench/results"
)

// user is the jobs that one user ran in turn. Only the first reads blocks that a policy placed.
type user []results.Job

// usersOf takes a job that was submitted while the one before it ran for another user's.
func usersOf(step results.Step) (users []user) {
	for i, job := range step.Jobs {
		if i == 0 || job.Submitted < step.Jobs[i-1].Ended {
			users = append(users, nil)
		}
		users[len(users)-1] = append(users[len(users)-1], job)
	}
	return users
}

func (u user) maps() []results.Task {
	return slices.DeleteFunc(slices.Clone(u[0].Tasks), func(t results.Task) bool { return t.Kind != "map" || t.State != "succeeded" })
}

// phases says where users' time went, in seconds. The three add up to it.
type phases struct{ before, maps, after stats.Float64Data }

func (p *phases) add(u user) {
	first, last := math.Inf(1), 0.0
	for _, t := range u.maps() {
		first, last = min(first, t.Start), max(last, t.End)
	}
	p.before, p.maps = append(p.before, first-u[0].Submitted), append(p.maps, last-first)
	p.after = append(p.after, u[len(u)-1].Ended-last)
}

// mapTimes are in seconds. Maps with no locality, as TestDFSIO's, are only counted.
type mapTimes struct {
	count         int
	local, remote stats.Float64Data
}

func (m *mapTimes) add(t results.Task) {
	seconds := t.End - t.Start
	if m.count++; t.Locality == "node" {
		m.local = append(m.local, seconds)
	} else if t.Locality != "" {
		m.remote = append(m.remote, seconds)
	}
}

// Timelines sums up the phases of every good trial's last step.
func (s *study) Timelines() (string, error) {
	t := table{{"Case", "Policy", "Before the maps (s)", "Maps (s)", "After the maps (s)"}}
	err := s.eachCell(func(inCase, policy string, _ []results.Node, users []user) {
		var p phases
		for _, u := range users {
			p.add(u)
		}
		t = append(t, []string{inCase, policy, spread(p.before), spread(p.maps), spread(p.after)})
	})
	return "Where the time went, as mean ± SD:\n\n" + s.trimmed(t).String(), err
}

// Maps sums up the same step's maps by node group, since a map's time follows its node's speed.
func (s *study) Maps() (string, error) {
	t := table{{"Case", "Policy", "Nodes", "Share of maps", "Local", "A local map (s)", "A remote map (s)"}}
	err := s.eachCell(func(inCase, policy string, nodes []results.Node, users []user) {
		groups, times, all := mapsByGroup(nodes, users)
		for i, m := range times {
			t = append(t, []string{inCase, policy, groups[i],
				share(m.count, all), share(len(m.local), len(m.local)+len(m.remote)), spread(m.local), spread(m.remote)})
		}
	})
	return s.trimmed(t).String(), err
}

func mapsByGroup(nodes []results.Node, users []user) (groups []string, times []mapTimes, all int) {
	groupOf := map[string]int{}
	for _, n := range nodes {
		if !slices.Contains(groups, n.Group) {
			groups = append(groups, n.Group)
		}
		groupOf[n.Name] = slices.Index(groups, n.Group)
	}
	times = make([]mapTimes, len(groups))
	for _, u := range users {
		for _, t := range u.maps() {
			times[groupOf[t.Node]].add(t)
			all++
		}
	}
	return groups, times, all
}

// eachCell visits each policy of each case, with the users of all its good trials.
func (s *study) eachCell(visit func(inCase, policy string, nodes []results.Node, users []user)) error {
	for _, c := range s.report.Cases {
		for _, cell := range c.Trials {
			good := slices.DeleteFunc(slices.Clone(s.set.Records), func(r results.Record) bool {
				return r.Case.Name != c.Name || r.Policy != cell.Policy || r.Failure != nil
			})
			var users []user
			for _, r := range good {
				users = append(users, usersOf(r.Steps[len(r.Steps)-1])...)
			}
			switch {
			case len(good) != cell.Good:
				return fmt.Errorf("%s repeats a trial of %s, as when a round moves to another engine; run it on one", s.study, cell.Policy)
			case len(users) == 0:
				return fmt.Errorf("%s ends with no job, and so has no timelines", s.study)
			}
			visit(c.Name, cell.Policy, good[0].Nodes, users)
		}
	}
	return nil
}

func share(part, whole int) string {
	if whole == 0 {
		return ""
	}
	return fmt.Sprintf("%.0f%%", 100*float64(part)/float64(whole))
}

func spread(values stats.Float64Data) string {
	// These fail only on no values.
	mean, _ := values.Mean()
	sd, _ := values.StandardDeviationSample()
	seconds := notation.Unit{Name: "s", Divisor: 1}
	switch len(values) {
	case 0:
		return ""
	case 1:
		return seconds.Number(mean)
	}
	return seconds.Number(mean) + " ± " + seconds.Spread(sd)
}
