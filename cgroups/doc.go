// Package cgroups makes nodes unequal. It fits CPU quotas to a host, applies
// CPU and link limits to a running container, and reads them back from the
// kernel, on cgroup v1 and v2.
package cgroups
