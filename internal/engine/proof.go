package engine

// loadLogs is the folder in which JVMs list the classes that they load.
const loadLogs = Home + "/loaded"

// LogLoading is the line of jvm.options that JarUses needs, on every node.
const LogLoading = "-Xlog:class+load:file=" + loadLogs + "/%p-%t:none:filecount=0\n"

// JarUse is what a cluster's JVMs have loaded of one of the user's jars.
type JarUse struct {
	Name, SHA256 string
	// Replaces names the stock jars whose classes it took the place of.
	Replaces []string
	// Classes counts its classes, and Changed those that are new or differ from the stock ones.
	Classes, Changed int
	// Loaded counts its classes that any JVM loaded, and LoadedChanged names the changed ones among them, sorted.
	Loaded        int
	LoadedChanged []string
	// LoadedBy counts its classes that each kind of JVM loaded: namenode, datanode,
	// resourcemanager, nodemanager, historyserver, appmaster, task (forked),
	// worker (resident tasks) and client. A kind that loaded none is absent.
	LoadedBy map[string]int
}
