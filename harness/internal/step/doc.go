// Package step defines the kinds of step that a trial is made of. Each kind is
// one file, named after its key, that implements the interface kind: it
// validates, describes, estimates, runs and simulates itself.
package step
