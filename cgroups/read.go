package cgroups

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"example.com/placebench/units"
)

// readScript prints the quota and period, the memory limit, and the queues as JSON.
const readScript = `set -e
cd /sys/fs/cgroup
if [ -e cpu.max ]; then
  echo "$(<cpu.max) $(<memory.max)"
else
  echo "$(<cpu/cpu.cfs_quota_us) $(<cpu/cpu.cfs_period_us) $(<memory/memory.limit_in_bytes)"
fi
exec tc -json qdisc show`

// Read returns the limits that the kernel holds for the container.
func Read(ctx context.Context, c Container) (Limits, error) {
	out, err := c.Output(ctx, "bash", "-c", readScript)
	if err != nil {
		return Limits{}, fmt.Errorf("reading limits back: %w", err)
	}
	limits, err := parse(out)
	if err != nil {
		return Limits{}, fmt.Errorf("reading limits back from %q: %w", out, err)
	}
	return limits, nil
}

func parse(out string) (Limits, error) {
	first, rest, _ := strings.Cut(out, "\n")
	var quotaText, memoryText string
	var period float64
	if _, err := fmt.Sscan(first, &quotaText, &period, &memoryText); err != nil {
		return Limits{}, err
	}
	quota, err := parseLimit(quotaText)
	if err != nil {
		return Limits{}, err
	}
	memory, err := parseLimit(memoryText)
	if err != nil {
		return Limits{}, err
	}
	limits := Limits{Cores: float64(quota) / period, Memory: units.Size(memory)}

	var queues []struct {
		Kind, Dev string
		Options   struct{ Rate int64 }
	}
	if err := json.Unmarshal([]byte(rest), &queues); err != nil {
		return Limits{}, err
	}
	for _, q := range queues {
		switch q.Kind + " " + q.Dev {
		case "tbf eth0":
			limits.LinkOut = units.Rate(8 * q.Options.Rate)
		case "tbf ifb0":
			limits.LinkIn = units.Rate(8 * q.Options.Rate)
		}
	}
	return limits, nil
}

// parseLimit returns 0 for no limit: "max" in v2, and -1 or nearly 2^63 in v1.
func parseLimit(text string) (int64, error) {
	if text == "max" {
		return 0, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if n < 0 || n > 1<<62 {
		n = 0
	}
	return n, err
}
