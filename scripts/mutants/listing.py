"""The mutants that cargo-mutants proposes, under names that outlast edits to other lines."""

import json
import subprocess
import zlib
from collections import Counter
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from itertools import accumulate
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build" / "mutants"
LISTS = ROOT / "tests" / "mutants"
# Of each thousand mutants outside the proofs, so many are in the sample.
SAMPLE = 60
REASONS = ("same", "speed", "slack", "elsewhere", "open")


@dataclass(frozen=True)
class Mutant:
    file: str
    name: str
    line: int
    genre: str
    start: int
    end: int
    replacement: bytes

    @property
    def key(self) -> str:
        return f"{self.file} {self.name}"

    @property
    def number(self) -> int:
        return zlib.crc32(self.key.encode())


def words(text: bytes) -> str:
    return " ".join(text.decode().split())


@cache
def with_offsets(file: str) -> tuple[bytes, list[list[int]]]:
    """The source, and the byte at which each column of each line begins."""
    source, offsets = (ROOT / file).read_bytes(), [[0]]
    for line in source.decode().splitlines(keepends=True):
        sizes = (len(character.encode()) for character in line)
        offsets.append(list(accumulate(sizes, initial=offsets[-1][-1])))
    return source, offsets[1:]


def entries() -> list[Any]:
    """What cargo-mutants says. It takes a minute, so it is asked only about files that have changed."""
    command = ["cargo", "mutants", "--workspace", "--no-shuffle"]
    files = subprocess.check_output([*command, "--list-files"], cwd=ROOT, text=True).split()
    kept = {
        file: BUILD / "lists" / sha256(file.encode() + with_offsets(file)[0]).hexdigest()
        for file in files
    }
    if new := [file for file in files if not kept[file].exists()]:
        command += ["--list", "--json", *(f"--file={file}" for file in new)]
        listed = json.loads(subprocess.check_output(command, cwd=ROOT) or "[]")
        (BUILD / "lists").mkdir(parents=True, exist_ok=True)
        for file in new:
            own = [entry | {"diff": ""} for entry in listed if entry["file"] == file]
            kept[file].write_text(json.dumps(own))
    return [entry for file in files for entry in json.loads(kept[file].read_text())]


def proposed() -> list[Mutant]:
    mutants, seen = [], Counter[tuple[str, str]]()
    for entry in entries():
        file, span, replacement = entry["file"], entry["span"], entry["replacement"]
        source, offsets = with_offsets(file)
        start, end = (
            offsets[span[at]["line"] - 1][span[at]["column"] - 1] for at in ("start", "end")
        )
        change = f"[return {replacement}]"
        if entry["genre"] != "FnValue":
            before = words(source[:start].rpartition(b"\n")[2])[-16:]
            after = words(source[end:].partition(b"\n")[0])[:16]
            change = (
                f"{before} [{words(source[start:end])[:32]} to {replacement or 'nothing'}] {after}"
            )
        name = f"{(entry['function'] or {}).get('function_name', 'const')}: {change.strip()}"
        seen[file, name] += 1
        if seen[file, name] > 1:
            name += f" ({seen[file, name]})"
        line = span["start"]["line"]
        mutants.append(Mutant(file, name, line, entry["genre"], start, end, replacement.encode()))
    return mutants


def read_lists() -> tuple[set[str], dict[str, str]]:
    """The files that prove something, and the reason for each known survivor."""
    proofs, reasons = set(), {}
    for path in sorted(LISTS.glob("*.txt")):
        file = reason = ""
        for line in path.read_text().splitlines():
            if line.startswith(("proof ", "sample ")):
                kind, file = line.split()
                if kind == "proof":
                    proofs.add(file)
            elif line.startswith("    "):
                reasons[f"{file} {line.strip()}"] = reason
            elif line.startswith(tuple(f"  {kind}: " for kind in REASONS)):
                reason = line.strip()
    return proofs, reasons


def is_chosen(mutant: Mutant, proofs: set[str]) -> bool:
    return mutant.file in proofs or mutant.number % 1000 < SAMPLE
