package derive

import (
	"cmp"
	"math"
	"slices"

	"example.com/placebench/internal/record"
)

// user is the jobs that one user ran in a step.
type user struct {
	submitted, ended float64
	// maps are the successful ones of the first job. Later jobs read its output, which no policy under study placed.
	maps []record.Task
	// firstMap and lastMap bound the maps.
	firstMap, lastMap float64
	// firstReduce and lastReduce bound the first job's successful reduces. With none, lastReduce is 0.
	firstReduce, lastReduce float64
}

// usersOf follows the rule of the metric time. A workload of several users,
// which is one that gives a makespan, names each user's jobs alike.
func usersOf(r *record.Record, step record.Step) []user {
	several := has(r, record.Makespan) || has(r, record.Makespan.OfStep(step.Name))
	var users []user
	places := map[string]int{}
	for _, job := range slices.SortedStableFunc(slices.Values(step.Jobs), func(a, b record.Job) int { return cmp.Compare(a.Submitted, b.Submitted) }) {
		if !several {
			job.Name = ""
		}
		i, seen := places[job.Name]
		if !seen {
			i, places[job.Name], users = len(users), len(users), append(users, newUser(job))
		}
		users[i].ended = max(users[i].ended, job.Ended)
	}
	// With no map there is no phase, and the other users' would not add up to the time.
	if slices.ContainsFunc(users, func(u user) bool { return len(u.maps) == 0 }) {
		return nil
	}
	return users
}

func newUser(first record.Job) user {
	u := user{submitted: first.Submitted, firstMap: math.Inf(1), firstReduce: math.Inf(1)}
	for _, t := range first.Tasks {
		switch {
		case t.State != "succeeded":
		case t.Kind == "map":
			u.maps, u.firstMap, u.lastMap = append(u.maps, t), min(u.firstMap, t.Start), max(u.lastMap, t.End)
		case t.Kind == "reduce":
			u.firstReduce, u.lastReduce = min(u.firstReduce, t.Start), max(u.lastReduce, t.End)
		}
	}
	return u
}

// LateReducesOutlastMaps reports whether, for every user of some step, the
// reduces all began after the last map and then took longer than the maps.
func LateReducesOutlastMaps(r *record.Record) bool {
	otherwise := func(u user) bool {
		return u.firstReduce < u.lastMap || u.lastReduce-u.firstReduce <= u.lastMap-u.firstMap
	}
	return slices.ContainsFunc(timedSteps(r), func(step record.Step) bool {
		users := usersOf(r, step)
		return len(users) > 0 && !slices.ContainsFunc(users, otherwise)
	})
}

// Maps returns the tasks that the trial's map_time spans.
func Maps(r *record.Record) []record.Task {
	var maps []record.Task
	for _, step := range timedSteps(r) {
		for _, u := range usersOf(r, step) {
			maps = append(maps, u.maps...)
		}
	}
	return maps
}

// phaseSamples cuts the time of each step's jobs in three. As with time, each
// of several steps has its own samples beside the totals.
func phaseSamples(r *record.Record, steps []record.Step) []record.Sample {
	metrics := [...]record.Metric{record.BeforeMaps, record.MapTime, record.AfterMaps}
	var totals [len(metrics)]float64
	var samples []record.Sample
	found := false
	for _, step := range steps {
		users := usersOf(r, step)
		if len(users) == 0 {
			continue
		}
		found = true
		var before, maps, after float64
		for _, u := range users {
			before, maps, after = before+u.firstMap-u.submitted, maps+u.lastMap-u.firstMap, after+u.ended-u.lastMap
		}
		for i, sum := range [...]float64{before, maps, after} {
			mean := sum / float64(len(users))
			if totals[i] += mean; len(steps) > 1 {
				samples = append(samples, metrics[i].OfStep(step.Name).Sample(tidy(mean)))
			}
		}
	}
	if found {
		for i, m := range metrics {
			samples = append(samples, m.Sample(tidy(totals[i])))
		}
	}
	return samples
}

// tidy drops the rounding error of sums, which would part values that are tied.
func tidy(x float64) float64 { return math.Round(x*1e6) / 1e6 }
