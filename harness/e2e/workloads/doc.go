// Package workloads holds the tests that run every workload on a real cluster.
package workloads
