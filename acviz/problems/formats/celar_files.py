"""Tells the three files of a radio-link problem apart, by their names."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath

from acviz.model.errors import InputError, excerpt, located
from acviz.model.problem import Problem
from acviz.problems.decoding import decode
from acviz.problems.formats.celar import ROLES, read_celar

_ROLE = re.compile("|".join(ROLES), re.IGNORECASE)
_NAMED_FOR_A_ROLE = re.compile(rf"(?:{_ROLE.pattern})(?![a-z])", re.IGNORECASE)


def radio_link_sets(names: Iterable[str]) -> dict[str, dict[str, str]]:
    """Files that differ only in var, dom and ctr belong together. Gives each set's name in each role."""
    sets: dict[str, dict[str, str]] = {}
    for name in sorted(names):
        path = PurePosixPath(name.lower())
        file = re.sub(r" ?\(\d+\)|\.(?:txt|gz|bz2|xz|lzma)\b", "", path.name)
        for role in _ROLE.finditer(file):
            key = f"{path.parent}/{file[: role.start()]}*{file[role.end() :]}"
            sets.setdefault(key, {})[role[0]] = name
    return sets


def only_radio_link_set(names: Iterable[str]) -> dict[str, str]:
    listed = sorted(names)
    sets = sorted(radio_link_sets(listed).values(), key=len, reverse=True)
    complete = [files for files in sets if len(files) == len(ROLES)]
    if len(complete) == 1:
        return complete[0]
    if complete:
        example = excerpt(complete[0]["var"])
        raise InputError(
            f"There are {len(complete)} radio-link problems here. Choose one, such as {example}."
        )
    if sets:
        missing = " and ".join(role for role in ROLES if role not in sets[0])
        raise InputError(f"A radio-link problem has three files, but there is no {missing} file to match.")
    found = f"{len(listed)} files ({excerpt(', '.join(listed))})" if listed else "no files"
    raise InputError(f"Found {found}. Give one problem's file, or the var, dom and ctr files of radio links.")


def read_radio_links(plain: Mapping[str, bytes]) -> Problem:
    names = only_radio_link_set(plain)
    texts = {}
    for role, name in names.items():
        with located(source=name):
            texts[role] = name, decode(plain[name])
    path = PurePosixPath(names["var"])
    return read_celar(
        texts, f"Radio links {_ROLE.sub('', path.stem).strip('._- ') or path.parent.name}".strip()
    )


def refuse_lone_file(name: str, text: str) -> None:
    if _NAMED_FOR_A_ROLE.match(name) and re.fullmatch(r"[\d\s>=A-Z]+", text):
        raise InputError("A radio-link problem has three files: var, dom and ctr. Give all three together.")
