#!/usr/bin/env bash
# Runs a command beside two Docker engines that form a swarm, and removes them afterwards.
# Each has a network namespace of its own, so the host's network is left alone.
# The command finds them in PLACEBENCH_TEST_ENGINES, the manager first.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"
PATH=$PATH:/usr/sbin:/sbin

if [ "$(id -u)" != 0 ] || ! have dockerd; then
  say "starting two engines needs root, and dockerd on this machine"
  exit 2
fi
have ip || install iproute2

root=$(mktemp -d /var/tmp/placebench-XXXX)
name=$(basename "$root")
readonly root name
engines=()

on() { docker --host "unix://$root/$1/socket" "${@:2}"; }

remove() {
  for n in 1 2; do
    on "$n" ps --quiet 2>/dev/null | xargs -r docker --host "unix://$root/$n/socket" kill >/dev/null || true
  done
  kill "${engines[@]}" 2>/dev/null || true
  wait
  for n in 1 2; do ip netns delete "$name-$n" || true; done
  findmnt --list --noheadings --output TARGET | { grep "^$root/" || true; } | sort -r | xargs -r umount
  rm -rf "$root"
}
trap remove EXIT

for n in 1 2; do ip netns add "$name-$n"; done
ip link add link0 netns "$name-1" type veth peer name link0 netns "$name-2"
for n in 1 2; do
  ip -n "$name-$n" address add "10.213.0.$n/24" dev link0
  ip -n "$name-$n" link set link0 up
  ip -n "$name-$n" link set lo up
  mkdir "$root/$n"
  echo '{}' >"$root/$n/daemon.json"
  # "ip netns exec" would also hide the cgroups.
  nsenter --net="/run/netns/$name-$n" dockerd --config-file "$root/$n/daemon.json" --host "unix://$root/$n/socket" \
    --data-root "$root/$n/data" --exec-root "$root/$n/exec" --pidfile "$root/$n/pid" \
    --containerd-namespace "$name-$n" --containerd-plugins-namespace "$name-$n-plugins" \
    "${engine_flags[@]}" >"$root/$n/log" 2>&1 &
  engines+=($!)
done
for n in 1 2; do
  for _ in $(seq 120); do
    on "$n" version >/dev/null 2>&1 && continue 2
    sleep 0.5
  done
  say "engine $n did not answer within a minute"
  tail -n 20 "$root/$n/log" >&2
  exit 2
done

on 1 swarm init --advertise-addr 10.213.0.1 >/dev/null
on 2 swarm join --token "$(on 1 swarm join-token --quiet worker)" 10.213.0.1:2377 >/dev/null
# The first is spared the build. The second must get the image from placebench.
docker save "$(docker images --format '{{.Repository}}:{{.Tag}}' placebench-node | sed -n 1p)" | on 1 load --quiet >/dev/null

PLACEBENCH_TEST_ENGINES="unix://$root/1/socket unix://$root/2/socket" "$@"
