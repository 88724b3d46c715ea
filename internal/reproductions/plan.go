package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"example.com/placebench/harness"
	"example.com/placebench/internal/suggest"
)

// The seed, the runs and the cases were fixed before any trial ran. Never
// change them because of a result.
const (
	seed = 2026
	runs = 10
)

// planned is a built-in study at its small scale, and the cases of it that are published.
type planned struct{ study, only string }

var plan = []planned{
	{"control", ""},
	{"hard-distribution", "blocks=520"},
	{"hard-overhead", ""},
	{"hard-jobs", "factor=1"},
	{"hard-concurrency", "users=4"},
	{"nsbps", ""},
	{"capacity", ""},
	{"sdps", ""},
	{"rbbd", "blocks=4"},
	{"wscs", ""},
}

func find(study string) (planned, error) {
	var names []string
	for _, p := range plan {
		names = append(names, p.study)
	}
	if i := slices.Index(names, study); i >= 0 {
		return plan[i], nil
	}
	return planned{}, fmt.Errorf("no published study is named %q; %s", study, suggest.Hint(study, names))
}

// folder is relative to the docs.
func (p planned) folder() string { return filepath.Join("reproductions", p.study) }

func (p planned) args() []string {
	args := []string{"run", p.study, "--runs", strconv.Itoa(runs), "--seed", strconv.Itoa(seed)}
	if p.only != "" {
		args = append(args, "--case", p.only)
	}
	return args
}

// trials is how many the plan would run of the study as it is now.
func (p planned) trials() (int, error) {
	e, err := harness.Load(p.study, "")
	if err == nil {
		e, err = e.Only(p.only)
	}
	return runs * max(1, len(e.Cases)) * len(e.Policies), err
}
