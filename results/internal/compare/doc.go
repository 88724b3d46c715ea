// Package compare looks for regressions between two runs of an experiment.
package compare
