"""Writes a C test that gives every function in the header each bad argument in turn.

Usage: write_argument_test.py HEADER OUTPUT. It stops at an argument that it does not know, so no
function can be added without being covered. The valid values are in arguments.h.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Parameter(NamedTuple):
    kind: str
    name: str


class Function(NamedTuple):
    returns: str
    name: str
    parameters: list[Parameter]


class Case(NamedTuple):
    """A value for one parameter, the status it brings, and words of the message."""

    value: str
    status: str = "EDSM_OK"
    words: str = ""


VALUES = {
    **dict.fromkeys(["name", "id", "region", "column"], '"x"'),
    **dict.fromkeys(["pattern", "reference", "data"], '"ACGT"'),
    **dict.fromkeys(["length", "reference_length", "alternative_length"], "4"),
    **dict.fromkeys(["k", "number", "contig", "start", "frequency", "min_af"], "0"),
    **dict.fromkeys(["enabled", "threads", "count", "limit", "longest_pattern"], "1"),
    **{name: name for name in ["alternatives", "lengths", "counts"]},
    "alternative": '"TTTT"',
    "path": '"input"',
    "user_data": "counts",
}
SPECIAL_VALUES = {
    ("edsm_builder_add_variant", "contig"): "1",
    ("edsm_index_count_hits", "length"): "1",
}
MAY_BE_NULL = {("edsm_index_add_pattern", "name"), ("edsm_builder_add_variant", "id")}
ENUMS = {"edsm_alphabet", "edsm_strand", "edsm_engine", "edsm_format", "edsm_ref_mismatch"}
# These have no way to fail; abi.c has their values.
INFALLIBLE = {"edsm_version", "edsm_version_number", "edsm_last_error", "edsm_status_name"}
USAGE = "EDSM_ERROR_USAGE"
HUGE = ["SIZE_MAX", "SIZE_MAX / 2 + 1", "SIZE_MAX / 32"]


def read_functions(header: str) -> Iterator[Function]:
    pattern = r"/\*\*((?:(?!\*/).)*)\*/\n([\w *]+?) ?(edsm_\w+)\(([^)]*)\);"
    declarations = re.findall(pattern, header, re.DOTALL)
    if len(declarations) != len(re.findall(r"edsm_\w+\(", header.split('extern "C"', 1)[1])):
        sys.exit("a declaration was not understood")
    for comment, returns, name, listed in declarations:
        if not all(f" * {topic}: " in comment for topic in ["Owns", "Fails", "Threads"]):
            sys.exit(f"the comment of {name} lacks Owns, Fails or Threads")
        pairs = re.findall(r"\s*([^,]*[ *])(\w+)", listed.replace("struct ", ""))
        yield Function(returns, name, [Parameter(kind.strip(), word) for kind, word in pairs])


def is_result(parameter: Parameter) -> bool:
    scalars = ["size_t *", "uint32_t *", "edsm_alphabet *"]
    return parameter.kind.endswith("**") or parameter.kind in scalars


def valid_value(function: Function, parameter: Parameter) -> str:
    if is_result(parameter):
        return "&result"
    if handle := re.fullmatch(r"(?:const )?edsm_(\w+) \*", parameter.kind):
        return handle[1].replace("index", "index_")
    if parameter.kind in ENUMS:
        return "0"
    if parameter.kind.endswith("_fn"):
        return f"{parameter.kind}_value"
    return SPECIAL_VALUES.get((function.name, parameter.name)) or VALUES[parameter.name]


def cases(function: Function, parameter: Parameter) -> Iterator[Case]:
    kind, name = parameter
    if (
        re.fullmatch(r"const edsm_\w+_options \*|void \*|edsm_progress_fn", kind)
        or (function.name, name) in MAY_BE_NULL
    ):
        yield Case("NULL")
    elif kind.endswith(("*", "_fn")):
        yield Case("NULL", USAGE, f"{name} is NULL")
    elif kind in ENUMS:
        yield from (Case(value, USAGE, "constant") for value in ["-1", "4", "INT32_MAX"])
    elif name in ["number", "contig"]:
        yield from (Case(value, USAGE, "there is no") for value in ["100", "SIZE_MAX"])
    elif function.name == "edsm_index_count_hits":
        yield from (Case(value, USAGE, "must be 1") for value in ["0", *HUGE])
    elif name.endswith("length") or name == "count":
        yield from (Case(value, "EDSM_ERROR_MEMORY", "allocated") for value in HUGE)
    if name == "alternatives":
        yield Case("(const char *const[]){NULL}", USAGE, "alternative is NULL")
    if name == "lengths":
        yield Case("(const size_t[]){SIZE_MAX}", "EDSM_ERROR_MEMORY", "allocated")


def statements(function: Function, arguments: list[str], case: Case) -> Iterator[str]:
    call = f"{function.name}({', '.join(arguments)})"
    result = function.parameters[-1].kind[:-1] if "&result" in arguments else ""
    if result:
        yield f"{result} result; memset(&result, 0xAB, sizeof result);"
    if case.status != "EDSM_OK":
        status = "0" if function.returns == "size_t" else case.status
        yield f'FAILS({call}, {status}, "{case.words}");'
        if result:
            yield "CHECK(!result);"
        return
    yield f"CHECK({call} > 0);" if function.returns == "size_t" else f"OK({call});"
    if owned := re.fullmatch(r"(edsm_\w+) \*", result):
        yield f"{owned[1]}_free(result);"


def test_lines(function: Function) -> Iterator[str]:
    if function.name.endswith("_free"):
        yield f"{function.name}(NULL);"
        return
    valid = [valid_value(function, parameter) for parameter in function.parameters]
    calls = [(valid, Case(""))]
    for position, parameter in enumerate(function.parameters):
        for case in cases(function, parameter):
            calls.append(([*valid[:position], case.value, *valid[position + 1 :]], case))
    for arguments, case in calls:
        yield f"set_up(); {{ {' '.join(statements(function, arguments, case))} }} tear_down();"


def main(header: Path, output: Path) -> None:
    functions = [
        found for found in read_functions(header.read_text()) if found.name not in INFALLIBLE
    ]
    body = "".join(f"    {line}\n" for function in functions for line in test_lines(function))
    output.write_text(f'#include "arguments.h"\n\nint main(void) {{\n{body}    return 0;\n}}\n')


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
