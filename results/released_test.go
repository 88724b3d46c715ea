package results

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// testdata/v1 is a real run of the demo, stored in format 1. Never rewrite it.
func openV1(t *testing.T) *Set {
	t.Helper()
	set, err := Open(filepath.Join("testdata", "v1"))
	if err != nil {
		t.Fatal(err)
	}
	if len(set.Records) != 3 || len(set.Damaged) > 0 {
		t.Fatalf("%d records, and damaged: %v", len(set.Records), set.Damaged)
	}
	return set
}

func TestVersion1OpensWhole(t *testing.T) {
	set := openV1(t)
	checkGolden(t, "v1.csv", written(t, set, "csv"))
	for _, r := range set.Records {
		files, err := filepath.Glob(filepath.Join("testdata", "v1", "trials", "base_"+r.Policy+"_*"))
		if err != nil || len(files) != 1 {
			t.Fatal(files, err)
		}
		stored, err := os.ReadFile(files[0])
		if err != nil {
			t.Fatal(err)
		}
		r.Format, r.Case.Resident, r.Case.Timed, r.Case.Conditions = 1, false, nil, nil // The migration adds these.
		opened, err := json.Marshal(r)
		if err != nil {
			t.Fatal(err)
		}
		var before, after any
		if json.Unmarshal(stored, &before) != nil || json.Unmarshal(opened, &after) != nil || !reflect.DeepEqual(before, after) {
			t.Errorf("%s does not open as it was stored", files[0])
		}
	}
}

// The docs quote the reports of stored runs, in blocks marked "text".
func TestTheDocsShowARealReport(t *testing.T) {
	for page, set := range map[string]*Set{
		"../README.md":       opened(t, filepath.Join("testdata", "demo")),
		"../docs/reports.md": openV1(t),
	} {
		report := written(t, set, "text")
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		_, quoted, _ := strings.Cut(string(content), "```text\n")
		if quoted, _, _ = strings.Cut(quoted, "```"); quoted == "" || !strings.Contains(report, quoted) {
			t.Errorf("%s should quote from this report:\n%s", page, report)
		}
	}
}

// released opens a series of real runs that was published.
// Those that the findings no longer use are kept in testdata/released.
func released(t *testing.T, study string) *Set {
	t.Helper()
	kept := filepath.Join("testdata", "released", study)
	if _, err := os.Stat(kept); err == nil {
		return opened(t, kept)
	}
	return opened(t, filepath.Join("..", "reproductions", "records", study))
}

func TestExactBeatsGreedyInEveryCaseOfWSCS(t *testing.T) {
	differences, err := released(t, "wscs").Differences("latency", "cover-exact", "cover-greedy")
	if err != nil || len(differences) != 5 {
		t.Fatal(differences, err)
	}
	for _, d := range differences {
		if d.Verdict != Lower {
			t.Errorf("%+v", d)
		}
	}
}

func TestCompareCatchesSDPSRankedSlowedByTwoFifths(t *testing.T) {
	usual := CompareOptions{Threshold: 5}
	if compared(t, released(t, "sdps"), released(t, "sdps"), usual).Regressed() {
		t.Error("the same records regressed")
	}
	c := compared(t, released(t, "sdps"), released(t, "sdps").each("sdps-ranked", scale("time", 1.4)), usual)
	if report := written(t, c, "text"); !c.Regressed() || strings.Count(report, "REGRESSION") != 2 {
		t.Errorf("both jobs should regress:\n%s", report)
	}
}
