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

func TestTimelinesAndMapsAreTheReports(t *testing.T) {
	set, err := results.Open(demoRun)
	var markdown strings.Builder
	if err != nil || set.Write(&markdown, "markdown") != nil {
		t.Fatal(err)
	}
	s := study{markdown: markdown.String()}
	if got, err := s.Timelines(); err != nil || !strings.HasSuffix(got, "| hard | 4.2 | 32.4 | 32.1 | 77.6 | 2.4 |") {
		t.Errorf("got %s (%v)", got, err)
	}
	if got, err := s.Maps(); err != nil || !strings.HasSuffix(got, "|  | large | 40% | 50% | 100% | 10.0 |  |") {
		t.Errorf("got %s (%v)", got, err)
	}
}
