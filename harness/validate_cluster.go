package harness

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/placebench/clusters"
	"example.com/placebench/internal/engine"
	"example.com/placebench/internal/suggest"
	"example.com/placebench/units"
)

const (
	minNodeMemory = 384 * units.MiB
	maxBlockSize  = 16 * units.GiB
	// checksumChunk is dfs.bytes-per-checksum, of which a block is a multiple.
	checksumChunk = 512
)

// clusterFacts is what steps are checked against. A fact that a mistake in the
// cluster puts in doubt is left unknown.
type clusterFacts struct {
	spec clusters.Spec
	// nodes is 0 if unknown.
	nodes, slots           int
	namesKnown, disksKnown bool
}

func (k *validator) cluster(spec clusters.Spec, yarn bool) (clusters.Spec, clusterFacts) {
	const path keyPath = "cluster"
	spec.Storage, spec.Tuning = strings.ToLower(spec.Storage), strings.ToLower(spec.Tuning)
	blocksValid := k.clusterSettings(path, spec)
	if !k.size(path.Key("task_memory"), spec.TaskMemory) ||
		!k.require(spec.TaskMemory%units.MiB == 0, path.Key("task_memory"), "must be a whole number of MiB, as YARN counts in them") {
		spec.TaskMemory, yarn = 0, false
	}
	filled := spec.WithDefaults()
	facts := clusterFacts{spec: filled}
	if !k.given(len(spec.Nodes) > 0, path, "nodes") {
		return filled, facts
	}
	facts.namesKnown, facts.disksKnown = k.groupNames(path.Key("nodes"), spec.Nodes), blocksValid
	k.allOrNone(path.Key("nodes"), spec.Nodes, "ghz", func(g clusters.NodeGroup) float64 { return g.GHz })
	k.allOrNone(path.Key("nodes"), spec.Nodes, "iops", func(g clusters.NodeGroup) float64 { return g.IOPS })
	counted := true
	for i, g := range spec.Nodes {
		at := path.Key("nodes").Index(i)
		counted = k.given(g.Count != 0, at, "count") && k.between(at.Key("count"), g.Count, maxNodes) && counted
		facts.disksKnown = k.groupLimits(at, filled.Nodes[i], filled.BlockSize) && facts.disksKnown
		if k.given(g.VCores != 0, at, "vcores") && k.between(at.Key("vcores"), g.VCores, maxVCores) {
			facts.slots += g.Count * k.groupSlots(at.Key("memory"), filled.Nodes[i], filled.TaskMemory, yarn)
		}
		facts.nodes += g.Count
	}
	if !counted || !k.require(facts.nodes <= maxNodes, path.Key("nodes"), "%d nodes are over the limit of %d", facts.nodes, maxNodes) {
		return filled, clusterFacts{spec: filled}
	}
	return filled, facts
}

// clusterSettings returns whether the block size is valid.
func (k *validator) clusterSettings(path keyPath, spec clusters.Spec) bool {
	oneOf := func(key, value string, choices ...string) {
		if value != "" && !slices.Contains(choices, value) {
			k.addf(path.Key(key), "unknown %s %q; %s", key, value, suggest.Hint(value, choices))
		}
	}
	oneOf("storage", spec.Storage, clusters.StorageRAM, clusters.StorageDisk)
	oneOf("tuning", spec.Tuning, clusters.TuningFast, clusters.TuningStock)
	k.require(spec.CoresPerVCore >= 0 && spec.CoresPerVCore <= maxVCores, path.Key("cores_per_vcore"), "must be above 0 and at most %d", maxVCores)
	for _, key := range slices.Sorted(maps.Keys(spec.Hadoop)) {
		k.property(path.Key("hadoop").Key(key), key, spec.Hadoop[key])
	}
	block := spec.BlockSize
	return k.require(block >= 0 && block <= maxBlockSize && block%checksumChunk == 0, path.Key("block_size"),
		"must be a multiple of %dB and at most %s, not %s", checksumChunk, maxBlockSize, block)
}

func (k *validator) groupNames(path keyPath, groups []clusters.NodeGroup) bool {
	valid := true
	byHost := map[string]string{}
	for i, g := range groups {
		at := path.Index(i)
		if !k.given(g.Name != "", at, "name") || !k.hostName(at.Key("name"), g.Name) {
			valid = false
			continue
		}
		host := engine.HostLabel(g.Name)
		if other, taken := byHost[host]; taken {
			k.addf(at.Key("name"), "groups %q and %q would both have a host named %s-1; rename one", other, g.Name, host)
		}
		byHost[host] = g.Name
	}
	return valid
}

// allOrNone checks a figure by which groups are ranked, and which therefore none or all must give.
func (k *validator) allOrNone(path keyPath, groups []clusters.NodeGroup, key string, figure func(clusters.NodeGroup) float64) {
	const least, most = 0.1, 10_000_000
	if !slices.ContainsFunc(groups, func(g clusters.NodeGroup) bool { return figure(g) != 0 }) {
		return
	}
	for i, g := range groups {
		if at, value := path.Index(i).Key(key), figure(g); k.require(value != 0, at, "another group sets %s, so every group must", key) {
			k.require(value >= least && value <= most, at, "must be from %v to %d, not %v", least, most, value)
		}
	}
}

// groupLimits returns whether the group's free space is known.
func (k *validator) groupLimits(path keyPath, g clusters.NodeGroup, block units.Size) bool {
	k.hostName(path.Key("rack"), g.Rack)
	if g.Racks != 0 && g.Count > 0 {
		k.between(path.Key("racks"), g.Racks, g.Count)
	}
	k.notNegative(path.Key("link"), int64(g.Link))
	k.notNegative(path.Key("disk_read"), int64(g.DiskRead))
	freeValid := k.require(g.Free >= 0 && g.Free <= 100, path.Key("free"), "must be above 0%% and at most 100%%, not %s", g.Free)
	if block <= 0 || block > maxBlockSize {
		return false
	}
	return k.size(path.Key("disk"), g.Disk) &&
		k.require(g.Disk >= block, path.Key("disk"), "%s cannot hold one block of %s", g.Disk, block) && freeValid
}

// groupSlots checks the group's memory, and returns a node's task slots.
func (k *validator) groupSlots(path keyPath, g clusters.NodeGroup, task units.Size, yarn bool) int {
	if !k.size(path, g.Memory) {
		return 0
	}
	slots := slotsOf(g, clusters.Spec{TaskMemory: task})
	switch {
	case yarn && slots == 0:
		least := clusters.Spec{TaskMemory: task, Nodes: []clusters.NodeGroup{{VCores: 1}}}.WithDefaults().Nodes[0].Memory
		k.addf(path, "%s is too small for one task: the daemons and a task of %s need %s", g.Memory, task, least)
	case g.Memory < minNodeMemory:
		k.addf(path, "%s is too small for a DataNode, which needs %s", g.Memory, minNodeMemory)
	}
	return slots
}

// slotsOf is K for each node of a group.
func slotsOf(g clusters.NodeGroup, spec clusters.Spec) int {
	g.Count = 1
	spec.Nodes = []clusters.NodeGroup{g}
	return spec.Workers()[0].Slots
}

// groupsNamedBy counts the groups that name stands for, or for one of whose nodes.
func groupsNamedBy(name string, groups []clusters.NodeGroup) int {
	matches := 0
	for _, g := range groups {
		suffix, prefixed := strings.CutPrefix(name, g.Name+"-")
		n, _ := strconv.Atoi(suffix)
		if name == g.Name || prefixed && n >= 1 && n <= g.Count && strconv.Itoa(n) == suffix {
			matches++
		}
	}
	return matches
}

// nodeChoices lists each group with its last node, which shows how nodes are named.
func nodeChoices(groups []clusters.NodeGroup) []string {
	var names []string
	for _, g := range groups {
		names = append(names, g.Name, g.Name+"-"+strconv.Itoa(g.Count))
	}
	return names
}

// room is how much of the replicas of some data the cluster can hold, given
// that no node holds two replicas of a block, and so more than the data's size.
func (f clusterFacts) room(data float64) float64 {
	var room float64
	for _, g := range f.spec.Nodes {
		free := float64(g.Disk)
		if g.Free > 0 {
			free *= float64(g.Free) / 100
		}
		// The NameNode passes over a node that lacks room for a whole block.
		if free >= float64(f.spec.BlockSize) {
			room += float64(g.Count) * math.Min(free, data)
		}
	}
	return room
}
