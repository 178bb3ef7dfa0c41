"""Bytes to text, however an editor saved them."""

import codecs
import re
import unicodedata

from acviz.model.errors import InputError

# UTF-32 comes first, because its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r{1,2}\n|[\r\v\f\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u202a-\u202e\u2060-\u2064\u00ad\x00\x1a]")
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1b-\x1f]")


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"The file starts as {encoding.upper()} text but is damaged.") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = _TERMINAL_COLOUR.sub("", text)
    if _CONTROL.search(text):
        raise InputError("This is not a text file. Save it as plain text.")
    text = tidy(text)
    if not text.strip():
        raise InputError("It is empty.")
    return text


def tidy(text: str) -> str:
    """One kind of line end and of space, one form of each accented letter, and no invisible characters."""
    text = _LINE_END.sub("\n", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))
    return unicodedata.normalize("NFC", text)


def _unmarked(data: bytes) -> str:
    """UTF-16 with no mark shows itself by a zero in every other byte."""
    start = data[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
