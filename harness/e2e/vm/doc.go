// Package vm tests placebench on current engines, in the guest that scripts/vm/run.sh starts.
package vm
