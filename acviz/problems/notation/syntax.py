"""The grammar of one statement, and the syntax tree that it gives."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import lark
from lark.lexer import Lexer

from acviz.model import limits
from acviz.model.errors import InputError, excerpt
from acviz.problems.notation.tokens import Token

_GRAMMAR = """
?start: sentence | _DOMAIN_OF postfix (COMPARE | MEMBER) range -> domain_of
?sentence: implication | implication _IFF implication -> iff
?implication: disjunction
    | disjunction _IMPLIES implication -> implies
    | _IF disjunction _THEN disjunction -> implies
    | _IF disjunction _THEN disjunction _ELSE implication -> choice
?disjunction: exclusion (_OR exclusion)*
?exclusion: conjunction (_XOR conjunction)*
?conjunction: negation (_AND negation)*
?negation: comparison | _NOT negation -> negated
?comparison: range (COMPARE range)* | range MEMBER range -> membership | range PROPERTY -> property
?range: sum (_DOTS sum)?
?sum: product ((PLUS | MINUS) product)*
?product: signed (TIMES signed)*
?signed: power | (PLUS | MINUS) signed
?power: postfix (_POWER signed)?
?postfix: atom
    | postfix _OPEN_SQUARE sentence _CLOSE_SQUARE -> item
    | postfix SUPERSCRIPT -> raised
?atom: NAME -> leaf | QUOTED_NAME -> leaf | NUMBER -> leaf | STRING -> leaf | SET -> leaf
    | NAME _OPEN _items _CLOSE -> call
    | _OPEN sentence _CLOSE
    | _OPEN sentence _COMMA _items _CLOSE -> tuple
    | _OPEN_SQUARE _items _CLOSE_SQUARE -> list
    | _OPEN_BAR sentence _CLOSE_BAR -> bars
_items: sentence (_COMMA sentence)*

%declare NAME QUOTED_NAME NUMBER STRING SET SUPERSCRIPT COMPARE MEMBER PROPERTY PLUS MINUS TIMES
%declare _IFF _IMPLIES _IF _THEN _ELSE _OR _XOR _AND _NOT _DOTS _POWER _COMMA _DOMAIN_OF
%declare _OPEN _CLOSE _OPEN_SQUARE _CLOSE_SQUARE _OPEN_BAR _CLOSE_BAR
"""


class Node(NamedTuple):
    kind: str
    """A rule of the grammar or, for a leaf, the kind of its token."""
    children: tuple["Node", ...]
    tokens: tuple[Token, ...] = ()
    """The leaf's token, the operators between the children, or the name of the function."""

    @property
    def text(self) -> str:
        return self.tokens[0].text


class _Shape(NamedTuple):
    """A node with the places of its tokens, which serves every statement with the same kinds of token."""

    kind: str
    children: tuple["_Shape", ...]
    places: tuple[int, ...]
    depth: int

    def filled(self, tokens: Sequence[Token]) -> Node:
        children = tuple([child.filled(tokens) for child in self.children])
        return Node(self.kind, children, tuple([tokens[place] for place in self.places]))


class _Shapes(lark.Transformer[lark.Token, _Shape]):
    def __default__(self, data: str, children: list[Any], meta: object) -> Any:
        if data.startswith("_"):
            return lark.Tree(data, children)  # Lark splices these into their parent.
        shapes = tuple([child for child in children if isinstance(child, _Shape)])
        places = tuple([child.value for child in children if not isinstance(child, _Shape)])
        depth = 1 + max([shape.depth for shape in shapes], default=-1)
        limits.NESTING.check(depth, "The formula")
        return _Shape(children[0].type if data == "leaf" else str(data), shapes, places, depth)


class _ScannedAlready(Lexer):
    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, kinds: Sequence[str]) -> Iterator[lark.Token]:  # type: ignore[override]
        for place, kind in enumerate(kinds):
            token = lark.Token(kind, "")
            token.value = place
            yield token


@cache
def _parser() -> Any:
    return lark.Lark(_GRAMMAR, parser="lalr", lexer=_ScannedAlready, transformer=_Shapes())


def _shape(kinds: tuple[str, ...]) -> _Shape:
    shape: _Shape = _parser().parse(kinds)
    return shape


# Parsing is the slowest part of reading, and a long text repeats a few shapes.
_remembered_shape = lru_cache(512)(_shape)
_LONGEST_REMEMBERED = 100


def syntax_tree(tokens: Sequence[Token]) -> Node:
    kinds = tuple([token.kind for token in tokens])
    try:
        return (_remembered_shape if len(kinds) <= _LONGEST_REMEMBERED else _shape)(kinds).filled(tokens)
    except lark.UnexpectedToken as error:
        if error.token.type == "$END":
            raise _stopped_short(tokens) from None
        raise _unexpected(tokens, error.token.value) from None


def _stopped_short(tokens: Sequence[Token]) -> InputError:
    needed = '"then"' if tokens[0].kind == "_IF" and all(t.kind != "_THEN" for t in tokens) else "the rest"
    cause = f'The statement stops short after "{excerpt(tokens[-1].text)}". Add {needed} on the same line.'
    return InputError(cause, line=tokens[-1].line)


def _unexpected(tokens: Sequence[Token], position: int) -> InputError:
    culprit = tokens[position]
    found = excerpt(culprit.text)
    if position == 0:
        return InputError(
            f'A statement cannot start with "{found}". Start with a variable.', line=culprit.line
        )
    before = tokens[position - 1]
    if before.kind == "SUPERSCRIPT":
        advice = "Slides in the Symbol font paste ≠ as ¹ and ≥ as ³: type != or >=. To multiply, write *."
    elif culprit.kind == "SET" and before.kind == "NAME":
        advice = f"To give a domain, write {excerpt(before.text)} in {found}."
    elif culprit.kind in ("NAME", "NUMBER", "STRING", "_OPEN_BAR"):
        advice = "Put a sign between them, a comma between two constraints, or # before a remark."
    else:
        advice = "Check for a missing value or a doubled sign."
    return InputError(f'Did not expect "{found}" after "{excerpt(before.text)}". {advice}', line=culprit.line)
