"""Usage: tables.py RESULTS.tsv PAGE.md...

Rewrites the figures in each PAGE's tables from the benchmark's results.

The rest of a cell after `<!-- FUNCTION @ COUNT @ DEGREE @ RIVAL -->` becomes that ratio, and without
the rival our time. FUNCTION ends in " on BACKEND" for another back end than the first row's.
"""

import csv
import re
import sys
from pathlib import Path

FIGURE = re.compile(r"<!-- ([^|]*? @ \d+ @ \d+[^|]*?) -->[^|\n]*")


def duration(ns: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("µs", 1e3)):
        if ns >= 0.995 * size:
            return f"{float(f'{ns / size:.2g}'):g} {unit}"
    return f"{float(f'{ns:.2g}'):g} ns"


def ratio(value: float) -> str:
    return f"{value:.{2 if value < 2 else 1 if value < 10 else 0}f}"


def figures(results: Path) -> dict[str, str]:
    with results.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    found: dict[str, str] = {}
    for row in rows:
        other = "" if row["backend"] == rows[0]["backend"] else f" on {row['backend']}"
        key = f"{row['function']}{other} @ {row['count']} @ {row['degree']}"
        found.setdefault(key, duration(float(row["ns"])))
        found.setdefault(f"{key} @ {row['rival']}", ratio(float(row["ratio"])))
    return found


def main() -> None:
    found = figures(Path(sys.argv[1]))

    def rewrite(match: re.Match[str]) -> str:
        if match[1] not in found:
            sys.exit(f"no result matches {match[1]}")
        return f"<!-- {match[1]} -->{found[match[1]]} "

    for page in map(Path, sys.argv[2:]):
        page.write_text(FIGURE.sub(rewrite, page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
