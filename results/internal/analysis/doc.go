// Package analysis arranges an experiment's records by case and policy, and says
// what they support: means, changes, verdicts on claims, and warnings. It lays
// nothing out.
package analysis
