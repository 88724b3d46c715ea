package workloads

// Replicate sets a dataset's replication factor and waits until every block
// has exactly that many replicas. A file may give just the factor.
type Replicate struct {
	Factor int `json:"factor" yaml:"factor"`
	// Dataset defaults to the data loaded or written last.
	Dataset string `json:"dataset,omitempty" yaml:"dataset"`
}
