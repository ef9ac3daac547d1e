"""Comparisons with other programs. Each yields nothing if its peer is not installed."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from measure import ROOT, Run, Word, agree, least, run, search
from table import Row, faster, within
from workloads import Workloads

SEGMENTS = ("--strand", "forward", "--format", "segments")


def installed(program: str) -> bool:
    if not shutil.which(program):
        print(f"skipped: {program} is not on PATH", file=sys.stderr)
    return bool(shutil.which(program))


def table_of(text: str) -> list[list[str]]:
    return [line.split("\t") for line in text.splitlines() if not line.startswith("#")]


class Sopang:
    """One job, for SOPanG and for edsmatch: the segments in which each pattern ends."""

    def __init__(self, scratch: Path, text: Path, patterns: Path, k: int) -> None:
        self.times, self.text, self.patterns, self.k = scratch / "times", text, patterns, k
        self.names = patterns.read_text().split()

    def theirs(self, *options: Word) -> Run:
        approximate: list[Word] = ["-k", self.k] if self.k else []
        return run("sopang", self.text, self.patterns, *approximate, *options)

    def ours(self, text: Path | None = None) -> Run:
        return search(text or self.text, "-f", self.patterns, "-k", self.k, *SEGMENTS)

    def their_search_seconds(self, *options: Word) -> float:
        """It reports the median time of a pattern. With -D, the answers are compared too."""
        done = self.theirs("-d", "-o", self.times, *options)
        if "-D" in options:
            lists = re.findall(r"#results = (?:0\n|\d+\n(.*))", done.stdout)
            theirs = {(name, n) for name, found in zip(self.names, lists) for n in found.split()}
            ours = {(row[1], row[3]) for row in table_of(self.ours().stdout)}
            agree(f"SOPanG on {self.text.name}", ours - theirs, theirs - ours)
        return float(self.times.read_text().split()[-2]) * len(self.names)

    def search_alone(self, rounds: int) -> tuple[float, float]:
        theirs = min(self.their_search_seconds("-D") for _ in range(rounds))
        return least(lambda: self.ours().search_seconds, rounds=2 * rounds)[0], theirs


def sopang(data: Workloads, scratch: Path) -> Iterator[Row]:
    if not installed("sopang"):
        return
    dense = data.dense_eds()
    job = Sopang(scratch, dense, data.patterns(12, 10), 1)
    work = "`dense.eds`, `m12x10`, k = 1"
    yield faster(f"{work}, search alone", "SOPanG", *job.search_alone(2), target=25)
    packed = data.packed("dense_eds.edsx", dense)
    theirs = min((job.theirs() for _ in range(2)), key=lambda done: done.seconds)
    plain, mapped = least(lambda: job.ours().seconds, lambda: job.ours(packed).seconds)
    yield faster(f"{work}, whole process", "SOPanG", plain, theirs.seconds, target=10)
    yield faster(f"{work}, whole process, packed", "SOPanG", mapped, theirs.seconds, target=20)
    peak = job.ours().megabytes
    yield Row(
        f"{work}, peak memory", "SOPanG", peak, theirs.megabytes, "under 250 MB", peak < 250, "MB"
    )
    job = Sopang(scratch, dense, data.patterns(32, 10), 0)
    work = "`dense.eds`, `m32x10`, exact, search alone"
    yield faster(work, "SOPanG", *job.search_alone(2), target=25)


def sopang_degenerate(data: Workloads, scratch: Path) -> Iterator[Row]:
    if installed("sopang"):
        for count, rounds, target in [(1, 3, 3), (1000, 1, 20)]:
            job = Sopang(scratch, data.degenerate_eds(), data.patterns(12, count), 1)
            work = f"`degenerate.eds`, `m12x{count}`, k = 1, search alone"
            yield faster(work, "SOPanG", *job.search_alone(rounds), target=target)


def hyperscan(data: Workloads, scratch: Path) -> Iterator[Row]:
    query = ["pkg-config", "--cflags", "--libs", "libhs"]
    if not installed("pkg-config") or subprocess.call(query, stdout=subprocess.DEVNULL) != 0:
        print("skipped: pkg-config does not know libhs", file=sys.stderr)
        return
    driver, patterns = scratch / "hyperscan", data.patterns(32, 10)
    run("cc", "-O2", ROOT / "benches/hyperscan.c", "-o", driver, *run(*query).stdout.split())
    bare = search(data.fasta(), "-f", patterns, "--strand", "forward")
    agree("Hyperscan", bare.hits, run(driver, data.fasta(), patterns).hits)
    times = least(
        lambda: search(data.dense_eds(), "-f", patterns, *SEGMENTS).search_seconds,
        lambda: run(driver, data.fasta(), patterns).search_seconds,
    )
    yield faster("`dense.eds`, `m32x10`, exact, search alone", "Hyperscan†", *times, target=1)


def crispritz(data: Workloads, scratch: Path) -> Iterator[Row]:
    if not installed("searchBruteForce"):
        return
    guides, genome = data.guides(1000), scratch / "genome"
    genome.mkdir()
    shutil.copy(data.fasta(), genome)
    (scratch / "pam").write_text("N" * 21 + "GG 3\n")
    (scratch / "guides").write_text(guides.read_text().replace("[NGG]", "NNN"))
    theirs = run(
        "searchBruteForce", f"{genome}/", "pam", "guides", 4, "out", 1, "r", 0, folder=scratch
    )
    found = table_of((scratch / "out.targets.txt").read_text())
    bare = table_of(search(data.fasta(), "-f", guides, "-k", 4).stdout)
    # The two treat N in the text differently, and the chromosome has N.
    theirs_found = {(row[1][:20], row[4], row[6]) for row in found if "N" not in row[2].upper()}
    ours_found = {(row[3][:20], row[1], row[5]) for row in bare if "N" not in row[6]}
    agree("CRISPRitz", ours_found - theirs_found, theirs_found - ours_found)
    options = ("-f", guides, "-k", 4, "-o", scratch / "hits")
    (ours,) = least(lambda: search(data.packed_variants(), *options).seconds, rounds=3)
    work = "`dense.vcf` packed, `guides1000`, k = 4, TSV written"
    yield faster(work, "CRISPRitz†", ours, theirs.seconds, target=30)


def bowtie(data: Workloads, scratch: Path) -> Iterator[Row]:
    if not installed("bowtie"):
        return
    patterns, index = data.patterns(32, 100_000), data.folder / "bowtie"
    if not index.with_name("bowtie.rev.2.ebwt").exists():
        run("bowtie-build", data.fasta(), index)
    theirs = run("bowtie", "-v", 2, "-a", "-r", "-x", index, patterns, scratch / "aligned")
    with (scratch / "aligned").open("rb") as lines:
        aligned = sum(1 for _ in lines)
    # Bowtie reports no hit that covers an N. A letter of a plain pattern never matches one.
    search(data.fasta(), "-f", patterns, "-k", 2, "-o", scratch / "hits")
    with (scratch / "hits").open("rb") as lines:
        agree("Bowtie", sum(b"N" not in line and line[:1] != b"#" for line in lines), aligned)
    options = ("-f", patterns, "-k", 2, "--format", "bed", "-o", scratch / "hits")
    (ours,) = least(lambda: search(data.packed_variants(), *options).seconds, rounds=3)
    work = "`dense.vcf` packed, `m32x100000`, k = 2, BED written"
    yield faster(work, "Bowtie†", ours, theirs.seconds, target=5)


def bcftools(data: Workloads, _: Path) -> Iterator[Row]:
    if installed("bcftools"):
        times = least(
            lambda: search(data.fasta(), "--vcf", data.dense_vcf(), "-p", "ACGT" * 8).load_seconds,
            lambda: run("bcftools", "view", "-Ou", "-o", "/dev/null", data.dense_vcf()).seconds,
            rounds=3,
        )
        yield within(
            "Loading `chr20.fa` with `dense.vcf`", "`bcftools view -Ou`†", *times, factor=1.5
        )
