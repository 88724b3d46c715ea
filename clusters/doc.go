// Package clusters starts real Hadoop clusters of unequal nodes in
// containers, and measures work on them under those nodes' limits.
//
// A cluster is a master (NameNode, and with YARN the ResourceManager and job
// history), its workers (DataNode and NodeManager), and with YARN a node for
// ApplicationMasters. They share an internal network. None is privileged,
// publishes a port or mounts a path of the host.
//
// Containers start through testcontainers-go, which reads its settings only
// from the environment. [Run] therefore sets DOCKER_HOST in your process for a
// moment, and TESTCONTAINERS_RYUK_DISABLED if that is unset.
package clusters
