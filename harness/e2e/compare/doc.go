// Package compare tests the nightly comparison on the records of real clusters.
package compare
