#!/bin/sh
# Puts the crates that the core needs into the package, which then installs without a network.
set -eu

cd "$(dirname "$0")/.."
package=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
sh tools/stage.sh "$work"
cd "$work"

cargo vendor --quiet --locked --versioned-dirs
cargo tree --locked --no-default-features --edges normal,build --prefix none \
    --target x86_64-unknown-linux-gnu --target aarch64-unknown-linux-gnu \
    --target x86_64-apple-darwin --target aarch64-apple-darwin >crates
sed 's/ v/-/; s/ .*//' crates >needed

for crate in vendor/*; do
    if grep -qxF "${crate#vendor/}" needed; then
        echo "${crate#vendor/}"
        awk '/^\[/ { package = $0 == "[package]" } /^[a-z]/ { key = $1 }
             package && NF && key ~ /^(authors|license|repository)$/ { print "  " $0 }' "$crate/Cargo.toml"
    else
        # Cargo wants a manifest for every crate of the lock file, even those for Windows.
        find "$crate" -mindepth 1 ! -name Cargo.toml ! -name .cargo-checksum.json -delete
        mkdir "$crate/src"
        : >"$crate/src/lib.rs"
    fi
done >"$package/inst/AUTHORS"
tar -cJf "$package/src/rust/vendor.tar.xz" vendor
