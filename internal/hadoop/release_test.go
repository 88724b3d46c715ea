package hadoop

import (
	"io/fs"
	"strings"
	"testing"

	bridge "example.com/placebench/policies-java-bridge"
)

func TestTheBridgeIsBuiltForThisRelease(t *testing.T) {
	pom, err := fs.ReadFile(bridge.Sources(), "pom.xml")
	if err != nil || !strings.Contains(string(pom), "<hadoop.version>"+Version+"<") {
		t.Errorf("pom.xml does not name Hadoop %s: %v", Version, err)
	}
	if _, err := fs.Stat(bridge.Sources(), "src/main/hadoop-"+Version); err != nil {
		t.Error(err)
	}
}
