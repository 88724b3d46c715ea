package results

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/placebench/results/internal/stats"
)

// busyShare is how far demand may pass the host's cores before the limits are in doubt.
const busyShare = 1.05

// notes are the warnings that travel with all of a cell's figures.
func (cl *cell) notes() []string {
	var texts []string
	runs := map[string][]string{}
	add := func(r *Record, text string) {
		if runs[text] == nil {
			texts = append(texts, text)
		}
		if run := strconv.Itoa(r.Run); !slices.Contains(runs[text], run) {
			runs[text] = append(runs[text], run)
		}
	}
	for _, r := range cl.failures {
		add(r, cl.failureText(r))
	}
	for _, r := range cl.good {
		if hostWasBusy(r) {
			add(r, "the host was too busy for the CPU limits to hold")
		}
		if tasksFailed(r) {
			add(r, "some task attempts failed, and the time includes running them again")
		}
		for _, note := range r.Notes {
			add(r, note)
		}
	}
	for i, text := range texts {
		noun := "Run "
		if len(runs[text]) > 1 {
			noun = "Runs "
		}
		texts[i] = noun + listed(runs[text]) + ": " + strings.TrimSuffix(text, ".") + "."
	}
	return texts
}

// saved reports whether some attempt at a run succeeded.
func (cl *cell) saved(run int) bool {
	return slices.ContainsFunc(cl.good, func(r *Record) bool { return r.Run == run })
}

func (cl *cell) failureText(r *Record) string {
	text := "failed"
	if cl.saved(r.Run) {
		text = "passed on a retry, after it failed"
	}
	if r.Failure.Step != "" {
		text += " at " + r.Failure.Step
	}
	cause, _, _ := strings.Cut(strings.TrimSpace(r.Failure.Cause), "\n")
	if runes := []rune(cause); len(runes) > 300 {
		cause = string(runes[:300]) + "..."
	}
	return text + ": " + cause
}

// hostWasBusy reports whether a measured step left the workers less CPU than their quotas.
func hostWasBusy(r *Record) bool {
	return r.Host.Cores > 0 && slices.ContainsFunc(r.Steps, func(s Step) bool {
		if len(s.Engines) > 0 {
			return slices.ContainsFunc(s.Engines, func(e EngineLoad) bool { return e.Demand > busyShare*float64(e.Cores) })
		}
		demand := s.OtherCores + s.MasterCores
		for _, u := range s.Usage {
			demand += u.Limits.Cores
		}
		return s.Measured && demand > busyShare*float64(r.Host.Cores)
	})
}

func tasksFailed(r *Record) bool {
	return slices.ContainsFunc(r.Steps, func(s Step) bool {
		return s.Measured && slices.ContainsFunc(s.Jobs, func(j Job) bool { return j.FailedAttempts > 0 })
	})
}

// outlierNote is empty if the column has no outlier.
func (a *analysis) outlierNote(col column) string {
	var far []string
	for _, i := range stats.Outliers(col.values) {
		far = append(far, fmt.Sprintf("run %d (%s)", col.runs[i], a.display.Quantity(col.values[i])))
	}
	if len(far) == 0 {
		return ""
	}
	return fmt.Sprintf("Far from the other runs in %s, and kept: %s.", a.metric.name, listed(far))
}
