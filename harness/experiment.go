package harness

import (
	"example.com/placebench/clusters"
	bridge "example.com/placebench/policies-java-bridge"
	"example.com/placebench/results"
	"example.com/placebench/workloads"
)

// Experiment is an experiment file, as a Go value.
type Experiment struct {
	Name        string
	Description string
	// Runs defaults to 10, and Seed to 1.
	Runs int
	Seed int64
	// Scale is the scale at which the file was read, if it has scales.
	Scale   string
	Cluster clusters.Spec
	// Policies starts with the baseline.
	Policies []Policy
	Steps    []Step
	// Cases is the matrix, expanded. A case takes what it leaves unset from the fields above.
	Cases  []Case
	Claims []results.Claim
}

// Policy is one entry of an experiment's policies.
type Policy = bridge.Policy

// Case is one combination of the matrix.
type Case struct {
	Values   []results.Value `json:"-"`
	Cluster  clusters.Spec   `json:"cluster"`
	Policies []Policy        `json:"policies"`
	Steps    []Step          `json:"steps"`
}

// Step is one step of a trial. Exactly one field is set.
type Step struct {
	Load      *workloads.Load      `json:"load,omitempty" yaml:"load"`
	Replicate *workloads.Replicate `json:"replicate,omitempty" yaml:"replicate"`
	Traffic   *workloads.Traffic   `json:"traffic,omitempty" yaml:"traffic"`
	Run       *workloads.Job       `json:"run,omitempty" yaml:"run"`
	Cover     *Cover               `json:"cover,omitempty" yaml:"cover"`
	Read      *workloads.Read      `json:"read,omitempty" yaml:"read"`
	Rebalance *workloads.Rebalance `json:"rebalance,omitempty" yaml:"rebalance"`
	// Join names a node group that starts only at this step, and Kill a node that is lost at it.
	Join string `json:"join,omitempty" yaml:"join"`
	Kill string `json:"kill,omitempty" yaml:"kill"`
}
