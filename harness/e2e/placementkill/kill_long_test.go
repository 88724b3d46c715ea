//go:build e2e && long

package placementkill

import (
	"testing"
)

func TestLongADataNodeDiesUnderOtherPlacements(t *testing.T) {
	for _, placement := range []string{"nsbps", "capacity", "default", "available-space", "rack-fault-tolerant"} {
		t.Run(placement, func(t *testing.T) { killDuringUpload(t, placement) })
	}
}
