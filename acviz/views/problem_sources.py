"""The ways to come by a problem: type it, pick it, upload it or generate it."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from acviz.export.jsonl_reader import is_trace_file
from acviz.model import limits
from acviz.model.errors import InputError
from acviz.problems import gallery
from acviz.problems.generators import GENERATORS
from acviz.service import editing
from acviz.service.opening import from_trace
from acviz.service.sources import Source, summarise
from acviz.views import chrome
from acviz.views.asking import ask
from acviz.views.pickers import bound
from acviz.views.problem_desk import Desk
from acviz.views.problem_parts import editor, part
from acviz.views.session import open_typed

_FAMILIES = {
    "domino": ("DOMINO", "A cycle that loses one value on each trip round it, so AC-3 repeats much work."),
    "queens": ("Queens", "One queen in each column, and no two that attack each other."),
    "random": ("Random", "Model B: exactly so many constraints, each forbidding exactly so many pairs."),
    "queens-knights-add": (
        "Queens and knights",
        "Queens, and a closed tour of knights, which is impossible if they are odd in number.",
    ),
    "queens-knights-mul": ("Queens and knights, apart", "The same, and no knight stands on a queen."),
    "job-shop": ("Job shop", "Each job visits every machine in its own order, before a common deadline."),
}


def type_it(desk: Desk) -> None:
    here = desk.visit
    written = {example.id: example.text for example in gallery()}
    text = written.get(here.source.name, here.summary.text) if here.draft is None else here.draft
    fault = None if here.draft is None else here.fault
    part(
        "editor-part",
        str(desk.version),
        editor(text or ""),
        lambda typed: open_typed(here, str(typed)),
        fault.line if fault else None,
    )
    if text is None:
        chrome.note("The problem in hand is too long to edit here. Download it, or type another.")
    elif fault and text.strip():
        chrome.refusal(fault)
    else:
        st.caption(
            "Domains first, as in `A, B in 1..4` or `C in {red, blue}`. Then one constraint a line, "
            "as in `A < B`, `|A - B| = 2` or `alldifferent(A, B, C)`. A Sudoku can be pasted as it is."
        )


def pick_it(desk: Desk) -> None:
    examples = {example.id: example for example in gallery()}
    current = desk.visit.source.name if desk.visit.source.name in examples else None
    with st.container(key="gallery"):
        st.radio(
            "Gallery, from first lesson to advanced",
            examples,
            format_func=lambda name: f"**{examples[name].title}**",
            captions=[example.shows for example in examples.values()],
            index=None,
            label_visibility="collapsed",
            width="stretch",
            **bound("example", current, lambda name: desk.open_later(partial(summarise, Source(name)))),
        )


def upload_it(desk: Desk) -> None:
    uploads = st.file_uploader(
        "One file, a zip, or the var, dom and ctr files of a radio-link problem",
        accept_multiple_files=True,
        max_upload_size=limits.FILE_BYTES.most // 10**6,
        key="uploads",
    )
    if not uploads:
        st.caption(
            "The plain notation, XCSP3, XCSP 2.1, CELAR radio links, DIMACS graphs, Sudoku and AIspace XML, "
            "plain or compressed, are recognised by their content. A .jsonl trace opens on its own page."
        )
        return
    files = {upload.name: upload.getvalue() for upload in uploads}
    try:
        options = _reading_options(files)
        # Files stay in the uploader, and must not replace the edits made to their problem since.
        request = ([upload.file_id for upload in uploads], options)
        if st.session_state.get("upload") != request:
            if len(uploads) == 1 and is_trace_file(uploads[0].name):
                chrome.switch_to(ask(partial(from_trace, uploads[0].getvalue(), uploads[0].name)))
            desk.open(ask(partial(editing.uploaded, files, options)))
            st.session_state.upload = request
    except InputError as error:
        chrome.refusal(error)


def _reading_options(files: Mapping[str, bytes]) -> dict[str, int]:
    match ask(partial(editing.option_needed, files)):
        case "colors":
            return {"colors": st.number_input("Colours", 1, limits.DOMAIN_VALUES.most, 4)}
        case "index":
            return {"index": st.number_input("Puzzle number", min_value=1)}
    return {}


def generate_it(desk: Desk) -> None:
    family = st.radio("Family", _FAMILIES, format_func=lambda name: _FAMILIES[name][0], horizontal=True)
    st.caption(_FAMILIES[family][1])
    generator = GENERATORS[family]
    usual = map(int, generator.example.partition(":")[2].split(","))
    with st.form(f"generate-{family}", border=False):
        with st.container(horizontal=True):
            numbers = [
                st.number_input(name.capitalize(), min_value=0, value=number, width=150)
                for name, number in zip(generator.parameters, usual, strict=True)
            ]
        submitted = st.form_submit_button("Generate it")
    if submitted:
        try:
            desk.open(ask(partial(summarise, Source(f"{family}:{','.join(map(str, numbers))}"))))
        except InputError as error:
            chrome.refusal(error)
