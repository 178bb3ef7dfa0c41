"""Spell out shorthands that the grammar would have no single reading for."""

import re

from acviz.problems.notation.tokens import Token

_LETTERS = {"NAME": "n", "NUMBER": "1", "STRING": "s", "SET": "S", "MINUS": "-", "_COMMA": ",", "COLON": ":"}
_LETTERS |= {"_OPEN": "(", "_CLOSE": ")"}
_SIGNS = {"eq": "=", "in": "∈"}
_VALUES = r"(?:(?:-?1|[ns])(?:,(?:-?1|[ns]))++|11++)"
_UNBRACED = re.compile(rf"n(?:,n)*+(?:[:=∈](?P<bare>{_VALUES})|∈\((?P<round>{_VALUES})\))")
_NAMED_TABLE = re.compile(r"n\(n(?:,n)++\)[:=]S")


def _outline(tokens: list[Token]) -> str:
    """One character for each token, so that a pattern can match a line."""
    return "".join([_LETTERS.get(token.kind) or _SIGNS.get(token.meaning, "?") for token in tokens])


def with_braces(line: list[Token]) -> list[Token]:
    """`A: 1, 2, 3` and `A in (1, 2, 3)`, where they are a whole line."""
    match = _UNBRACED.fullmatch(_outline(line))
    if not match:
        return line
    start, end = match.span(match.lastgroup or 0)
    text = " ".join(token.text for token in line[start:end]).replace("- ", "-")
    if match["round"]:
        return [*line[: start - 1], Token("SET", f"[{text}]", line[start].line)]
    return [*line[:start], Token("SET", f"{{{text}}}", line[start].line)]


def as_table(statement: list[Token]) -> list[Token]:
    """`R(x, y) = {...}` is a table on x and y."""
    if not _NAMED_TABLE.fullmatch(_outline(statement)) or statement[0].text.lower() in ("d", "dom", "domain"):
        return statement
    return [*statement[1:-2], Token("MEMBER", "in", statement[-2].line, "in"), statement[-1]]
