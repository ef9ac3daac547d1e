#!/usr/bin/env bash
# Tests the R package as users get it: as a tarball, from git, from a clone, and with vendored crates.
# Debian packages: git pandoc r-base-dev r-bioc-biostrings r-bioc-genomicranges r-cran-knitr
#   r-cran-lintr r-cran-remotes r-cran-rmarkdown r-cran-testthat shellcheck xz-utils
set -euo pipefail

# shellcheck source=scripts/steps.sh
source "$(dirname "${BASH_SOURCE[0]}")/steps.sh"
package=$root/bindings/r
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$root/Cargo.toml")
tarball=$work/edsmatch_$version.tar.gz

# With this and CARGO_TARGET_DIR, the core is compiled once for all the installs below.
export CARGO_HOME=${CARGO_HOME:-$HOME/.cargo}
export EDSMATCH_COMMAND=$work/edsmatch NOT_CRAN=true LC_ALL=C.UTF-8
export R_MAKEVARS_USER=$work/Makevars R_PROFILE_USER=$work/Rprofile
echo 'CFLAGS += -Wall -Wextra -Wshadow -Wconversion -pedantic -Werror' >"$R_MAKEVARS_USER"
# An empty repository, so that nothing here asks CRAN or Bioconductor.
mkdir -p cran/src/contrib
touch cran/src/contrib/PACKAGES
echo "options(repos = sapply(c('CRAN', 'BioCsoft', 'BioCann', 'BioCexp'),
    function(name) 'file://$work/cran'))" >"$R_PROFILE_USER"

# Optimising the core fully, for a second time, would take longer than all of these tests.
optimise_less() {
    local cargo settings=profile.release.package.edsmatch
    cargo=$(command -v cargo)
    mkdir bin
    printf '#!/bin/sh\nexec "%s" --config %s.opt-level=1 --config %s.codegen-units=2 "$@"\n' \
        "$cargo" "$settings" "$settings" >bin/cargo
    chmod +x bin/cargo
    PATH=$work/bin:$PATH
}

# searches LIBRARY
searches() {
    expect "3 9 1:1" Rscript -e "library(edsmatch, lib.loc = '$1')" \
        -e 'with(edsm_search(edsm_text("CCGAT{C,T}ACA"), "GATTACA"), cat(start, end, alleles))'
}

# unpack FOLDER
unpack() {
    mkdir "$1"
    tar -xzf "$tarball" -C "$1" --strip-components 1
    cd "$1"
}

the_command_builds() {
    (cd "$root" && cargo build --locked --release)
    cp "$CARGO_TARGET_DIR/release/edsmatch" "$EDSMATCH_COMMAND"
}

the_description_agrees_with_the_core() {
    grep -qxF "Version: $version" "$package/DESCRIPTION"
    grep -qF "rustc (>= $(sed -n 's/^rust-version = "\(.*\)"$/\1/p' "$root/Cargo.toml"))" \
        "$package/DESCRIPTION"
}

the_tarball_builds() {
    R CMD build "$package"
    tar -tvzf "$tarball" >listing
    grep -q 'src/rust/src/lib.rs$' listing
    grep -q 'inst/doc/edsmatch.html$' listing
    if grep -E '^l|\.(a|o|so)$|src/build' listing; then fail "it holds links or built files"; fi
}

the_check_is_clean() {
    R CMD check --no-manual "$tarball"
    if grep -E 'WARNING|ERROR' edsmatch.Rcheck/00check.log; then fail "the check warns"; fi
    grep -F '[ FAIL 0 | WARN 0 | SKIP 0 |' edsmatch.Rcheck/tests/testthat.Rout
    grep '^using rustc' edsmatch.Rcheck/00install.out
    expect "" find edsmatch.Rcheck -name '*.a'
}

the_tarball_installs() {
    mkdir library
    R CMD INSTALL --library=library "$tarball"
    searches library
}

the_manuals_run() {
    local page
    for page in README.md docs/r.md; do
        snippets r "$page" >snippets.R
        (cd "$root" && R_LIBS=$work/library Rscript -e "options(warn = 2); pdf(NULL)" \
            -e "source('$work/snippets.R', print.eval = TRUE)") >printed
        grep -E '<edsm_hits> [1-9]' printed
    done
}

remotes_installs_from_git() {
    mkdir from-git
    R_LIBS=$work/from-git Rscript \
        -e "remotes::install_git('file://$work/repository', subdir = 'bindings/r', git = 'external')"
    searches from-git
}

a_clone_installs() {
    git clone --quiet repository clone
    mkdir from-clone
    R CMD INSTALL --library=from-clone clone/bindings/r
    searches from-clone
    expect "" git -C clone status --porcelain
    expect "" find clone -name '*.a'
}

linters_are_content() {
    shellcheck "$package"/{configure,cleanup,tools/*.sh}
    R_LIBS=library Rscript -e "options(lintr.linter_file = '$package/.lintr')" \
        -e "lints <- c(lintr::lint_package('$package'), lintr::lint('$root/benches/r_package.R'))" \
        -e 'invisible(lapply(lints, print)); quit(status = length(lints) > 0)'
}

a_missing_or_old_rust_is_explained() {
    unpack old
    mkdir bin
    ln -s "$(command -v sed)" "$(command -v awk)" bin
    refuses "cargo was not found. edsmatch needs" env PATH="$PWD/bin" CARGO_HOME="$PWD" ./configure
    printf '#!/bin/sh\necho "rustc 1.63.0"\n' >bin/rustc
    chmod +x bin/rustc
    refuses "rustc is too old. edsmatch needs" env RUSTC="$PWD/bin/rustc" ./configure
}

# With the defaults. To compile here would take minutes, so cargo only has to find every crate.
vendored_crates_need_no_network() {
    unpack vendored
    XZ_OPT=-0 tools/vendor.sh
    grep -q '^memchr-' inst/AUTHORS
    env -u CARGO_HOME -u CARGO_TARGET_DIR ./configure
    grep -qxF "TARGET = $PWD/src/build/target" src/Makevars
    grep -qF "CARGO_HOME=\"$PWD/src/build/cargo\"" src/Makevars
    cd src/build/core
    CARGO_HOME=$work/no-crates cargo tree --frozen --no-default-features --edges normal,build
}

run_steps the_description_agrees_with_the_core the_command_builds
optimise_less
run_steps the_tarball_builds
# The check uses one core only.
run_steps the_check_is_clean &
run_steps the_tarball_installs the_manuals_run make_repository remotes_installs_from_git \
    a_clone_installs linters_are_content a_missing_or_old_rust_is_explained \
    vendored_crates_need_no_network
wait $!
