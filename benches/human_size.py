"""Packs and searches a text of human size: python3 benches/human_size.py DATA_FOLDER

The text is 48 copies of chromosome 20 with the dense variants, each with an ID and a frequency.
It needs 20 GB of disk.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from measure import EDSMATCH, build, run, search
from workloads import Workloads

COPIES = 48
GUIDE = "GAGTCCGAGCAGAAGAAGAA[NGG]"


def contigs(data: Workloads) -> Iterator[bytes]:
    letters = data.fasta().read_bytes().partition(b"\n")[2]
    for copy in range(COPIES):
        yield from (b">c%d\n" % copy, letters)


def records(data: Workloads) -> Iterator[bytes]:
    rows = (line.split() for line in data.dense_vcf().read_bytes().splitlines() if line[:1] != b"#")
    template = b"".join(
        b"@\t%s\trs%09d\t%s\t%s\t.\tPASS\tAF=0.001\n" % (row[1], number, row[3], row[4])
        for number, row in enumerate(rows)
    )
    yield b"##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
    yield from (template.replace(b"@", b"c%d" % copy) for copy in range(COPIES))


def main() -> None:
    build()
    data = Workloads(Path(sys.argv[1]))
    fasta = data.file("human.fa", lambda: contigs(data))
    vcf = data.file("human.vcf", lambda: records(data))
    packed = data.folder / "human.edsx"
    runs = {"Pack": run(EDSMATCH, "pack", fasta, "--vcf", vcf, "-o", packed)}
    options = ("-p", GUIDE, "-k", 4, "-o", "/dev/null")
    runs["One guide, k = 4"] = search(packed, *options)
    runs["The same in a region of 1 Mb"] = search(
        packed, *options, "--region", "c7:2000001-3000000"
    )
    print(run(EDSMATCH, "info", packed).stdout.partition("total")[2].splitlines()[0])
    print(
        f"file: {packed.stat().st_size / 1e9:.1f} GB\n\n| Step | Time | Peak memory |\n|---|--:|--:|"
    )
    for step, done in runs.items():
        print(f"| {step} | {done.seconds:.2f} s | {done.megabytes / 1000:.2f} GB |")
    print(f"\nof one guide's time, {runs['One guide, k = 4'].search_seconds:.2f} s is the search")


if __name__ == "__main__":
    main()
