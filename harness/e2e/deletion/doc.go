// Package deletion tests the deletion policies on real clusters.
package deletion
