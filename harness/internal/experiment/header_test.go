package experiment

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFingerprint(t *testing.T) {
	const file = threeNodes + "policies: [default, {source: Mine.java}]\nsteps:\n- load: {from: data}\n- run: {workload: jar, jar: my.jar}\n"
	// Each call writes to a new folder.
	fingerprint := func(text string, edited ...string) string {
		path := writeExperiment(t, text)
		for _, name := range edited {
			if err := os.WriteFile(filepath.Join(filepath.Dir(path), name), []byte("b a\n"), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		plan, err := NewPlan(loadResolved(t, path, ""))
		if err != nil {
			t.Fatal(err)
		}
		h, err := plan.Header()
		if err != nil {
			t.Fatal(err)
		}
		return h.Fingerprint
	}
	base := fingerprint(file)
	for what, same := range map[string]string{
		"another folder":      fingerprint(file),
		"runs, seed and name": fingerprint(file + "runs: 3\nseed: 9\nname: other"),
		"a default spelt out": fingerprint(strings.Replace(file, "{nodes", "{block_size: 2048k, nodes", 1)),
	} {
		wantEqual(t, what, same, base)
	}
	for what, other := range map[string]string{
		"the policy's source": fingerprint(file, "Mine.java"),
		"the job's jar":       fingerprint(file, "my.jar"),
		"a data file":         fingerprint(file, "data/a.txt"),
		"a new data file":     fingerprint(file, "data/b.txt"),
		"a property":          fingerprint(file + "hadoop: {a: b}"),
		"the nodes":           fingerprint(strings.Replace(file, "vcores: 2", "vcores: 3", 1)),
	} {
		if other == base {
			t.Errorf("changing %s kept the fingerprint", what)
		}
	}
}

func TestRecordHoldsTheWholeCase(t *testing.T) {
	want := loadResolved(t, "demo", "smoke").Cases[0]
	stored, err := PlannedCase(want).Record()
	if err != nil {
		t.Fatal(err)
	}
	var got Case
	if err := json.Unmarshal(stored.Resolved, &got); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "case", got, want)
	wantEqual(t, "sizes are text", strings.Contains(string(stored.Resolved), `"size":"4MiB"`), true)
}
