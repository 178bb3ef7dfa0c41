"""Changes to the constraints of the problem in hand: a grid of allowed pairs, and merging."""

from functools import partial

import streamlit as st

from acviz.model.errors import InputError
from acviz.problems import keep_alldifferent_whole, merge_parallel
from acviz.service import editing
from acviz.service.sources import changed
from acviz.views import chrome
from acviz.views.asking import ask
from acviz.views.pickers import bound
from acviz.views.problem_desk import Desk
from acviz.views.problem_parts import part


def edit_pairs(desk: Desk) -> None:
    try:
        _edit_pairs(desk)
    except InputError as error:
        chrome.refusal(error)


def _edit_pairs(desk: Desk) -> None:
    source = desk.visit.source
    binary = ask(partial(editing.binary_constraints, source), source)
    if not binary:
        chrome.note("Only a constraint between two variables has a grid of pairs, and this problem has none.")
        return
    wanted = st.session_state.get("constraint-in-grid")
    c = wanted if isinstance(wanted, int) and wanted in binary else next(iter(binary))
    st.selectbox(
        "Constraint",
        binary,
        format_func=binary.__getitem__,
        **bound("constraint", c, lambda chosen: st.session_state.update({"constraint-in-grid": chosen})),
    )

    def ticked(ticks: object) -> None:
        if isinstance(ticks, list):
            desk.open_later(partial(editing.with_ticks, desk.visit.source, c, ticks), on_show=True)

    part("pairs-part", f"{desk.version}.{c}", ask(partial(editing.grid, source, c), source), ticked)
    st.caption("A ticked pair is allowed. Click one to change it, and the constraint becomes a table.")


def merge_buttons(desk: Desk) -> None:
    problem = desk.visit.summary
    if problem.has_split_alldifferent:
        st.button(
            "Keep alldifferent whole",
            help="It now stands for its pairs. As one constraint, it may remove more.",
            on_click=lambda: desk.open_later(partial(changed, problem.source, keep_alldifferent_whole)),
        )
    if problem.has_parallel_constraints:
        st.button(
            "Merge constraints",
            help="Some constraints are on the same pair of variables. Merged into one, they may remove more.",
            on_click=lambda: desk.open_later(partial(changed, problem.source, merge_parallel)),
        )
