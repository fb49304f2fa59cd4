"""Fortran's raw layer: constants, bind(c) interfaces, and a pure way to call each function."""

from collections.abc import Callable
from dataclasses import replace

from header import Function, Header, Variable

# Fortran has no unsigned integers.
TYPES = {
    "char": "character(kind=c_char)",
    "int": "integer(c_int)",
    "size_t": "integer(c_size_t)",
    "float": "real(c_float)",
    "double": "real(c_double)",
    "int32_t": "integer(c_int32_t)",
    "uint32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "horner_complex": "complex(c_double_complex)",
    "horner_rational_root": "type(horner_rational_root)",
}
# These write through no pointer, but set or read what can change.
STATEFUL = {"horner_set_threads", "horner_threads"}


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def names(variables: list[Variable]) -> str:
    return ", ".join(variable.name for variable in variables)


def dummy(parameter: Variable) -> tuple[str, str]:
    """The two sides of a declaration's double colon."""
    if not parameter.pointer:
        return f"{TYPES[parameter.type]}, value", parameter.name
    intent = "inout" if parameter.output else "in"
    optional = ", optional, target" if parameter.optional else ""
    entity = parameter.name + ("(*)" if parameter.array else "")
    return f"{TYPES[parameter.type]}, intent({intent}){optional}", entity


def c_dummy(parameter: Variable) -> tuple[str, str]:
    """Fortran 2008 allows no optional argument under bind(c)."""
    return ("type(c_ptr), value", parameter.name) if parameter.optional else dummy(parameter)


def declarations(
    parameters: list[Variable], declare: Callable[[Variable], tuple[str, str]]
) -> list[str]:
    groups: dict[str, list[str]] = {}
    for attributes, entity in map(declare, parameters):
        groups.setdefault(attributes, []).append(entity)
    return [f"{attributes} :: {', '.join(group)}" for attributes, group in groups.items()]


def interface(function: Function) -> list[str]:
    name, result = f"c_{function.name}", function.result
    body = ["import", *declarations(function.parameters, c_dummy)]
    kind = "subroutine" if result.type == "void" else "function"
    if kind == "function":
        body.append(f"{'type(c_ptr)' if result.pointer else TYPES[result.type]} :: {name}")
    impure = function.name in STATEFUL or any(p.output for p in function.parameters)
    head = f'{kind} {name}({names(function.parameters)}) bind(c, name="{function.name}")'
    return [head if impure else f"pure {head}", *indented(body), f"end {kind}", ""]


def constant(name: str, value: int) -> str:
    if abs(value) < 2**31:
        return f"integer, parameter, public :: {name} = {value}"
    return f"integer(c_int64_t), parameter, public :: {name} = {value}_c_int64_t"


def specification(header: Header) -> list[str]:
    lines = [constant(name, value) for name, value in header.constants.items()]
    for name, fields in header.structures.items():
        body = declarations(fields, lambda field: (TYPES[field.type], field.name))
        lines += ["", f"type, bind(c), public :: {name}", *indented(body), "end type"]
    interfaces = [line for function in header.functions for line in interface(function)]
    return [
        *lines,
        "",
        "! The C functions as they are. An output that may be NULL is a c_ptr. Only what writes",
        "! through no pointer is pure: the optimiser may drop or move a call of a pure function.",
        *(f"public :: c_{function.name}" for function in header.functions),
        "",
        "interface",
        *indented(interfaces[:-1]),
        "end interface",
    ]


def stem(function: Function) -> str:
    return function.name.removeprefix("horner_")


def as_subroutine(function: Function) -> tuple[str, list[str]]:
    """The arguments and their declarations, with the result as a first output."""
    return names([replace(function.result, name="returned"), *function.parameters]), [
        f"{TYPES[function.result.type]}, intent(out) :: returned",
        *declarations(function.parameters, dummy),
    ]


def pure_interface(function: Function) -> list[str]:
    arguments, dummies = as_subroutine(function)
    head = f"pure subroutine as_pure_{stem(function)}({arguments})"
    return [head, *indented(["import", *dummies]), "end subroutine", ""]


def pure_call(function: Function) -> list[str]:
    """The frame's comment on purity says how and why."""
    name = stem(function)
    arguments, dummies = as_subroutine(function)
    optional = [p.name for p in function.parameters if p.optional]
    passed = ", ".join(p.name + ("_at" if p.optional else "") for p in function.parameters)
    call = [f"type(c_ptr) :: {p}_at" for p in optional]
    for p in optional:
        call += [f"{p}_at = c_null_ptr", f"if (present({p})) {p}_at = c_loc({p})"]
    call.append(f"returned = c_{function.name}({passed})")
    cast = [
        "type :: actual",
        f"  procedure(impure_{name}), pointer, nopass :: run",
        "end type",
        "type :: declared",
        f"  procedure(as_pure_{name}), pointer, nopass :: run",
        "end type",
        "type(actual) :: from",
        "type(declared) :: cast",
        f"procedure(as_pure_{name}), pointer :: run",
        f"from%run => impure_{name}",
        "cast = transfer(from, cast)",
        # Through the component itself, gfortran 12 would refuse an assumed-size array.
        "run => cast%run",
        f"call run({arguments})",
    ]
    return [
        f"subroutine impure_{name}({arguments})",
        *indented(dummies + call),
        "end subroutine",
        "",
        f"pure subroutine pure_{name}({arguments})",
        *indented(dummies + cast),
        "end subroutine",
        "",
    ]
