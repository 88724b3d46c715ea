// Package derive works out the metrics that no record stores, from the tasks
// and the usage that every record has. They join a trial's samples before any
// analysis, so claims and comparisons can use them, on old records too.
package derive
