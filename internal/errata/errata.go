// Package errata corrects the claims that the first release's built-in studies
// left in their records. Some misquoted their paper, and none said at which
// scale it could be tested. Records are never rewritten, so a report looks the
// corrections up here.
package errata

import (
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"example.com/placebench/internal/record"
)

// Entry is one study at its small scale, as it was released.
type Entry struct {
	Study string `json:"study"`
	// Cases and Released are digests of its resolved cases, and of the claims that it made.
	Cases    []string `json:"cases"`
	Released []string `json:"released"`
	// Claims take their place. They follow the study's own for as long as its
	// cases are these. Once it is resized they stay, as they are about the old size.
	Claims []record.Claim `json:"claims"`
}

//go:embed errata.json
var stored []byte

// Entries returns the corrections.
var Entries = sync.OnceValue(func() (entries []Entry) {
	if err := json.Unmarshal(stored, &entries); err != nil {
		panic("errata.json: " + err.Error())
	}
	return entries
})

// Digest identifies a claim or a case by all that it holds.
func Digest[T record.Claim | record.Case](v T) string {
	// It fails only on a figure that is not finite, and such a claim matches none.
	data, _ := json.Marshal(v)
	return fmt.Sprintf("%.8x", sha256.Sum256(data))
}

// Covers reports whether every one of the cases is the released study's.
func (e Entry) Covers(cases []record.Case) bool {
	return !slices.ContainsFunc(cases, func(c record.Case) bool { return !slices.Contains(e.Cases, Digest(c)) })
}

// Find returns the corrected claims, for all of the study's cases. There are
// none if the user changed a case or a claim, as the corrections may not fit.
func Find(experiment record.Experiment, cases []record.Case) ([]record.Claim, bool) {
	for _, e := range Entries() {
		own := func(c record.Claim) bool { return !slices.Contains(e.Released, Digest(c)) }
		if e.Study == experiment.Name && len(experiment.Claims) > 0 && !slices.ContainsFunc(experiment.Claims, own) && e.Covers(cases) {
			return slices.Clone(e.Claims), true
		}
	}
	return nil, false
}
