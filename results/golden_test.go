package results

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the golden files")

type writer interface {
	Write(w io.Writer, format string) error
}

func written(t testing.TB, from writer, format string) string {
	t.Helper()
	var out strings.Builder
	if err := from.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func checkGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", "golden", name)
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if d := diff.Diff(path, want, "got", []byte(got)); d != nil {
		t.Errorf("output changed; if that is meant, run with -update\n%s", d)
	}
}

func TestGoldenText(t *testing.T) {
	for name, set := range map[string]*Set{
		"one-run":    plan{runs: 1}.set(),
		"many-nodes": plan{runs: 3, small: 20, large: 2}.set(),
		"eventful":   eventful(),
		"awkward":    awkward(),
	} {
		t.Run(name, func(t *testing.T) { checkGolden(t, name+".txt", written(t, set, "text")) })
	}
}
