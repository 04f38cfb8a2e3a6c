#!/bin/sh
# Install those of the named Debian or Ubuntu packages that are missing. On other systems, only name them.
set -eu

if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. If a step fails, install your system's equivalents of: $*" >&2
    exit 0
fi

installed() {
    # Ubuntu's Chromium is a snap, which dpkg does not list under this name.
    [ "$1" = chromium ] && command -v chromium >/dev/null && return
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

missing=
for package in "$@"; do
    installed "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing:$missing" >&2
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
# One unreachable source fails the update, though the others may well serve these packages.
$sudo apt-get update --quiet=2 || true
$sudo env DEBIAN_FRONTEND=noninteractive \
    apt-get install --quiet=2 --yes --no-install-recommends -o DPkg::Lock::Timeout=300 $missing
