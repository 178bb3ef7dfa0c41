"""Find the problem that a user names."""

import os
from pathlib import Path

from acviz.model.errors import InputError, did_you_mean, excerpt, located
from acviz.model.problem import Problem
from acviz.problems.editing import keep_alldifferent_whole
from acviz.problems.examples import gallery
from acviz.problems.files import read_file, read_standard_input, readable
from acviz.problems.formats.celar import ROLES
from acviz.problems.formats.celar_files import only_radio_link_set, radio_link_sets
from acviz.problems.generators import GENERATORS, generate, is_generator
from acviz.problems.reading import (
    parse,
    read_uploads,
    with_unused_options,
)


def load_named(name: str) -> Problem:
    """An example or a generated problem. The name is never taken for a path, so a link may give it."""
    problem = _named(name)
    if problem is None:
        raise InputError(f'There is no example or generator "{excerpt(name)}".{_suggestion(name)}')
    return problem


def load(
    source: str | Path,
    *,
    colors: int | None = None,
    index: int | None = None,
    whole_alldifferent: bool = False,
) -> Problem:
    """A file, a folder, `-` for standard input, an example's id or a generator.

    A file wins over an example of the same name, and an example over a folder.
    """
    problem = _load(source, colors, index)
    return keep_alldifferent_whole(problem) if whole_alldifferent else problem


def _load(source: str | Path, colors: int | None, index: int | None) -> Problem:
    if source == "-":
        return read_uploads({"standard input": read_standard_input()}, colors=colors, index=index)
    if isinstance(source, str) and not os.path.isfile(source) and (problem := _named(source)):
        return with_unused_options(problem, colors, index)
    if not os.path.exists(source):
        raise InputError(f'There is no file, example or generator "{source}".{_suggestion(str(source))}')
    with readable(source):
        files = {path.as_posix(): read_file(path) for path in _files_of(Path(source))}
    return read_uploads(files, colors=colors, index=index)


def _named(name: str) -> Problem | None:
    if is_generator(name) and ":" in name:
        return generate(name)
    example = next((example for example in gallery() if example.id == name), None)
    return parse(example.text) if example else None


def _suggestion(name: str) -> str:
    known = [example.id for example in gallery()] + [generator.example for generator in GENERATORS.values()]
    return did_you_mean(name, known) or " To see the examples, run: acviz list examples"


def _files_of(path: Path) -> list[Path]:
    """The three files of a radio-link problem, given their folder or one of them. Otherwise just the file."""
    if path.is_dir():
        with located(source=str(path)):
            return [path / name for name in only_radio_link_set(os.listdir(path)).values()]
    if radio_link_sets([path.name]):
        for files in radio_link_sets(os.listdir(path.parent)).values():
            if len(files) == len(ROLES) and path.name in files.values():
                return [path.with_name(name) for name in files.values()]
    return [path]
