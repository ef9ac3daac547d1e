"""Prints the figures of docs/haplotypes.md. Needs bcftools, seqkit and tabix."""

import argparse
import gzip
import itertools
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import EDSMATCH, ROOT, Run, Word, agree, build, least, run, search
from table import HEADER, Row, faster, within
from workloads import CONTIG, Workloads, variants

PANEL_END = 4_100_000
HAPLOTYPES = 5008
SITES = 200_000
# Shares of the sites and their least and greatest frequency, as in 1000 Genomes phase 3.
FREQUENCY_CLASSES = [(0.76, 1 / HAPLOTYPES, 0.005), (0.14, 0.005, 0.05), (0.10, 0.05, 1.0)]


def info(*inputs: Word) -> Run:
    return run(EDSMATCH, "info", *inputs, "--verbose")


def bcftools_view(vcf: Path) -> float:
    return run("bcftools", "view", "-Ou", "-o", "/dev/null", vcf).seconds


def loading(data: Workloads, _scratch: Path) -> Iterator[Row]:
    fasta, panel = data.fasta(), data.panel()
    ours, theirs, alone = least(
        lambda: info(fasta, "--vcf", panel, "--haplotypes").seconds,
        lambda: bcftools_view(panel),
        lambda: info(fasta).seconds,
        rounds=15,
    )
    other = "`bcftools view -Ou`, plus loading the FASTA"
    yield within("Loading 600 haplotypes", other, ours, theirs + alone, factor=1)


def searching(data: Workloads, _scratch: Path) -> Iterator[Row]:
    fasta = data.fasta()
    options: list[Word] = ["--vcf", data.panel(), "-f", data.guides(10), "-k", 4]
    options += ["-o", "/dev/null"]
    times = least(
        lambda: search(fasta, *options, "--haplotypes").search_seconds,
        lambda: search(fasta, *options).search_seconds,
        rounds=15,
    )
    yield within("10 guides, k = 4, 600 haplotypes", "the same on any path", *times, factor=1.5)


def region(data: Workloads, scratch: Path) -> Iterator[Row]:
    fasta, panel = scratch / "genome.fa", scratch / "panel.vcf.gz"
    fasta.symlink_to(data.fasta())
    panel.symlink_to(data.panel())
    options: list[Word] = ["--vcf", panel, "--haplotypes", "-p", "ACGTACGTAC", "-k", 2]
    options += ["--region", f"{CONTIG}:2000001-2100000"]
    plain = min((search(fasta, *options) for _ in range(5)), key=lambda it: it.seconds)
    run("seqkit", "faidx", fasta)
    run("tabix", panel)
    indexed = min((search(fasta, *options) for _ in range(5)), key=lambda it: it.seconds)
    agree("a region", indexed.stdout, plain.stdout)
    work = "A region of 100 kb, with `.fai` and `.tbi`"
    yield within(work, "the same without", indexed.seconds, plain.seconds, factor=1)


def consensus(data: Workloads, scratch: Path) -> Iterator[Row]:
    """Holds each haplotype's spellings against a search of its whole sequence."""
    fasta, panel, one = scratch / "part.fa", scratch / "panel.vcf.gz", scratch / "one.fa"
    fasta.write_text(f">{CONTIG}\n{data.genome[:PANEL_END]}\n")
    panel.symlink_to(data.panel())
    run("tabix", panel)
    samples = run("bcftools", "query", "--list-samples", panel).stdout.split()[::60]
    patterns = [word for piece in data.pieces(12, 4, "") for word in ("-p", piece)]
    ours = search(fasta, "--vcf", panel, "--samples", ",".join(samples), *patterns, "-k", 2)
    rows = [line.split("\t") for line in ours.stdout.splitlines()[1:]]
    seconds = 0.0
    for sample, copy in itertools.product(samples, (1, 2)):
        made = run("bcftools", "consensus", "-f", fasta, "-s", sample, "-H", copy, "-o", one, panel)
        located = run("seqkit", "locate", "--threads", 1, "-m", 2, *patterns, one)
        theirs = (line.split("\t") for line in located.stdout.splitlines()[1:])
        name = f"{sample}#{copy}"
        agree(
            name,
            sorted((row[3], row[5], row[6]) for row in rows if name in row[15].split(",")),
            sorted((row[2], row[3], row[6]) for row in theirs),
        )
        seconds += made.seconds + located.seconds
    work = f"4 patterns of 12, k = 2, {2 * len(samples)} haplotypes, {len(rows):,} rows"
    yield faster(work, "`bcftools consensus`, `seqkit locate`", ours.seconds, seconds, target=1)


def large_panel(data: Workloads) -> Path:
    """Carriers are drawn at random, so no runs of related haplotypes make them smaller."""

    def lines() -> Iterator[bytes]:
        rng = random.Random("panel")
        names = "".join(f"\ts{number}" for number in range(HAPLOTYPES // 2))
        yield f"#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT{names}\n".encode()
        shares = [share for share, _, _ in FREQUENCY_CLASSES]
        classes = rng.choices(FREQUENCY_CLASSES, shares, k=SITES)
        for (_, low, high), (start, ref, alt) in zip(classes, variants(data.genome)):
            count = round(HAPLOTYPES * low * (high / low) ** rng.random())
            calls = bytearray(b"\t0|0" * (HAPLOTYPES // 2))
            for haplotype in rng.sample(range(HAPLOTYPES), count):
                calls[2 * haplotype + 1] = ord("1")
            yield f"{CONTIG}\t{start + 1}\t.\t{ref}\t{alt}\t.\t.\t.\tGT".encode() + calls + b"\n"

    return data.file("large_panel.vcf.gz", lambda: (gzip.compress(it, 1) for it in lines()))


def memory(data: Workloads, scratch: Path) -> Iterator[Row]:
    inputs: list[Word] = [data.fasta(), "--vcf", large_panel(data)]
    sizes, peaks = [], []
    for options in (["--haplotypes"], []):
        peaks.append(run(EDSMATCH, "pack", *inputs, *options, "-o", scratch / "t.edsx").megabytes)
        sizes.append((scratch / "t.edsx").stat().st_size / 1e6)
    bits = HAPLOTYPES * SITES / 8e6
    for work, (more, less) in (("Carriers", sizes), ("Added peak memory", peaks)):
        work += f", {HAPLOTYPES:,} haplotypes at {SITES:,} sites"
        yield Row(work, "a bit for each", more - less, bits, "under 40 MB", more - less < 40, "MB")


def main() -> None:
    parts = {part.__name__: part for part in (loading, searching, region, consensus, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, help="run just these parts")
    parser.add_argument("--data", type=Path, default=ROOT / "target/bench", help="keep inputs here")
    arguments = parser.parse_args()

    build()
    data = Workloads(arguments.data.resolve())
    print(HEADER)
    for name in arguments.only or parts:
        with tempfile.TemporaryDirectory() as scratch:
            for row in parts[name](data, Path(scratch)):
                print(row, flush=True)


if __name__ == "__main__":
    main()
