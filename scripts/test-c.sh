#!/usr/bin/env bash
# Tests the C library and the C++ wrapper as users get them: installed, moved, packaged, embedded.
# Debian packages: build-essential cbindgen-web cmake dpkg-dev file git pkg-config python3 valgrind
set -euo pipefail

# shellcheck source=scripts/steps.sh
source "$(dirname "${BASH_SOURCE[0]}")/steps.sh"
CMAKE_BUILD_PARALLEL_LEVEL=$(nproc)
export CMAKE_BUILD_PARALLEL_LEVEL
prefix=$work/home/.local
wrapper=$root/bindings/cpp/include
strict=(-Wall -Wextra -Wshadow -Wconversion -pedantic -Werror)
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig

example_searches() {
    expect $'text\t2\t14\t+\t............' "$1" "$work/text.eds" GATTACAGGCTT
}

command_searches() {
    expect $'text\t2\t14\tGATTACAGGCTT\t0\t+' "$1" search "$work/text.eds" -p GATTACAGGCTT --format bed
}

needs_shared_library() {
    [[ $(readelf --dynamic "$1") == *"Shared library: [libedsmatch.so.0]"* ]]
}

build() {
    cmake -S "$1" -B "$2" "${@:3}"
    cmake --build "$2"
}

header_is_current() {
    cbindgen --quiet --config "$root/cbindgen.toml" --output "$work/edsmatch.h" "$root/src/ffi/mod.rs"
    diff -u "$root/include/edsmatch.h" "$work/edsmatch.h" || fail "the header is stale: see cbindgen.toml"
}

headers_compile_alone() {
    local header
    gcc -std=c99 "${strict[@]}" -Wstrict-prototypes -fsyntax-only "$root/include/edsmatch.h"
    g++ -std=c++98 "${strict[@]}" -fsyntax-only -x c++ "$root/include/edsmatch.h"
    for header in "$wrapper"/edsmatch/*.hpp; do
        g++ -std=c++11 "${strict[@]}" -I"$root/include" -fsyntax-only "$header"
    done
    g++ -std=c++20 "${strict[@]}" -I"$root/include" -fsyntax-only "$wrapper/edsmatch.hpp"
}

docs_show_tested_code() {
    python3 "$root/tests/c/check_docs.py" "$root"
}

a_missing_or_old_cargo_is_explained() {
    printf '#!/bin/sh\necho "cargo 1.65.0"\n' >"$work/old-cargo"
    chmod +x "$work/old-cargo"
    refuses "is too old: 1.65.0. edsmatch needs Rust" \
        cmake -S "$root" -B "$work/old" -DEDSMATCH_CARGO="$work/old-cargo"
    refuses "cargo was not found. edsmatch needs Rust" \
        env HOME="$work" CARGO_HOME="$work" cmake -S "$root" -B "$work/old" \
        -DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF
}

cmake_installs() {
    build "$root" "$work/build" -DCMAKE_INSTALL_PREFIX="$work/installed" -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build "$work/build" --target install >"$work/again"
    if grep 'with cargo' "$work/again"; then fail "installing ran cargo again"; fi
    mkdir "$work/home"
    mv "$work/installed" "$prefix"
    command_searches "$prefix/bin/edsmatch"
    local file
    for file in man/man1/edsmatch.1 bash-completion/completions/edsmatch \
        zsh/site-functions/_edsmatch fish/vendor_completions.d/edsmatch.fish; do
        grep -q search "$prefix/share/$file"
    done
    if grep -rlF -e "$work" -e "$root" "$prefix"/lib/{cmake,pkgconfig}; then
        fail "these files name the place where they were built"
    fi
}

exports_equal_the_header() {
    [[ $(readelf --dynamic "$prefix/lib/libedsmatch.so") == *"soname: [libedsmatch.so.0]"* ]] ||
        fail "the SONAME is wrong"
    grep -oP 'edsm_\w+(?=\((?!\)))' "$root/include/edsmatch.h" | sort >"$work/declared"
    nm --dynamic --defined-only --format=just-symbols "$prefix/lib/libedsmatch.so" | sort |
        diff -u "$work/declared" -
    readelf --wide --syms "$prefix/lib/libedsmatch.a" |
        awk '$7 != "UND" && $8 ~ /^edsm_/ { print $8 }' | sort | diff -u "$work/declared" -
}

the_wrapper_covers_the_header() {
    cat "$wrapper"/edsmatch/*.hpp | grep -oP 'edsm_\w+' | sort -u >"$work/wrapped"
    expect $'edsm_status_name\nedsm_version_number' comm -23 "$work/declared" "$work/wrapped"
}

cpack_makes_packages() {
    cpack --config "$work/build/CPackConfig.cmake" -B "$work/packages"
    # From here on, clients cannot lean on the build tree.
    rm -r "$work/build"
    mkdir "$work/tar"
    tar -xf "$work"/packages/*.tar.gz -C "$work/tar" --strip-components 1
    dpkg-deb --extract "$work"/packages/*.deb "$work/deb"
    [[ $(dpkg-deb --field "$work"/packages/*.deb Depends) == *libc6* ]] || fail "no dependencies"
    local unpacked
    for unpacked in "$work/tar" "$work/deb/usr"; do
        diff <(cd "$prefix" && find . | sort) <(cd "$unpacked" && find . | sort)
        command_searches "$unpacked/bin/edsmatch"
        PKG_CONFIG_PATH=$unpacked/lib/pkgconfig make -B -C "$work/c" search
        example_searches "$work/c/search"
    done
}

pkg_config_links() {
    local static
    for static in "" 1; do
        make -B -C "$work/c" STATIC=$static CFLAGS="-std=c99 ${strict[*]}"
        [[ $static ]] || needs_shared_library "$work/c/search"
        [[ ! $static ]] || ! needs_shared_library "$work/c/search" || fail "it is not static"
        example_searches "$work/c/search"
        refuses absent.eds "$work/c/search" absent.eds GATTACA
        expect "pattern 0 ends in segment 2" "$work/c/online"
        expect $'c:1 GATCACA S#1\nc:1 GATTACA S#2' \
            "$work/c/carriers" "$work/panel.fa" "$work/panel.vcf" GATTACA
    done
}

the_manual_links() {
    cd "$work/c"
    snippets sh docs/c-api.md | grep -E '^(export|cc) ' | env -u PKG_CONFIG_PATH HOME="$work/home" sh -e
    example_searches ./shared
    example_searches ./static
}

find_package_links() {
    build "$work/cpp" "$work/cpp/build" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS="${strict[*]}"
    example_searches "$work/cpp/build/search"
    expect "11 15:C>T" "$work/cpp/build/variants"
}

tests_pass_under_valgrind() {
    cp -r "$root/tests/c" "$work/tests"
    build "$work/tests" "$work/tests/build" -DCMAKE_PREFIX_PATH="$prefix"
    ctest --test-dir "$work/tests/build" --output-on-failure --parallel "$(nproc)"
}

# embeds NAME CMAKE_ARGUMENT...
embeds() {
    cp -rT "$root/tests/c/embedded" "$work/$1"
    cp "$work/c/search.c" "$work/cpp/search.cpp" "$work/$1"
    build "$work/$1" "$work/$1/build" "${@:2}"
    local kind
    for kind in shared static cpp; do example_searches "$work/$1/build/search_$kind"; done
    ! needs_shared_library "$work/$1/build/search_static" || fail "it is not static"
}

# With the same settings as the first build, so that cargo has nothing to do.
add_subdirectory_works() {
    embeds subdirectory -DEDSMATCH_FOLDER="$root" -DEDSMATCH_BUILD_CLI=ON
}

# A clone is compiled afresh, so these two use the quicker profile, and do not optimise the crate.
quick=$work/fetched/.cargo/config.toml
mkdir -p "${quick%/*}"
printf '%s\n' '[profile.dev.package.edsmatch]' opt-level=0 debug=false incremental=false >"$quick"

fetch_content_works() {
    embeds fetched -DEDSMATCH_URL="file://$work/repository" -DEDSMATCH_TAG=main \
        -DEDSMATCH_CARGO_PROFILE=dev
    expect "" git -C "$work/fetched/build/_deps/edsmatch-src" status --porcelain --ignored
}

cargo_installs_from_git() {
    cargo install --locked --debug --config "$quick" \
        --git "file://$work/repository" --branch main --root "$work/cargo" edsmatch
    command_searches "$work/cargo/bin/edsmatch"
}

cp -r "$root"/examples/{c,cpp} .
echo 'CCGAT{C,T,}ACAGGCTTAA' >text.eds
printf '>c\nGATCACA\n' >panel.fa
printf '%s\n' '##fileformat=VCFv4.2' '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT S' \
    'c 4 . C T . . . GT 0|1' | tr ' ' '\t' >panel.vcf

run_steps header_is_current headers_compile_alone docs_show_tested_code \
    a_missing_or_old_cargo_is_explained cmake_installs
# Most of the rest uses one core only.
run_steps make_repository fetch_content_works cargo_installs_from_git &
run_steps exports_equal_the_header the_wrapper_covers_the_header cpack_makes_packages \
    pkg_config_links the_manual_links find_package_links tests_pass_under_valgrind \
    add_subdirectory_works
wait $!
