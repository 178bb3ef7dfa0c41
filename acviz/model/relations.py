"""What a constraint allows, over positions and not names, so that equal relations are shared."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from acviz.model.domain import Domain
from acviz.model.values import Value
from acviz.model.writing import PRETTY

Row: TypeAlias = "tuple[Value | None, ...]"

_BINARY_DIGITS = bytes.maketrans(b"\0\1", b"01")


def bit_row(flags: Iterable[int]) -> int:
    """The integer whose bit i is the ith flag."""
    return int(bytes(flags).translate(_BINARY_DIGITS)[::-1] or b"0", 2)


class Relation(ABC):
    """Subclasses are immutable and hashable, and equal when they allow the same tuples the same way."""

    @abstractmethod
    def allows(self, values: Sequence[Value]) -> bool:
        """Test one tuple, given in the order of the constraint's scope."""

    @abstractmethod
    def caption(self, names: Sequence[str]) -> str:
        """A short form for pictures and sentences, such as `A ≠ B`."""

    def partners(self, position: int, value: Value, others: Sequence[Value]) -> int:
        """For a binary relation: bit i is set if `value` at `position` goes with `others[i]`."""
        pairs = ((value, other) if position == 0 else (other, value) for other in others)
        return bit_row(map(self.allows, pairs))

    def all_partners(self, xs: Sequence[Value], ys: Sequence[Value]) -> tuple[list[int], list[int]] | None:
        """`partners` of every value at both positions, if there is a quicker way than one at a time."""
        return None

    def __getstate__(self) -> dict[str, object]:
        """The fields without the caches: closures cannot be pickled, and hashes differ by process."""
        return {name: field for name, field in vars(self).items() if not name.startswith("_")}

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self.__getstate__().values()))


@dataclass(frozen=True)
class Table(Relation):
    """Rows that are allowed, or else forbidden. `None` in a row stands for any value."""

    rows: tuple[Row, ...]
    allowed: bool = True

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _plain_rows(self) -> frozenset[Row]:
        return frozenset(row for row in self.rows if None not in row)

    @cached_property
    def _starred_rows(self) -> list[Row]:
        return [row for row in self.rows if None in row]

    @cached_property
    def _listed_with(self) -> list[dict["Value | None", list["Value | None"]]]:
        """For each position of a binary table: each cell, and the cells that share a row with it."""
        sides: list[dict[Value | None, list[Value | None]]] = [{}, {}]
        for first, second in self.rows:
            sides[0].setdefault(first, []).append(second)
            sides[1].setdefault(second, []).append(first)
        return sides

    def partners(self, position: int, value: Value, others: Sequence[Value]) -> int:
        side = self._listed_with[position]
        cells = {*side.get(value, ()), *side.get(None, ())}
        everything = (1 << len(others)) - 1
        listed = everything if None in cells else bit_row(map(cells.__contains__, others))
        return listed if self.allowed else everything ^ listed

    def all_partners(self, xs: Sequence[Value], ys: Sequence[Value]) -> tuple[list[int], list[int]] | None:
        unlisted, listed = b"01" if self.allowed else b"10"
        grid: dict[Value | None, bytearray] = {a: bytearray([unlisted]) * len(ys) for a in xs}
        column = Domain.of(ys).places
        try:
            for a, b in self.rows:
                grid[a][column[b]] = listed
        except KeyError:  # A star, or a value outside the domains.
            return None
        # Binary numerals have their lowest bit last.
        digits = b"".join(grid.values())[::-1]
        return (
            [int(row[::-1] or b"0", 2) for row in grid.values()],
            [int(digits[i :: len(ys)] or b"0", 2) for i in reversed(range(len(ys)))],
        )

    def allows(self, values: Sequence[Value]) -> bool:
        listed = tuple(values) in self._plain_rows or any(
            all(cell is None or cell == value for cell, value in zip(row, values, strict=True))
            for row in self._starred_rows
        )
        return listed == self.allowed

    def caption(self, names: Sequence[str]) -> str:
        if len(names) == 1 and not self._starred_rows:
            members = [cell for (cell,) in self.rows if cell is not None]
            return names[0] + PRETTY.sign("in" if self.allowed else "notin") + PRETTY.members(members)
        return f"table({', '.join(names)})"
