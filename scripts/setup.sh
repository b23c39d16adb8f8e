# shellcheck shell=bash
# Sourced by the other scripts: goes to the project's root, and installs what is missing.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1

# Software OpenGL, and the libraries that a window loads when it opens.
WINDOW_PACKAGES=(
    libegl1 libgles2 libgl1 libegl-mesa0 libglx-mesa0 libgl1-mesa-dri
    libxkbcommon0 libxkbcommon-x11-0 libx11-xcb1 libxcursor1 libxi6 libxrandr2
)

# Installs those of the Debian packages given that are not there yet.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. If something is missing, install your system's: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Installs packages from PyPI into an environment under target, whose interpreter is then $PYTHON.
install_python_packages() {
    install_packages python3-venv
    PYTHON=$PWD/target/python/bin/python
    [[ -x $PYTHON ]] || python3 -m venv target/python
    "$PYTHON" -m pip install --quiet "$@" >&2
}

# The distributions' own Rust is too old, so a missing one comes from rustup.
install_rust() {
    PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
    if ! command -v cargo >/dev/null; then
        install_packages curl ca-certificates
        echo "Installing Rust with rustup" >&2
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path >&2
    fi
}

install_packages gcc libc6-dev "${WINDOW_PACKAGES[@]}"
install_rust
