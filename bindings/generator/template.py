"""Repeats Fortran source for each kind and rank.

    #:for kind | number       The lines up to #:end, once for each row, with $kind and $number
    #:in  f32  | real(sp)     replaced.
    #:in  f64  | real(dp)

    #:ranks                   The lines up to #:end, once for each rank from 1 to MAX_RANK.

For rank 2, $dims is (:, :), $extents is n1, n2 and $suffix is _2.
"""

from collections.abc import Iterator
from string import Template

MAX_RANK = 5


def dimensions(rank: int) -> str:
    return f"({', '.join(':' * rank)})"


def suffix(rank: int) -> str:
    """Rank 1 has none, so that a generic name can be that of its first procedure too."""
    return f"_{rank}" if rank > 1 else ""


RANKS = [
    {
        "dims": dimensions(rank),
        "extents": ", ".join(f"n{i + 1}" for i in range(rank)),
        "sizes": ", ".join(f"size(x, {i + 1}, sz)" for i in range(rank)),
        "suffix": suffix(rank),
    }
    for rank in range(1, MAX_RANK + 1)
]


def cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.split(maxsplit=1)[1].split("|")]


def take_body(lines: list[str]) -> list[str]:
    """Removes and returns what comes before the matching #:end."""
    depth = 1
    body: list[str] = []
    while True:
        line = lines.pop(0)
        depth += line.startswith(("#:for", "#:ranks")) - line.startswith("#:end")
        if depth == 0:
            return body
        body.append(line)


def expand(source: list[str], values: dict[str, str]) -> Iterator[str]:
    lines = list(source)
    while lines:
        line = lines.pop(0)
        if line.startswith("#:ranks"):
            rows = RANKS
        elif line.startswith("#:for"):
            rows = []
            while lines[0].startswith("#:in"):
                rows.append(dict(zip(cells(line), cells(lines.pop(0)), strict=True)))
        else:
            yield Template(line).substitute(values)
            continue
        body = take_body(lines)
        for row in rows:
            yield from expand(body, values | row)
