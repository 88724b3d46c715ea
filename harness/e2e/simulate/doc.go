// Package simulate tests the simulator on the host's JVM, and against a real cluster.
package simulate
