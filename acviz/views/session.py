"""The visitor's own `Visit`, and the ways in which a page changes its problem."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from acviz.model.errors import InputError
from acviz.service import editing, links
from acviz.service.opening import from_link
from acviz.service.sources import Source, Summary, summarise
from acviz.service.visit import Visit
from acviz.views.asking import ask, later
from acviz.views.hosting import host


def visit() -> Visit:
    if "visit" not in st.session_state:
        query = {name: st.query_params.get_all(name) for name in st.query_params}
        opened = _opened(query)
        opened.link = query
        opened.restart(opened.start)
        st.session_state.visit = opened
    current: Visit = st.session_state.visit
    return current


def _opened(query: links.Query) -> Visit:
    if st.session_state.get("link_cancelled"):
        return Visit(host.opening.summary, complaint="Opening the link was cancelled.")
    try:
        return ask(partial(from_link, query, host.opening))
    except InputError as error:
        return Visit(host.opening.summary, complaint=links.complaint(error))


def open_named(here: Visit, name: str) -> None:
    def refuse(error: InputError) -> None:
        here.complaint = str(error)

    later(partial(summarise, Source(name)), here.open, refuse)


def open_typed(here: Visit, text: str, then: Callable[[], None] = lambda: None) -> None:
    """The text is a draft until it has been read, so that neither a fault nor Cancel loses it."""

    def accept(summary: Summary) -> None:
        here.draft = None
        here.open(summary)
        then()

    def refuse(error: InputError) -> None:
        here.fault = error

    here.draft, here.fault = text, None
    later(partial(editing.typed, text), accept, refuse)
