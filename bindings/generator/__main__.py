"""Writes the bindings' generated files from include/horner.h and the handwritten parts.

With --check it writes nothing, and fails if one of them is stale.
"""

import argparse
import sys
from pathlib import Path

import cpp
import entries
import fortran
import header
import julia

ROOT = Path(__file__).resolve().parents[2]


def outputs() -> dict[str, str]:
    interface = header.parse((ROOT / "include/horner.h").read_text("utf-8"))
    return {
        "bindings/fortran/src/horner.f90": fortran.module(
            interface, ROOT / "bindings/fortran/parts"
        ),
        "bindings/julia/src/raw.jl": julia.raw_layer(interface),
        "include/horner.hpp": cpp.assemble(ROOT / "bindings/cpp/horner.hpp"),
        "src/pure_fortran/entries.rs": entries.rust(interface),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    stale = []
    for name, text in outputs().items():
        path = ROOT / name
        if not path.exists() or path.read_text("utf-8") != text:
            stale.append(name)
            if not check:
                path.write_bytes(text.encode())
    if check and stale:
        sys.exit(f"stale: {', '.join(stale)}; run `make header`")


main()
