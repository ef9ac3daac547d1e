"""Checks that the C, C++ and CMake code in the manuals is cut from files that are compiled."""

import re
import sys
from pathlib import Path


def squeezed(code: str) -> str:
    return " ".join(code.split())


def main(root: Path) -> None:
    sources = [
        squeezed(path.read_text())
        for folder in ["examples/c", "examples/cpp", "tests/c/embedded"]
        for path in (root / folder).iterdir()
        if path.suffix in [".c", ".cpp", ".txt"]
    ]
    for manual in ["README.md", "docs/c-api.md", "docs/cpp.md"]:
        blocks = re.findall(r"```(?:c|cpp|cmake)\n(.*?)```", (root / manual).read_text(), re.DOTALL)
        if not blocks:
            sys.exit(f"{manual} has no code")
        for block in blocks:
            if not any(squeezed(block) in source for source in sources):
                sys.exit(f"{manual} has code that no example has:\n{block}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
