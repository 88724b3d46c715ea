// Package clusters starts real Hadoop clusters of unequal nodes in
// containers, and measures work on them under those nodes' limits.
//
// A cluster is a master (NameNode, and with YARN the ResourceManager and job
// history), its workers (DataNode and NodeManager), and with YARN a node for
// ApplicationMasters. They share an internal network. None is privileged,
// publishes a port or mounts a path of the host.
package clusters
