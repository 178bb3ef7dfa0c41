"""The scene of lessons and practice: a run that plays up to a pause, beside a tutor's panel."""

from bisect import bisect_left
from collections.abc import Callable
from html import escape

from acviz.engine import events as ev
from acviz.scene import panels
from acviz.scene.controls import (
    TimelineMarks,
    picture_frame,
    queue_panel,
    slot,
    switch,
    transport,
    zoom_buttons,
)
from acviz.scene.data_panel import data_title
from acviz.scene.frames import Slots
from acviz.scene.markup import span, tag
from acviz.scene.search_show import SearchShow
from acviz.scene.step_show import StepShow, deletion_name
from acviz.trace.moment import Moment, only
from acviz.trace.trace import Trace


def step_before(trace: Trace, position: int) -> int:
    """The last step that is made before the event at this position."""
    made = bisect_left(trace.timeline.work_at, position)
    return trace.timeline.last_step[made - 1] if made else 0


class HeldTrace(Trace):
    """A run with one step held at an event, since the step as recorded would give an answer away."""

    def __init__(self, trace: Trace, position: int) -> None:
        vars(self).update(vars(trace))
        self._position = position
        self.held_step = step_before(trace, position)

    def at(self, step: int) -> Moment:
        moment = super().at(step)
        if moment.step != self.held_step or moment.position == self._position:
            return moment
        counts, held = moment.counts, super().at(step)
        if self._position < held.position:
            held.attached = held.attached[: self._position - held.position]
        else:
            # Work on the next arc has begun, and has yet to make a step.
            popped = held.work if isinstance(held.work, ev.Pop) else None
            held.block = [*filter(None, [popped]), *only(ev.Begin, self.events[: self._position])[-1:]]
            held.work, held.attached = popped, []
        held.position, held.ending, held.counts = self._position, None, counts
        return held


class GuidedShow:
    window_size = 24

    def __init__(
        self, run: StepShow | SearchShow, limit: int, panel: str, tutor: Callable[[int], Slots]
    ) -> None:
        """`tutor` gives the slots `tutor`, `script` and `moves` at a step, and may replace others."""
        self.trace = trace = run.trace
        self.steps = limit
        self.usual_grain = "node" if isinstance(run, SearchShow) else "revision"
        self.grains = ("check", self.usual_grain)
        self._run = run
        self._panel = panel
        self._tutor = tutor
        deletions = zip(trace.timeline.deletion_steps, trace.timeline.deletions, strict=True)
        marks = [(step, deletion_name(trace.names, event)) for step, event in deletions if step <= limit]
        self._marks = TimelineMarks([(step, name * (len(marks) < 7)) for step, name in marks], limit)

    def nearest(self, step: int) -> int:
        return min(self._run.nearest(step), self.steps)

    def after(self, step: int, grain: str) -> int:
        return min(self._run.after(step, grain), self.steps)

    def before(self, step: int, grain: str) -> int:
        return self._run.before(step, grain)

    def frame(self, step: int) -> Slots:
        rest = f" of {self.steps:,}"
        if self.steps < self.trace.steps:
            rest = f", pauses at {self.steps:,}" if step < self.steps else ", paused"
        position = [span("name", f"Step {step:,}"), span("muted", rest)]
        return (
            self._run.frame(step) | {"marks": self._marks.at(step), "position": position} | self._tutor(step)
        )

    def stage(self) -> str:
        searching = isinstance(self._run, SearchShow)
        pictures = self._run.pictures
        views = switch("view", "View", {view: view.capitalize() for view in pictures.views})
        tools = slot("caption", "caption") + views * (len(pictures.views) > 1) + zoom_buttons()
        main = (
            slot("say", "say", role="status") + tag("div", "toolbar", tools) + pictures.stage() + self._keys()
        )
        below = tag("div", "below", queue_panel() + slot("counts", "panel counts", "section"))
        tutor = (
            slot("tutor", element="header") + slot("script", "script", tabindex=0) + slot("moves", "moves")
        )
        left = tag("div", "left", tag("section", "panel main", main) + below)
        right = tag("div", "right", tag("section", "panel tutor", tutor) + self._extra_panel(searching))
        classes = "stage step-through guided" + " searching" * searching
        return tag("div", classes, left + right + transport(self.steps, self.grains, "deletion"))

    def _keys(self) -> str:
        pictures = self._run.pictures
        keys = {
            # Here a click on an arc answers a question, or does nothing.
            "variables": panels.graph_key(clickable=False),
            "values": panels.value_key([self.trace]),
            "table": panels.first_view_key([self.trace]),
        }
        return "".join(
            tag("div", f"keys {name}", key, data_views=pictures.shown_in(name) * (len(pictures.views) > 1))
            for name, key in keys.items()
            if name in pictures.drawn
        )

    def _extra_panel(self, searching: bool) -> str:
        def panel(classes: str, head: str, body: str) -> str:
            return tag("section", f"panel {classes}", tag("header", "", head) + body)

        if self._panel == "data":
            title = tag("h2", "", escape(data_title(self.trace)))
            head = (slot("data-title", element="h2") if searching else title) + slot(
                "data-for", element="span"
            )
            return panel("data", head, slot("data", "sheets"))
        if self._panel == "code":
            code = slot("code", "code", "ol", tabindex=0, aria_label="Pseudocode")
            return panel("listing", tag("h2", "", escape(self.trace.algorithm.card.name)), code)
        if self._panel == "tree":
            tree = tag("div", "pictures", picture_frame("tree", "tree", "The search tree", ""))
            return panel("growth", tag("h2", "", "Search tree"), tree)
        return ""
