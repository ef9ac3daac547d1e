"""The benchmark's results, as a Markdown table and as a chart."""

import math
from dataclasses import dataclass
from html import escape

HEADER = "| Work | edsmatch | Against | Its figure | Ratio | Target |\n|---|--:|---|--:|--:|---|"


@dataclass(frozen=True)
class Row:
    work: str
    other: str
    ours: float
    theirs: float
    target: str
    met: bool
    unit: str = "s"
    is_speedup: bool = False

    def figure(self, value: float) -> str:
        value, unit = (value * 1000, "ms") if self.unit == "s" and value < 1 else (value, self.unit)
        return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"

    def __str__(self) -> str:
        ratio = self.theirs / self.ours
        shown = f"{ratio:.1f}× as fast" if self.is_speedup else f"{1 / ratio:.2f}× as much"
        cells = [self.work, self.figure(self.ours), self.other, self.figure(self.theirs), shown]
        return (
            "| " + " | ".join([*cells, self.target + ("" if self.met else ", **missed**")]) + " |"
        )


def faster(work: str, other: str, *times: float, target: float) -> Row:
    ours, theirs = times
    return Row(work, other, ours, theirs, f"{target}×", theirs >= target * ours, is_speedup=True)


def within(work: str, other: str, *figures: float, factor: float, unit: str = "s") -> Row:
    ours, theirs = figures
    return Row(work, other, ours, theirs, f"at most {factor}×", ours <= factor * theirs, unit)


def chart(rows: list[Row]) -> str:
    """An SVG with a bar for each speed-up, on a logarithmic scale."""
    left, decade, step, top = 480, 150, 26, 40
    rows = [row for row in rows if row.is_speedup]
    bottom = top + step * len(rows)

    def x(ratio: float) -> float:
        return round(left + decade * math.log10(ratio), 1)

    def label(at: float, y: int, words: str, anchor: str) -> str:
        words = escape(words.replace("`", ""))
        return f'<text x="{at}" y="{y}" text-anchor="{anchor}">{words}</text>'

    font = 'font-family="sans-serif" font-size="12"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 {bottom + 30}" {font}>',
        '<rect width="100%" height="100%" fill="white"/>',
        label(
            450,
            20,
            "How many times as fast edsmatch is, on one thread († does another job)",
            "middle",
        ),
    ]
    for tick in (1, 3, 10, 30, 100, 300):
        parts.append(f'<path d="M{x(tick)} {top - 4}V{bottom}" stroke="#ddd"/>')
        parts.append(label(x(tick), bottom + 16, f"{tick}×", "middle"))
    for y, row in zip(range(top, bottom, step), rows):
        ratio = row.theirs / row.ours
        parts.append(label(left - 8, y + 13, f"{row.work}: {row.other}", "end"))
        parts.append(f'<path d="M{left} {y + 9}H{x(ratio)}" stroke="#2a6f97" stroke-width="18"/>')
        parts.append(label(max(x(ratio), left) + 5, y + 13, f"{ratio:.1f}×", "start"))
    return "\n".join([*parts, "</svg>\n"])
