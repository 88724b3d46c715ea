package step

import (
	"strings"

	"example.com/placebench/harness/internal/check"
)

// pattern checks grep's regular expression.
func (s *validation) pattern(path check.Path, pattern string) {
	s.XMLText(path, pattern)
	s.Require(!strings.Contains(pattern, "${"), path, "Hadoop would read ${ as a variable; write it as [$][{]")
}
