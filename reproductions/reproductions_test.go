package main

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/placebench/internal/record"
	"example.com/placebench/results"
)

const (
	// demoRun is a real run, with all its readings.
	demoRun = "../results/testdata/v1"
)

func TestThePageIsFresh(t *testing.T) {
	made, err := render(checkout)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range made {
		if got, err := os.ReadFile(filepath.Join(checkout, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is not what the records give (%v); run make reproductions-page", name, err)
		}
	}
}

func TestAllThatIsKeptIsOneSeriesOfThePlan(t *testing.T) {
	records, _ := filepath.Glob(filepath.Join("records", "*"))
	predictions, _ := filepath.Glob(filepath.Join("predictions", "*"))
	for _, kept := range append(records, predictions...) {
		if n := len(slices.DeleteFunc(slices.Clone(plan), func(s series) bool { return s.kept() != filepath.Join("reproductions", kept) })); n != 1 {
			t.Errorf("%d series of the plan have %s", n, kept)
		}
	}
}

func TestASeriesWithNoRecordsIsUnfinished(t *testing.T) {
	if s, err := open(t.TempDir(), series{"new", "run", "no-such-study", "small", "", 10}, files{}); err != nil || s.finished() {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestTheCommandOfASeries(t *testing.T) {
	for name, want := range map[string]string{
		"hard-grep-1":    "run|hard-jobs|--scale|model|--runs|10|--seed|2026|--case|job=grep factor=1|--out|reproductions/records/hard-grep-1",
		"wscs-predicted": "simulate|wscs|--scale|small|--runs|10|--seed|2026|--out|runs/predictions/wscs-predicted",
		"balancer-small": "run|reproductions/experiments/balancer.yaml|--runs|5|--seed|2026|--out|reproductions/records/balancer-small",
	} {
		chosen, err := choose([]string{name})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(chosen[0].args(), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func copyOfDemoRun(t *testing.T, folder string) string {
	t.Helper()
	if err := os.CopyFS(folder, os.DirFS(demoRun)); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestRecordsOutsideThePlanAreRefused(t *testing.T) {
	root := t.TempDir()
	copyOfDemoRun(t, filepath.Join(root, plan[0].folder()))
	if _, err := render(root); err == nil || !strings.Contains(err.Error(), "not the plan") {
		t.Errorf("got %v", err)
	}
}

func TestCompactingChangesNoFigure(t *testing.T) {
	folder := copyOfDemoRun(t, t.TempDir())
	read := func() (report string, readings int) {
		set, err := results.Open(folder)
		var out strings.Builder
		if err != nil || set.Write(&out, "json") != nil {
			t.Fatal(err)
		}
		steps := set.Records[0].Steps
		return out.String(), len(steps[len(steps)-1].Usage[0].Series)
	}
	before, many := read()
	if err := compactAll(folder); err != nil {
		t.Fatal(err)
	}
	if after, few := read(); after != before || few != 2 || many <= few {
		t.Errorf("%d readings became %d, and the report changed: %t", many, few, after != before)
	}
}

func TestAVoidTrialLeavesItsSeriesUnfinishedAndATimeOutIsMarked(t *testing.T) {
	capacity := series{"capacity", "run", "capacity", "small", "", 10}
	with := func(edit func(*results.Record)) *study {
		set, err := results.Open(filepath.Join(checkout, capacity.folder()))
		if err != nil {
			t.Fatal(err)
		}
		edit(&set.Records[0])
		root := t.TempDir()
		for _, r := range set.Records {
			if err := results.Save(filepath.Join(root, capacity.folder()), r); err != nil {
				t.Fatal(err)
			}
		}
		s, err := open(root, capacity, files{})
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	if with(func(r *results.Record) { r.Void = &record.Void{Cause: "paused"} }).finished() {
		t.Error("a series with a void trial is finished")
	}
	late := with(func(r *results.Record) {
		r.Samples, r.Failure = nil, &record.Failure{Step: "run wordcount", TimeLimit: 900}
	})
	if got, err := late.Figures("time", "locality"); err != nil || !late.finished() || !strings.Contains(got, "| > 1") || !strings.Contains(got, "(finished only)") {
		t.Errorf("got\n%s (%v)", got, err)
	}
}

func TestFiguresAreTheReports(t *testing.T) {
	s, err := open(checkout, series{"capacity", "run", "capacity", "small", "", 10}, files{})
	if err != nil {
		t.Fatal(err)
	}
	want := `| Metric | default | capacity |
|---|---|---|
| 'time' (s) | 103 | 110 (-5.4 to +21.8%) |
| 'remote_bytes' (MiB) | 6.75 | **9.83** (+32.6 to +59.7%) |`
	if got, err := s.Figures("time", "remote_bytes"); err != nil || got != strings.ReplaceAll(want, "'", "`") {
		t.Errorf("got\n%s (%v)", got, err)
	}
}
