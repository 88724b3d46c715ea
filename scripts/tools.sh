#!/usr/bin/env bash
# Installs what building placebench needs, and with "test" what testing needs too.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

missing=()
have go || missing+=(golang-go)
javac --release 17 -version >/dev/null 2>&1 || missing+=(openjdk-17-jdk-headless)
have mvn || missing+=(maven)
# Builds the node image's base where no registry answers.
if may_install; then
  have mmdebstrap || missing+=(mmdebstrap debian-archive-keyring)
fi
if [ "${1:-}" = test ]; then
  have shellcheck || missing+=(shellcheck)
  kpsewhich booktabs.sty >/dev/null 2>&1 || missing+=(texlive-latex-base texlive-latex-recommended)
fi
install ${missing[@]+"${missing[@]}"}

if ! go list -m >/dev/null; then
  say "this Go is older than go.mod asks for. Install a newer one, or let Go fetch it: export GOTOOLCHAIN=auto"
  exit 2
fi
