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
changes() { apidiff -incompatible "$@" 2>"$old/log" || { cat "$old/log" >&2; return 2; }; }

# apidiff takes a type that moved behind an alias for another type, and does not
# look inside it. So each moved type is also compared where it now lives, and a
# change that is only in the packages of types is passed over.
report=$(changes -m "$old/api" "$module")
moved=$(sed -nE "s|^- \./([a-z/]+)\.(\w+): changed from \2 to ($module/.*)\.\2\$|\1 \3 \2|p" <<<"$report")
while read -r from to; do
  [ -n "$from" ] || continue
  (cd "$old" && apidiff -w package "./$from")
  names=$(awk -v from="$from" -v to="$to" '$1 == from && $2 == to { print $3 }' <<<"$moved" | paste -sd'|')
  inside=$(changes -allow-internal "$old/package" "$to")
  report+=$'\n'$(sed -nE "/^- \(?\*?($names)[).:]/p" <<<"$inside")
done < <(cut -d' ' -f1,2 <<<"$moved" | sort -u)
broken=$(sed -E "s|$module/[a-z/-]+\.||g; /: changed from (.*) to \1\$/d; /^\$/d" <<<"$report")
if [ -n "$broken" ]; then
  printf 'these changes break the API of %s:\n%s\n' "$released" "$broken" >&2
  exit 1
fi
