package step

import (
	"strings"

	"example.com/placebench/harness/internal/check"
	"example.com/placebench/harness/internal/javaregex"
)

// pattern checks grep's regular expression.
func (s *validation) pattern(path check.Path, pattern string) {
	if !s.XMLText(path, pattern) ||
		!s.Require(!strings.Contains(pattern, "${"), path, "Hadoop would read ${ as a variable; write it as [$][{]") {
		return
	}
	if err := javaregex.Check(pattern); err != nil {
		s.Addf(path, "%q is not a Java regular expression: %v", pattern, err)
	}
}
