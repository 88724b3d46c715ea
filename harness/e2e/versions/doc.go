// Package versions tests the other releases of Hadoop, and a patched build.
package versions
