"""Prints the table of docs/performance.md, with whichever peers are on PATH."""

import argparse
import tempfile
from pathlib import Path

import peers
import scaling
from measure import ROOT, build
from table import HEADER, Row, chart
from workloads import Workloads

WITH_PEERS = [
    peers.sopang,
    peers.hyperscan,
    peers.sopang_degenerate,
    peers.crispritz,
    peers.bowtie,
    peers.bcftools,
]
ALONE = [scaling.engines, scaling.lengths, scaling.threads, scaling.sizes]


def main() -> None:
    parts = {part.__name__: part for part in WITH_PEERS + ALONE}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, help="run just these parts")
    parser.add_argument("--data", type=Path, default=ROOT / "target/bench", help="keep inputs here")
    parser.add_argument("--chart", type=Path, help="write the speed-ups over peers to this SVG")
    arguments = parser.parse_args()

    build()
    data = Workloads(arguments.data.resolve())
    charted: list[Row] = []
    print(HEADER)
    for part in (parts[name] for name in arguments.only or parts):
        with tempfile.TemporaryDirectory() as scratch:
            for row in part(data, Path(scratch)):
                print(row, flush=True)
                charted += [row] if part in WITH_PEERS else []
    if arguments.chart:
        arguments.chart.write_text(chart(charted))


if __name__ == "__main__":
    main()
