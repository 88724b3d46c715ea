package record

import "slices"

// BusyHostText is the warning for a trial of which HostWasBusy holds.
const BusyHostText = "the host was too busy for the CPU limits to hold"

// busyShare is how far demand may pass the host's cores before the limits are in doubt.
const busyShare = 1.05

// leastBusySeconds is the shortest step whose demand can be told to within busyShare,
// as the kernel counts the host's CPU in ticks of 10 ms.
const leastBusySeconds = 1

// HostWasBusy reports whether a measured step left the workers less CPU than their quotas.
func HostWasBusy(r *Record) bool {
	return r.Host.Cores > 0 && slices.ContainsFunc(r.Steps, func(s Step) bool {
		if s.Seconds < leastBusySeconds {
			return false
		}
		if len(s.Engines) > 0 {
			return slices.ContainsFunc(s.Engines, func(e EngineLoad) bool { return e.Demand > busyShare*float64(e.Cores) })
		}
		demand := s.OtherCores + s.MasterCores
		for _, u := range s.Usage {
			demand += u.Limits.Cores
		}
		return s.Measured && demand > busyShare*float64(r.Host.Cores)
	})
}
