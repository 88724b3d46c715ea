package derive

import (
	"slices"
	"strings"

	"example.com/placebench/internal/record"
)

// Samples returns copies of the records, with the derived samples after their own.
// A trial that timed out has its lower bounds, and nothing else.
func Samples(records []record.Record) []record.Record {
	records = slices.Clone(records)
	for i := range records {
		r := &records[i]
		if r.Outcome() == record.TimedOut {
			r.Samples = bounds(r)
			continue
		}
		steps := timedSteps(r)
		derived := slices.Concat(phaseSamples(r, steps), slotSamples(r, steps), usageSamples(r, steps))
		// A Go program may have stored a metric of its own under one of these names.
		stored := map[string]bool{}
		for _, s := range r.Samples {
			stored[s.Metric] = true
		}
		r.Samples = slices.Concat(r.Samples, slices.DeleteFunc(derived, func(s record.Sample) bool { return stored[s.Metric] }))
	}
	return records
}

// bounds are all that a trial that timed out says: the step that it ended in
// would have taken longer than its limit. A warm-up is part of no metric.
func bounds(r *record.Record) []record.Sample {
	limit := r.Failure.TimeLimit
	switch kind, name, _ := strings.Cut(r.Failure.Step, " "); {
	case kind == "balance" || kind == "rebalance":
		return []record.Sample{record.MoveTime.Sample(limit)}
	case slices.Contains(r.Case.Warmups, name):
		return nil
	case len(r.Case.Timed) > 1:
		return []record.Sample{record.Time.Sample(limit), record.Time.OfStep(name).Sample(limit)}
	}
	return []record.Sample{record.Time.Sample(limit)}
}

func has(r *record.Record, m record.Metric) bool {
	_, ok := r.Figure(m)
	return ok
}

// timedSteps are those whose figures make up the trial's time.
func timedSteps(r *record.Record) []record.Step {
	if !has(r, record.Time) {
		return nil
	}
	return workloads(r)
}

// LacksTime reports whether a trial has no time, though some step of it gives one.
func LacksTime(r *record.Record) bool { return !has(r, record.Time) && len(workloads(r)) > 0 }

// workloads are the steps that ran one under the limits, and were no warm-up.
func workloads(r *record.Record) []record.Step {
	return slices.DeleteFunc(slices.Clone(r.Steps), func(s record.Step) bool {
		return s.Kind != "run" || !s.Measured || slices.Contains(r.Case.Warmups, s.Name)
	})
}
