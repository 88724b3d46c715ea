package cgroups

import "fmt"

const (
	// The masters, the engine and the harness keep this much of the host.
	reserveShare = 0.15
	minReserve   = 0.3

	// minCoresPerVCore is two milliseconds a period. Below it a node's
	// daemons spend the whole quota on heartbeats.
	minCoresPerVCore = 0.02
)

// Fit returns the quota of one vcore, in cores, such that all the workers'
// quotas together fit the host: beyond that they would all starve alike, and
// the limits would mean nothing. A wanted quota of zero takes what the host
// can give, up to a whole core.
func Fit(hostCores, vcores int, wanted float64) (float64, error) {
	budget := float64(hostCores) - max(minReserve, reserveShare*float64(hostCores))
	quota := wanted
	if quota == 0 {
		quota = max(minCoresPerVCore, min(1, budget/float64(vcores)))
	}
	const rounding = 1e-9
	if need := quota * float64(vcores); need > budget+rounding {
		return 0, fmt.Errorf("the workers need %.6g cores (%d vcores at %.3g each), but the engine's %d leave %.4g after the masters' reserve; "+
			"use a smaller scale, fewer vcores or a larger host", need, vcores, quota, hostCores, budget)
	}
	return quota, nil
}
