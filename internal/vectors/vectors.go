// Package vectors gives Go's tests the cases that the Java side's tests also
// run, for the rules that both sides hold.
package vectors

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns where a file of cases is.
func Path(name string) string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "../../policies-java-bridge/src/test/resources/vectors", name)
}

// Read decodes a file of cases.
func Read[T any](t *testing.T, name string) T {
	t.Helper()
	var cases T
	content, err := os.ReadFile(Path(name))
	if err == nil {
		err = json.Unmarshal(content, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	return cases
}
