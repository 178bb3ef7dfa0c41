"""The steps of the table algorithms. Rows, nodes and words are numbered from 0."""

from dataclasses import dataclass

from acviz.engine.events import Operation, Write

LOOKUPS = "table_lookups"
"""The unit that they share: one look at one cell, list entry, edge or word."""

KINDS_OF_LOOKUP = ("cell_tests", "cell_reads", "row_visits", "edge_tests", "word_operations")


@dataclass(slots=True)
class RowWork(Operation):
    minor = True
    row: int

    def piece(self) -> tuple[object, object]:
        return self.arc.constraint, self.row


@dataclass(slots=True)
class WordWork(Operation):
    minor = True
    word: int


@dataclass(slots=True)
class EdgeWork(Operation):
    minor = True
    path: tuple[tuple[int, int], ...]
    """The (node, value) edges from the root, ending in the one that is tested."""
    child: int

    def piece(self) -> tuple[object, object]:
        return self.arc.constraint, self.path[-1][0]


@dataclass(slots=True)
class Merge(Operation):
    """The nodes of one level of a trie merge. The level past the last variable holds the leaves."""

    level: int
    before: int
    after: int


@dataclass(slots=True)
class BulkWrite(Write):
    """A write of a kind that one revision can make for every row."""

    minor = True
