package placebench

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// The examples are compiled, so the page's code cannot fall behind the API.
func TestThePageOfTheGoAPIShowsAnExample(t *testing.T) {
	page, err := os.ReadFile("docs/go-api.md")
	if err != nil {
		t.Fatal(err)
	}
	examples, err := os.ReadFile("harness/harnesstest/example_test.go")
	if err != nil {
		t.Fatal(err)
	}
	shown := regexp.MustCompile("(?s)\n```go(\n.*?\n)```\n").FindSubmatch(page)
	if shown == nil || !strings.Contains(strings.ReplaceAll(string(examples), "\n\t", "\n"), string(shown[1])) {
		t.Errorf("docs/go-api.md should show one of these:\n%s", examples)
	}
}
