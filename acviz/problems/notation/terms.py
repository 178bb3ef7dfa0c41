"""Give a syntax tree its meaning: decide what each name stands for, and build the expression."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

from acviz.model.errors import InputError, did_you_mean, excerpt
from acviz.model.expressions import ASSOCIATIVE, Constant, Expression, Slot, all_differ, among, call
from acviz.model.values import Value
from acviz.problems.builder import Builder
from acviz.problems.notation.listings import expanded, members, plain_member
from acviz.problems.notation.sets import BareWord
from acviz.problems.notation.spelling import unquoted
from acviz.problems.notation.statements import name_in
from acviz.problems.notation.syntax import Node
from acviz.problems.notation.tokens import SUPERSCRIPTS
from acviz.problems.numerals import integer, number

_OPERATORS = {
    "iff": "iff",
    "implies": "implies",
    "choice": "if",
    "disjunction": "or",
    "conjunction": "and",
    "negated": "not",
    "power": "pow",
    "bars": "abs",
    "tuple": "tuple",
    "item": "item",
}
_ARITIES = {"abs": 1, "len": 1, "mod": 2, "quot": 2, "rem": 2, "pow": 2}
ALL_DIFFERENT = ("alldifferent", "alldiff", "alldistinct", "distinct")
WHOLE_ALL_DIFFERENT = "wholealldifferent"
_FUNCTIONS = (
    *_ARITIES,
    "min",
    "max",
    "sum",
    "count",
    "alldifferent",
    "whole_alldifferent",
    "element",
    "regular",
    "mdd",
)
_PLAIN_DIGITS = str.maketrans(SUPERSCRIPTS, "0123456789")


def function_name(node: Node) -> str:
    return node.text.lower().replace("_", "") if node.kind == "call" else ""


def compared(operator: str, left: Expression, right: Expression) -> Expression:
    if operator == "multiple":
        return call("eq", call("mod", left, right), Constant(0))
    return call(operator, left, right)


def words_in(values: Iterable[Value]) -> Iterator[str]:
    for value in values:
        if isinstance(value, str):
            yield value
        elif isinstance(value, tuple):
            yield from words_in(value)


class Terms:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder

    @cached_property
    def _words(self) -> dict[str, None]:
        domains = {id(variable.values): variable.values for variable in self._builder.variables}
        return dict.fromkeys(word for values in domains.values() for word in words_in(values))

    @cached_property
    def _letters(self) -> set[str]:
        return set("".join(self._words))

    def expression(self, node: Node) -> Expression:
        name = name_in(node)
        if name in self._builder.slots:
            return self._builder.slots[name]
        children = node.children
        match node.kind:
            case "NAME" if node.text in self._words or node.text in self._letters:
                return Constant(node.text)
            case "NAME" | "QUOTED_NAME":
                raise self._unknown(name or "")
            case "item" if name and name.split("[")[0] not in self._builder.slots:
                raise self._unknown(name)
            case "NUMBER":
                return Constant(number(node.text))
            case "STRING":
                return Constant(unquoted(node.text))
            case "signed":
                operand = self.expression(children[0])
                return call("neg", operand) if node.text == "-" else operand
            case "raised":
                exponent = integer(node.text.translate(_PLAIN_DIGITS))
                return call("pow", self.expression(children[0]), Constant(exponent))
            case "sum" | "product":
                return self._chain([token.meaning for token in node.tokens], children)
            case "exclusion":
                return self._chain(["xor"] * (len(children) - 1), children)
            case "comparison":
                links = zip(self.comparators(node), pairwise(map(self.expression, children)), strict=True)
                return call("and", *[compared(operator, *sides) for operator, sides in links])
            case "membership":
                return self.membership(self.expression(children[0]), node)
            case "property":
                return self.parity(self.expression(children[0]), node)
            case "call":
                return self._function(node)
            case kind if kind in _OPERATORS:
                return call(_OPERATORS[kind], *[self.expression(child) for child in children])
        raise InputError('A set, a list or a range cannot stand here. Put it after "in", as in A in {1, 2}.')

    def listed(self, nodes: Sequence[Node]) -> list[Expression]:
        """Arguments, given one by one, in square brackets, or with dots."""
        if len(nodes) == 1 and nodes[0].kind == "SET":
            return [self._variable(str(name)) for name in members(nodes[0], self._builder) or []]
        items = expanded(
            nodes[0].children if len(nodes) == 1 and nodes[0].kind == "list" else nodes, self._builder
        )
        return [self._variable(item) if isinstance(item, str) else self.expression(item) for item in items]

    def comparators(self, node: Node) -> list[str]:
        """The operators of a chain such as `A < B < C`, once it is known to have only one reading."""
        operators = [token.meaning for token in node.tokens]
        if operators.count("ne") > 1:
            raise InputError(
                "A chain of != is ambiguous: must its ends differ too? "
                "Write alldifferent(...), or each != on its own line."
            )
        for side, other in pairwise(node.children):
            self._check_side(side, other)
            self._check_side(other, side)
        return operators

    def membership(self, subject: Expression, node: Node) -> Expression:
        values = map(plain_member, self.set_members(node.children[1]))
        return among(subject, values, negated=node.tokens[0].meaning == "notin")

    def set_members(self, node: Node) -> list[Any]:
        """The members of a set in a constraint, whose unquoted words must be values of some variable."""
        found = members(node, self._builder)
        if found is None:
            raise InputError('After "in" comes a set or a range, such as {red, green} or 1..4.')
        for word in words_in(found):
            if isinstance(word, BareWord) and word not in self._words and word not in self._letters:
                close = did_you_mean(word, self._words) or " Add it to a domain, or put it in quotes."
                raise InputError(f"{excerpt(word)} is not a value of any variable.{close}")
        return found

    def parity(self, subject: Expression, node: Node) -> Expression:
        if node.tokens[0].meaning == "different":
            raise InputError(f'"{node.text}" follows a list of variables. Here, write alldifferent(...).')
        return call("eq", call("mod", subject, Constant(2)), Constant(int(node.tokens[0].meaning == "odd")))

    def _chain(self, operators: Sequence[str], nodes: Sequence[Node]) -> Expression:
        for operator, node in zip(operators, nodes[1:], strict=True):
            if operator == "floordiv" and node.kind == "NAME" and node.text not in self._builder.slots:
                raise InputError(
                    f"// divides, and {excerpt(node.text)} is no variable. A remark starts with #."
                )
        result, *operands = [self.expression(node) for node in nodes]
        for operator, run in groupby(zip(operators, operands, strict=True), key=lambda pair: pair[0]):
            if operator in ASSOCIATIVE:
                result = call(operator, result, *[operand for _, operand in run])
            else:
                for _, operand in run:
                    result = call(operator, result, operand)
        return result

    def _function(self, node: Node) -> Expression:
        name = function_name(node)
        if name not in (*_FUNCTIONS, *ALL_DIFFERENT, WHOLE_ALL_DIFFERENT):
            written = excerpt(node.text)
            if node.text in self._builder.slots:
                raise InputError(
                    f"{written} is a variable, not a function. To multiply, write {written} * (...)."
                )
            advice = did_you_mean(name, _FUNCTIONS) or f" The functions are {', '.join(_FUNCTIONS)}."
            raise InputError(f"{written} is not a known function.{advice}")
        if name in ("element", "regular", "mdd", WHOLE_ALL_DIFFERENT):
            raise InputError(
                f"{node.text.lower()}(...) cannot be part of a larger formula. Give it a line of its own."
            )
        operands = self.listed(node.children)
        if not operands or len(operands) != _ARITIES.get(name, len(operands)):
            raise InputError(f"{name} takes {_ARITIES.get(name, 'some')} argument(s), not {len(operands)}.")
        if name in ALL_DIFFERENT:
            if len(operands) < 2:
                raise InputError("alldifferent needs at least two variables, as in alldifferent(A, B, C).")
            return all_differ(operands)
        if name in ("min", "max") and len(operands) == 1:
            return operands[0]
        return call("add" if name in ("sum", "count") else name, *operands)

    def _variable(self, name: str) -> Slot:
        if name not in self._builder.slots:
            raise self._unknown(name)
        return self._builder.slots[name]

    def _check_side(self, side: Node, other: Node) -> None:
        """Catch a word that is compared with a variable and has two readings, or none."""
        slot = self._builder.slots.get(name_in(other) or "")
        if slot is None or side.kind not in ("NAME", "STRING"):
            return
        variable, word = self._builder.variables[slot.index], side.text
        if side.kind == "NAME" and word in self._builder.slots:
            if word in self._words and word in variable.values:
                raise InputError(
                    f"{word} is both a variable and a value of {variable.name}. "
                    f'Write `{word}` for the variable, or "{word}" for the value.'
                )
        elif (word := unquoted(word) if side.kind == "STRING" else word) not in self._words:
            raise self._unknown(word)

    def _unknown(self, name: str) -> InputError:
        slots = self._builder.slots
        advice = did_you_mean(name, [*self._words, *slots])
        if 1 < len(name) < 5 and all(letter in slots for letter in name):
            advice = f" To multiply, write {' * '.join(name)}."
        advice = advice or f" Declare it, as in: {excerpt(name)} in 1..3"
        return InputError(f"{excerpt(name)} is neither a variable nor a value.{advice}")
