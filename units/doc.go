// Package units holds the quantities of an experiment file: sizes, rates,
// durations and shares. Each is read as people type it, refuses what could
// mean two things, and is written back as text without loss.
package units
