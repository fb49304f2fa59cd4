"""Fortran's raw layer: constants, bind(c) interfaces, and a pure way to call each function."""

import re
from collections.abc import Callable
from dataclasses import replace

import entries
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
# These take long enough that all of their arrays can have the mark for sections.
SLOW = re.compile(
    "(?<!real)_roots|multiplicity|matrix|table|long_divide|_[23]d|solve|extrema|fit|spline|bezier"
)
# What all points of a batch share. Its other arrays are fields.
SHARED = {"a", "p", "q", "breaks", "zeros", "poles"}


def indented(lines: list[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def names(variables: list[Variable]) -> str:
    return ", ".join(variable.name for variable in variables)


def dummy(parameter: Variable) -> tuple[str, str]:
    """The two sides of a declaration's double colon."""
    if not parameter.pointer:
        return f"{TYPES[parameter.type]}, value", parameter.name
    intent = "inout" if parameter.output else "in"
    optional = ", optional" if parameter.optional else ""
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
        "! The C functions as they are. An argument that may be NULL is a c_ptr. Only what writes",
        "! through no pointer is pure: the optimiser may drop or move a call of a pure function.",
        *(f"public :: c_{function.name}" for function in header.functions),
        "",
        "interface",
        *indented(interfaces[:-1]),
        "end interface",
    ]


def stem(function: Function) -> str:
    return function.name.removeprefix("horner_")


def copied_at_run_time(arrays: list[str]) -> str:
    """The frame's comment on sections says why."""
    return f"!GCC$ attributes no_arg_check :: {', '.join(arrays)}"


def with_result(function: Function) -> list[Variable]:
    """The parameters, after the result as a first output."""
    return [replace(function.result, name="returned", pointer=True), *function.parameters]


def entry_dummy(parameter: Variable) -> tuple[str, str]:
    if parameter.name == "returned":
        return f"{TYPES[parameter.type]}, intent(out)", parameter.name
    return dummy(parameter)


def array_attributes(function: Function) -> list[str]:
    """A body passes its fields on, and so they need its mark."""
    numbers = [p for p in function.parameters if not TYPES[p.type].startswith(("type", "char"))]
    arrays = [p.name for p in numbers if p.array]
    if SLOW.search(function.name) or function.name.endswith("_each"):
        return [copied_at_run_time(arrays)]
    if "_many" in function.name:
        return [copied_at_run_time([name for name in arrays if name not in SHARED])]
    return []


def entry_interface(function: Function) -> list[str]:
    """It is pure_f itself, unless that has optional arguments to turn into flags."""
    parameters = []
    for p in with_result(function):
        flag = Variable(f"has_{p.name}", "int", False, False, False, False)
        parameters += [replace(p, optional=False), flag] if p.optional else [p]
    prefix = "flagged" if any(p.optional for p in function.parameters) else "pure"
    head = f"pure subroutine {prefix}_{stem(function)}({names(parameters)})"
    body = ["import", *declarations(parameters, entry_dummy), *array_attributes(function)]
    return [
        f'{head} bind(c, name="{entries.name(function)}")',
        *indented(body),
        "end subroutine",
        "",
    ]


def flagging(function: Function) -> list[str]:
    """pure_f for a function with optional arguments. What is absent gets a stand-in."""
    parameters = with_result(function)
    optional = [p for p in parameters if p.optional]
    if not optional:
        return []

    def branches(passed: dict[str, str], undecided: list[Variable]) -> list[str]:
        if not undecided:
            arguments = ", ".join(passed.get(p.name, p.name) for p in parameters)
            return [f"call flagged_{stem(function)}({arguments})"]
        name = undecided[0].name
        given = branches(passed | {name: f"{name}, 1_c_int"}, undecided[1:])
        absent = branches(passed | {name: f"no_{name}, 0_c_int"}, undecided[1:])
        return [f"if (present({name})) then", *indented(given), "else", *indented(absent), "end if"]

    body = [
        *declarations(parameters, entry_dummy),
        *(f"{TYPES[p.type]} :: no_{p.name}{'(0)' if p.array else ''}" for p in optional),
        *array_attributes(function),
        *branches({}, optional),
    ]
    head = f"pure subroutine pure_{stem(function)}({names(parameters)})"
    return [head, *indented(body), "end subroutine", ""]
