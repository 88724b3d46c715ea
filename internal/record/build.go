package record

import "slices"

// CaseBuild is a case's place in the matrix, and any text that tells its Hadoop from another.
type CaseBuild struct {
	Values []Value
	Build  string
}

// BuildAxes names the axes that choose a version or a build of Hadoop: those
// on which two cases differ in their Hadoop, and are alike on all the others.
func BuildAxes(cases []CaseBuild) []string {
	var axes []string
	for i, a := range cases {
		for _, b := range cases[:i] {
			if a.Build == b.Build {
				continue
			}
			for _, v := range a.Values {
				if !slices.Contains(axes, v.Axis) && slices.Equal(Without(a.Values, v.Axis), Without(b.Values, v.Axis)) {
					axes = append(axes, v.Axis)
				}
			}
		}
	}
	return axes
}

// Without returns a case's values on all but some axes.
func Without(values []Value, axes ...string) []Value {
	return slices.DeleteFunc(slices.Clone(values), func(v Value) bool { return slices.Contains(axes, v.Axis) })
}

// Jar is one of the user's own Hadoop jars, and what a trial's JVMs loaded of
// it by their own logs. A failed trial has only its Name and SHA256.
type Jar struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
	// Replaces names the stock jars whose classes it took the place of.
	Replaces []string `json:"replaces,omitempty"`
	// Classes counts its classes, and Changed those that are new or differ from the stock ones.
	Classes int `json:"classes"`
	Changed int `json:"changed"`
	// Loaded counts its classes that any JVM loaded, and LoadedChanged names the changed ones among them.
	Loaded        int      `json:"loaded"`
	LoadedChanged []string `json:"loaded_changed,omitempty"`
	// LoadedBy counts its classes that each kind of JVM loaded, such as "namenode" or "task".
	LoadedBy map[string]int `json:"loaded_by,omitempty"`
}
