package catalog

// Policy is a built-in policy.
type Policy struct {
	Name    string
	Summary string
	// Places and Deletes say which decisions it can be named for.
	Places, Deletes bool
	Options         []Option
}

// OptionKind is how an option's value is written.
type OptionKind int

// A size reaches the Java side in bytes and a duration in milliseconds.
const (
	Number OptionKind = iota
	Size
	Duration
)

// Option is a setting of a built-in policy. Its value is never negative.
type Option struct {
	Name    string
	Kind    OptionKind
	Summary string
}

// Policies are the built-in policies.
var Policies = []Policy{
	{Name: "default", Summary: "Hadoop's own placement and deletion", Places: true, Deletes: true},
	{Name: "wbrd", Summary: "deletes from the node with most of the dataset's blocks", Deletes: true},
	{Name: "hard", Summary: "deletes from the node with most blocks per task slot", Deletes: true},
	{Name: "available-space", Summary: "Hadoop's own: favours nodes with more free space", Places: true},
	{Name: "rack-fault-tolerant", Summary: "Hadoop's own: spreads replicas over the most racks", Places: true},
	{Name: "most-free", Summary: "places on the node with most free space (a stand-in for RSBPS)", Places: true},
	{Name: "nsbps", Summary: "keeps blocks off nodes with a busy network", Places: true, Options: []Option{
		{Name: "ts1", Kind: Number, Summary: "packets per second from which a node is busy"},
		{Name: "ts2", Kind: Size, Summary: "how much freer the busy nodes may become"},
	}},
	{Name: "capacity", Summary: "places by free space and by map tasks finished", Places: true, Options: []Option{
		{Name: "slot", Kind: Duration, Summary: "the span over which finished map tasks are counted"},
	}},
}
