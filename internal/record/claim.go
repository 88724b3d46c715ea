package record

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
	// negative), Direction ("lower" or "higher"), Value (in the metric's unit) and bounds.
	Change    *float64 `json:"change,omitempty" yaml:"change"`
	Direction string   `json:"direction,omitempty" yaml:"direction"`
	Value     *float64 `json:"value,omitempty" yaml:"value"`
	// AtLeast and AtMost bound the change, in percent of Against. Either may be left out.
	AtLeast *float64 `json:"at_least,omitempty" yaml:"at_least"`
	AtMost  *float64 `json:"at_most,omitempty" yaml:"at_most"`
}
