"""What the Problem page remembers besides the problem in hand."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from acviz.model.errors import InputError
from acviz.service.sources import Summary
from acviz.service.visit import Visit
from acviz.views.asking import later
from acviz.views.session import visit

_MOST_UNDONE = 20


@dataclass
class Desk:
    visit: Visit
    version: int = 0
    """Counts the changes that the editor or grid on show did not make itself, and so must be told of."""
    changes: deque[tuple[Summary, Summary]] = field(default_factory=lambda: deque(maxlen=_MOST_UNDONE))
    """Each problem that was replaced, with the one that replaced it."""
    refused: str = ""
    """Why the last request was refused. It is shown once."""

    def open(self, summary: Summary, on_show: bool = False) -> None:
        self.changes.append((self.visit.summary, summary))
        self._take(summary)
        self.version += not on_show

    def open_later(self, make: Callable[[], Summary], on_show: bool = False) -> None:
        """For a widget's callback."""

        def refuse(error: InputError) -> None:
            self.refused = str(error)

        later(make, lambda summary: self.open(summary, on_show), refuse)

    @property
    def can_undo(self) -> bool:
        return bool(self.changes) and self.changes[-1][1] is self.visit.summary

    def undo(self) -> None:
        if self.can_undo:
            self._take(self.changes.pop()[0])
            self.version += 1

    def _take(self, summary: Summary) -> None:
        self.visit.open(summary)
        self.visit.draft = None


def desk() -> Desk:
    current: Desk = st.session_state.setdefault("desk", Desk(visit()))
    return current
