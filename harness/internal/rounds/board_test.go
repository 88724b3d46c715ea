package rounds

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/placebench/harness/internal/trial"
	"example.com/placebench/internal/record"
)

// Sites are lost and runs are killed at random. In the end, each round's trials are all from one site.
func TestEveryRoundEndsOnOneSite(t *testing.T) {
	e := planOf(1)
	e.Runs = 5
	rapid.Check(t, func(t *rapid.T) {
		out := &folder{past: map[trialKey]pastTrial{}, homes: map[int]lastGood{}}
		var mu sync.Mutex
		var clock int64
		counted := map[trialKey]string{}
		run := func(lifetimes map[string]int) {
			var ids []string
			for id := range lifetimes {
				ids = append(ids, id)
			}
			b := newBoard(out.unfinished(roundsOf(trialsOf(e))), ids, out.home)
			var all sync.WaitGroup
			for id, left := range lifetimes {
				all.Go(func() {
					for r := b.take(id); r != nil; r = b.take(id) {
						for _, tr := range out.lacking(r, id) {
							if left--; left < 0 {
								b.leave(id, r)
								return
							}
							mu.Lock()
							clock++
							counted[keyOf(tr)] = id
							out.note(record.Record{Case: record.Case{Name: tr.Case.Name()}, Policy: tr.Policy.Name, Run: tr.Run,
								Attempt: out.nextAttempt(tr), Ended: time.Unix(clock, 0), Host: record.Host{EngineID: id}})
							mu.Unlock()
						}
						b.finish()
					}
				})
			}
			all.Wait()
		}
		lifetime := rapid.IntRange(0, 7)
		for range rapid.IntRange(0, 3).Draw(t, "runs that lose every site") {
			run(map[string]int{"a": lifetime.Draw(t, "a"), "b": lifetime.Draw(t, "b")})
		}
		run(map[string]int{"a": lifetime.Draw(t, "a"), "b": lifetime.Draw(t, "b"), "c": 100})
		for _, r := range roundsOf(trialsOf(e)) {
			sites := mapped(r, func(tr trial.Trial) string { return counted[keyOf(tr)] })
			if sites[0] == "" || sites[0] != sites[1] || sites[0] != sites[2] {
				t.Fatalf("run %d is from %q", r[0].Run, sites)
			}
		}
		if left := out.pending(trialsOf(e)); len(left) > 0 {
			t.Fatalf("%d trials are still pending", len(left))
		}
	})
}

func TestABegunRoundWaitsForItsOwnSite(t *testing.T) {
	rounds := []round{{{Run: 1}}, {{Run: 2}}, {{Run: 3}}}
	homes := map[int]string{1: "b", 2: "gone"}
	b := newBoard(rounds, []string{"a", "b"}, func(r round) string { return homes[r[0].Run] })
	if got := fmt.Sprint(b.take("a")[0].Run, b.take("a")[0].Run, b.take("b")[0].Run); got != "2 3 1" {
		t.Errorf("a, a and b took the rounds %s, want 2 3 1", got)
	}
}
