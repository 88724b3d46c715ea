package rounds

import (
	"os"
	"strings"
	"testing"

	"example.com/placebench/internal/record"
)

func TestAFailureNamesAFileWithItsStack(t *testing.T) {
	plan := planOf(1)
	header := record.Experiment{Name: "x", Runs: 1, Fingerprint: "f", Cases: []string{"n=0"}, Policies: plan.Cases[0].PolicyNames()}
	out, err := openFolder(t.TempDir(), header)
	if err != nil {
		t.Fatal(err)
	}
	defer out.close()
	a := out.attempt(trialsOf(plan)[0], header, nil)
	c, _ := a.Case.Record()
	said, err := out.keep(a, record.Record{
		Experiment: header, Case: c, Policy: a.Policy.Name, Run: 1, Attempt: 1,
		Failure: &record.Failure{Step: "load", Cause: "it threw\nand more", Log: "\tat Mine.java:6"},
	})
	if err != nil {
		t.Fatal(err)
	}
	_, file, _ := strings.Cut(said, " are in ")
	if text, err := os.ReadFile(file); string(text) != "it threw\nand more\n\n\tat Mine.java:6\n" {
		t.Errorf("%q leads to %q, %v", said, text, err)
	}
}
