#!/bin/sh
# Usage: sh tools/stage.sh FOLDER. Makes a cargo project of the Rust core in a new folder.
#
# In git, src/rust holds links to the core, which `R CMD build` replaces by copies. The manifest has
# another name there, so that `cargo install --git` finds one crate only.
set -eu

mkdir -p "$1"
cp -RL src/rust/src src/rust/Cargo.lock "$1"
# The package lacks the files of the other targets. An empty workspace keeps cargo from looking
# for one in the folders above.
awk '/^\[/ { skip = /^\[+(bench|example|test|workspace)\]/ } !skip; END { print "[workspace]" }' \
    src/rust/manifest.toml >"$1/Cargo.toml"
