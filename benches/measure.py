"""Runs commands, and says how long they took and how much memory they needed."""

import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EDSMATCH = ROOT / "target/release/edsmatch"

Word = str | int | Path


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    stdout: str
    stderr: str

    def number(self, pattern: str) -> float:
        """The sum of what the pattern's group matches in the output."""
        found = re.findall(pattern, self.stdout + self.stderr)
        if not found:
            raise SystemExit(f"no '{pattern}' in:\n{self.stdout}{self.stderr}")
        return sum(map(float, found))

    @property
    def load_seconds(self) -> float:
        return self.number(r"loading took (\S+) s")

    @property
    def search_seconds(self) -> float:
        return self.number(r"searching took (\S+) s")

    @property
    def hits(self) -> int:
        return int(self.number(r"hits: (\d+)"))


def run(*command: Word, folder: Path | None = None) -> Run:
    # A child of this process would inherit its peak memory, so GNU time stands between them.
    with tempfile.NamedTemporaryFile("r") as peak:
        words = [str(word) for word in ("time", "-f", "%M", "-o", peak.name, *command)]
        started = time.perf_counter()
        done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - started
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(words[5:])} failed:\n{done.stderr}")
        return Run(seconds, int(peak.read()) * 1024 / 1e6, done.stdout, done.stderr)


def search(text: Path, *options: Word, threads: int = 1) -> Run:
    return run(EDSMATCH, "search", text, *options, "--threads", threads, "--verbose")


def least(*measures: Callable[[], float], rounds: int = 5) -> list[float]:
    """The least of each measure. They take turns, so that a busy moment hits them alike."""
    return [min(values) for values in zip(*([m() for m in measures] for _ in range(rounds)))]


def build() -> None:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)


def agree(job: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{job}: the answers differ: {str(ours)[:200]} and {str(theirs)[:200]}")
