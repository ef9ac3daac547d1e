"""The benchmark's input files: real ones from Debian's packages, the rest from seeded generators.

Each function returns the path of its file, and writes it only if it is missing.
"""

import gzip
import random
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path

from measure import EDSMATCH, Word, run

# Start from 0, REF, ALT.
Variant = tuple[int, str, str]

CONTIG = "20"
# As in phase 3 of the 1000 Genomes Project: a site every 35 letters, 4% of them indels.
MEAN_SPACING = 35
INDEL_SHARE = 0.04
DEGENERATE_POSITIONS = 2_000_000


class Workloads:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def file(self, name: str, content: Callable[[], Iterable[str | bytes]]) -> Path:
        path = self.folder / name
        if not path.exists():
            partial = path.with_name(name + ".partial")
            with partial.open("wb") as out:
                out.writelines(p.encode() if isinstance(p, str) else p for p in content())
            partial.rename(path)
        return path

    def fasta(self) -> Path:
        """Human chromosome 20, GRCh37."""
        member = "usr/share/doc/vt/examples/ref/20.fa.gz"
        return self.file("chr20.fa", lambda: [gzip.decompress(from_debian("vt-examples", member))])

    def panel(self) -> Path:
        """1000 Genomes, 20:1-4 Mb, 300 phased samples."""
        member = "usr/share/doc/shapeit4/examples/test/reference.vcf.gz"
        return self.file("panel.vcf.gz", lambda: [from_debian("shapeit4-example", member)])

    @cached_property
    def genome(self) -> str:
        return self.fasta().read_text().partition("\n")[2].replace("\n", "").upper()

    def dense_vcf(self) -> Path:
        def lines() -> Iterator[str]:
            yield f"##fileformat=VCFv4.2\n##contig=<ID={CONTIG},length={len(self.genome)}>\n"
            yield "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
            for start, ref, alt in variants(self.genome):
                yield f"{CONTIG}\t{start + 1}\t.\t{ref}\t{alt}\t.\tPASS\t.\n"

        return self.file("dense.vcf", lines)

    def dense_eds(self) -> Path:
        """The same variants, less those that overlap an earlier one."""

        def pieces() -> Iterator[str]:
            done = 0
            for start, ref, alt in variants(self.genome):
                if start >= done:
                    yield f"{self.genome[done:start]}{{{ref},{alt}}}"
                    done = start + len(ref)
            yield self.genome[done:] + "\n"

        return self.file("dense.eds", pieces)

    def packed(self, name: str, *inputs: Word) -> Path:
        """Packed by the binary under test."""
        path = self.folder / name
        if not path.exists() or path.stat().st_mtime < EDSMATCH.stat().st_mtime:
            run(EDSMATCH, "pack", *inputs, "-o", path)
        return path

    def packed_variants(self) -> Path:
        return self.packed("dense_vcf.edsx", self.fasta(), "--vcf", self.dense_vcf())

    def tenfold_eds(self) -> Path:
        return self.file("tenfold.eds", lambda: [self.dense_eds().read_bytes().strip()] * 10)

    def degenerate_eds(self) -> Path:
        """A tenth of the positions are segments of 2 to 10 strings of 0 to 10 letters."""

        def positions() -> Iterator[str]:
            rng = random.Random("degenerate")
            for _ in range(DEGENERATE_POSITIONS):
                if rng.random() >= 0.1:
                    yield bases(rng, 1)
                    continue
                strings: dict[str, None] = {}
                wanted = rng.randint(2, 10)
                while len(strings) < wanted:
                    strings[bases(rng, rng.randint(0, 10))] = None
                yield "{" + ",".join(strings) + "}"

        return self.file("degenerate.eds", positions)

    def patterns(self, length: int, count: int) -> Path:
        """Pieces of the chromosome."""
        return self.file(
            f"m{length}x{count}.txt", lambda: (p + "\n" for p in self.pieces(length, count, ""))
        )

    def guides(self, count: int) -> Path:
        """Cas9 guides that have a site on the chromosome."""
        return self.file(
            f"guides{count}.txt", lambda: (p[:20] + "[NGG]\n" for p in self.pieces(23, count, "GG"))
        )

    def pieces(self, length: int, count: int, suffix: str) -> list[str]:
        rng = random.Random(f"{count} of {length}")
        starts = iter(lambda: rng.randrange(length, len(self.genome)), None)
        found: set[str] = set()
        for piece in (self.genome[end - length : end] for end in starts):
            if piece.endswith(suffix) and set(piece) <= set("ACGT"):
                found.add(piece)
            if len(found) == count:
                break
        return rng.sample(sorted(found), count)


def from_debian(package: str, member: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        script = (
            f"apt-get download -qq {package} && dpkg-deb --fsys-tarfile *.deb | tar xO ./{member}"
        )
        return subprocess.run(
            script, shell=True, cwd=folder, check=True, stdout=subprocess.PIPE
        ).stdout


def bases(rng: random.Random, count: int) -> str:
    return "".join(rng.choices("ACGT", k=count))


def variants(genome: str) -> Iterator[Variant]:
    rng = random.Random("variants")
    start = 0
    while (start := start + 1 + int(rng.expovariate(1 / (MEAN_SPACING - 0.5)))) < len(genome):
        anchor = genome[start]
        if rng.random() >= INDEL_SHARE:
            ref, alt = anchor, rng.choice("ACGT".replace(anchor, ""))
        else:
            size = min(int(rng.paretovariate(1.1)), 60)
            deleted = rng.random() < 0.6
            ref = genome[start : start + 1 + size] if deleted else anchor
            alt = anchor if deleted else anchor + bases(rng, size)
        if ref != alt and set(ref) <= set("ACGT"):
            yield start, ref, alt
