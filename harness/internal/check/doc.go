// Package check holds what validates any part of an experiment: the collector
// of problems, the checks of names, sizes and users' files, and the facts about
// a cluster that its steps are checked against.
package check
