package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/placebench/results"
)

const (
	realDocs = "../../docs"
	// demoRun is a real run, with all its readings.
	demoRun = "../../results/testdata/v1"
)

func TestThePageIsFresh(t *testing.T) {
	made, err := render(realDocs)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range made {
		if got, err := os.ReadFile(filepath.Join(realDocs, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("docs/%s is not what the records give (%v); run make reproductions-page", name, err)
		}
	}
}

func TestEveryFinishedStudyIsOnThePage(t *testing.T) {
	made, err := render(realDocs)
	if err != nil {
		t.Fatal(err)
	}
	page := string(made["reproductions.md"])
	for _, p := range plan {
		if strings.Contains(page, "](#"+p.study+")") != strings.Contains(page, "\n## "+p.study+"\n") {
			t.Errorf("%s is finished, and needs a section in page.md", p.study)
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
	docs := t.TempDir()
	copyOfDemoRun(t, filepath.Join(docs, "reproductions", "control"))
	if _, err := render(docs); err == nil || !strings.Contains(err.Error(), "not the plan") {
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

func TestTimelines(t *testing.T) {
	step := results.Step{Jobs: []results.Job{
		{Submitted: 1, Ended: 30, Tasks: []results.Task{
			{Kind: "map", Node: "a-1", State: "killed", Start: 1, End: 25},
			{Kind: "map", Node: "a-1", State: "succeeded", Locality: "node", Start: 4, End: 10},
			{Kind: "map", Node: "a-2", State: "succeeded", Locality: "node", Start: 5, End: 15},
			{Kind: "map", Node: "b-1", State: "succeeded", Locality: "rack", Start: 6, End: 20},
			{Kind: "reduce", Node: "b-1", State: "succeeded", Start: 21, End: 29},
		}},
		{Submitted: 31, Ended: 45, Tasks: []results.Task{{Kind: "map", Node: "b-1", State: "succeeded", Start: 35, End: 40}}},
	}}
	nodes := []results.Node{{Name: "a-1", Group: "a"}, {Name: "a-2", Group: "a"}, {Name: "b-1", Group: "b"}}
	s := study{set: &results.Set{Records: []results.Record{{Policy: "p", Nodes: nodes, Steps: []results.Step{step}}}}}
	s.report.Cases = []reportCase{{Trials: []reportCell{{Policy: "p", Good: 1}}}}
	expect := func(table func() (string, error), want string) {
		t.Helper()
		if got, err := table(); err != nil || !strings.HasSuffix(got, want) {
			t.Errorf("got %s (%v), want %s", got, err, want)
		}
	}
	expect(s.Timelines, "| p | 3 | 16 | 25 |")
	expect(s.Maps, "| p | a | 67% | 100% | 8 ± 2.8 |  |\n| p | b | 33% | 0% |  | 14 |")

	step.Jobs[1].Submitted = 28 // Now it is another user's.
	expect(s.Timelines, "| p | 5 ± 2.8 | 10.5 ± 7.8 | 7.50 ± 3.5 |")

	s.set.Records = append(s.set.Records, s.set.Records[0])
	if _, err := s.Timelines(); err == nil {
		t.Error("a trial was counted twice")
	}
}
