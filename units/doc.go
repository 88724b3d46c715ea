// Package units holds the quantities of an experiment file: sizes, rates,
// durations and shares.
package units
