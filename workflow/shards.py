"""Cuts a text into shards, each a list of regions, and merges the rows of their searches.

shards.py split INFO LETTERS REGIONS
shards.py merge REGIONS SHARDS OUTPUT
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path


def split(info: Path, letters: int, directory: Path) -> None:
    """Writes a file of regions for each shard, from the output of `edsmatch info`."""
    directory.mkdir(parents=True, exist_ok=True)
    for number, regions in enumerate(_shards(dict(_contigs(info)), letters)):
        text = "".join(f"{region}\n" for region in regions)
        (directory / f"{number:04}.txt").write_text(text, encoding="utf-8")


def merge(regions: Path, shards: Path, output: Path) -> None:
    """Writes what one search of the whole text would have, in the format that `output` ends in."""
    # `shards` may also hold files of an earlier, finer split.
    names = sorted((file.stem for file in regions.glob("*.txt")), key=int)
    lines = _lines([shards / (name + output.suffix) for name in names])
    partial = output.with_name(output.name + ".partial")
    with partial.open("wb") as out:
        if output.suffix == ".bed":
            out.writelines(lines)
        else:
            # The rows of each region come under a header of their own.
            header = next(lines)
            out.write(header)
            if output.suffix == ".count":
                out.writelines(_summed(lines, header))
            else:
                out.writelines(line for line in lines if line != header)
    partial.replace(output)


def _contigs(info: Path) -> Iterator[tuple[str, int]]:
    with info.open(encoding="utf-8") as lines:
        for kind, *cells in (line.split("\t") for line in lines):
            if kind == "contig":
                # Without the apostrophe that keeps a spreadsheet from running a name.
                yield re.sub(r"""^'(?=\s*[-=+@"])""", "", cells[0]), int(cells[1])


def _shards(lengths: dict[str, int], letters: int) -> Iterator[list[str]]:
    regions: list[str] = []
    room = letters
    for name, length in lengths.items():
        # A contig without reference letters can have hits in its alleles.
        done, length = 0, max(length, 1)
        while done < length:
            taken = min(room, length - done)
            span = f"{done + 1}-{done + taken}"
            # Another contig may be named just like this region.
            while f"{name}:{span}" in lengths:
                span = "0" + span
            regions.append(f"{name}:{span}")
            done, room = done + taken, room - taken
            if room == 0:
                yield regions
                regions, room = [], letters
    if regions:
        yield regions


def _lines(files: list[Path]) -> Iterator[bytes]:
    for file in files:
        with file.open("rb") as lines:
            yield from lines


def _summed(lines: Iterator[bytes], header: bytes) -> Iterator[bytes]:
    """Adds up tables row by row, since two patterns may have one name."""
    totals: dict[tuple[int, bytes], int] = {}
    row = 0
    for line in lines:
        if line == header:
            row = 0
            continue
        cells, _, hits = line.rpartition(b"\t")
        totals[row, cells] = totals.get((row, cells), 0) + int(hits)
        row += 1
    return (b"%b\t%d\n" % (cells, hits) for (_, cells), hits in totals.items())


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["split", info, letters, directory]:
            split(Path(info), int(letters), Path(directory))
        case ["merge", *paths]:
            merge(*map(Path, paths))
        case _:
            sys.exit(__doc__)
