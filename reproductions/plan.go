package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/placebench/internal/suggest"
)

// The seed, the runs and the cases are fixed before any trial runs. Never
// change them because of a result.
const seed = 2026

// series is some runs of some cases of one study, and the folder that holds their records.
type series struct {
	// name is that of the folder.
	name string
	// command is "run", or "simulate" for a series of predictions.
	command string
	// study is a built-in study, or an experiment file in the folder experiments.
	study string
	// scale is empty for a file that has no scales, as it is in that file's records.
	scale string
	only  string
	runs  int
}

// plan has every series, in the order of the page. "run" passes over those that are finished.
var plan = []series{
	{"hard-distribution", "run", "hard-distribution", "small", "blocks=520", 10},
	// Each case has a folder, so that one host can finish it.
	{"hard-grep-1", "run", "hard-jobs", "model", "job=grep factor=1", 10},
	{"hard-dfsio-1", "run", "hard-jobs", "model", "job=dfsio factor=1", 10},
	{"hard-terasort-1", "run", "hard-jobs", "model", "job=terasort factor=1", 10},
	{"hard-grep-3", "run", "hard-jobs", "model", "job=grep factor=3", 10},
	{"hard-dfsio-3", "run", "hard-jobs", "model", "job=dfsio factor=3", 10},
	{"hard-terasort-3", "run", "hard-jobs", "model", "job=terasort factor=3", 10},
	{"hard-jobs-predicted", "simulate", "hard-jobs", "model", "", 10},
	{"hard-terasort-3-small", "run", "hard-jobs", "small", "job=terasort factor=3", 10},
	{"hard-terasort-1-small", "run", "hard-jobs", "small", "job=terasort factor=1", 10},
	// A trial takes 20 minutes, so there are five runs.
	{"hard-concurrency-25", "run", "hard-concurrency", "model", "users=25", 5},
	{"hard-concurrency-predicted", "simulate", "hard-concurrency", "model", "", 10},
	{"hard-concurrency-small", "run", "hard-concurrency", "small", "users=12", 10},
	{"hard-overhead", "run", "hard-overhead", "small", "", 10},
	{"terasort-check-small", "run", "terasort-check.yaml", "", "", 6},
	{"balancer-small", "run", "balancer.yaml", "", "", 5},
	{"adaptive-small", "run", "adaptive", "small", "", 5},
	{"sdps-14", "run", "sdps", "model", "data=14GiB", 10},
	{"sdps-predicted", "simulate", "sdps", "model", "data=14GiB", 10},
	{"sdps-small", "run", "sdps", "small", "job=wordcount", 10},
	{"nsbps-765", "run", "nsbps", "model", "blocks=765", 10},
	{"nsbps-predicted", "simulate", "nsbps", "model", "", 10},
	{"nsbps-small", "run", "nsbps", "small", "", 10},
	{"rbbd-28", "run", "rbbd", "model", "blocks=4 data=28.8GB", 10},
	{"rbbd-predicted", "simulate", "rbbd", "model", "blocks=4", 10},
	{"rbbd-small", "run", "rbbd", "small", "blocks=4", 10},
	{"wscs-predicted", "simulate", "wscs", "small", "", 10},
	{"capacity-model", "run", "capacity", "model", "", 10},
	{"capacity-predicted", "simulate", "capacity", "model", "", 10},
	{"capacity", "run", "capacity", "small", "", 10},
	{"control-small", "run", "control", "small", "", 10},
}

// choose returns the named series of the plan, or with no names all of it.
func choose(names []string) ([]series, error) {
	if len(names) == 0 {
		return plan, nil
	}
	var known []string
	for _, s := range plan {
		known = append(known, s.name)
	}
	var chosen []series
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("the plan has nothing named %q; %s", name, suggest.Hint(name, known))
		}
		chosen = append(chosen, plan[i])
	}
	return chosen, nil
}

func (s series) predicted() bool { return s.command == "simulate" }

// folder holds the series' records. Like kept, it is relative to the checkout.
func (s series) folder() string {
	if s.predicted() {
		return filepath.Join("runs", "predictions", s.name)
	}
	return s.kept()
}

// kept is what the project keeps of the series: its records, or the [summary] of its predictions.
func (s series) kept() string {
	if s.predicted() {
		return filepath.Join("reproductions", "predictions", s.name+".json")
	}
	return filepath.Join("reproductions", "records", s.name)
}

// experiment is the name that the records carry.
func (s series) experiment() string { return strings.TrimSuffix(s.study, ".yaml") }

// source is the study as placebench takes it.
func (s series) source() string {
	if s.study == s.experiment() {
		return s.study
	}
	return filepath.Join("reproductions", "experiments", s.study)
}

func (s series) args() []string {
	args := []string{s.command, s.source()}
	if s.scale != "" {
		args = append(args, "--scale", s.scale)
	}
	args = append(args, "--runs", strconv.Itoa(s.runs), "--seed", strconv.Itoa(seed))
	if s.only != "" {
		args = append(args, "--case", s.only)
	}
	return append(args, "--out", s.folder())
}
