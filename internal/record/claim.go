package record

import (
	"cmp"
	"slices"
)

// Claim is a published finding that a report sets beside the measured one.
type Claim struct {
	// Text states the claim in a few words; Source credits it.
	Text   string `json:"text" yaml:"text"`
	Source string `json:"source,omitempty" yaml:"source"`
	// Case is a case's name, or some of its "axis=value" pairs. Empty is every case.
	Case   string `json:"case,omitempty" yaml:"case"`
	Metric string `json:"metric" yaml:"metric"`
	// Node narrows a per-node metric to one node or node group.
	Node   string `json:"node,omitempty" yaml:"node"`
	Policy string `json:"policy" yaml:"policy"`
	// Against is the policy compared with. Empty is the baseline.
	Against string `json:"against,omitempty" yaml:"against"`
	// A claim has exactly one of Change (in percent of Against; a saving is
	// negative), Direction ("lower" or "higher"), Value (in the metric's unit), bounds on
	// the change and bounds on the value.
	Change    *float64 `json:"change,omitempty" yaml:"change"`
	Direction string   `json:"direction,omitempty" yaml:"direction"`
	Value     *float64 `json:"value,omitempty" yaml:"value"`
	// AtLeast and AtMost bound the change, in percent of Against. Either may be left out.
	AtLeast *float64 `json:"at_least,omitempty" yaml:"at_least"`
	AtMost  *float64 `json:"at_most,omitempty" yaml:"at_most"`
	// Above and Below bound the policy's own mean, in the metric's unit. Either may be left out.
	Above *float64 `json:"above,omitempty" yaml:"above"`
	Below *float64 `json:"below,omitempty" yaml:"below"`
	// These set the figure against that of another case, node or metric. Against
	// is then by default the same policy.
	AgainstCase   string `json:"against_case,omitempty" yaml:"against_case"`
	AgainstNode   string `json:"against_node,omitempty" yaml:"against_node"`
	AgainstMetric string `json:"against_metric,omitempty" yaml:"against_metric"`
	// Scales names those at which the claim can be tested, and Needs says what the
	// others lack. Nil is every scale. A slice would keep claims from being compared with ==.
	Scales *[]string `json:"scales,omitempty" yaml:"scales"`
	Needs  string    `json:"needs,omitempty" yaml:"needs"`
	// FollowsFrom names the experiment's own inputs that decide the figure. Such a claim is shown, and not counted.
	FollowsFrom string `json:"follows_from,omitempty" yaml:"follows_from"`
}

// AboutValue reports whether the claim is about one policy's own figure, not about a change.
func (c Claim) AboutValue() bool { return c.Value != nil || c.Above != nil || c.Below != nil }

// AgainstElsewhere reports whether the claim compares with another case, node or metric.
func (c Claim) AgainstElsewhere() bool {
	return c.AgainstCase != "" || c.AgainstNode != "" || c.AgainstMetric != ""
}

// TestableAt reports whether the claim can be tested at a scale. A file with no scales is at small.
func (c Claim) TestableAt(scale string) bool {
	return c.Scales == nil || slices.Contains(*c.Scales, cmp.Or(scale, "small"))
}
