package harness

import (
	"encoding/json"
	"flag"
	"os"
	"reflect"
	"slices"
	"testing"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/internal/errata"
	"example.com/placebench/internal/record"
)

var updateErrata = flag.Bool("update-errata", false, "copy the claims of the studies that kept their released size into internal/errata")

// One result must get one verdict, whichever release stored it.
func TestErrataFollowTheStudiesThatKeptTheirSize(t *testing.T) {
	entries := slices.Clone(errata.Entries())
	for i, entry := range entries {
		e, err := Load(entry.Study, "")
		if err != nil {
			t.Fatal(err)
		}
		plan, err := experiment.NewPlan(e)
		if err != nil {
			t.Fatal(err)
		}
		cases := make([]record.Case, len(plan.Cases))
		for j, c := range plan.Cases {
			if cases[j], err = c.Record(); err != nil {
				t.Fatal(err)
			}
		}
		switch {
		case !entry.Covers(cases):
			t.Logf("%s has been resized, so its errata stand as they are", entry.Study)
		case *updateErrata:
			entries[i].Claims = plan.Claims
		case !reflect.DeepEqual(entry.Claims, plan.Claims):
			t.Errorf("the errata of %s are not its claims; run `go test ./harness -run Errata -update-errata`", entry.Study)
		}
	}
	if !*updateErrata {
		return
	}
	data, err := json.MarshalIndent(entries, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("../internal/errata/errata.json", append(data, '\n'), 0o644); err != nil {
		t.Fatal(err)
	}
}
