// Package workloads puts datasets into a cluster, runs jobs and network load
// on it, and checks every answer. A job that fails, hangs or answers wrongly
// gives an error, never a time.
package workloads
