# shellcheck shell=bash
# Functions that install what a machine lacks, from Debian's packages. Other scripts source this.

# need_packages NAME...
need_packages() {
    local name missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian: install the equivalents of these yourself: $*" >&2
        return
    fi
    for name in "$@"; do
        [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$name" 2>&1) == installed ]] ||
            missing+=("$name")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Debian's plain `cargo` is too old; the packages that it builds its browsers with are not.
need_rust() {
    PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    command -v cc >/dev/null || need_packages build-essential
    command -v cargo >/dev/null || need_packages ca-certificates cargo-web rustc-web
}

need_rust_linters() {
    if cargo clippy --version &>/dev/null && cargo fmt --version &>/dev/null; then
        return
    elif command -v rustup >/dev/null; then
        rustup component add clippy rustfmt
    else
        need_packages rust-web-clippy rustfmt-web
    fi
}
