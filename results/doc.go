// Package results holds trial records and turns them into statistics, tables
// and plots. A report is a pure function of the records: this package knows
// nothing of Docker.
package results
