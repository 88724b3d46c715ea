# shellcheck shell=bash
# Shared by the set-up scripts.

say() { printf 'setup: %s\n' "$*" >&2; }

# These flags of dockerd leave the host's firewall and routing alone. From Docker 27, ip6tables is on unless turned off.
# shellcheck disable=SC2034 # The scripts that start an engine use it.
readonly engine_flags=(--bridge=none --iptables=false --ip6tables=false --ip-forward=false --ip-masq=false)

have() { command -v "$1" >/dev/null 2>&1; }

# Set-up changes a machine only as root on Debian or Ubuntu.
may_install() {
  [ "$(id -u)" = 0 ] && have apt-get && grep -qsE '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release
}

# install PACKAGE... installs Debian packages, or says how and stops.
install() {
  [ $# -gt 0 ] || return 0
  if ! may_install; then
    say "missing: $*. Install with one of these, then run make again:"
    say "  Debian, Ubuntu: sudo apt-get update && sudo apt-get install -y --no-install-recommends $*"
    local package formulas=()
    for package in "$@"; do
      case $package in
        docker.io) formulas+=(docker-desktop) ;;
        openjdk-*) formulas+=(temurin@17) ;; # Homebrew leaves its own openjdk@17 off the path.
        golang-go) formulas+=(go) ;;
        texlive-latex-base) formulas+=(texlive) ;;
        texlive-*) ;;
        *) formulas+=("$package") ;;
      esac
    done
    say "  macOS: brew install ${formulas[*]}"
    exit 2
  fi
  say "installing $*"
  local output
  output=$(mktemp)
  # One unreachable source fails the update, yet leaves the others usable.
  apt-get update >"$output" 2>&1 || true
  if ! DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >>"$output" 2>&1; then
    tail -n 20 "$output" >&2
    exit 2
  fi
  rm -f "$output"
}
