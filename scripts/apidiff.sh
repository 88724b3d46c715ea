#!/usr/bin/env bash
# Fails if a program written against the released Go API would no longer compile.
set -euo pipefail
cd "$(dirname "$0")/.."
readonly released=e07ac6a module=example.com/placebench
apidiff() { go run golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5 "$@"; }

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
  echo "checking the API needs the released commit, $released: run git fetch --unshallow" >&2
  exit 2
fi
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$released" -- . ':!docs' | tar -x -C "$old"
(cd "$old" && apidiff -m -w api "$module")
broken=$(apidiff -m -incompatible "$old/api" "$module" 2>"$old/log") || { cat "$old/log" >&2; exit 2; }
if [ -n "$broken" ]; then
  printf 'these changes break the API of %s:\n%s\n' "$released" "$broken" >&2
  exit 1
fi
