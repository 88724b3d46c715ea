package harness

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/placebench/results"
)

// header identifies a resolved experiment in its records. It reads all of the
// user's files, so call it once.
func (e Experiment) header() (results.Experiment, error) {
	fingerprint, err := e.fingerprint()
	if err != nil {
		return results.Experiment{}, err
	}
	h := results.Experiment{
		Name: e.Name, Description: e.Description, Scale: e.Scale, Runs: e.Runs, Seed: e.Seed,
		Fingerprint: fingerprint, Policies: e.Cases[0].policyNames(), Claims: e.Claims,
	}
	for _, c := range e.Cases {
		h.Cases = append(h.Cases, c.name())
	}
	return h, nil
}

// fingerprint hashes the cases with each path replaced by its content, so
// that an edited file makes another experiment and a moved one does not.
func (e Experiment) fingerprint() (string, error) {
	digests := map[string]string{}
	var unreadable error
	byContent := func(path string) string {
		if _, known := digests[path]; !known {
			digest, err := contentDigest(path)
			digests[path], unreadable = digest, errors.Join(unreadable, err)
		}
		return digests[path]
	}
	sum := sha256.New()
	for _, c := range e.Cases {
		record, err := c.withFiles(byContent).record()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(sum, "%q %s\n", record.Name, record.Resolved)
	}
	if unreadable != nil {
		return "", inputErrorf("%v", unreadable)
	}
	return fmt.Sprintf("%x", sum.Sum(nil)), nil
}

func (c Case) record() (results.Case, error) {
	resolved, err := json.Marshal(c)
	if err != nil {
		return results.Case{}, fmt.Errorf("recording case %s: %w", c.name(), err)
	}
	return results.Case{Name: c.name(), Values: c.Values, Resolved: resolved}, nil
}
