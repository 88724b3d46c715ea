#!/usr/bin/env bash
# Makes sure that a Docker engine answers. It never stops or reconfigures one.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

readonly socket=unix:///var/run/docker.sock log=/var/log/placebench-dockerd.log
PATH=$PATH:/usr/sbin:/sbin

answers() { docker version >/dev/null 2>&1; }

if ! have docker && [ -n "${DOCKER_HOST:-}" ]; then
  exit 0 # placebench needs no client, and says so itself if this engine is silent.
fi
answers && exit 0

chosen=${DOCKER_HOST:-$(docker context inspect --format '{{.Endpoints.docker.Host}}' 2>/dev/null || true)}
if [ "${chosen:-$socket}" != "$socket" ]; then
  say "the engine that you chose, $chosen, does not answer. Start it, or choose the default:"
  say "  unset DOCKER_HOST DOCKER_CONTEXT; docker context use default"
  exit 2
fi

if ! have dockerd; then
  # The package would start a service that rewrites the firewall; policy-rc.d forbids that.
  if may_install && [ ! -e /usr/sbin/policy-rc.d ]; then
    trap 'rm -f /usr/sbin/policy-rc.d' EXIT
    printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d
    chmod +x /usr/sbin/policy-rc.d
  fi
  install docker.io
  have docker || install docker-cli
fi

if ! may_install; then
  say "no Docker engine answers. Start one, let your user reach it, and run make again:"
  say "  sudo systemctl start docker && sudo usermod -aG docker \"\$USER\" && newgrp docker"
  exit 2
fi

if grep -qsx dockerd /proc/[0-9]*/comm && [ -e /var/run/docker.pid ] &&
  grep -qsx dockerd "/proc/$(cat /var/run/docker.pid)/comm"; then
  say "an engine is running but does not answer yet; waiting for it"
else
  say "starting an engine: dockerd ${engine_flags[*]} (log: $log)"
  setsid -f dockerd "${engine_flags[@]}" </dev/null >>"$log" 2>&1
fi
for _ in $(seq 240); do
  answers && exit 0
  sleep 0.5
done
say "the engine did not answer within two minutes"
tail -n 20 "$log" >&2
exit 2
