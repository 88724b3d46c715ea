package workloads

import "example.com/placebench/units"

// Traffic puts network load on some nodes, in place of any earlier load. It
// goes on through later steps. With no nodes, it stops the load.
type Traffic struct {
	// Nodes names nodes or whole groups.
	Nodes []string `json:"nodes" yaml:"nodes"`
	// Rate is what each node both sends and receives.
	Rate units.Rate `json:"rate,omitempty" yaml:"rate"`
	// On and Off alternate. Without them the load is steady.
	On  units.Duration `json:"on,omitempty" yaml:"on"`
	Off units.Duration `json:"off,omitempty" yaml:"off"`
	// For bounds the load, which in any case ends with the trial.
	For units.Duration `json:"for,omitempty" yaml:"for"`
}
