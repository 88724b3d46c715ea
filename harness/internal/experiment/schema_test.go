package experiment

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/google/jsonschema-go/jsonschema"
)

// checkBySchema does what an editor would with the printed schema.
func checkBySchema(t *testing.T, file string) error {
	t.Helper()
	var printed bytes.Buffer
	if err := WriteSchema(&printed); err != nil {
		t.Fatal(err)
	}
	var schema jsonschema.Schema
	if err := json.Unmarshal(printed.Bytes(), &schema); err != nil {
		t.Fatal(err)
	}
	resolved, err := schema.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	var value any
	if err := yaml.UnmarshalWithOptions([]byte(file), &value, yaml.AllowDuplicateMapKey()); err != nil {
		t.Fatal(err)
	}
	return resolved.Validate(value)
}

func TestTheSchemaAcceptsEveryStudy(t *testing.T) {
	starter, err := os.ReadFile("../../../cmd/placebench/starter.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for _, study := range append(studies(t), study{Name: "starter", Source: string(starter)}) {
		if err := checkBySchema(t, study.Source); err != nil {
			t.Errorf("%s: %v", study.Name, err)
		}
	}
}

func TestTheSchemaAgreesWithLoad(t *testing.T) {
	const file = `
runs: 3
vars: {n: 2}
cluster: {nodes: [{name: a, count: "${n}", vcores: 1, disk: 1GiB}]}
policies: [default]
steps: [{load: {dataset: text, size: 1MiB}}, {replicate: 1}]
`
	for _, c := range []struct {
		old, edit string
		good      bool
	}{
		{"", "", true},
		{"runs: 3", `runs: "3"`, true},
		{"runs: 3", "description:", true},
		{"runs: 3", "hadoop: {io.file.buffer.size: 4096}", true},
		{"runs: 3", "scales: {smoke: {runs: 1}}", true},
		{"name: a", "name: 7", true},
		{"[default]", "[{name: mine, deletion: hard}]", true},
		{"replicate: 1", "replicate: {factor: 1}", true},
		{"replicate: 1", `replicate: "${n}"`, true},
		{"runs: 3", "rnus: 3", false},
		{"runs: 3", "runs: three", false},
		{"runs: 3", "runs: 2.5", false},
		{"runs: 3", "scales: {huge: {runs: 1}}", false},
		{"vcores", "cpus", false},
		{"1GiB", "1024", false},
		{"[default]", "default", false},
		{"policies: [default]", "", false},
		{"replicate: 1", "replicate: many", false},
	} {
		edited := strings.Replace(file, c.old, c.edit, 1)
		_, loading := Read(strings.NewReader(edited), "my.yaml", "")
		if checking := checkBySchema(t, edited); (loading == nil) != c.good || (checking == nil) != c.good {
			t.Errorf("%q for %q: Load gives %v, and the schema %v", c.edit, c.old, loading, checking)
		}
	}
}
