#!/bin/bash
# Makes one ext4 file system for each size in bytes, on real disk, and prints its loop device.
# Each file is unlinked and each device set to clear itself, so both vanish with their last user.
set -eu
[ -e /dev/loop-control ] || mknod /dev/loop-control c 10 237
need=0
for size in "$@"; do need=$((need + size)); done
available=$(($(stat -f -c '%a * %S' /backing)))
if [ "$need" -gt "$available" ]; then
  echo "the disks need $((need >> 20))MiB, but the engine has $((available >> 20))MiB free" >&2
  exit 1
fi
for size in "$@"; do
  truncate -s "$size" /backing/disk
  mkfs.ext4 -q -m 0 -i 16384 -O ^has_journal,^resize_inode /backing/disk
  # Another cluster can take a free device between the two calls.
  for try in 1 2 3 4 5; do
    device=$(losetup -f | cut -d' ' -f1)
    [ -e "$device" ] || mknod "$device" b 7 "${device#/dev/loop}"
    losetup "$device" /backing/disk && break
    [ "$try" -lt 5 ]
  done
  # shellcheck disable=SC2034 # The open descriptor keeps the device until a worker mounts it.
  exec {held}<"$device"
  losetup -d "$device"
  rm /backing/disk
  echo "$device"
done
# Hold the devices until the harness hangs up.
cat >/dev/null
