"""Usage: tables.py RESULTS.tsv PAGE.md...

Rewrites the figures of each PAGE from the benchmark's results.

A line `<!-- KIND: PATTERN -->` stands before a whole table. PATTERN matches "function @ count" of the
results to show, with " on BACKEND" after it for a lower back end. `ratios` and `times` have a column
for each degree, and `list` has a row for each result.

In a row that is written by hand, `<!-- FUNCTION @ COUNT @ DEGREE @ RIVAL -->` ends a cell. The cells
after it get our time, the ratio, and the ratio on AVX2.
"""

import csv
import re
import sys
from pathlib import Path

Row = dict[str, str]
TABLE = re.compile(r"^(<!-- (ratios|times|list): (.*) -->\n)(?:\|.*\n)*", re.MULTILINE)
JOB = re.compile(r"^(\|.*<!-- (.*) @ (\d+) @ (\d+) @ (.*) --> \|).*$", re.MULTILINE)


def duration(ns: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("µs", 1e3)):
        if ns >= size:
            return f"{float(f'{ns / size:.2g}'):g} {unit}"
    return f"{float(f'{ns:.2g}'):g} ns"


def ratio(row: Row) -> str:
    value = float(row["ratio"])
    return f"{value:.{2 if value < 2 else 1 if value < 10 else 0}f}"


def name(row: Row) -> str:
    return re.sub(r"^\w*(_|evl)\w*", r"`\g<0>`", row["function"])


def listed(rows: list[Row]) -> list[list[str]]:
    def line(row: Row) -> list[str]:
        against = [row["rival"], ratio(row)] if row["rival"] else ["", ""]
        return [name(row), row["degree"], duration(float(row["ns"])), *against]

    heading = ["Call", "Degree", "Our time", "Against", "Ratio"]
    return [heading, ["---", "--:", "--:", "---", "--:"], *map(line, rows)]


def by_degree(kind: str, rows: list[Row]) -> list[list[str]]:
    degrees = sorted({row["degree"] for row in rows}, key=int)
    several_counts = len({row["count"] for row in rows}) > 1
    lines: dict[tuple[str, ...], dict[str, str]] = {}
    for row in rows:
        call = name(row)
        if several_counts and row["count"] != "1":
            call += f" × {int(row['count']):,}"
        if kind == "ratios":
            lines.setdefault((call, row["rival"]), {})[row["degree"]] = ratio(row)
        else:
            lines.setdefault((call,), {}).setdefault(row["degree"], duration(float(row["ns"])))
    labels = ["Call", "Against"] if kind == "ratios" else ["Call"]
    return [
        [*labels, f"Degree {degrees[0]}", *degrees[1:]],
        ["---"] * len(labels) + ["--:"] * len(degrees),
        *([*key, *(line.get(degree, "") for degree in degrees)] for key, line in lines.items()),
    ]


def main() -> None:
    with Path(sys.argv[1]).open(encoding="utf-8") as file:
        results = list(csv.DictReader(file, delimiter="\t"))
    best = results[0]["backend"]

    def label(row: Row) -> str:
        lower = "" if row["backend"] == best else f" on {row['backend']}"
        return f"{row['function']} @ {row['count']}{lower}"

    def rewrite_table(match: re.Match[str]) -> str:
        marker, kind, pattern = match.groups()
        rows = [
            row
            for row in results
            if re.fullmatch(pattern, label(row)) and (kind != "ratios" or row["rival"])
        ]
        if not rows:
            sys.exit(f"no result matches {pattern}")
        cells = listed(rows) if kind == "list" else by_degree(kind, rows)
        return marker + "".join(f"| {' | '.join(line)} |\n" for line in cells)

    def rewrite_job(match: re.Match[str]) -> str:
        start, *key = match.groups()
        rows = {
            row["backend"]: row
            for row in results
            if [row[field] for field in ("function", "count", "degree", "rival")] == key
        }
        if best not in rows:
            sys.exit(f"no result matches {key}")
        on_avx2 = ratio(rows["avx2"]) if "avx2" in rows else ""
        return f"{start} {duration(float(rows[best]['ns']))} | {ratio(rows[best])} | {on_avx2} |"

    for page in map(Path, sys.argv[2:]):
        text = TABLE.sub(rewrite_table, page.read_text(encoding="utf-8"))
        page.write_text(JOB.sub(rewrite_job, text), encoding="utf-8")


if __name__ == "__main__":
    main()
