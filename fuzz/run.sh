#!/usr/bin/env bash
# Fuzzes one target, from its seeds and what earlier runs found: run.sh TARGET [SECONDS]
set -euo pipefail

target=${1:?name a target: texts, variants, patterns, packed or c_api}
cd "$(dirname "${BASH_SOURCE[0]}")"
corpus=corpus/$target
mkdir -p "$corpus"

# An input's last byte holds options, so each form of a seed gets one more.
add() { { "${@:2}" && echo; } >"$corpus/$1"; }
shopt -s nullglob
for seed in "seeds/$target"/*; do
    name=${seed##*/}
    add "$name" cat "$seed"
    add "$name.gz" gzip -nc "$seed"
    add "$name.utf16" iconv -t UTF-16 "$seed"
    if [[ $name == *.vcf ]]; then
        add "$name.bcf" bcftools view --no-version -Ou "$seed"
    fi
done

# Stable Rust has no sanitizer. glibc overwrites what is freed, so that a stale pointer shows.
MALLOC_PERTURB_=165 cargo fuzz run --sanitizer none --codegen-units 16 "$target" -- \
    -max_total_time="${2:-600}" -max_len=2048 -len_control=10 -timeout=20 -rss_limit_mb=2048
