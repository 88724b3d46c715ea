// Package maven builds the embedded Java project with the host's Maven, for
// the node image and for the simulator.
package maven
