package version

import "runtime/debug"

const module = "example.com/placebench"

// String returns the module's version: a tag, or for an untagged build a
// pseudo-version that holds the commit. It is "devel" where Go recorded none.
func String() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "devel"
	}
	return of(info)
}

// of also looks among the dependencies, as the harness may be a library in
// somebody else's program.
func of(info *debug.BuildInfo) string {
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m.Path == module && m.Replace == nil && m.Version != "" && m.Version != "(devel)" {
			return m.Version
		}
	}
	return "devel"
}
