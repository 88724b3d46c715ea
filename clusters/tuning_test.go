package clusters

import (
	"strings"
	"testing"

	"github.com/moby/moby/api/types/system"

	"example.com/placebench/internal/engine"
	"example.com/placebench/units"
)

func TestStockHasNoTunedIntervalOrFlag(t *testing.T) {
	for _, tuning := range []string{"", TuningStock} {
		spec := Spec{Tuning: tuning, Nodes: []NodeGroup{{Name: "n", Count: 1, VCores: 1}}}.WithDefaults()
		c := &Cluster{spec: spec, engines: engine.Group{nil}, packing: spec.pack([]system.Info{host("a", 2, 8*units.GiB)}, 1)}
		c.jobs = 1
		c.nodes = c.planNodes()
		files, err := c.configFiles(c.nodes[2])
		if err != nil {
			t.Fatal(err)
		}
		var all string
		for _, content := range files {
			all += string(content)
		}
		for _, word := range []string{"interval", "speculative", "slowstart", "buffer.size", "-XX:", "standby", "VFORK"} {
			if got, want := strings.Contains(all, word), tuning == ""; got != want {
				t.Errorf("tuning %q: the settings have %q is %v", tuning, word, got)
			}
		}
	}
}
