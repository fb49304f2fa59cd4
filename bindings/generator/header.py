"""Reads the constants, structures and functions of horner.h."""

import re
from dataclasses import dataclass

# What C's types leave unsaid. Any other pointer is an array that must be given, but for size_t *,
# which is one number.
SINGLE = {
    "horner_curve_area.area",
    "horner_divide.remainder",
    "horner_divide_accurate.remainder",
    "horner_eval_accurate.bound",
    "horner_eval_exact.y",
    "horner_fit.residual",
    "horner_from_digits.value",
}
OPTIONAL = {
    "horner_curve_derivs.piece",
    "horner_divide.remainder",
    "horner_divide_accurate.remainder",
    "horner_eval_accurate.bound",
    "horner_eval_many_accurate.bounds",
    "horner_fit.residual",
    "horner_fit.weights",
    "horner_invert_each.y",
    "horner_rational_roots.cofactor",
    "horner_roots.radii",
    "horner_roots_complex.radii",
    "horner_spline.slopes",
}


@dataclass(frozen=True)
class Variable:
    """A parameter, a field or a result. Its type has no typedef, qualifier or star."""

    name: str
    type: str
    pointer: bool
    output: bool
    array: bool
    optional: bool


@dataclass(frozen=True)
class Function:
    name: str
    topic: str
    result: Variable
    parameters: list[Variable]


@dataclass(frozen=True)
class Header:
    constants: dict[str, int]
    structures: dict[str, list[Variable]]
    functions: list[Function]


def parse(text: str) -> Header:
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    aliases = {new: old for old, new in re.findall(r"typedef (\w+) (\w+);", code)}

    def variable(owner: str, declaration: str) -> Variable:
        parts = re.fullmatch(r"(const )?(?:struct )?(\w+) (\*?)(\w+)", declaration.strip())
        if not parts:
            raise ValueError(f"{owner}: cannot read `{declaration.strip()}`")
        const, kind, star, name = parts.groups()
        pointer, key = bool(star), f"{owner}.{name}"
        return Variable(
            name,
            aliases.get(kind) or kind,
            pointer,
            output=pointer and not const,
            array=pointer and kind != "size_t" and key not in SINGLE,
            optional=key in OPTIONAL,
        )

    def topic(name: str) -> str:
        above = re.split(rf"^\w[\w *]*\b{name}\(", text, flags=re.MULTILINE)[0]
        return str(re.findall(r"/\* (\w+) -+ \*/", above)[-1]).lower()

    functions = []
    for head, listed in re.findall(r"^(\w[\w *]*)\(([^)]*)\);", code, re.MULTILINE):
        result = variable("result", head)
        parameters = [variable(result.name, p) for p in listed.split(",") if p != "void"]
        functions.append(Function(result.name, topic(result.name), result, parameters))
    pointers = {f"{f.name}.{p.name}" for f in functions for p in f.parameters if p.pointer}
    if unknown := (SINGLE | OPTIONAL) - pointers:
        raise ValueError(f"the header has no pointers {sorted(unknown)}")

    # The version is left out: a binding asks the library that is running.
    defines = re.findall(r"^#define (HORNER_(?!VERSION)\w+) (.+)", code, re.MULTILINE)
    # Each language has a complex type of its own, with the same layout.
    structures = re.findall(r"typedef struct (?!horner_complex\b)(\w+) \{(.*?)\}", code, re.DOTALL)
    return Header(
        {name: int(value) for name, value in defines},
        {name: [variable(name, f) for f in body.split(";")[:-1]] for name, body in structures},
        functions,
    )
