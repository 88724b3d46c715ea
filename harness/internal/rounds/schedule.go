package rounds

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/harness/internal/trial"
)

// trialsOf lists a plan's trials round by round, each case's
// policies in a seeded random order. Cases that differ only in their Hadoop are
// shuffled together, so that no version always goes first. A round depends on
// no other, so raising Runs only appends.
func trialsOf(e experiment.Plan) []trial.Trial {
	var trials []trial.Trial
	rivals := e.Rivals()
	for run := 1; run <= e.Runs; run++ {
		seed := drawFrom(e.Seed, fmt.Sprint("round ", run))
		lot := func(t trial.Trial) int64 { return drawFrom(seed, t.Case.Name()+"\n"+t.Policy.Name) }
		for _, cases := range rivals {
			first := len(trials)
			for _, c := range cases {
				for _, p := range c.Policies {
					trials = append(trials, trial.Trial{Case: c, Policy: p, Run: run, Seed: seed})
				}
			}
			slices.SortFunc(trials[first:], func(a, b trial.Trial) int { return cmp.Compare(lot(a), lot(b)) })
		}
	}
	return trials
}

// drawFrom derives a positive number from a seed. A hash gives the same under
// every Go release, and 47 bits pass whole through java.util.Random and through
// readers that hold JSON numbers as floats.
func drawFrom(seed int64, purpose string) int64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", seed, purpose))
	return 1 + int64(binary.BigEndian.Uint64(sum[:])>>17)
}
