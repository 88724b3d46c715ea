#!/usr/bin/env bash
# Runs inside the guest's file system. It sets up four engines, each on a port that qemu forwards.
set -euo pipefail

echo guest >/etc/hostname
echo '127.0.0.1 localhost guest' >/etc/hosts
printf '[Match]\nName=en*\n[Network]\nDHCP=ipv4\n' >/etc/systemd/network/wired.network

useradd --create-home --uid 1000 rootless
mkdir -p /var/lib/systemd/linger
touch /var/lib/systemd/linger/rootless
cat >/etc/systemd/user/docker.service <<END
[Service]
Environment=PATH=/usr/share/docker.io/contrib:/usr/sbin:/usr/bin
ExecStart=/usr/share/docker.io/contrib/dockerd-rootless.sh
Delegate=yes
[Install]
WantedBy=default.target
END

forward() {
  printf '[Service]\nExecStart=socat -b 65536 -t 3600 TCP-LISTEN:%s,fork,reuseaddr,backlog=128,nodelay UNIX-CONNECT:%s\n[Install]\nWantedBy=multi-user.target\n' \
    "$2" "$3" >"/etc/systemd/system/forward-$1.service"
  systemctl --quiet enable "forward-$1"
}
forward docker 2001 /run/docker.sock
forward rootless-docker 2002 /run/user/1000/docker.sock
forward podman 2003 /run/podman/podman.sock
forward rootless-podman 2004 /run/user/1000/podman/podman.sock

systemctl --quiet enable systemd-networkd docker podman.socket
systemctl --quiet --global enable docker podman.socket
systemctl --quiet mask systemd-networkd-wait-online apt-daily.timer apt-daily-upgrade.timer
