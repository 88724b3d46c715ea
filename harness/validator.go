package harness

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/placebench/internal/yamlfile"
	"example.com/placebench/units"
)

// Limits on an experiment, all well above real use.
const (
	maxRuns     = 1000
	maxCases    = 1000
	maxTrials   = 100_000
	maxPolicies = 100
	maxSteps    = 1000
	maxNodes    = 10_000
	maxVCores   = 1024
	maxFiles    = 100_000
	maxReducers = 10_000
	maxUsers    = 1000
	maxSize     = 100 * units.TiB
	maxNameSize = 40
	maxLineSize = 200
)

var (
	// hostAlphabet names node groups and racks, and folderAlphabet datasets and steps.
	hostAlphabet   = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.-]*$`)
	folderAlphabet = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]*$`)
)

type keyPath = yamlfile.Path

// validator checks one case, or the experiment's head, and fills in defaults.
// Its methods return copies, and never change what they are given.
type validator struct {
	origins yamlfile.Origins
	dir     string
	// sizes remembers users' files across cases, as walking a folder is slow.
	sizes    map[string]pathSize
	problems yamlfile.Problems
}

func (k *validator) addf(path keyPath, format string, args ...any) {
	if !k.origins.Unread(path) {
		k.problems = append(k.problems, yamlfile.Problem{At: k.origins.Position(path), Path: path, Message: fmt.Sprintf(format, args...)})
	}
}

// require reports the problem unless ok. It returns whether the value at path
// can be built on, so that one mistake does not set off others.
func (k *validator) require(ok bool, path keyPath, format string, args ...any) bool {
	if !ok {
		k.addf(path, format, args...)
	}
	return ok && !k.origins.Unread(path)
}

// given reports a required key that is not set.
func (k *validator) given(set bool, parent keyPath, key string) bool {
	return k.require(set, parent.Key(key), "%s is required", key)
}

func (k *validator) between(path keyPath, n, limit int) bool {
	return k.require(n >= 1 && n <= limit, path, "must be from 1 to %d, not %d", limit, n)
}

// size accepts zero, which is "not set".
func (k *validator) size(path keyPath, s units.Size) bool {
	return k.require(s >= 0 && s <= maxSize, path, "must be from 1B to %s, not %s", maxSize, s)
}

func (k *validator) notNegative(path keyPath, n int64) {
	k.require(n >= 0, path, "must not be negative")
}

func (k *validator) oneLine(path keyPath, text string) bool {
	ok := strings.TrimSpace(text) != "" && utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl)
	return k.require(ok, path, "%q must be one line of text", text) &&
		k.require(utf8.RuneCountInString(text) <= maxLineSize, path, "%.20q... is longer than %d characters", text, maxLineSize)
}

func (k *validator) hostName(path keyPath, name string) bool {
	return k.require(hostAlphabet.MatchString(name) && len(name) <= maxNameSize, path,
		"%q must start with a letter or digit, and have at most %d of A-Z, a-z, 0-9, _, - and .", name, maxNameSize)
}

func (k *validator) folderName(path keyPath, name string) bool {
	return k.require(folderAlphabet.MatchString(name) && len(name) <= maxNameSize, path,
		"%q must start with a letter or digit, and have at most %d of A-Z, a-z, 0-9, _ and -", name, maxNameSize)
}

// xmlText refuses what XML 1.0, and so Hadoop's configuration, cannot hold even when escaped.
func (k *validator) xmlText(path keyPath, text string) bool {
	for _, r := range text {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return k.require(false, path, "holds the character %U, which Hadoop's XML cannot; for a backslash in YAML, use 'single quotes'", r)
		}
	}
	return k.require(utf8.ValidString(text), path, "is not valid UTF-8")
}

func (k *validator) property(path keyPath, key, value string) bool {
	return k.require(key != "" && !strings.ContainsFunc(key, unicode.IsSpace), path, "%q is not a property's name: it is empty or has a space", key) &&
		k.xmlText(path, key) && k.xmlText(path, value)
}
