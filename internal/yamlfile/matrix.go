package yamlfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/placebench/internal/suggest"
)

var identifier = regexp.MustCompile(`^[\pL\pN_-]+$`)

// Template is a file's vars and matrix: all that its references can name.
type Template struct {
	scaled Scaled
	vars   map[string]*Node
	matrix *Node
	used   map[string]bool
	work   int
}

// Choice is one value on one axis of the matrix.
type Choice struct {
	Axis, Label string
	value       *Node
}

// NewTemplate reads the keys vars and matrix.
func NewTemplate(s Scaled) (*Template, Problems) {
	var problems Problems
	vars := section(s.Root, "vars", &problems)
	t := &Template{scaled: s, vars: map[string]*Node{}, matrix: section(s.Root, "matrix", &problems), used: map[string]bool{}}
	for _, f := range slices.Concat(vars.fields, t.matrix.fields) {
		if !identifier.MatchString(f.key) {
			problems.addf(f.at, "", "%q cannot name a var or an axis; use letters, digits, _ and -", f.key)
		}
	}
	for _, f := range vars.fields {
		t.vars[f.key] = f.value
	}
	for _, f := range t.matrix.fields {
		if t.vars[f.key] != nil {
			problems.addf(f.at, "matrix", "%q is both a var and an axis; rename one", f.key)
		}
	}
	return t, problems
}

// Cases returns every combination of the axes, the last axis changing fastest.
// With no matrix that is one empty combination; with more than limit, none.
func (t *Template) Cases(limit int) ([][]Choice, Problems) {
	s := substitution{template: t}
	cases := [][]Choice{nil}
	for _, axis := range t.matrix.fields {
		choices := s.choices(axis)
		if len(cases)*len(choices) > limit {
			s.problems.addf(axis.at, Path("matrix").Key(axis.key), "with this axis the matrix has more than the limit of %d cases", limit)
			return nil, s.problems
		}
		var longer [][]Choice
		for _, c := range cases {
			if !s.spend(axis.at, len(choices)*(len(c)+1)) {
				return nil, s.problems
			}
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(c), choice))
			}
		}
		cases = longer
	}
	return cases, s.problems
}

// choices returns at least one choice, so that the rest of the file is still checked.
func (s *substitution) choices(axis field) []Choice {
	path := Path("matrix").Key(axis.key)
	values := axis.value
	if values.kind == scalar {
		values = s.apply(values)
	}
	if len(values.items) == 0 && values.kind != broken {
		s.problems.addf(values.at, path, "an axis is a list of one or more values, as in [3, 1]")
	}
	var choices []Choice
	seen := map[string]bool{}
	for _, item := range values.items {
		// A map is substituted only within a case, as it may refer to other axes.
		expanded := []*Node{item}
		if item.kind == scalar {
			expanded = s.spliced(item)
		}
		for _, value := range expanded {
			label, ok := s.label(value, path)
			if ok && seen[label] {
				s.problems.addf(value.at, path, "%q is listed twice", label)
			} else if ok {
				seen[label] = true
				choices = append(choices, Choice{Axis: axis.key, Label: label, value: value})
			}
		}
	}
	if len(choices) == 0 {
		return []Choice{{Axis: axis.key, Label: "?", value: brokenAt(values.at)}}
	}
	return choices
}

func (s *substitution) label(value *Node, path Path) (string, bool) {
	if name := value.get("name"); name != nil {
		value = s.apply(name)
	}
	switch {
	case value.kind == broken:
	case value.kind != scalar:
		s.problems.addf(value.at, path, "an axis holds single values, or maps with a name to label the case, as in {name: big, size: 1GiB}")
	case strings.TrimSpace(value.text) == "" || strings.ContainsFunc(value.text, unicode.IsControl):
		s.problems.addf(value.at, path, "%q cannot label a case; use a map with a name of one line", value.text)
	default:
		return value.text, true
	}
	return "", false
}

// Substitute replaces the references in n by vars and by a case's choices.
func (t *Template) Substitute(n *Node, choices []Choice) (*Node, Problems) {
	s := substitution{template: t, values: map[string]*Node{}}
	for _, c := range choices {
		s.values[c.Axis] = c.value
	}
	return s.apply(n), s.problems
}

// Exhausted says that substitution has passed its limit, and now yields nothing.
func (t *Template) Exhausted() bool { return t.work > maxWork }

// Unused names, once every case is substituted, what would silently have no
// effect: an axis that nothing refers to, and a scale's var that overrides none.
func (t *Template) Unused() Problems {
	var problems Problems
	for _, f := range t.matrix.fields {
		if !t.used[f.key] {
			problems.addf(f.at, Path("matrix").Key(f.key), "nothing refers to ${%s}, so its cases would all be the same", f.key)
		}
	}
	declared := section(t.scaled.base, "vars", new(Problems)).keys()
	for _, f := range section(t.scaled.top, "vars", new(Problems)).fields {
		if !t.used[f.key] && !slices.Contains(declared, f.key) {
			problems.addf(f.at, "vars", "the scale sets %q, which is not one of the file's vars; %s", f.key, suggest.Hint(f.key, declared))
		}
	}
	return problems
}
