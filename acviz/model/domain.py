"""A variable's declared values, with the look-ups that all the relations on them share."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from operator import lt
from typing import TypeGuard

from acviz.model.values import Value


class Below(dict[int, int]):
    """For any number, the mask of the values that are less. The values must rise."""

    def __init__(self, values: Sequence[int]) -> None:
        self.numbers = values

    def __missing__(self, number: int) -> int:
        mask = self[number] = (1 << bisect_left(self.numbers, number)) - 1
        return mask


class Domain(tuple[Value, ...]):
    @staticmethod
    def of(values: Sequence[Value]) -> "Domain":
        return values if isinstance(values, Domain) else Domain(values)

    @cached_property
    def places(self) -> dict["Value | None", int]:
        return {value: i for i, value in enumerate(self)}

    @cached_property
    def below(self) -> Below | None:
        """None unless the values are whole numbers in rising order."""
        values = tuple(self)
        return Below(values) if _whole_and_rising(values) else None


def _whole_and_rising(values: Sequence[Value]) -> TypeGuard[Sequence[int]]:
    return set(map(type, values)) == {int} and all(map(lt, values, values[1:]))
