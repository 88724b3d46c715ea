package policysetup

import (
	"strconv"
	"strings"

	bridge "example.com/placebench/policies-java-bridge"
)

const (
	adapterClass = "org.apache.hadoop.hdfs.server.blockmanagement.PlacebenchPolicy"
	pluginClass  = "org.apache.hadoop.hdfs.server.blockmanagement.PlacebenchPlugin"

	// datasetsFolder holds one folder for each of a trial's datasets.
	datasetsFolder = "/data"
)

// adapted reports whether the NameNode runs the adapter, or else the base class untouched.
func (p Prepared) adapted() bool { return p.placement != "" || p.deletion != "" }

func (p Prepared) replicator() string {
	if p.adapted() {
		return adapterClass
	}
	return p.base
}

// Setup returns what a cluster needs to run the policy, with ties broken by the seed.
func (p Prepared) Setup(seed int64) bridge.Setup {
	properties := map[string]string{
		"dfs.block.replicator.classname": p.replicator(),
		// Without the adapter, the plugin only says which class runs.
		"dfs.namenode.plugins": pluginClass,
		"placebench.seed":      strconv.FormatInt(seed, 10),
	}
	if p.adapted() {
		properties["placebench.base"] = p.base
		properties["placebench.placement"] = p.placement
		properties["placebench.deletion"] = p.deletion
		properties["placebench.datasets"] = datasetsFolder
	}
	if plugins := p.dataNodePlugins(); len(plugins) > 0 {
		properties["dfs.datanode.plugins"] = strings.Join(plugins, ",")
	}
	if p.rebalancer != "" {
		properties["placebench.rebalancer"] = p.rebalancer
	}
	if p.scheduling != "" {
		properties["placebench.scheduling"] = p.scheduling
	}
	if p.needsMaps {
		properties["yarn.nodemanager.container-state-transition-listener.classes"] = "placebench.adapter.MapReporter"
	}
	for name, value := range p.options {
		properties["placebench.option."+name] = value
	}
	return bridge.Setup{Properties: properties, Jar: p.jar}
}

func (p Prepared) dataNodePlugins() []string {
	var plugins []string
	if p.needsPackets {
		plugins = append(plugins, "placebench.adapter.PacketReporter")
	}
	if p.needsReads {
		plugins = append(plugins, "placebench.adapter.AccessLog")
	}
	return plugins
}
