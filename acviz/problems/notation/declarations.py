"""Pick out the statements that give variables their domains, in any of the usual spellings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from acviz.model import limits
from acviz.model.errors import InputError, did_you_mean, excerpt, located
from acviz.model.values import Value
from acviz.problems.builder import Builder
from acviz.problems.notation.listings import expanded, members, plain_member
from acviz.problems.notation.statements import Statement, is_domain_call, name_in
from acviz.problems.notation.syntax import Node

_RELATION_NAME = re.compile(r"[RC]_?([A-Za-z]\d*)_?([A-Za-z]\d*)")
_DOMAIN_PREFIX = re.compile(r"(?:[Dd]omain_?|[Dd]om_?|D_?)(.+)")


class Declarations:
    def __init__(self, builder: Builder, statements: Sequence[Statement]) -> None:
        self._builder = builder
        self._statements = statements
        self._mentions = Counter(name for s in statements for name in _names_under((*s.leading, s.tree)))
        self._listed: dict[str, int] = {}
        self._domains: dict[str, tuple[tuple[Value, ...], int]] = {}
        self._default: tuple[Value, ...] | None = None
        self._values = 0

    def declare(self) -> list[Statement]:
        """Declare every variable, and return the statements that are constraints."""
        constraints = []
        for statement in self._statements:
            with located(line=statement.line):
                if not self._declares(statement):
                    constraints.append(statement)
        for name, line in self._listed.items():
            if name not in self._domains:
                if self._default is None:
                    raise InputError(
                        f"{excerpt(name)} has no domain. Add: {excerpt(name)} in 1..3", line=line
                    )
                self._domains[name] = self._default, line
        for name in {**self._listed, **self._domains}:
            values, line = self._domains[name]
            with located(line=line):
                self._builder.declare(name, values)
        return constraints

    def _declares(self, statement: Statement) -> bool:
        tree = statement.tree
        if statement.heading == "VARIABLES":
            listed = members(tree, self._builder) if tree.kind == "SET" else None
            for name in self._names((*statement.leading, tree)) if listed is None else listed:
                if not isinstance(name, str):
                    raise InputError("A variable's name must start with a letter, as in X1.")
                self._listed[str(name)] = statement.line
            return True
        if statement.heading == "DOMAINS":
            if self._default is not None or not self._listed:
                raise InputError("Cannot tell whose domain this is. Name its variables, as in: A, B in 1..3")
            self._default = self._domain(tree)
            return True
        if tree.kind == "conjunction" and tree.children[-1].kind == "membership":
            # `A and B in {0, 1}` is logic once A has a domain.
            *first, last = tree.children
            if all((name := name_in(node)) and name not in self._domains for node in first):
                return self._declares(Statement(last, statement.line, (*statement.leading, *first)))
        if tree.kind == "domain_of":
            return self._give(self._names(tree.children[:1]), tree.children[1], statement.line)
        if tree.kind == "membership" and tree.tokens[0].meaning == "in":
            subjects = (*statement.leading, tree.children[0])
            if all(map(is_domain_call, subjects)):
                owners = [owner for subject in subjects for owner in subject.children]
                return self._give(self._names(owners), tree.children[1], statement.line)
            if not all(name_in(node) or node.kind in ("range", "dots") for node in subjects):
                return False
            names = self._names(subjects)
            parts = {name_in(node) for node in subjects if node.kind == "item"}
            known = [
                x for x in names if x in self._domains or (x in parts and x.split("[")[0] in self._domains)
            ]
            if known and len(known) < len(names):
                raise InputError(
                    f"{excerpt(known[0])} has a domain already. Restrict it on a line of its own."
                )
            return not known and self._give(names, tree.children[1], statement.line)
        if tree.kind == "comparison" and all(token.meaning == "eq" for token in tree.tokens):
            return self._equation(statement)
        return False

    def _equation(self, statement: Statement) -> bool:
        """`D(x) = D(y) = {1, 2}`, with the domain at any place."""
        sides = statement.tree.children
        colon = statement.tree.text == ":"
        domain = next((side for side in sides if _is_domain(side)), sides[-1] if colon else None)
        if domain is None:
            return False
        others = [side for side in sides if side is not domain]
        names = []
        for owner in expanded([*statement.leading, *others], self._builder):
            if isinstance(owner, str):
                names.append(owner)
            elif is_domain_call(owner):
                names += self._names(owner.children)
            elif owner.kind == "item" and owner.children[1].kind == "NAME":
                names += self._names(owner.children[1:])
            else:
                names.append(self._owner(self._names([owner])[0]))
        if names == ["i"] and self._listed and "i" not in self._listed:  # Di = {1, 2} is about them all.
            return self._declares(Statement(domain, statement.line, heading="DOMAINS"))
        return self._give(names, domain, statement.line)

    def _owner(self, written: str) -> str:
        """`Dx = {1, 2}` is about x, but `Day = {1, 2}` is about Day: the rest of the text tells which."""
        relation = _RELATION_NAME.fullmatch(written)
        if relation and self._mentions[written] == 1 and all(x in self._domains for x in relation.groups()):
            raise InputError(
                f"{written} could be a variable or a table. "
                f"Write ({relation[1]}, {relation[2]}) in {{...}} or {written} in {{...}}."
            )
        prefixed = _DOMAIN_PREFIX.fullmatch(written)
        if not prefixed or written in self._listed:
            return written
        stem = prefixed[1]
        if stem in self._listed or stem in self._mentions:
            return written if self._mentions[written] > 1 and stem in self._domains else stem
        if self._mentions[written] > 1:
            return written
        if stem.isdigit():
            owners = self._numbered.get(stem, [])
            return owners[0] if len(owners) == 1 else written
        return stem if "_" in written[:2] or re.fullmatch(r"[A-Za-z]\d*", stem) else written

    @cached_property
    def _numbered(self) -> dict[str, list[str]]:
        """For each number, the names such as X1 whose domain D1 could be."""
        numbered: dict[str, list[str]] = {}
        for name in {**self._listed, **self._mentions}:
            if match := re.fullmatch(r"[^\WD\d]_?(\d+)", name):
                numbered.setdefault(match[1], []).append(name)
        return numbered

    def _names(self, nodes: Sequence[Node]) -> list[str]:
        names = [n if isinstance(n, str) else name_in(n) for n in expanded(nodes, self._builder)]
        if not all(names):
            raise InputError('A domain belongs to a variable, as in A in {1, 2}. In a constraint, use "in".')
        return [name for name in names if name]

    def _domain(self, node: Node) -> tuple[Value, ...]:
        values = members(node, self._builder)
        if values is None:
            raise InputError("A domain is a set or a range, such as {red, green} or 1..4.")
        return tuple(map(plain_member, values))

    def _give(self, names: Sequence[str], domain: Node, line: int) -> bool:
        values = self._domain(domain)
        self._values += len(values) * len(names)
        limits.TOTAL_VALUES.check(self._values, "The problem")
        limits.VARIABLES.check(len(self._domains) + len(names), "The problem")
        for name in names:
            if name in self._domains:
                raise InputError(
                    f"{excerpt(name)} got its domain on line {self._domains[name][1]} already. "
                    f"To restrict it, write {excerpt(name)} in {{...}} on a line of its own."
                )
            if self._listed and name not in self._listed:
                close = did_you_mean(name, self._listed)
                raise InputError(
                    f"{excerpt(name)} is not in the list of variables.{close or ' Add it there.'}"
                )
            self._domains[name] = values, line
        return True


def _is_domain(node: Node) -> bool:
    return (
        node.kind == "SET"
        or (node.kind == "call" and node.text == "range")
        or (node.kind == "range" and not name_in(node.children[0]))
    )


def _names_under(nodes: Sequence[Node]) -> Iterator[str]:
    for node in nodes:
        if node.kind == "NAME":
            yield node.text
        else:
            yield from _names_under(node.children)
