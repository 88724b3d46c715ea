package cgroups

import (
	"context"
	"fmt"
	"math"

	"github.com/moby/moby/api/types/container"

	"example.com/placebench/units"
)

const (
	periodMicros  = 100_000
	defaultShares = 1024
	// sharesPerCore puts a throttled worker ahead of the masters, which have
	// no quota, and keeps the workers' proportions when the host is contended.
	sharesPerCore = 16 * defaultShares
	maxShares     = 1 << 18
)

// Limits are one container's limits. Zero is no limit.
type Limits struct {
	Cores float64
	// Memory is set when the container is made. Apply only checks it.
	Memory          units.Size
	LinkIn, LinkOut units.Rate
}

// Container is a running container with bash, iproute2 and NET_ADMIN.
type Container interface {
	Update(ctx context.Context, resources container.Resources) error
	// Output runs a command inside and returns what it printed.
	Output(ctx context.Context, args ...string) (string, error)
}

// Apply sets the limits, in place of any before, and returns them as read
// back from the kernel. A limit that did not take is an error.
func Apply(ctx context.Context, c Container, want Limits) (Limits, error) {
	// The quota is lifted first and set last, so that tc runs unthrottled.
	if want.Cores == 0 {
		if err := c.Update(ctx, container.Resources{CPUQuota: -1, CPUShares: defaultShares}); err != nil {
			return Limits{}, fmt.Errorf("lifting the CPU quota: %w", err)
		}
	}
	if _, err := c.Output(ctx, "bash", "-c", shapeScript, "shape", bucket(want.LinkOut), bucket(want.LinkIn)); err != nil {
		return Limits{}, fmt.Errorf("shaping the link (with the kernel's sch_tbf, sch_ingress, ifb, cls_u32 and act_mirred): %w", err)
	}
	if want.Cores > 0 {
		err := c.Update(ctx, container.Resources{
			CPUPeriod: periodMicros,
			CPUQuota:  int64(math.Round(want.Cores * periodMicros)),
			CPUShares: min(maxShares, int64(want.Cores*sharesPerCore)),
		})
		if err != nil {
			return Limits{}, fmt.Errorf("setting the CPU quota: %w", err)
		}
	}
	got, err := Read(ctx, c)
	if err != nil {
		return got, err
	}
	return got, want.compare(got)
}

// shapeScript limits what eth0 sends, and what it receives by way of an ifb
// device. Each argument is a token bucket's settings, or empty for no limit.
const shapeScript = `set -e
tc qdisc del dev eth0 root 2>/dev/null || true
if [ -e /sys/class/net/ifb0 ]; then
  tc qdisc del dev eth0 ingress 2>/dev/null || true
  ip link del ifb0
fi
[ -z "$1" ] || tc qdisc add dev eth0 root tbf $1
[ -n "$2" ] || exit 0
ip link add ifb0 up type ifb
tc -batch - <<END
qdisc add dev ifb0 root tbf $2
qdisc add dev eth0 ingress
filter add dev eth0 ingress protocol all u32 match u32 0 0 action mirred egress redirect dev ifb0
END`

func bucket(rate units.Rate) string {
	if rate == 0 {
		return ""
	}
	perSecond := int64(rate) / 8
	burst := max(perSecond/100, 4<<10)
	// veth hands over merged segments of up to 64 KiB; a shorter queue drops most of each.
	queue := max(perSecond/20, 96<<10)
	return fmt.Sprintf("rate %dbit burst %d limit %d", int64(rate), burst, queue)
}

func (want Limits) compare(got Limits) error {
	// The kernel rounds a quota to microseconds, memory to pages and a rate to bytes.
	near := func(a, b float64) bool { return math.Abs(a-b) <= 0.002*a }
	if near(want.Cores, got.Cores) && near(float64(want.Memory), float64(got.Memory)) &&
		near(float64(want.LinkIn), float64(got.LinkIn)) && near(float64(want.LinkOut), float64(got.LinkOut)) {
		return nil
	}
	return fmt.Errorf("asked the kernel for %+v, but it holds %+v", want, got)
}
