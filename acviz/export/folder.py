"""Writes many files at once."""

from collections.abc import Iterable
from pathlib import Path

from acviz.model.errors import InputError
from acviz.model.files import write_atomically


def write_folder(folder: Path, files: Iterable[tuple[str, str]]) -> int:
    """Takes each file's path within the folder, and its text. Returns their number. Other files stay."""
    _make(folder)
    # Nothing is replaced until every text is ready.
    texts = dict(files)
    for name, text in texts.items():
        _make((folder / name).parent)
        write_atomically(folder / name, text)
    return len(texts)


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder cannot be made: {error.strerror}.", source=str(folder)) from None
