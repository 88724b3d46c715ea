package yamlfile

import (
	"slices"
	"strings"

	"example.com/placebench/internal/suggest"
)

// baseScale is the scale of a file's top level.
const baseScale = "small"

var otherScales = []string{"smoke", "model", "paper"}

// Scaled is a file at one of its scales.
type Scaled struct {
	// Name is the scale's, or empty for a file with no scales.
	Name string
	// Root is the top level with the scale laid over it.
	Root *Node

	base, top *Node
}

// Inherits says that a key comes from the top level to a scale other than the top level's.
func (s Scaled) Inherits(key string) bool { return s.top != nil && s.top.get(key) == nil }

// AtScale lays the named scale over the file's top level. An empty name is "small".
func AtScale(root *Node, name string) (Scaled, Problems) {
	var problems Problems
	_, base := root.Split("scales")
	scales := section(root, "scales", &problems)
	s := Scaled{Root: base, base: base}
	known := []string{baseScale}
	for _, f := range scales.fields {
		s.Name = baseScale
		switch {
		case f.key == baseScale:
			problems.addf(f.at, "scales", "the top level of the file is the small scale; move these settings there")
		case !slices.Contains(otherScales, f.key):
			problems.addf(f.at, "scales", "unknown scale %q; %s", f.key, suggest.Hint(f.key, otherScales))
		default:
			known = append(known, f.key)
		}
	}
	switch name = strings.ToLower(name); {
	case name == "" || name == baseScale:
	case !slices.Contains(known, name):
		problems.addf(Position{}, "", "the file has no scale %q; %s", name, suggest.Hint(name, known))
	default:
		s.Name, s.top = name, section(scales, name, &problems)
		s.Root = overlay(base, s.top)
		if nested := s.top.get("scales"); nested != nil {
			problems.addf(nested.at, Path("scales").Key(name), "a scale cannot have scales of its own")
		}
	}
	return s, problems
}

var sectionExamples = map[string]string{
	"matrix": "; give each axis a name, as in {factor: [3, 1]}",
	"vars":   "; an example is {size: 64MiB}",
	"scales": "; an example is {smoke: {runs: 1}}",
}

// section returns the map under key, or an empty one.
func section(parent *Node, key string, problems *Problems) *Node {
	n := parent.get(key)
	if n != nil && n.kind == mapping {
		return n
	}
	if n != nil && n.kind != null && n.kind != broken {
		problems.addf(n.at, Path(key), "expected a map, but found %s%s", n.kind, sectionExamples[key])
	}
	return &Node{kind: mapping}
}
