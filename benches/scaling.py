"""Comparisons of edsmatch with itself: engines, pattern lengths, threads and text sizes."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import Word, agree, least, search
from table import Row, faster, within
from workloads import Workloads


def search_seconds(text: Path, *options: Word, threads: int = 1) -> float:
    return search(text, *options, "-o", "/dev/null", threads=threads).search_seconds


def engines(data: Workloads, _: Path) -> Iterator[Row]:
    options: list[Word] = ["-f", data.patterns(20, 10), "-k", 3, "--engine"]
    texts: dict[str, tuple[Path, list[Word]]] = {
        "dense.eds": (data.dense_eds(), []),
        "dense.vcf": (data.fasta(), ["--vcf", data.dense_vcf()]),
    }
    for name, (text, variants) in texts.items():
        scalar = search(text, *variants, *options, "scalar")
        runs = [search(text, *variants, *options, "simd") for _ in range(3)]
        agree(f"engines on {name}", runs[0].stdout, scalar.stdout)
        simd = min(done.search_seconds for done in runs)
        work = f"`{name}`, `m20x10`, k = 3, `simd`, search alone"
        yield faster(work, "`scalar`", simd, scalar.search_seconds, target=10)


def lengths(data: Workloads, _: Path) -> Iterator[Row]:
    jobs = [(20, 3), (32, 5), (64, 8), (150, 8), (1000, 8)]
    bare, *times = least(
        partial(
            search_seconds,
            data.packed("bare.edsx", data.fasta()),
            "-f",
            data.patterns(20, 10),
            "-k",
            3,
        ),
        *(
            partial(search_seconds, data.packed_variants(), "-f", data.patterns(m, 10), "-k", k)
            for m, k in jobs
        ),
        rounds=9,
    )
    for (m, k), seconds in zip(jobs, times):
        work = f"`dense.vcf`, `m{m}x10`, k = {k}, search alone"
        yield within(work, "no variants, m = 20, k = 3", seconds, bare, factor=2.5)


def threads(data: Workloads, _: Path) -> Iterator[Row]:
    job = partial(search_seconds, data.packed_variants(), "-f", data.guides(1000), "-k", 4)
    times = least(partial(job, threads=2), job, rounds=3)
    work = "`dense.vcf`, `guides1000`, k = 4, two threads, search alone"
    yield faster(work, "one thread", *times, target=1.7)


def sizes(data: Workloads, _: Path) -> Iterator[Row]:
    options = ("-f", data.patterns(20, 10), "-k", 3, "-o", "/dev/null")
    runs = [
        [search(text, *options) for text in (data.tenfold_eds(), data.dense_eds())]
        for _ in range(3)
    ]
    ten, one = (min(turns, key=lambda done: done.seconds) for turns in zip(*runs))
    work = "`dense.eds` ten times over, `m20x10`, k = 3"
    yield within(f"{work}, whole process", "once", ten.seconds, one.seconds, factor=11)
    yield within(f"{work}, peak memory", "once", ten.megabytes, one.megabytes, factor=11, unit="MB")
