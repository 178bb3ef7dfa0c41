"""The Step through scene: one run, with its sentence, picture, queue, pseudocode and data."""

from html import escape

from acviz.engine.events import Delete
from acviz.scene import panels
from acviz.scene.controls import TimelineMarks, button, queue_panel, slot, switch, transport, zoom_buttons
from acviz.scene.data_panel import data_panel, data_title
from acviz.scene.frames import Slots
from acviz.scene.geometry import Room
from acviz.scene.markup import span, tag
from acviz.scene.pictures import Layouts, pictures_of
from acviz.trace.names import Names, shortened
from acviz.trace.timeline import GRAINS
from acviz.trace.trace import Trace

ROOM = Room(860, 400)


def deletion_name(names: Names, deletion: Delete) -> str:
    variable, value = names.variable(deletion.x), names.bare(deletion.x, deletion.a)
    return (
        variable + value if variable.isalpha() and value.isdigit() else shortened(f"{variable}={value}", 16)
    )


def frames_per_window(trace: Trace) -> int:
    """Fewer where each one is slow to draw."""
    size = len(trace.net.all_arcs) + len(trace.net.domains)
    return 120 if size <= 1000 else 48


class StepShow:
    grains = GRAINS
    usual_grain = "check"

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.steps = trace.steps
        self.window_size = frames_per_window(trace)
        self.pictures = pictures_of(trace, Layouts(trace, ROOM))
        names = (deletion_name(trace.names, deletion) for deletion in trace.timeline.deletions)
        self._marks = TimelineMarks(list(zip(trace.timeline.deletion_steps, names, strict=True)), self.steps)

    def nearest(self, step: int) -> int:
        return self.trace.timeline.nearest(step)

    def after(self, step: int, grain: str) -> int:
        return self.trace.timeline.after(step, grain)

    def before(self, step: int, grain: str) -> int:
        return self.trace.timeline.before(step, grain)

    def frame(self, step: int) -> Slots:
        moment = self.trace.at(step)
        data_for, tables = data_panel(moment)
        outline = " · recorded by revision" if self.trace.outline else ""
        return {
            "say": panels.narration(moment),
            "caption": [panels.caption(moment)],
            **self.pictures.slots(moment),
            "queue-heading": panels.queue_heading(moment),
            "queue": panels.queue_cards(moment),
            "counts": panels.counts(moment),
            "code": panels.pseudocode(moment),
            "bindings": panels.bindings(moment),
            "data-for": [data_for],
            "data": tables,
            "marks": self._marks.at(step),
            "position": [span("name", f"Step {step:,}"), span("muted", f" of {self.steps:,}{outline}")],
        }

    def stage(self) -> str:
        trace, card = self.trace, self.trace.algorithm.card
        undo = button("undo", "Undo my choice", classes="undo") if trace.job.choices else ""
        views = switch("view", "View", {view: view.capitalize() for view in self.pictures.views})
        keys = tag(
            "div", "keys variables", panels.graph_key(), data_views=self.pictures.shown_in("variables")
        )
        keys += tag(
            "div", "keys values", panels.value_key([trace]), data_views=self.pictures.shown_in("values")
        )
        if "table" in self.pictures.views:
            keys += tag("div", "keys", panels.first_view_key([trace]), data_views="table")
        main = (
            slot("say", "say", role="status")
            + tag("div", "toolbar", slot("caption", "caption") + undo + views + zoom_buttons())
            + self.pictures.stage()
            + keys
        )
        about = f"{card.name} {card.idea}. Time {card.time}, space {card.space}. {card.paper}."
        code = (
            tag(
                "header",
                "",
                tag("h2", "", "Pseudocode") + tag("span", "muted", escape(card.name), title=about),
            )
            + slot("code", "code", "ol", tabindex=0, aria_label="Pseudocode")
            + slot("bindings", "bindings")
        )
        data = tag(
            "header", "", tag("h2", "", escape(data_title(trace))) + slot("data-for", "data-for", "span")
        )
        left = tag("section", "panel main", main) + queue_panel()
        right = (
            slot("counts", "panel counts", "section")
            + tag("section", "panel listing", code)
            + tag("section", "panel data", data + slot("data", "sheets"))
        )
        columns = tag("div", "left", left) + tag("div", "right", right)
        return tag("div", "stage step-through", columns + transport(self.steps, self.grains, "deletion"))
