// Package placement tests NSBPS and most-free on real clusters.
package placement
