#!/usr/bin/env bash
# Makes a Debian guest in the folder given: disk.img, vmlinuz and initrd.img.
# It has what users' hosts have: systemd, cgroup v2, Docker with a current runc, and Podman.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
readonly here out=$1 suite=trixie runc=v1.5.3
readonly packages=(
  linux-image-cloud-amd64 systemd-sysv udev kmod dbus dbus-user-session libpam-systemd iproute2 iptables nftables socat procps
  docker.io docker-cli apparmor rootlesskit slirp4netns uidmap podman crun netavark aardvark-dns passt
)

root=$out/root
rm -rf "$root"
mmdebstrap --quiet --variant=minbase --include="${packages[*]}" \
  --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/locale/*' "$suite" "$root"
# Debian's own runc is older than the one that rounds quotas and converts shares anew.
CGO_ENABLED=1 GOBIN=$root/usr/sbin go install -tags seccomp "github.com/opencontainers/runc@$runc"
chroot "$root" bash -s <"$here/provision.sh"

cp -L "$root/vmlinuz" "$root/initrd.img" "$out/"
mkfs.ext4 -q -F -d "$root" "$out/disk.new" 24G
rm -rf "$root"
mv "$out/disk.new" "$out/disk.img"
