"""The Problem page: ways to come by a problem on the left, and the problem in hand on the right."""

import re
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from html import escape
from importlib.resources import files

import streamlit as st

from acviz.model.errors import InputError
from acviz.problems import show, write_xcsp3
from acviz.service import editing, links
from acviz.service.sources import Summary
from acviz.views import chrome
from acviz.views.asking import ask
from acviz.views.problem_desk import Desk, desk
from acviz.views.problem_edits import edit_pairs, merge_buttons
from acviz.views.problem_parts import part
from acviz.views.problem_sources import generate_it, pick_it, type_it, upload_it

_WAYS: dict[str, Callable[[Desk], None]] = {
    "Type": type_it,
    "Gallery": pick_it,
    "Upload": upload_it,
    "Generate": generate_it,
    "Edit pairs": edit_pairs,
}
_DOWNLOADS = (("As text", show, "txt", "text/plain"), ("As XCSP3", write_xcsp3, "xml", "application/xml"))


def problem_page() -> None:
    here = desk()
    st.html(f"<style>{files(__package__).joinpath('problem.css').read_text(encoding='utf-8')}</style>")
    with chrome.bar():
        pass
    left, right = st.columns([37, 63], gap="xsmall")
    with left, st.container(gap="xsmall"):
        with st.container(key="ways"):
            way = st.segmented_control(
                "Way", _WAYS, default="Type", required=True, label_visibility="collapsed", width="stretch"
            )
        _WAYS[way](here)
    with right, st.container(gap="xsmall"):
        _heading(here)
        _notes_and_preview(here)
    chrome.set_address(here.visit.query_string(links.setup_pairs(here.visit.setup)))


def _heading(here: Desk) -> None:
    problem = here.visit.summary
    with st.container(key="heading", horizontal=True, vertical_alignment="center", gap="xsmall"):
        title = escape(problem.title or "Your problem")
        if here.visit.draft is not None:
            title += " <small>the last problem that could be read</small>"
        st.html(f'<div class="problem-title" role="heading" aria-level="1">{title}</div>')
        if here.can_undo:
            st.button("Undo", on_click=here.undo)
        merge_buttons(here)
        menu = st.popover("Download", key="download", on_change="rerun")
        if menu.open:
            with menu:
                _downloads(problem)
        if st.button("Compare"):
            st.switch_page(chrome.page_named("Compare"))
        if st.button("Step through", type="primary"):
            st.switch_page(chrome.page_named("Step through"))


def _downloads(problem: Summary) -> None:
    stem = "-".join(re.findall(r"\w+", problem.title.lower()))[:60] or "problem"
    for name, write, ending, kind in _DOWNLOADS:
        try:
            text = ask(partial(editing.written, problem.source, write), problem.source)
            st.download_button(name, text, f"{stem}.{ending}", kind, width="stretch")
        except InputError as error:
            chrome.refusal(f"{name}: {error}")


def _notes_and_preview(here: Desk) -> None:
    source = here.visit.source
    with st.container(gap=None):
        # Anything inserted above the preview would remount it, so notes have a place of their own.
        with st.container(key="notices"):
            chrome.problem_notes(here.visit)
            if here.refused:
                chrome.refusal(here.refused)
                here.refused = ""
            try:
                markup = ask(partial(editing.drawn, source), source)
            except InputError as error:
                chrome.refusal(error)
                return
        part("preview-part", sha256(markup.encode()).hexdigest(), markup)
