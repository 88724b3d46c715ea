// Package report lays out an analysis as tables and plots, in each format. It
// draws no conclusion of its own about which policy is better.
package report
