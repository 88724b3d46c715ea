// Package harnesstest runs experiments from Go tests and asserts on their
// results, with the same statistics as a report.
//
// A run's clusters are real and need a Docker engine. They are gone when [Run]
// returns, and its tables are in the test's log.
package harnesstest
