package cgroups

import (
	"fmt"

	"example.com/placebench/units"
)

// shapeScript limits what eth0 sends and receives. Each argument is a token
// bucket's settings, or empty for no limit.
//
// The kernel queues only what a device sends, so what arrives is sent through
// a second device, ifb0. Where the kernel has no ifb, as in Docker Desktop,
// ifb0 is one end of a veth pair, and packets arrive anew at the other end.
// That end has eth0's hardware address, so that it accepts them. It gets no
// ARP, whose answers belong to eth0.
const shapeScript = `set -e
lacks() { echo "$1 failed: the engine's kernel must have $2 (as root on its host: modprobe -a $2)" >&2; exit 1; }
tc qdisc del dev eth0 root 2>/dev/null || true
if [ -e /sys/class/net/ifb0 ]; then
  tc qdisc del dev eth0 ingress 2>/dev/null || true
  ip link del ifb0
fi
[ -z "$1" ] || tc qdisc add dev eth0 root tbf $1 || lacks "limiting what is sent" sch_tbf
if [ -n "$2" ]; then
  protocol=all
  if ! ip link add ifb0 up type ifb 2>/dev/null; then
    protocol=ip
    eth0=/sys/class/net/eth0 settings=/proc/sys/net/ipv4/conf
    ip link add ifb0 up mtu $(<$eth0/mtu) type veth peer name ifb0-back mtu $(<$eth0/mtu) address $(<$eth0/address) || lacks "making a device" veth
    ip link set ifb0-back up
    if [ "$(<$settings/all/rp_filter)$(<$settings/ifb0-back/rp_filter)" != 00 ]; then
      echo "the kernel has no ifb, so the container needs the sysctls net.ipv4.conf.all.rp_filter=0 and net.ipv4.conf.default.rp_filter=0" >&2
      exit 1
    fi
  fi
  tc -batch - <<END || lacks "limiting what is received" "sch_tbf sch_ingress cls_u32 act_mirred"
qdisc add dev ifb0 root tbf $2
qdisc add dev eth0 ingress
filter add dev eth0 ingress protocol $protocol u32 match u32 0 0 action mirred egress redirect dev ifb0
END
fi
`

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
