package experiment

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAdaptiveMistakesAreNamed(t *testing.T) {
	const (
		cluster = "cluster: {nodes: [{name: a, count: 3, vcores: 1}, {name: b, count: 1, vcores: 2}]}\n"
		text    = "{load: {dataset: text, size: 1MiB}}, "
	)
	steps := func(list string) string { return cluster + "policies: [default]\nsteps: [" + list + "]" }
	policy := func(entry string) string { return cluster + "policies: [" + entry + "]\nsteps: [" + text + "]" }
	dir := t.TempDir()
	for want, file := range map[string]string{
		"bad.txt:2: the record at 16 overlaps":   steps("{load: {from: own.bin, offsets: bad.txt}}"),
		"either record":                          steps("{load: {from: own.bin, offsets: bad.txt, record: 32B}}"),
		"with a generated dataset, use record":   steps("{load: {dataset: text, size: 1MiB, offsets: bad.txt}}"),
		"give its load record or offsets":        steps("{load: {dataset: particles, size: 1MiB}}, {run: {workload: mean-mass}}"),
		"whole number of 32-byte particles":      steps("{load: {from: own.bin, record: 40B}}, {run: {workload: mean-mass}}"),
		"takes its skew from a read step":        steps(text + "{run: {workload: wordcount, reads: 3}}"),
		"there is no data yet":                   steps("{rebalance: {}}"),
		"skew: must be above 0":                  steps(text + "{read: {skew: -1}}"),
		`no group is named "c"`:                  steps(text + "{join: c}"),
		"b has joined already":                   steps(text + "{join: b}, {join: b}"),
		"b-1 is not running":                     steps(text + "{kill: b-1}, {join: b}"),
		"needs as many nodes":                    steps(text + "{kill: b-1}, {replicate: 4}"),
		"would lose data":                        steps(text + "{replicate: 1}, {kill: b-1}"),
		"must be tiers or ranked":                policy("{name: sdps, options: {spread: wide}}"),
		"whole number above zero":                policy("{name: sdps, options: {racks: 1.5}}"),
		"would both answer a rebalance":          policy("{placement: sdps, deletion: adaptive}"),
		"is not a scheduling policy":             policy("{scheduling: hard}"),
		"cores: must be":                         strings.Replace(policy("sdps"), "vcores: 2", "vcores: 2, cores: -1", 1),
		"another group sets ghz, so every group": strings.Replace(policy("sdps"), "vcores: 2", "vcores: 2, ghz: 3", 1),
	} {
		for name, content := range map[string]string{"x.yaml": file, "own.bin": strings.Repeat("x", 64), "bad.txt": "0 32\n16 32\n"} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := load(filepath.Join(dir, "x.yaml"), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
