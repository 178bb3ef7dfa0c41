"""Sets of value indices, kept as the bits of an integer."""

from collections.abc import Iterable
from itertools import compress, count

EVERYTHING = -1
_FLAGS = bytes.maketrans(b"01b", b"\0\1\0")
_MOST_REMEMBERED = 2048
_WIDEST_REMEMBERED = 512


class _Members(dict[int, tuple[int, ...]]):
    """Every revision lists a domain, and most have not changed since the last time."""

    def __missing__(self, mask: int) -> tuple[int, ...]:
        indices = tuple(compress(count(), bin(mask)[:1:-1].encode().translate(_FLAGS)))
        if mask.bit_length() <= _WIDEST_REMEMBERED:
            if len(self) >= _MOST_REMEMBERED:
                self.clear()
            self[mask] = indices
        return indices


MEMBERS = _Members()
"""The indices in any mask, rising: `MEMBERS[0b101] == (0, 2)`."""


def members(mask: int) -> list[int]:
    return list(MEMBERS[mask])


def mask_of(indices: Iterable[int]) -> int:
    mask = 0
    for i in indices:
        mask |= 1 << i
    return mask


def lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def above(index: int | None) -> int:
    """None is no bound, here and in `below`."""
    return EVERYTHING if index is None else -2 << index


def below(index: int | None) -> int:
    return EVERYTHING if index is None else (1 << index) - 1
