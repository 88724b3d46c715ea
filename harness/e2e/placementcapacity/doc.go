// Package placementcapacity tests the capacity policy on real clusters.
package placementcapacity
