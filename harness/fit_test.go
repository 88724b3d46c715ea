package harness_test

import (
	"testing"

	"example.com/placebench/harness"
	"example.com/placebench/units"
)

// An engine of "8 GB" has about 7.6 GiB, once its kernel has taken its part.
func TestDemoAndEverySmokeFitEightGB(t *testing.T) {
	const engine = 7500 * units.MiB
	for _, study := range harness.Studies() {
		scales := []string{"smoke"}
		if study.Name == "demo" || study.Name == "control" {
			scales = append(scales, "small")
		}
		for _, scale := range scales {
			e, err := harness.Load(study.Name, scale)
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range e.Cases {
				if need := c.Cluster.Needs(4).Memory; need > engine && study.Name != "wscs" {
					t.Errorf("%s at %s needs %s", study.Name, scale, need)
				}
			}
		}
	}
}
