// Package experiment reads an experiment file, checks it, and fills in its
// defaults. The result is a [Plan], from which trials run.
//
// Package harness shows Experiment and Case to users, methods and all. What
// only the runner needs is therefore a method of [Plan] or [PlannedCase].
package experiment
