package harness

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestTrialsInterleaveAndOnlyAppend(t *testing.T) {
	study := loadResolved(t, "hard-distribution", "")
	rapid.Check(t, func(t *rapid.T) {
		e := study
		e.Seed, e.Runs = rapid.Int64().Draw(t, "seed"), rapid.IntRange(1, 6).Draw(t, "runs")
		trials := e.trials()
		if len(trials) != 9*e.Runs {
			t.Fatalf("%d trials in %d runs", len(trials), e.Runs)
		}
		seeds := map[int64]bool{}
		for i, group := range slices.Collect(slices.Chunk(trials, 3)) {
			got := mapped(group, func(tr trial) string { return fmt.Sprintln(tr.Run, tr.Seed, tr.Case.name(), tr.Policy.Name) })
			want := mapped(e.Cases[0].Policies, func(p Policy) string { return fmt.Sprintln(i/3+1, trials[i/3*9].Seed, e.Cases[i%3].name(), p.Name) })
			if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
				t.Fatalf("got %q, want %q in some order", got, want)
			}
			seeds[group[0].Seed] = true
		}
		if len(seeds) != e.Runs {
			t.Fatalf("%d seeds for %d runs", len(seeds), e.Runs)
		}
		e.Runs++
		if !reflect.DeepEqual(e.trials()[:len(trials)], trials) {
			t.Fatal("another run changed the earlier trials")
		}
	})
}

func TestEveryOrderOfPoliciesIsAboutAsCommon(t *testing.T) {
	e := loadResolved(t, "demo", "")
	e.Runs = 600
	orders := map[string]int{}
	for round := range slices.Chunk(e.trials(), 3) {
		orders[fmt.Sprint(mapped(round, func(tr trial) string { return tr.Policy.Name }))]++
	}
	wantEqual(t, "orders", len(orders), 6)
	for order, n := range orders {
		if n < 65 || n > 135 {
			t.Errorf("%s came %d times in 600", order, n)
		}
	}
}
