"""Writes all mutants into one copy of the source, each behind a switch, so that one build serves."""

import json
import os
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import tree_sitter_rust
from listing import ROOT, Mutant
from tree_sitter import Language, Node, Parser

SITES = 1 << 18
PARSER = Parser(Language(tree_sitter_rust.language()))
CONSTANT = {"const_item", "static_item", "const_block", "type_arguments", "array_type"}
TABLE = re.compile(rb"static (\w+): (\[.*\]|Table) = (\{\n(?s:.*?)\n\}|\w+\(.*\));")


def ancestors(node: Node | None) -> Iterator[Node]:
    while node:
        yield node
        node = node.parent


def is_constant(node: Node, doubles: set[bytes]) -> bool:
    """Whether the compiler evaluates it, even with lazy tables and the `doubles` as functions."""
    chain = list(ancestors(node))
    for outer in chain:
        if outer.parent and outer.parent.child_by_field_name("length") == outer:
            return True
        if outer.type in CONSTANT:
            name = outer.child_by_field_name("name")
            return not (name and name.text in doubles or TABLE.match(outer.text or b""))
        if outer.type == "function_item":
            is_const = b"const fn" in (outer.text or b"").partition(b" fn ")[0] + b" fn"
            return is_const and not TABLE.search(chain[-1].text or b"")
    return False


def with_lazy_tables(source: bytes) -> bytes:
    lazy = rb"static \1: std::sync::LazyLock<\2> = std::sync::LazyLock::new(|| \3);"
    source, tables = TABLE.subn(lazy, source)
    return source.replace(b"const fn", b"fn") if tables else source


def constant_doubles() -> set[bytes]:
    """Margins are mostly named constants, which the copy has as functions. Other constants use U."""
    source = b"".join(path.read_bytes() for path in (ROOT / "core" / "src").rglob("*.rs"))
    doubles, others = (
        re.findall(rb"const (\w+): " + kind, source) for kind in (b"f64", b"(?!f64)")
    )
    return set(doubles) - set(others) - {b"U", b"INFINITY"}


def as_functions(source: bytes, doubles: set[bytes]) -> bytes:
    names = b"(%s)" % b"|".join(sorted(doubles))
    source = re.sub(
        rb"const %s: f64 =(.*?);\n" % names, rb"fn \1 -> f64 {\2}\n", source, flags=re.DOTALL
    )
    source = re.sub(rb"const %s: f64;" % names, rb"fn \1 -> f64;", source)
    assertion = rb"const _: \(\) = (assert!\(.*\b%s\b.*);" % names
    source = re.sub(assertion, rb"#[test] fn the_constants_agree() { \1 }", source)
    uses = rb"^ *(?:pub\S* )?use [^;]*;|\b%s\b" % names
    return re.sub(
        uses, lambda use: use[0] + b"()" if use[1] else use[0], source, flags=re.MULTILINE
    )


def arm(
    mutant: Mutant, source: bytes, root: Node, doubles: set[bytes]
) -> tuple[Node, bytes] | None:
    """Where the mutant goes and the text that it puts there, unless it needs a build of its own."""

    def changed(node: Node) -> bytes:
        before, after = source[node.start_byte : mutant.start], source[mutant.end : node.end_byte]
        return before + mutant.replacement + after

    node = root.descendant_for_byte_range(mutant.start, mutant.end)
    outer = list(ancestors(node))
    item = next(
        (n for n in outer if n.type in ("const_item", "static_item", "function_item")), None
    )
    if not node or not item:
        return None
    block = next((n for n in outer if n.type == "const_block"), None)
    if block and block.parent and not is_constant(block.parent, doubles):
        return block, changed(block)
    if is_constant(node, doubles):
        return None
    if mutant.genre == "FnValue":
        body, result = (item.child_by_field_name(f) for f in ("body", "return_type"))
        opaque = result and b"impl " in (result.text or b"")
        return (body, mutant.replacement) if body and not opaque else None
    if mutant.genre == "MatchArm":
        match = next(n for n in outer if n.type == "match_expression")
        return match, changed(match)
    if mutant.genre == "MatchArmGuard":
        return node, mutant.replacement
    # Another operator may bind differently, so the site is the whole formula.
    site = next(n for n in outer if n.type.endswith(("_expression", "_expr")))
    while site.parent and site.parent.type == site.type == "binary_expression":
        site = site.parent
    return site, changed(site)


def planted(
    source: bytes, mutants: list[Mutant], doubles: set[bytes], sites: dict[str, int]
) -> bytes:
    """The source with its switches. `sites` gets the counter of each mutant."""
    root = PARSER.parse(source).root_node
    choices: dict[Node, list[tuple[Mutant, bytes]]] = defaultdict(list)
    for mutant in mutants:
        if found := arm(mutant, source, root, doubles):
            choices[found[0]].append((mutant, found[1]))

    def written(node: Node) -> bytes:
        text, done = b"", node.start_byte
        for child in node.children:
            text += source[done : child.start_byte] + written(child)
            done = child.end_byte
        text += source[done : node.end_byte]
        if node not in choices:
            return text
        site = choices[node][0][0].number % SITES
        numbers = b" | ".join(b"%d" % mutant.number for mutant, _ in choices[node])
        # The original comes first, so that the compiler blames a mutant for a wrong type.
        text = b"on if !matches!(on, %s) => %s," % (numbers, text)
        for mutant, change in choices[node]:
            sites[mutant.key] = site
            text += b" /*<%d*/ %d => { %s } /*>*/" % (mutant.number, mutant.number, change)
        text = b"match horner_core::switch::at(%d) { %s _ => loop {} }" % (site, text)
        return (b"{ %s }" if node.type in ("block", "match_expression") else b"(%s)") % text

    return written(root)


def copy(tree: Path, mutants: list[Mutant], outright: Mutant | None = None) -> dict[str, int]:
    """Returns the site of each mutant that has a switch."""
    sites: dict[str, int] = {}
    doubles = constant_doubles()
    listed = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    for file in subprocess.check_output(listed, cwd=ROOT, text=True).splitlines():
        if not (ROOT / file).is_file():
            continue
        source = (ROOT / file).read_bytes()
        if outright and outright.file == file:
            change = outright.replacement
            source = source[: outright.start] + change + source[outright.end :]
        elif own := [mutant for mutant in mutants if mutant.file == file]:
            source = planted(source, own, doubles if file.startswith("core/") else set(), sites)
        if file.startswith("core/src/"):
            # Inlining all the switches would take hours. The build is for this processor instead.
            source = source.replace(b"#[inline(always)]", b"")
            source = as_functions(with_lazy_tables(source), doubles)
        if file == "core/src/lib.rs":
            source += b"extern crate self as horner_core;\n"
            source += b'#[path = "../../scripts/mutants/switch.rs"]\npub mod switch;\n'
        path = tree / file
        if not path.exists() or path.read_bytes() != source:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(source)
    return sites


def build(tree: Path) -> tuple[list[str], set[int], str]:
    """The test programs, or else the numbers of mutants that do not compile, and the errors."""
    command = ["cargo", "test", "--locked", "--no-run", "--message-format=json", "--quiet"]
    command += ["--profile=mutants", "-plibhorner", "-plibhorner-core", "--lib"]
    command += ["--test=api", "--test=fma"]
    flags = {
        "RUSTFLAGS": "-Ctarget-cpu=native -Awarnings -Aarithmetic_overflow -Aunconditional_panic",
        "CARGO_TARGET_DIR": str(tree / "target"),
    }
    result = subprocess.run(
        command, cwd=tree, env=os.environ | flags, capture_output=True, text=True, check=False
    )
    programs, blamed, errors = [], set(), [result.stderr]
    for message in map(json.loads, result.stdout.splitlines()):
        if message.get("executable"):
            programs.append(message["executable"])
        if message["reason"] != "compiler-message" or message["message"]["level"] != "error":
            continue
        errors.append(message["message"]["rendered"])
        for span in sorted(message["message"]["spans"], key=lambda span: not span["is_primary"]):
            head = (tree / span["file_name"]).read_bytes()[: span["byte_start"]]
            if inside := re.match(rb"(\d+)\*/", head.rpartition(b"/*>*/")[2].partition(b"/*<")[2]):
                blamed.add(int(inside[1]))
                break
    return programs, blamed, "\n".join(errors) if result.returncode else ""
