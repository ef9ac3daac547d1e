#!/usr/bin/env bash
# Runs the Snakemake workflow locally, and holds its results against single runs of edsmatch.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
# The command as the Rust tests build it, so that it is compiled only once.
cargo test --locked --quiet --no-run --test cli
edsmatch=$(realpath "${CARGO_TARGET_DIR:-target}/debug/edsmatch")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ln -s "$root/examples" .

fail() {
    cat snakemake.log >&2
    echo "FAILED: $*" >&2
    exit 1
}

workflow() {
    : >calls
    snakemake --snakefile "$root/workflow/Snakefile" --cores 2 --keep-going --scheduler greedy \
        --config edsmatch=./flaky "$@" &>snakemake.log
}

# same_as_one_run RESULT SEARCH_ARGUMENT...
same_as_one_run() {
    "$edsmatch" search --quiet "${@:2}" >expected
    (($(wc -l <expected) > 5)) || fail "too few rows for a test of $1"
    cmp expected "$1" || fail "$1 differs from a single run"
}

# Notes each call. A search of the region that the file "broken" names dies halfway.
cat >flaky <<EOF
#!/usr/bin/env bash
echo "\$*" >>calls
if [[ -e broken && \$* == *"\$(<broken)" ]]; then
    echo "half a row"
    exit 1
fi
exec "$edsmatch" "\$@"
EOF
chmod +x flaky

echo "-- A failed shard leaves no result, and a second run repeats only that shard"
example=(--configfile "$root/workflow/example.yaml")
panel=(examples/region.fa --vcf examples/panel.vcf.gz --haplotypes -f examples/guides.tsv)
echo :30001-60000 >broken
! workflow mismatches=7 "${example[@]}" || fail "the failure went unnoticed"
[[ $(grep -c ^search calls) == 4 ]] || fail "not every shard was tried"
[[ ! -e build/workflow/hits.tsv ]] || fail "there is a result without one shard"
rm broken
workflow mismatches=7 "${example[@]}" || fail "the second run"
[[ $(wc -l <calls) == 1 && $(<calls) == search*:30001-60000 ]] || fail "it ran: $(<calls)"
same_as_one_run build/workflow/hits.tsv "${panel[@]}" -k 7

echo "-- New settings repeat the searches, but not the packing"
workflow mismatches=8 shard_letters=70000 "${example[@]}" || fail "the run with new settings"
[[ $(cut -d ' ' -f 1 calls | xargs) == "search search" ]] || fail "it ran: $(<calls)"
same_as_one_run build/workflow/hits.tsv "${panel[@]}" -k 8

echo "-- Awkward names, and cuts in a deletion and at an insertion"
printf '>%s\nACGTACGTACGTACGTACGTACGT\n' a a:1-20 '=b' "-c'\$d{e}" >"my genome.fa"
tr ' ' '\t' >sites.vcf <<EOF
##fileformat=VCFv4.3
#CHROM POS ID REF ALT QUAL FILTER INFO
a 18 . CGTAC C . . .
a 20 . T TACGTACG . . .
EOF
printf 'name,sequence\ntwin,ACGTAC\ntwin,ACGA\n=sum,CGTACG\n' >"my patterns.csv"
odd=("pattern_file=my patterns.csv" mismatches=1 shard_letters=20)
single=("my genome.fa" --vcf sites.vcf -f "my patterns.csv" -k 1)
workflow "text=my genome.fa" vcf=sites.vcf "${odd[@]}" format=bed || fail "the run for BED"
same_as_one_run results/hits.bed "${single[@]}" --format bed

echo "-- Counts, from a text that is packed already"
workflow text=results/text.edsx outdir=counts "${odd[@]}" format=count || fail "the run for counts"
same_as_one_run counts/hits.count "${single[@]}" --format count

echo "-- A misspelt key is refused"
! workflow mismatchs=2 "${example[@]}" || fail "it was accepted"
grep -q "'mismatchs' was unexpected" snakemake.log || fail "it is not named"
