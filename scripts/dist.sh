#!/bin/bash
# Builds an archive for each OS/ARCH given, and their checksums, in a folder.
# Usage: dist.sh FOLDER OS/ARCH...
set -euo pipefail
cd "$(dirname "$0")/.."

mkdir -p "$1"
out=$(cd "$1" && pwd)
shift
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

archives=()
for target in "$@"; do
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} go build -buildvcs=auto -trimpath -ldflags=-s -o "$stage/placebench" ./cmd/placebench
  version=$(go version -m "$stage/placebench" | awk '$1 == "mod" { print $3 }' | tr -d '()')
  name=placebench_${version}_${target/\//_}
  mkdir -p "$stage/$name"
  mv "$stage/placebench" "$stage/$name"
  cp -R LICENSE README.md "$stage/$name"
  tar -czf "$out/$name.tar.gz" -C "$stage" "$name"
  archives+=("$name.tar.gz")
done

cd "$out"
if command -v sha256sum >/dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee checksums.txt
