"""Usage: figures.py LIBRARY TORUS.pgm CALIBRATION.tsv DOCS

Draws the manual's pictures: two from the library itself, two from what examples-c/torus.c and
examples-c/calibrate.c wrote, and one from DOCS/performance.md.
"""

import csv
import ctypes
import math
import random
import re
import sys
from fractions import Fraction
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from PIL import Image

SCHEMES = ("horner_eval", "horner_eval_accurate", "horner_eval_exact")


def evaluate(library: ctypes.CDLL, scheme: str, a: list[float], x: float) -> float:
    function = getattr(library, scheme)
    arguments = ((ctypes.c_double * len(a))(*a), ctypes.c_size_t(len(a)), ctypes.c_double(x))
    if scheme == "horner_eval_exact":
        y = ctypes.c_double()
        if status := function(*arguments, ctypes.byref(y)):
            raise RuntimeError(f"{scheme} returned {status}")
        return y.value
    function.restype = ctypes.c_double
    return float(function(*arguments) if scheme == "horner_eval" else function(*arguments, None))


def true_value(a: list[float], x: float) -> Fraction:
    return sum((Fraction(c) * Fraction(x) ** i for i, c in enumerate(a)), Fraction(0))


def power_of_linear(root: float, n: int) -> list[float]:
    return [math.comb(n, i) * (-root) ** (n - i) for i in range(n + 1)]


def near_a_root(library: ctypes.CDLL) -> Figure:
    figure, panels = plt.subplots(1, 2, figsize=(8, 3), sharey=True, layout="constrained")
    a, points = power_of_linear(2.0, 9), [1.92 + k / 2500 for k in range(401)]
    for panel, scheme in zip(panels, SCHEMES, strict=False):
        panel.plot(points, [evaluate(library, scheme, a, x) for x in points], linewidth=0.8)
        panel.set(title=scheme, xlabel="x", xticks=[1.92, 1.96, 2, 2.04, 2.08])
    panels[0].set_ylabel("(x − 2)⁹, expanded")
    return figure


def error_against_condition(library: ctypes.CDLL) -> Figure:
    figure, panel = plt.subplots(figsize=(8, 3.6), layout="constrained")
    draw = random.Random(1969)
    cases = [(power_of_linear(1.0, n), draw.uniform(1.2, 1.4)) for n in list(range(1, 45)) * 3]
    values = [true_value(a, x) for a, x in cases]
    scales = [true_value([abs(c) for c in a], x) for a, x in cases]
    conditions = [float(scale / abs(value)) for scale, value in zip(scales, values, strict=True)]
    for scheme, marker in zip(SCHEMES, "x+.", strict=True):
        found = [Fraction(evaluate(library, scheme, a, x)) for a, x in cases]
        errors = [float(abs(y / value - 1)) for y, value in zip(found, values, strict=True)]
        panel.loglog(conditions, [min(max(e, 1e-18), 1) for e in errors], marker, label=scheme)
    panel.set(xlabel="condition number", ylabel="relative error, cut to [1e-18, 1]", xlim=(1, 1e40))
    panel.legend(loc="center right")
    return figure


def calibration(table: Path) -> Figure:
    with table.open(encoding="utf-8") as file:
        rows = sorted([float(cell) for cell in row] for row in csv.reader(file, delimiter="\t"))
    load = [row[0] / 1e6 for row in rows]
    figure, (curve, rest) = plt.subplots(1, 2, figsize=(8, 3), layout="constrained")
    curve.plot(load, [row[1] for row in rows], "o", markersize=4, label="measured")
    curve.plot(load, [row[2] for row in rows], linewidth=1, label="horner_fit, degree 2")
    curve.set(xlabel="load, in millions", ylabel="deflection")
    curve.legend()
    rest.plot(load, [row[1] - row[2] for row in rows], "o", markersize=4)
    rest.axhline(0, color="C1", linewidth=1)
    rest.set(xlabel="load, in millions", ylabel="measured − fitted")
    return figure


def speed(page: Path) -> Figure:
    """The page's first table, whose columns are a job, our time, and two rivals with their ratios.
    The last column, for AVX-512, is left out."""
    section = page.read_text(encoding="utf-8").split("\n## ")[1]
    lines = [re.sub("<!--.*?-->", "", line) for line in section.splitlines() if "<!--" in line]
    rows = [[cell.strip() for cell in line.split("|")[1:-2]] for line in reversed(lines)]
    figure, panel = plt.subplots(figsize=(9, 0.33 * len(rows) + 0.9), layout="constrained")
    ratios = [float(row[-1]) for row in rows]
    bars = panel.barh(
        [row[0] for row in rows],
        [ratio - 1 for ratio in ratios],
        left=1,
        color=["C0" if ratio >= 1 else "C1" for ratio in ratios],
    )
    for bar, ratio, row in zip(bars, ratios, rows, strict=True):
        middle = bar.get_y() + bar.get_height() / 2
        panel.text(1.06 * max(ratio, 1), middle, f"{row[-1]}, {row[-2]}", va="center", size=8)
    panel.axvline(1, color="black", linewidth=0.6)
    panel.set(xscale="log", xlim=(0.3, 100), xlabel="the strongest rival's time over ours")
    panel.set_xticks([0.5, 1, 2, 5, 10, 20, 50], ["0.5", "1", "2", "5", "10", "20", "50"])
    panel.tick_params(axis="y", labelsize=9)
    return figure


def main() -> None:
    library, docs = ctypes.CDLL(sys.argv[1]), Path(sys.argv[4])
    with Image.open(sys.argv[2]) as torus:
        torus.save(docs / "torus.png", optimize=True)
    near_a_root(library).savefig(docs / "near-a-root.png", dpi=110)
    error_against_condition(library).savefig(docs / "error-against-condition.png", dpi=110)
    calibration(Path(sys.argv[3])).savefig(docs / "calibration.png", dpi=110)
    speed(docs / "performance.md").savefig(docs / "speed.png", dpi=110)


if __name__ == "__main__":
    main()
