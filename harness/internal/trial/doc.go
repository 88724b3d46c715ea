// Package trial takes one policy through one case's steps, on a real cluster
// ([Site]) or in the simulator ([Simulation]), and returns the record. One loop
// serves both.
package trial
