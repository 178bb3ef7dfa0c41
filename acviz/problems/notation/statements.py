"""Split lines into statements, with their labels and the lists of names in front of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acviz.model.errors import InputError, excerpt, located
from acviz.problems.notation.shorthand import as_table, with_braces
from acviz.problems.notation.spelling import unquoted
from acviz.problems.notation.syntax import Node, syntax_tree
from acviz.problems.notation.tokens import Scanner, Token

_OPENERS = ("_OPEN", "_OPEN_SQUARE", "_OPEN_BAR")
_CLOSERS = ("_CLOSE", "_CLOSE_SQUARE", "_CLOSE_BAR")
_OPERAND_STARTS = ("NAME", "QUOTED_NAME", "NUMBER", "_NOT", "_IF", *_OPENERS)
_FILLERS = ("and", "either")
_DOTS = Node("dots", ())
_UNDER_HEADINGS = (("VARIABLES", "SET"), ("DOMAINS", "SET"), ("DOMAINS", "range"))


@dataclass(frozen=True)
class Statement:
    tree: Node
    line: int
    leading: tuple[Node, ...] = ()
    """The A and B of `A, B, C in 1..3`."""
    label: str = ""
    heading: str = ""
    """VARIABLES or DOMAINS, if the statement is only a list of names or only a domain."""


def name_in(node: Node) -> str | None:
    """The name that a node spells, such as `A` or `x[0][1]`."""
    if node.kind in ("NAME", "QUOTED_NAME"):
        return node.text if node.kind == "NAME" else unquoted(node.text)
    if node.kind == "item" and node.children[1].kind == "NUMBER":
        stem = name_in(node.children[0])
        return stem and f"{stem}[{node.children[1].text}]"
    return None


def statements(scanner: Scanner) -> Iterator[Statement]:
    heading = ""
    waiting: list[Token] = []
    for line in scanner.lines():
        tokens = line
        if line[0].kind == "HEADING":
            heading, tokens = line[0].meaning, line[1:]
        if _wraps_statements(tokens, heading):
            inner = Scanner(tokens[0].text[1:-1], tokens[0].line)
            tokens = [token for part in inner.lines() for token in (*part, Token("SEPARATOR", ";", 0))]
        waiting += tokens
        if waiting and not _runs_on(waiting):
            yield from _line_statements(waiting, heading)
            waiting = []
    yield from _line_statements(waiting, heading)


def _runs_on(tokens: Sequence[Token]) -> bool:
    """A line that ends in a comma, in ", and" or in a connective cannot be complete."""
    if tokens[-1].kind in ("_COMMA", "_AND", "_OR", "_IMPLIES", "_THEN", "_ELSE"):
        return True
    return [token.text.lower() for token in tokens[-2:]] == [",", "and"]


def _wraps_statements(tokens: Sequence[Token], heading: str) -> bool:
    """`Constraints = {A < B, B < C}`, or a line of Markdown in backquotes."""
    return len(tokens) == 1 and (
        (tokens[0].kind == "SET" and heading == "CONSTRAINTS")
        or (tokens[0].kind == "QUOTED_NAME" and heading != "VARIABLES")
    )


def _line_statements(tokens: list[Token], heading: str) -> Iterator[Statement]:
    leading: list[Node] = []
    line = 0
    for part in _parts(with_braces(tokens)):
        line = part[0].line
        with located(line=line):
            label, part = _labelled(as_table(part))
            tree = _DOTS if [token.kind for token in part] == ["_DOTS"] else syntax_tree(part)
        if _lists_subjects(tree):
            leading, tree = [*leading, *tree.children[:-1]], tree.children[-1]
        if not leading and (heading, tree.kind) in _UNDER_HEADINGS:
            yield Statement(tree, line, heading=heading)
        elif name_in(tree) or tree.kind in ("dots", "range") or is_domain_call(tree):
            leading.append(tree)
        else:
            yield Statement(tree, line, tuple(leading), label)
            leading = []
    if leading and heading == "VARIABLES":
        yield Statement(leading[-1], line, tuple(leading[:-1]), heading=heading)
    elif leading:
        name = excerpt(name_in(leading[-1]) or "A")
        raise InputError(
            f"This line is neither a domain nor a constraint. Write {name} in 1..3 or {name} = 1, "
            "or put # before a remark.",
            line=line,
        )


def _lists_subjects(node: Node) -> bool:
    """`A and B are even` is about both, though the grammar sees a conjunction."""
    *others, last = node.children or (node,)
    return node.kind == "conjunction" and last.kind == "property" and all(map(name_in, others))


def is_domain_call(node: Node) -> bool:
    return node.kind == "call" and node.text.lower() in ("d", "dom", "domain")


def _parts(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """The stretches between commas, semicolons and ", and" that are outside all brackets."""
    part: list[Token] = []
    depth = 0
    for token in (*tokens, Token("SEPARATOR", ";", 0)):
        depth += (token.kind in _OPENERS) - (token.kind in _CLOSERS)
        if depth or token.kind not in ("_COMMA", "SEPARATOR"):
            part.append(token)
        elif part:
            joined = len(part) > 1 and part[0].text.lower() in _FILLERS and part[1].kind in _OPERAND_STARTS
            yield part[1:] if joined else part
            part = []


def _labelled(part: list[Token]) -> tuple[str, list[Token]]:
    """Take off `c1:`. Before a domain, a colon means "in"."""
    colon = next((i for i, token in enumerate(part) if token.kind == "COLON"), None)
    if colon is None:
        return "", part
    before, after = part[:colon], part[colon + 1 :]
    if not after:
        raise InputError("Nothing follows the colon. Add a domain or a constraint, or put # before a remark.")
    compares = any(token.kind in ("COMPARE", "MEMBER", "PROPERTY") for token in after)
    if not compares and (after[0].kind in ("SET", "NUMBER", "MINUS") or after[0].text == "range"):
        return "", [*before, Token("COMPARE", ":", part[colon].line, "eq"), *after]
    if [token.kind for token in before] in (["STRING"], ["QUOTED_NAME"]):
        return unquoted(before[0].text), after
    if before and all(token.kind in ("NAME", "NUMBER") for token in before):
        return " ".join(token.text for token in before), after
    if [token.kind for token in before[:2]] == ["NAME", "_OPEN"] and before[-1].kind == "_CLOSE":
        return "".join(token.text for token in before), after
    raise InputError('Cannot read what comes before the colon as a label. Put it in quotes: "my rule": A < B')
