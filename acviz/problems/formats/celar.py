"""Radio-link problems: CELAR's three files, and the shorter form that courses use."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from acviz.model.errors import InputError, excerpt, located
from acviz.model.expressions import Constant, Slot, call
from acviz.model.formula import Formula
from acviz.model.problem import Problem
from acviz.problems.builder import Builder
from acviz.problems.numerals import integer

ROLES = ("var", "dom", "ctr")
_CONSTRAINT = re.compile(r"(\d+)\s+(\d+)\s*(?:[A-Za-z]\s*)?([>=])\s*(\d+)(?:\s+(\d+))?")


def read_celar(files: Mapping[str, tuple[str, str]], title: str) -> Problem:
    """`files` gives the name and the text of the file in each role."""
    builder = Builder()
    domains: dict[int, tuple[int, ...]] = {}
    for role, read in (("dom", _domain), ("var", _link), ("ctr", _constraint)):
        source, text = files[role]
        line = None
        try:
            for line, row in _rows(text):  # noqa: B007
                read(row, domains, builder)
        except InputError as error:
            raise InputError(error.cause, line=error.line or line, source=source) from None
    return builder.problem(title)


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that hold data. The course variant starts each file with their count."""
    stripped = (row.partition("#")[0].strip() for row in text.split("\n"))
    rows = [(line, row) for line, row in enumerate(stripped, 1) if row]
    if rows and rows[0][1].isdigit():
        line, count = rows.pop(0)
        with located(line=line):
            if integer(count) != len(rows):
                raise InputError(f"The file announces {count} lines but has {len(rows)}. Is it cut short?")
    return iter(rows)


def _domain(row: str, domains: dict[int, tuple[int, ...]], builder: Builder) -> None:
    key, *rest = map(integer, row.split())
    if not rest or rest[0] != len(rest) - 1:
        raise InputError("Expected a domain's number, its size, and then that many values.")
    if key in domains:
        raise InputError(f"Domain {key} is given twice.")
    domains[key] = tuple(rest[1:])


def _link(row: str, domains: dict[int, tuple[int, ...]], builder: Builder) -> None:
    link, *rest = map(integer, row.split())
    if not 1 <= len(rest) <= 3:
        raise InputError(f'Expected a link and the number of its domain, but found "{excerpt(row)}".')
    if rest[0] not in domains:
        raise InputError(f"Link {link} has domain {rest[0]}, which the dom file does not give.")
    if len(rest) > 1:
        builder.notice("Initial values and mobilities are ignored: every link may take any frequency.")
    builder.declare(f"x{link}", domains[rest[0]])


def _constraint(row: str, domains: dict[int, tuple[int, ...]], builder: Builder) -> None:
    match = _CONSTRAINT.fullmatch(row)
    if not match:
        raise InputError(f'Expected two links, > or =, and a distance, but found "{excerpt(row)}".')
    links = [integer(match[1]), integer(match[2])]
    for link in links:
        if f"x{link}" not in builder.slots:
            raise InputError(f"Link {link} is not in the var file.")
    if links[0] == links[1]:
        raise InputError(f"Link {links[0]} is constrained against itself.")
    if match[5] and integer(match[5]):
        builder.notice("Weights are ignored: every constraint is taken as hard.")
    builder.add([builder.slots[f"x{link}"].index for link in links], _distance(match[3], integer(match[4])))


@lru_cache(1024)
def _distance(sign: str, distance: int) -> Formula:
    apart = call("abs", call("sub", Slot(0), Slot(1)))
    return Formula(call("gt" if sign == ">" else "eq", apart, Constant(distance)))
