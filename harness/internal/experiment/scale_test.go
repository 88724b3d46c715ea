package experiment

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheModelScale(t *testing.T) {
	const base = "cluster: {nodes: [{name: a, count: 3, vcores: 1}]}\npolicies: [default]\nsteps: [{load: {dataset: random, size: 2MiB}}]\n"
	fileWith := func(scales string) string {
		path := filepath.Join(t.TempDir(), "scaled.yaml")
		if err := os.WriteFile(path, []byte(base+"scales: "+scales), 0o644); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for scales, workers := range map[string]int{
		"{model: {cluster: {nodes: [{name: a, count: 9, vcores: 1}]}}}": 9,
		"{model: {}}": 3,
	} {
		e := loadResolved(t, fileWith(scales), "model")
		wantEqual(t, "scale", e.Scale, "model")
		wantEqual(t, "workers with "+scales, len(e.Cases[0].Cluster.Workers()), workers)
	}
	if _, err := load(fileWith("{smoke: {runs: 1}}"), "model"); err == nil || !strings.Contains(err.Error(), `the file has no scale "model"`) {
		t.Errorf("a file without the scale gave %v", err)
	}
}
