package predict

import (
	"math/rand/v2"
	"slices"

	"example.com/placebench/internal/record"
)

// Of each Ethernet frame, only the payload carries TCP's data.
const frame, payload = 1514.0, 1448.0

// Node describes a worker. Rates are in bytes a second, and zero is no limit.
type Node struct {
	Name, Rack string
	Slots      int
	// Speed is that of one core, where the fastest node's is 1. Tasks share the Cores if they outnumber them.
	Speed, Cores float64
	// Uplink is shared by the node's rack. Moves limits what a rebalance sends and receives.
	Link, Uplink, Disk, Moves float64
	// Cache is the bytes of RAM that can hold blocks.
	Cache int64
}

// Block is one block of HDFS. Holders are indexes of nodes, in the order of its pipeline.
type Block struct {
	Bytes   int64
	Holders []int
	// Served counts the bytes that have been read of it.
	Served int64
}

type rack struct {
	// place follows the nodes' indexes, so that a job can ask for either.
	place    int
	up, down resource
}

type node struct {
	name         string
	index, slots int
	rack         *rack
	speed, cores float64
	absent       bool

	in, out, disk, moves resource
	cache                pageCache
	// computing is how many flows want a core now.
	computing          int
	cpuSeconds, served float64
	// loadBytes have crossed the link each way for others.
	loadBytes float64
}

// crowded says whether the node's tasks can outnumber its cores.
func (n *node) crowded() bool { return float64(n.slots) > n.cores }

// Cluster is a described cluster during one trial. Its clock runs only while it is asked for a time.
type Cluster struct {
	*flows
	rules     Rules
	random    *rand.Rand
	fanOut    int
	described []Node
	nodes     []*node
	racks     []*rack
	// master stands for the nodes that are not workers, which nothing limits.
	master *node
	load   load
	// remote counts what DataNodes served to readers on other nodes.
	remote resource
	// finished has the maps that FinishedMaps has not yet returned.
	finished []FinishedMap
}

// New returns a cluster whose disks and page caches are empty.
func New(nodes []Node, rules Rules, seed int64) *Cluster {
	c := &Cluster{flows: newFlows(&clock{}), rules: rules, fanOut: fanOut, described: nodes}
	c.random = rand.New(rand.NewPCG(uint64(seed), uint64(len(nodes))))
	c.master = c.newNode(Node{}, -1, &rack{})
	c.load.ring = c.switchLoad
	racks := map[string]*rack{}
	for i, n := range nodes {
		if racks[n.Rack] == nil {
			racks[n.Rack] = &rack{place: len(nodes) + len(c.racks), up: c.wire(n.Uplink), down: c.wire(n.Uplink)}
			c.racks = append(c.racks, racks[n.Rack])
		}
		c.nodes = append(c.nodes, c.newNode(n, i, racks[n.Rack]))
	}
	return c
}

func (c *Cluster) newNode(n Node, index int, r *rack) *node {
	return &node{
		name: n.Name, index: index, slots: n.Slots, rack: r, speed: n.Speed, cores: n.Cores,
		in: c.wire(n.Link), out: c.wire(n.Link), disk: c.newResource(n.Disk), moves: c.newResource(n.Moves),
		cache: pageCache{capacity: n.Cache},
	}
}

func (c *Cluster) wire(rate float64) resource { return c.newResource(rate * payload / frame) }

// SetAbsent says whether a node is out of the cluster, as it has yet to join or has been lost.
func (c *Cluster) SetAbsent(node int, absent bool) { c.nodes[node].absent = absent }

// Absent says whether a node is out of the cluster.
func (c *Cluster) Absent(node int) bool { return c.nodes[node].absent }

// Hold gives a block its holders, at no cost in time. A new replica enters its node's page cache.
func (c *Cluster) Hold(b *Block, holders []int) {
	for _, n := range b.Holders {
		if !slices.Contains(holders, n) {
			c.nodes[n].cache.drop(b)
		}
	}
	for _, n := range holders {
		if !slices.Contains(b.Holders, n) {
			c.nodes[n].cache.touch(b, b.Bytes)
		}
	}
	b.Holders = holders
}

// Read has the master read a block, at no cost in time.
func (c *Cluster) Read(b *Block) {
	c.nearest(c.master, b).cache.touch(b, b.Bytes)
	b.Served += b.Bytes
}

// nearest returns the replica that a client reads. The NameNode sorts them by
// distance, and shuffles those that are equally far.
func (c *Cluster) nearest(reader *node, b *Block) *node {
	var chosen *node
	equals := 0
	for _, i := range b.Holders {
		switch n := c.nodes[i]; {
		case n == reader:
			return n
		case chosen == nil || n.rack == reader.rack && chosen.rack != reader.rack:
			chosen, equals = n, 1
		case n.rack == reader.rack || chosen.rack != reader.rack:
			if equals++; c.random.IntN(equals) == 0 {
				chosen = n
			}
		}
	}
	return chosen
}

// route adds to path the links from one node to another.
func route(path []*resource, from, to *node) []*resource {
	if from != to {
		path = append(path, &from.out, &to.in)
	}
	if from.rack != to.rack {
		path = append(path, &from.rack.up, &to.rack.down)
	}
	return path
}

// pipeline adds to path the links that a new block crosses. Writing costs no time on a disk.
func (c *Cluster) pipeline(path []*resource, writer *node, holders []int) []*resource {
	for _, i := range holders {
		path, writer = route(path, writer, c.nodes[i]), c.nodes[i]
	}
	return path
}

// Outcome is what a measured step did. Its times count from the step's start.
type Outcome struct {
	Seconds float64
	Jobs    []record.Job
	Usage   []record.Usage
	// RemoteBytes is what DataNodes served to readers on other nodes.
	RemoteBytes int64
	// Streaming is the seconds in which maps read or wrote, summed over them.
	Streaming float64
	// A rebalance copied so many replicas and bytes.
	CopiedReplicas, CopiedBytes int64
}

// begin starts a measured step, and returns its time.
func (c *Cluster) begin() float64 {
	c.countLoad()
	c.remote.carried = 0
	for _, n := range c.nodes {
		n.in.carried, n.out.carried, n.disk.carried, n.cpuSeconds, n.served, n.loadBytes = 0, 0, 0, 0, 0, 0
	}
	return c.now
}

func (c *Cluster) outcome(began float64) Outcome {
	c.countLoad()
	o := Outcome{Seconds: millis(c.now - began), RemoteBytes: int64(c.remote.carried)}
	for i, n := range c.nodes {
		if n.absent {
			continue
		}
		d := c.described[i]
		onWire := func(r resource) int64 { return int64(r.carried*frame/payload + n.loadBytes) }
		o.Usage = append(o.Usage, record.Usage{
			Node: n.name, ServedBytes: int64(n.served), DiskBytes: int64(n.disk.carried),
			Limits: record.Limits{Cores: d.Cores, LinkInBits: int64(8 * d.Link), LinkOutBits: int64(8 * d.Link), DiskReadBits: int64(8 * d.Disk)},
			Series: []record.Reading{{}, {At: o.Seconds, BytesIn: onWire(n.in), BytesOut: onWire(n.out), CPUSeconds: millis(n.cpuSeconds)}},
		})
	}
	return o
}

// millis rounds seconds as YARN records them.
func millis(seconds float64) float64 { return float64(int64(seconds*1000+0.5)) / 1000 }
