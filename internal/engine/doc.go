// Package engine is placebench's side of a Docker engine: finding it, building
// the node image on it, running commands in containers, and removing what
// placebench left there.
package engine
