"""Usage: tables.py RESULTS.tsv PAGE.md

Rewrites the tables of PAGE from the benchmark's results. A line `<!-- ratios: PATTERN -->` or
`<!-- times: PATTERN -->` stands before each. PATTERN matches "function @ count" of the rows to show.
"""

import csv
import re
import sys
from pathlib import Path

Row = dict[str, str]
TABLE = re.compile(r"^(<!-- (ratios|times): (.*) -->\n)(?:\|.*\n)*", re.MULTILINE)


def duration(ns: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("µs", 1e3)):
        if ns >= size:
            return f"{float(f'{ns / size:.2g}'):g} {unit}"
    return f"{float(f'{ns:.2g}'):g} ns"


def ratio(row: Row) -> str:
    value = float(row["ratio"])
    text = f"{value:.{2 if value < 2 else 1 if value < 10 else 0}f}"
    return f"**{text}**" if value < float(row["target"]) else text


def table(kind: str, rows: list[Row]) -> str:
    degrees = sorted({row["degree"] for row in rows}, key=int)
    several_counts = len({row["count"] for row in rows}) > 1
    lines: dict[tuple[str, ...], dict[str, str]] = {}
    for row in rows:
        name = re.sub(r"^\w*(_|evl)\w*", r"`\g<0>`", row["function"])
        if several_counts and row["count"] != "1":
            name += f" × {int(row['count']):,}"
        if kind == "ratios":
            lines.setdefault((name, row["rival"]), {})[row["degree"]] = ratio(row)
        else:
            lines.setdefault((name,), {}).setdefault(row["degree"], duration(float(row["ns"])))
    labels = ["Call", "Against"] if kind == "ratios" else ["Call"]
    cells = [
        [*labels, f"Degree {degrees[0]}", *degrees[1:]],
        ["---"] * len(labels) + ["--:"] * len(degrees),
        *([*key, *(line.get(degree, "") for degree in degrees)] for key, line in lines.items()),
    ]
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def main() -> None:
    with Path(sys.argv[1]).open(encoding="utf-8") as file:
        results = list(csv.DictReader(file, delimiter="\t"))

    def rewrite(match: re.Match[str]) -> str:
        marker, kind, pattern = match.groups()
        rows = [
            row
            for row in results
            if re.fullmatch(pattern, f"{row['function']} @ {row['count']}")
            and (kind == "times" or row["rival"])
        ]
        if not rows:
            sys.exit(f"no result matches {pattern}")
        return marker + table(kind, rows)

    page = Path(sys.argv[2])
    page.write_text(TABLE.sub(rewrite, page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
