"""Assembles horner.f90 from the frame, the raw layer and the topics' templates.

A topic has its declarations, the line `contains`, and its procedures. `#:generic NAME` makes the
next procedure one of the public generic NAME. For `#:doors` see doors.py.
"""

import re
from pathlib import Path

import entries
import fortran_raw as raw
from doors import with_doors
from header import Header
from template import expand

TOPICS = ["library", "evaluation", "accuracy", "algebra", "roots"]
TOPICS += ["curves", "stacks", "questions", "ratios", "variables", "construction"]
WIDTH = 100
# $curve and $stack are the five arguments that C takes for the variable of that name.
FIVE = "int({0}%form, c_int32_t), {0}%breaks, size({0}%a, 2, sz), {0}%a, size({0}%a, 1, sz)"
VALUES = {name: FIVE.format(name) for name in ("curve", "stack")}


def fold(line: str) -> str:
    """Continues a long statement at the last gap of the last of these kinds that it has."""
    if len(line) <= WIDTH or line.lstrip().startswith("!"):
        return line
    ways = (
        r"(?<=\S) (?=\* )",
        r"(?<=,) (?!name=|\d, sz\)|sz\)|c_int32_t\))| (?=bind)",
        r"(?<=\S) (?=\.and\.)",
    )
    cut = [gap.start() for way in ways for gap in re.finditer(way, line[: WIDTH - 1])][-1]
    indent = " " * (len(line) - len(line.lstrip()) + (0 if line.lstrip()[0] == "." else 4))
    return f"{line[:cut]} &\n{fold(indent + line[cut + 1 :])}"


def topic(path: Path, generics: dict[str, list[str]]) -> tuple[list[str], list[str]]:
    """Its declarations and its procedures. The generic ones are added to `generics`."""
    lines, generic = [], None
    for line in with_doors(list(expand(path.read_text("utf-8").splitlines(), VALUES))):
        if line.startswith("#:generic "):
            generic = line.split()[1]
            continue
        if generic and (head := re.match(r"[^!]*\b(?:function|subroutine) (\w+)\(", line)):
            generics.setdefault(generic, []).append(head[1])
            generic = None
        lines.append(line)
    middle = lines.index("contains")
    return lines[:middle], lines[middle + 1 :]


def module(header: Header, parts: Path) -> str:
    generics: dict[str, list[str]] = {}
    declarations, procedures = [], []
    for name in TOPICS:
        above, below = topic(parts / f"{name}.f90.in", generics)
        declarations += [*above, ""]
        procedures += [f"! {f'{name.title()} ':-<{WIDTH - 4}}", "", *below, ""]
    for name, specifics in generics.items():
        declarations += [f"public :: {name}", f"interface {name}"]
        for i in range(0, len(specifics), 5):
            declarations.append(f"  module procedure {', '.join(specifics[i : i + 5])}")
        declarations += ["end interface", ""]

    called = set(re.findall(r"\bcall pure_(\w+)", "\n".join(procedures)))
    functions = [f for f in entries.functions(header) if raw.stem(f) in called]
    sections = {
        "raw layer": raw.specification(header),
        "declarations": declarations,
        "entries": raw.indented([x for f in functions for x in raw.entry_interface(f)][:-1]),
        "optional arguments": [line for function in functions for line in raw.flagging(function)],
        "procedures": procedures,
    }
    lines = []
    for line in (parts / "frame.f90.in").read_text("utf-8").splitlines():
        section = line.removeprefix("#:insert ")
        lines += [line] if section == line else raw.indented(sections[section])
    return re.sub(r"\n{3,}", "\n\n", "\n".join(map(fold, lines))) + "\n"
