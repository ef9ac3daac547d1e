"""Times hard but legal inputs at one and ten times their size: python3 benches/hard_inputs.py"""

import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import Run, Word, build, search
from workloads import bases

RNG = random.Random("hard")
GUIDE = bases(RNG, 20)
VCF_HEADER = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"

# A text, the records of its VCF if it has one, and a pattern.
Case = tuple[str, str, str]


def empty_alternatives(size: int) -> Case:
    middle = "".join("{," + base + "}" for base in bases(RNG, size))
    return GUIDE[:10] + middle + GUIDE[10:], "", GUIDE


def wide_site(size: int) -> Case:
    alternatives = ",".join(bases(RNG, 12) for _ in range(size))
    return GUIDE[:8] + "{" + alternatives + "}" + GUIDE[16:], "", GUIDE


def long_insertion(size: int) -> Case:
    inserted = bases(RNG, size // 2) + GUIDE + bases(RNG, size // 2)
    return f">c\nA{bases(RNG, 1000)}\n", f"c\t1\t.\tA\tA{inserted}\t.\t.\t.\n", GUIDE


def nested_deletions(size: int) -> Case:
    genome = bases(RNG, 200 * size)
    records = (
        f"c\t{cut}\t.\t{genome[cut - 1]}\t<DEL>\t.\t.\tEND={len(genome) - cut}\n"
        for cut in range(50, 100 * size, 100)
    )
    return f">c\n{genome}\n", "".join(records), genome[40:50] + genome[-50:-40]


def poly_a(size: int) -> Case:
    return f">c\n{'A' * size}\n", "", "A" * 100


def all_n(size: int) -> Case:
    return f">c\n{'N' * size}\n", "", GUIDE + "[NGG]"


CASES: list[tuple[str, Callable[[int], Case], int]] = [
    ("empty alternatives in a row", empty_alternatives, 1_000_000),
    ("alternatives at one site", wide_site, 100_000),
    ("letters in one insertion", long_insertion, 10_000_000),
    ("nested deletions", nested_deletions, 10_000),
    ("A against 100 A", poly_a, 1_000_000),
    ("N", all_n, 25_000_000),
]


def timed(folder: Path, case: Case) -> Run:
    text, records, pattern = case
    (folder / "text").write_text(text)
    (folder / "vcf").write_text(VCF_HEADER + records)
    options: list[Word] = ["-p", pattern, "-k", 3, "-o", "/dev/null"]
    options += ["--vcf", folder / "vcf"] if records else []
    first = search(folder / "text", *options)
    # Short runs are the noisy ones.
    later = [search(folder / "text", *options) for _ in range(2) if first.seconds < 5]
    return min([first, *later], key=lambda done: done.seconds)


def main() -> None:
    build()
    print("| Input | Hits | Time | Memory | Time at ten times the size | Memory at ten times |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, make, size in CASES:
            if sys.argv[1:] and make.__name__ not in sys.argv[1:]:
                continue
            one, ten = (timed(Path(folder), make(times * size)) for times in (1, 10))
            print(
                f"| {size:,} {name} | {one.hits:,} | {one.seconds:.2f} s | {one.megabytes:.0f} MB"
                f" | {ten.seconds / one.seconds:.1f}× | {ten.megabytes / one.megabytes:.1f}× |",
                flush=True,
            )


if __name__ == "__main__":
    main()
