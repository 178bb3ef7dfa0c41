"""Rows of binary formulas that depend only on Y − X, such as `|X − Y| > 3` or `X + 2 ≤ Y or Y + 5 ≤ X`.

Such a formula changes its truth at a few differences, so a row takes a few look-ups.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from acviz.model.domain import Below
from acviz.model.expressions import Call, Constant, Expression, Slot
from acviz.model.operators import COMPARISONS, LOGIC


class Pattern(NamedTuple):
    """The truth of a formula as the other value rises past one's own."""

    at_first: bool
    flips: list[int]
    """The differences at which it has just changed."""

    def rows(self, own: Sequence[int], below: Below) -> list[int]:
        at_last = self.at_first ^ len(self.flips) % 2
        rows = [(1 << len(below.numbers)) - 1 if at_last else 0] * len(own)
        for flip in self.flips:
            # Each flip turns over the bits below it.
            rows = [row ^ below[a + flip] for row, a in zip(rows, own, strict=True)]
        return rows


def patterns(expression: Expression, allows: Callable[[Sequence[int]], bool]) -> list[Pattern] | None:
    """One for each position, or None if the formula is not seen to be of this kind."""
    points = _turning_points(expression)
    if points is None:
        return None
    return [
        _pattern(points, lambda k: allows((0, k))),
        _pattern({-k for k in points}, lambda k: allows((k, 0))),
    ]


def _pattern(points: set[int], holds: Callable[[int], bool]) -> Pattern:
    near = sorted(points | {k + 1 for k in points})
    return Pattern(holds(near[0] - 1), [k for k in near if holds(k) != holds(k - 1)])


def _turning_points(expression: Expression) -> set[int] | None:
    """The values of Y − X at which the two sides of some comparison are equal."""
    if not isinstance(expression, Call):
        return None
    if expression.operator in LOGIC:
        parts = [_turning_points(operand) for operand in expression.operands]
    elif expression.operator in COMPARISONS:
        match expression.operands:
            case (Call("abs", (inner,)), Constant() as k) | (Constant() as k, Call("abs", (inner,))):
                parts = [_root("sub", inner, k), _root("add", inner, k)]
            case operands:
                parts = [_root("sub", *operands)]
    else:
        return None
    return None if None in parts else {point for part in parts for point in part or ()}


def _root(operator: str, *operands: Expression) -> set[int] | None:
    match _combined(operator, operands):
        case (1, -1, k):
            return {k}
        case (-1, 1, k):
            return {-k}
    return None


def _linear(expression: Expression) -> tuple[int, ...] | None:
    """The coefficients of X and Y, and the constant."""
    match expression:
        case Slot(index):
            return 1 - index, index, 0
        case Constant(int(k)):
            return 0, 0, k
        case Call("add" | "sub" as operator, operands):
            return _combined(operator, operands)
    return None


def _combined(operator: str, operands: Sequence[Expression]) -> tuple[int, ...] | None:
    terms = [term for operand in operands if (term := _linear(operand))]
    if len(terms) < len(operands):
        return None
    sign = 1 if operator == "add" else -1
    return tuple(first + sign * sum(rest) for first, *rest in zip(*terms, strict=True))
