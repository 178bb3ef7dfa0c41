"""What every page shares: the bar along the top, and notes to the user."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import partial
from html import escape
from importlib.resources import files
from urllib.parse import parse_qs

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from acviz.service.visit import Visit
from acviz.views.asking import cancel_button, run_errand
from acviz.views.hosting import host
from acviz.views.session import visit


def run_pages(pages: list[StreamlitPage]) -> None:
    st.set_page_config(page_title="acviz", layout="wide")
    page = st.navigation(pages, position="hidden")
    st.session_state.pages = (pages, page.title)
    st.html(f"<style>{files(__package__).joinpath('chrome.css').read_text(encoding='utf-8')}</style>")
    cancel_button()
    # Progress comes and goes in a place of its own, since anything inserted above the player remounts it.
    with st.container(key="arriving"):
        if "embedded" not in st.session_state:
            _welcome()
        run_errand()
    if st.session_state.embedded:
        st.html('<div class="embedded" hidden></div>')
    visit().arrive(page.title)
    page.run()


def _welcome() -> None:
    here = visit()
    st.session_state.embedded = st.query_params.get("embedded", "0") != "0"
    if host.reopened and not here.link:
        switch_to(copy(host.reopened))


def switch_to(opened: Visit) -> None:
    """Shows the runs of a trace, on the page that suits them."""
    visit().take_over(opened)
    st.switch_page(page_named(opened.page))


def kept(link: str) -> str:
    """An embedded page stays so when it is reloaded."""
    return link + "&embedded=1" * bool(st.session_state.get("embedded"))


def page_named(title: str) -> StreamlitPage:
    pages: list[StreamlitPage] = st.session_state.pages[0]
    return next(page for page in pages if page.title == title)


@contextmanager
def bar(menu: Callable[[], None] | None = None) -> Iterator[None]:
    """A row with the pages, the caller's menu and Copy link, and under it a row for the caller's controls."""
    pages, here = st.session_state.pages
    row = partial(st.container, horizontal=True, vertical_alignment="center", gap="xsmall")
    with st.container(key="bar", gap=None):
        top, controls = row(key="site"), row(key="controls")
    with top:
        st.html('<div class="brand">acviz</div>', width="content")
        for page in pages:
            (st.container(key="here", width="content") if page.title == here else top).page_link(page)
        st.space("stretch")
    with controls:
        yield
    with top:
        if menu:
            menu()
        st.html('<button class="copy-link" type="button">Copy link</button>', width="content")


def note(text: str) -> None:
    """Streamlit's own boxes read their text as Markdown, and ours may quote the user."""
    st.html(f'<p class="note">{escape(text)}</p>')


def refusal(error: object) -> None:
    st.html(f'<p class="note" role="alert">{escape(str(error))}</p>')


def complaint(text: str) -> None:
    if text:
        refusal(text)


def problem_notes(here: Visit) -> None:
    complaint(here.complaint)
    too_big = ("This problem is too big to go into a link.",)
    # A link can still point to the problem that the app was started with.
    linkable = here.summary.fits_a_link or here.summary.pairs == host.opening.summary.pairs
    if notices := (*here.summary.notices, *(() if linkable else too_big)):
        note(" ".join(notices))


def set_address(link: str) -> None:
    """For a page with no player on it. A player keeps the address itself."""
    if st.session_state.get("address") != link or not st.query_params:
        st.session_state.address = link
        st.query_params.from_dict(parse_qs(kept(link), keep_blank_values=True))
