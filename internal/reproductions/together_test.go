package main

import (
	"strings"
	"testing"
)

// cut returns the finished series as one series for each of its cases, named after the case.
func cut(t *testing.T, wanted series) (whole *study, parts page) {
	t.Helper()
	whole, err := open(realDocs, wanted, files{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range whole.report.Cases {
		part := &study{series: wanted, report: report{Experiment: whole.report.Experiment, Cases: []reportCase{c}}}
		for _, claim := range whole.report.Claims {
			if claim.Case == c.Name {
				part.report.Claims = append(part.report.Claims, claim)
			}
		}
		part.name, part.trials = c.Name, part.good()
		parts.studies = append(parts.studies, part)
	}
	return whole, parts
}

const wordCount, grep = "job=wordcount data=16MiB", "job=grep data=16MiB"

func TestSeriesTogetherGiveTheTablesOfOneRunOfAllTheirCases(t *testing.T) {
	whole, parts := cut(t, series{"sdps", "sdps", "small", "", 10})
	joined, err := parts.Together(wordCount, grep)
	if err != nil {
		t.Fatal(err)
	}
	text := func(of *study) string {
		figures, err := of.Figures("time")
		if err != nil {
			t.Fatal(err)
		}
		verdicts, err := of.Verdicts()
		if err != nil {
			t.Fatal(err)
		}
		return figures + "\n" + verdicts
	}
	if got, want := text(joined), text(whole); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if text(parts.studies[0]) == text(whole) {
		t.Error("joining changed the first series")
	}
}

func TestSeriesThatDoNotBelongTogetherAreRefused(t *testing.T) {
	for _, c := range []struct {
		name, want string
		change     func(second *study)
	}{
		{"another study", "not one study", func(s *study) { s.study = "rbbd" }},
		{"another scale", "not one study", func(s *study) { s.scale = "model" }},
		{"other policies", "not one study", func(s *study) { s.report.Experiment.Policies = []string{"default"} }},
		{"the same case", "repeats the case", func(s *study) { s.report.Cases[0].Name = wordCount }},
		{"unfinished", "no finished series", func(s *study) { s.trials++ }},
	} {
		_, parts := cut(t, series{"sdps", "sdps", "small", "", 10})
		c.change(parts.studies[1])
		if _, err := parts.Together(wordCount, grep); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestReleasedRecordsNeverShareATableWithNewOnes(t *testing.T) {
	whole, parts := cut(t, series{"sdps", "sdps", "small", "", 10})
	parts.studies[1].series = whole.series
	if _, err := parts.Together(wordCount, "sdps"); err == nil || !strings.Contains(err.Error(), "one size") {
		t.Errorf("got %v", err)
	}
}
