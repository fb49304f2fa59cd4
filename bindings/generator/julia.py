"""Julia's raw layer: the header's constants and structures, and one ccall for each function."""

from header import Function, Header, Variable

WIDTH = 92
TYPES = {
    "void": "Cvoid",
    "char": "UInt8",
    "int": "Cint",
    "size_t": "Csize_t",
    "float": "Float32",
    "double": "Float64",
    "int32_t": "Int32",
    "uint32_t": "UInt32",
    "int64_t": "Int64",
    "horner_complex": "ComplexF64",
    "horner_rational_root": "RationalRoot",
}
NOTICE = """\
# The C interface as it is, with the names and arguments of horner.h.
# Generated from that header by `make header`.
"""


def type_of(variable: Variable) -> str:
    return f"Ptr{{{TYPES[variable.type]}}}" if variable.pointer else TYPES[variable.type]


def listed(head: str, items: list[str], indent: str, tail: str = "") -> str:
    """On one line if that fits, and else an item to a line, as the formatter would have it."""
    line = f"{indent}{head}({', '.join(items)}){tail}"
    if len(line) <= WIDTH and "\n" not in line:
        return line
    return f"{indent}{head}(\n" + "".join(f"{indent}    {i},\n" for i in items) + f"{indent}){tail}"


def wrapper(function: Function) -> str:
    names = [p.name for p in function.parameters]
    types = [type_of(p) for p in function.parameters]
    signature = f"({types[0]},)" if len(types) == 1 else listed("", types, " " * 8, ",")[8:-1]
    result = "Cstring" if function.result.pointer else type_of(function.result)
    call = [f"(:{function.name}, libhorner)", result, signature, *names]
    # A Ref that is passed to a call which is not inlined goes to the heap.
    inline = "@inline " * any(p.output and not p.array for p in function.parameters)
    head = listed(f"{inline}function {function.name}", names, "")
    return f"{head}\n{listed('return ccall', call, ' ' * 4)}\nend\n"


def raw_layer(header: Header) -> str:
    constants = "".join(f"const {name} = {value}\n" for name, value in header.constants.items())
    structures = [
        f"struct {TYPES[name]}\n"
        + "".join(f"    {f.name}::{type_of(f)}\n" for f in fields)
        + "end\n"
        for name, fields in header.structures.items()
    ]
    return "\n".join([NOTICE, constants, *structures, *map(wrapper, header.functions)])
