# Shared by the scripts beside it: installs what is missing and sets $root and $venv.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

run_packages=(
    libhamlib-utils libportaudio2
    libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon0 fonts-dejavu-core
    libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-image0 libxcb-randr0
    libxcb-render-util0 libxcb-shape0 libxcb-xkb1 libxkbcommon-x11-0
)
test_packages=(
    python3-hamlib pulseaudio pulseaudio-utils libasound2-plugins
    xvfb xauth xdotool ffmpeg mpg123 poppler-utils nsis desktop-file-utils openssl
    fldigi minimodem
)

# Debian 13 renamed some libraries with the suffix t64.
is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" "$1t64" 2>/dev/null | grep -cx installed)" -gt 0 ]
}

fail() {
    echo "$*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_debian_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian. If Efir does not start, install the equivalents of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing Debian packages: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

debian_mirror() {
    # shellcheck disable=SC2016  # apt expands these
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# Sets $mirror from apt's sources, and installs what is needed to unpack packages from it.
find_mirror() {
    command -v apt-get >/dev/null || fail "The tests unpack Debian's packages, and this is not Debian."
    install_debian_packages mmdebstrap debian-archive-keyring
    mirror=$(debian_mirror)
    # A new machine has no package lists yet.
    [ -n "$mirror" ] || { as_root apt-get update -qq >&2 && mirror=$(debian_mirror); }
    [ -n "$mirror" ] || fail "apt's sources name no Debian mirror."
}

# $1 is empty, or an extra of pyproject.toml in brackets.
install_python_packages() {
    local wanted mark=$venv/installed${1//[][]/.}
    # A git work tree may link to the main checkout's environment, which must keep pointing there.
    [ ! -L "$venv" ] || [ ! -f "$(readlink -f "$venv")/../pyproject.toml" ] || return 0
    wanted=$({ echo "$root"; cat "$root/pyproject.toml" "$root/packaging/constraints.txt"; } | cksum)
    [ "$(cat "$mark" 2>/dev/null)" != "$wanted" ] || return 0
    python3 -c 'import ensurepip, venv' 2>/dev/null || install_debian_packages python3 python3-venv
    python3 -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))' ||
        fail "Efir needs Python 3.11 to 3.14, and this is $(python3 --version). Install Python 3.13."
    echo "Installing Python packages into $venv" >&2
    [ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check \
        --constraint "$root/packaging/constraints.txt" --editable "$root$1" >&2
    echo "$wanted" >"$mark"
}
