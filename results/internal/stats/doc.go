// Package stats summarises samples and tests whether two of them differ. It
// knows only numbers: nothing of trials, metrics or tables.
package stats
