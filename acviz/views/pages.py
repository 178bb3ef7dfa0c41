"""The app's pages, in the order of the bar."""

from importlib import import_module

import streamlit as st

from acviz.views.chrome import run_pages
from acviz.views.compare import compare
from acviz.views.lab import lab_page
from acviz.views.ladder import ladder_page
from acviz.views.learn import learn
from acviz.views.practise import practise
from acviz.views.problem import problem_page
from acviz.views.search import search
from acviz.views.step_through import step_through

# Plotly uses pandas if it has been imported, even when another visitor's thread is only halfway through.
import_module("pandas")


def show() -> None:
    run_pages(
        [
            st.Page(step_through, title="Step through", default=True),
            st.Page(compare, title="Compare", url_path="compare"),
            st.Page(search, title="Search", url_path="search"),
            st.Page(problem_page, title="Problem", url_path="problem"),
            st.Page(learn, title="Learn", url_path="learn"),
            st.Page(practise, title="Practise", url_path="practise"),
            st.Page(ladder_page, title="Ladder", url_path="ladder"),
            st.Page(lab_page, title="Lab", url_path="lab"),
        ]
    )
