"""Recognise a format by its content, and hand it to its reader. Readers are imported when first needed."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePosixPath

from acviz.model import limits
from acviz.model.errors import InputError, excerpt, located
from acviz.model.problem import Problem
from acviz.problems.decoding import decode, tidy
from acviz.problems.editing import keep_alldifferent_whole
from acviz.problems.formats.celar_files import read_radio_links, refuse_lone_file
from acviz.problems.formats.dimacs import is_dimacs, read_dimacs
from acviz.problems.formats.sudoku import is_sudoku, read_sudoku


def parse(
    text: str, *, colors: int | None = None, index: int | None = None, whole_alldifferent: bool = False
) -> Problem:
    """Read the plain notation, or the pasted text of a file in any format that comes as one file."""
    limits.UNPACKED_BYTES.check(len(text), "The text")
    text = tidy(text)
    if re.match(r"\s*+<[?!A-Za-z]", text):
        problem = _read_markup(text)
    elif is_dimacs(text):
        problem, colors = read_dimacs(text, colors), None
    elif is_sudoku(text):
        problem, index = read_sudoku(text, index), None
    else:
        from acviz.problems.notation.reader import read_notation

        problem = read_notation(text)
    problem = with_unused_options(problem, colors, index)
    return keep_alldifferent_whole(problem) if whole_alldifferent else problem


def with_unused_options(problem: Problem, colors: int | None, index: int | None) -> Problem:
    if index not in (None, 1):
        raise InputError(f"There is no puzzle {index}: this holds one problem.")
    if colors is None:
        return problem
    return replace(problem, notices=(*problem.notices, "The number of colours is for DIMACS graphs only."))


def read_uploads(
    files: Mapping[str, bytes], *, colors: int | None = None, index: int | None = None
) -> Problem:
    """One problem from the contents of files, by name. The names are never opened."""
    from acviz.problems.unpacking import unpack

    plain = unpack(files)
    if len(plain) != 1:
        return with_unused_options(read_radio_links(plain), colors, index)
    ((name, data),) = plain.items()
    file = PurePosixPath(name)
    with located(source=name):
        text = decode(data)
        refuse_lone_file(file.name, text)
        problem = parse(text, colors=colors, index=index)
    return problem if problem.title else replace(problem, title=file.stem)


def _read_markup(text: str) -> Problem:
    from acviz.problems.formats import aispace, markup, xcsp2, xcsp3

    root = markup.read_xml(text)
    if root.name == "CSPIF":
        return aispace.read_aispace(root)
    if root.name != "instance":
        cause = f"This XML starts with <{excerpt(root.name)}>. XCSP has <instance>, and AIspace has <CSPIF>."
        raise InputError(cause, line=root.line)
    return (
        xcsp2.read_xcsp2(root) if root.all("presentation") or root.all("domains") else xcsp3.read_xcsp3(root)
    )
