package clusters

import (
	"context"
	"fmt"
	"slices"

	"example.com/placebench/internal/engine"
)

// hostSeconds returns, for each engine, all the CPU time that its host has
// used or had stolen. A container sees the host's counters.
func (c *Cluster) hostSeconds(ctx context.Context) ([]float64, error) {
	seconds, nodes := make([]float64, len(c.engines)), c.running()
	return seconds, c.engines.Each(func(e *engine.Engine) error {
		first := slices.IndexFunc(nodes, func(n *node) bool { return n.engine == e })
		if first < 0 {
			return nil
		}
		line, err := nodes[first].Output(ctx, "head", "-n", "1", "/proc/stat")
		if err == nil {
			seconds[slices.Index(c.engines, e)], err = busySeconds(line)
		}
		return err
	})
}

func busySeconds(stat string) (float64, error) {
	const ticksPerSecond = 100
	var user, nice, system, idle, iowait, irq, softirq, steal float64
	if _, err := fmt.Sscanf(stat, "cpu %g %g %g %g %g %g %g %g", &user, &nice, &system, &idle, &iowait, &irq, &softirq, &steal); err != nil {
		return 0, fmt.Errorf("reading the host's CPU time from %q: %w", stat, err)
	}
	return (user + nice + system + irq + softirq + steal) / ticksPerSecond, nil
}
