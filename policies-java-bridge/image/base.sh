#!/bin/sh
# Completes a base image. Arguments: the Debian packages that a node needs.
set -eu
has_tools() {
  for tool in bash java javac jar tc ip mkfs.ext4 losetup fallocate setsid ps; do
    command -v "$tool" >/dev/null || return 1
  done
  java -version 2>&1 | grep -q 'version "17'
}
has_tools && exit 0
if command -v apt-get >/dev/null; then
  mkdir -p /usr/share/man/man1 # Slim images lack it, and the JDK's package needs it.
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
  rm -rf /var/lib/apt/lists/*
  has_tools && exit 0
fi
echo "the base image needs Java 17 and the tools of these Debian packages: $*" >&2
exit 1
