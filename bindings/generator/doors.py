"""Writes the procedures that let fields of every rank reach one flat body.

    #:doors horner_eval_many many_real horner_eval values_real
    pure subroutine flat_many(count, a, x, y, stat)
      integer(sz), intent(in) :: count
      real(dp), intent(in) :: a(:), x(count)
      real(dp), intent(inout) :: y(count)

A field is an argument whose first extent is `count`. A door has the body's arguments but for the
extents, with as many indices as its rank in the place of `count`, and checks the shapes. The first
two words are the subroutines' generic name and their own, which gets the rank's suffix. Two more ask
for functions, which allocate and return the first output. A dash leaves the subroutines out.
"""

import re
from dataclasses import dataclass

from fortran_raw import copied_at_run_time, indented
from template import MAX_RANK, dimensions, suffix

RANKS = range(1, MAX_RANK + 1)


@dataclass(frozen=True)
class Dummy:
    name: str
    type: str
    intent: str
    optional: bool
    extents: list[str]

    @property
    def is_field(self) -> bool:
        return self.extents[:1] == ["count"]

    def indices(self, rank: int) -> int:
        return len(self.extents) + (rank - 1 if self.is_field else 0)

    def declared(self, rank: int) -> str:
        entity = self.name + (dimensions(self.indices(rank)) if self.extents else "")
        return f"{self.type}, intent({self.intent}){', optional' * self.optional} :: {entity}"

    def sizes(self, rank: int) -> list[str]:
        """The variables for a door's extents. flang would allocate what shape() returns."""
        return [f"{self.name}_{i + 1}" for i in range(self.indices(rank))]


@dataclass(frozen=True)
class Body:
    name: str
    dummies: list[Dummy]

    @property
    def fields(self) -> list[Dummy]:
        return [d for d in self.dummies if d.is_field]

    @property
    def model(self) -> Dummy:
        """The field whose shape the others must have."""
        return next(d for d in self.fields if d.extents == ["count"] and not d.optional)

    @property
    def own(self) -> list[Dummy]:
        """All but the extents."""
        return [d for d in self.dummies if all(d.name not in f.extents for f in self.fields)]

    def call(self, rank: int, passed: list[Dummy], way: str = "") -> str:
        """Only a last few may be left out."""
        sizes = {"count": " * ".join(self.model.sizes(rank))}
        for field in self.fields:
            sizes |= zip(field.extents[1:], field.sizes(rank)[rank:], strict=True)
        given = [sizes.get(d.name, d.name) for d in self.dummies if d in passed or d.name in sizes]
        return f"call {self.name}{way}({', '.join(given)})"

    def measure(self, rank: int, passed: list[Dummy]) -> tuple[list[str], str]:
        """Statements that take the fields' extents, and the condition that they agree."""
        fields = [self.model, *(f for f in self.fields if f in passed and f != self.model)]
        lines = [f"integer(sz) :: {', '.join(n for f in fields for n in f.sizes(rank))}"]
        for f in fields:
            sizes = [f"{n} = size({f.name}, {i}, sz)" for i, n in enumerate(f.sizes(rank), 1)]
            if f.optional:
                lines += map("{} = {}".format, f.sizes(rank), self.model.sizes(rank))
                sizes = [f"if (present({f.name})) then", *indented(sizes), "end if"]
            lines += sizes
        pairs = [zip(f.sizes(rank), self.model.sizes(rank), strict=False) for f in fields[1:]]
        return lines, " .and. ".join(f"{a} == {b}" for pair in pairs for a, b in pair)


def read(lines: list[str]) -> Body:
    """From a subroutine's first line and its declarations."""
    head = re.fullmatch(r"pure subroutine (\w+)\((.*)\)", lines[0])
    if not head:
        raise ValueError(f"no door leads to `{lines[0]}`")
    found = {}
    for line in lines[1:]:
        if parts := re.fullmatch(r" *(\S+), intent\((\w+)\)(, optional)? :: (.*)", line):
            for name, listed in re.findall(r"(\w+)(?:\((.*?)\))?", parts[4]):
                extents = re.findall(r"[^, ]+", listed)
                found[name] = Dummy(name, parts[1], parts[2], bool(parts[3]), extents)
    return Body(head[1], [found[name] for name in head[2].split(", ")])


def procedure(kind: str, name: str, dummies: list[Dummy], rank: int, rest: list[str]) -> list[str]:
    return [
        f"pure {kind} {name}{suffix(rank)}({', '.join(d.name for d in dummies)})",
        *indented([*(d.declared(rank) for d in dummies), *rest]),
        f"end {kind}",
        "",
    ]


def subroutine(generic: str, name: str, body: Body, rank: int) -> list[str]:
    lines, alike = body.measure(rank, body.own)
    lines += [f"if ({alike}) then", f"  {body.call(rank, body.own, '_1' * (rank == 1))}"]
    lines += ["else", f'  call report_shapes("{generic}", stat)', "end if"]
    return [f"#:generic {generic}", *procedure("subroutine", name, body.own, rank, lines)]


def function(generic: str, name: str, body: Body, rank: int) -> list[str]:
    inputs = [d for d in body.own if d.intent == "in"]
    result = next(f for f in body.fields if f.intent == "inout")
    measures, alike = body.measure(rank, inputs)
    lines = [f"{result.type}, allocatable :: {result.name}{dimensions(rank)}", *measures]
    if alike:
        lines += [f"if (.not. ({alike})) then", f'  call report_shapes("{generic}")', "end if"]
    lines.append(f"call make({result.name}, {', '.join(body.model.sizes(rank))})")
    lines.append(body.call(rank, [*inputs, result]))
    head, *rest = procedure("function", name, inputs, rank, lines)
    return [f"#:generic {generic}", f"{head} result({result.name})", *rest]


def relay(body: Body, heading: list[str]) -> list[str]:
    """Rank 1 goes around the body's mark, since a batch of a few points would feel its cost."""
    names = ", ".join(d.name for d in body.dummies)
    dummies = [line for line in heading if "intent(" in line]
    head = f"pure subroutine {body.name}_1({names})"
    return [head, *dummies, f"  call {body.name}({names})", "end subroutine", ""]


def with_doors(source: list[str]) -> list[str]:
    """Puts the doors in the place of each #:doors."""
    lines, result = list(source), []
    while lines:
        line = lines.pop(0)
        if not line.startswith("#:doors "):
            result.append(line)
            continue
        generic, name, *functions = line.split()[1:]
        while lines[0].startswith("!"):
            result.append(lines.pop(0))
        heading = [lines.pop(0)]
        while " :: " in lines[0]:
            heading.append(lines.pop(0))
        body = read(heading)
        for rank in RANKS:
            result += subroutine(generic, name, body, rank) if name != "-" else []
            result += function(functions[0], functions[1], body, rank) if functions else []
        result += relay(body, heading) if name != "-" else []
        # The mark allows no explicit shape.
        result += [heading[0], *(re.sub(r"\(count\b.*?\)", "(*)", x) for x in heading[1:])]
        result += indented([copied_at_run_time([field.name for field in body.fields])])
    return result
