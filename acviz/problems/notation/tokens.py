"""Cut plainly spelled text into lines of tokens. A line runs on while a bracket is open."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from acviz.model import limits
from acviz.model.errors import InputError, excerpt, located
from acviz.problems.notation.spelling import QUOTED


class Token(NamedTuple):
    kind: str
    """A terminal of the grammar, or a HEADING, SEPARATOR or COLON, which never reach it."""
    text: str
    line: int
    meaning: str = ""
    """The operator that a sign or a phrase stands for."""


SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{SUPERSCRIPTS}][^\W{SUPERSCRIPTS}]*+'*"

_SPELLINGS = {
    ("COMPARE", "eq"): "= ==",
    ("COMPARE", "ne"): r"!= ≠ <> =/= \= /= ~= =\= \== !== ¬=",
    ("COMPARE", "lt"): "<",
    ("COMPARE", "le"): "<= =< ≤",
    ("COMPARE", "gt"): ">",
    ("COMPARE", "ge"): ">= ≥",
    ("MEMBER", "in"): "∈ ::",
    ("MEMBER", "notin"): "∉",
    ("PLUS", "add"): "+",
    ("MINUS", "sub"): "-",
    ("TIMES", "mul"): "*",
    ("TIMES", "div"): "/",
    ("TIMES", "floordiv"): "//",
    ("TIMES", "mod"): "%",
    ("_POWER", ""): "^ **",
    ("_AND", ""): "∧ && & /\\",
    ("_OR", ""): r"∨ \/",
    ("_XOR", ""): "⊕ ⊻",
    ("_NOT", ""): "¬ ! ~",
    ("_IMPLIES", ""): "=> -> --> ==> → ⇒ ⟹ ⟶",
    ("_IFF", ""): "<=> <-> ↔ ⇔ ⟺",
    ("_DOTS", ""): ".. ...",
    ("_OPEN", ""): "( ⟨",
    ("_CLOSE", ""): ") ⟩",
    ("_OPEN_SQUARE", ""): "[",
    ("_CLOSE_SQUARE", ""): "]",
    ("_COMMA", ""): ", ;",
    ("COLON", ""): ":",
    ("BAR", ""): "|",
}
_SIGNS = {sign: meaning for meaning, signs in _SPELLINGS.items() for sign in signs.split()}
_CLOSERS = {"(": ")", "[": "]", "⟨": "⟩"}

# Longer phrases come first. They are operators only after an operand, so IN and OR can be variables.
_PHRASES = (
    ("PROPERTY", "even", r"(?:is|are|must be) (?:even|not odd)"),
    ("PROPERTY", "odd", r"(?:is|are|must be) (?:odd|not even)"),
    ("PROPERTY", "different", r"(?:are|must be) (?:all |pairwise )?(?:different|distinct)(?! from)"),
    ("MEMBER", "notin", r"(?:is )?not in|notin"),
    ("MEMBER", "in", r"(?:is |are )?in|ins|(?:each |all )?(?:has|have|with) domains?"),
    ("COMPARE", "multiple", r"(?:is|must be) (?:a multiple of|divisible by)"),
    ("COMPARE", "le", r"(?:is|must be) (?:at most|less than or equal to)"),
    ("COMPARE", "ge", r"(?:is|must be) (?:at least|greater than or equal to)"),
    ("COMPARE", "lt", r"(?:is|must be) (?:less|smaller) than"),
    ("COMPARE", "gt", r"(?:is|must be) (?:greater|larger) than"),
    ("COMPARE", "ne", r"is not(?: equal to)?|(?:differs|(?:is|must be) different) from|does not equal"),
    ("COMPARE", "eq", r"is equal to|equals|is"),
    ("TIMES", "mod", r"mod|modulo"),
    ("TIMES", "floordiv", r"div"),
    ("_IFF", "", r"iff|if and only if"),
    ("_IMPLIES", "", r"implies"),
    ("_DOTS", "", r"to"),
    *((f"_{word.upper()}", "", word) for word in ("and", "or", "xor", "then", "else")),
)
_PHRASE = re.compile(
    "|".join("(" + phrase.replace(" ", "[ \t]+") + r")\b" for _, _, phrase in _PHRASES), re.IGNORECASE
)
_PREFIX = re.compile(r"""(not|if)\b(?=[ \t]*(?:[\w("'`|¬]|-\S))(?![ \t]+in\b)""", re.IGNORECASE)
_BRACED = rf"\{{(?:{QUOTED}|[^{{}}])*+\}}"
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:
        (?P<NUMBER>[0-9]+(?:\.[0-9]+)?) | (?P<NAME>{NAME}) | (?P<END>\n|\Z) | (?P<STRING>{QUOTED})
        | (?P<SET>\{{(?:{QUOTED}|[^{{}}]|{_BRACED})*+\}}) | (?P<SUPERSCRIPT>[{SUPERSCRIPTS}]+)
        | (?P<SIGN>{"|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))}) | (?P<OTHER>.)
    )""",
    re.VERBOSE,
)
_SQUARE_SET = re.compile(rf"\[(?:{QUOTED}|[^\[\]])*+\]", re.VERBOSE)
_BULLET = re.compile(
    r"""[^\S\n]*+(?:
        [•◦▪▫■□●○‣⁃➢➤►▶✓\uf0a7\uf0b7] | \*(?!\*) | (?P<dash>-)(?=[ \t]) | [0-9]+\.(?=[ \t]|[^\W\d])
        | (?:[0-9]+|[A-Za-z]|[ivx]+)\) | (?:[a-z]|[ivx]+)\.(?=[ \t])
        | \((?:[0-9]+|[a-z]|[ivx]+)\)(?=[ \t]+(?!(?:in|is|not|mod|and|or)\b)[\w(|])
    )""",
    re.VERBOSE,
)
_HEADING = re.compile(
    r"""[^\S\n]*+(?:
        (?P<CONSTRAINTS>(?:(?:unary|binary)[ ])?constraints? | subject[ ]to | such[ ]that | s\.t\.)
        | (?P<VARIABLES>variables? | vars)
        | (?P<DOMAINS>domains?(?:[ ](?:for|of)[ ](?:all|each|every)(?:[ ]variables?)?)?)
    )[ \t]*+(?::|=(?=[ \t]*[{\[])|(?=\n|\Z))""",
    re.VERBOSE | re.IGNORECASE,
)
_DOMAIN_OF = re.compile(rf"(?:the )?domain (?:of|for) (?={NAME})", re.IGNORECASE)
_SPACED_ALL_DIFFERENT = re.compile(r"all[- ]diff(?:erent)?(?= ?\()", re.IGNORECASE)
_FULL_STOP = re.compile(r"\.(?=\s|\Z)")
_OPERAND_ENDS = frozenset(
    {"NAME", "QUOTED_NAME", "NUMBER", "STRING", "SET", "SUPERSCRIPT", "PROPERTY"}
    | {"_CLOSE", "_CLOSE_SQUARE", "_CLOSE_BAR"}
)
_ADVICE = {
    "{": "This { is never closed. Add a }.",
    "}": "This } closes nothing. Remove it, or add a {.",
    "?": 'Cannot read "?". If a sign such as ≠ or ≤ was lost in copying, type != or <=.',
    "\ufffd": "A character was lost in copying. Type it again, as != or <= for example.",
    "£": 'Cannot read "£". Slides in the Symbol font paste ≤ like this: type <=.',
    "#": 'Cannot read "#" before a sign. Write the sign alone, as in A < B.',
    **dict.fromkeys("\"'`‘’“”", "A quotation mark is never closed. Add its partner."),
}


class Scanner:
    def __init__(self, text: str, line: int = 1) -> None:
        self._text = text
        self._position = 0
        self._line = line
        self._count = 0
        self._tokens: list[Token] = []
        self._open: list[Token] = []
        self.dashed_lines: list[int] = []
        """Lines whose leading dash was taken as a bullet."""

    def lines(self) -> Iterator[list[Token]]:
        while self._position < len(self._text):
            self._tokens = []
            self._start_line()
            while self._scan():
                pass
            self._count += len(self._tokens)
            if self._tokens:
                yield self._tokens

    def _start_line(self) -> None:
        if bullet := _BULLET.match(self._text, self._position):
            self._position = bullet.end()
            if bullet["dash"]:
                self.dashed_lines.append(self._line)
        if heading := _HEADING.match(self._text, self._position):
            self._position = heading.end()
            self._emit("HEADING", heading[0].strip(), heading.lastgroup or "")

    def _emit(self, kind: str, text: str, meaning: str = "") -> None:
        self._tokens.append(Token(kind, text, self._line, meaning))
        if self._count + len(self._tokens) > limits.NOTATION_TOKENS.most:
            with located(line=self._line):
                limits.NOTATION_TOKENS.check(self._count + len(self._tokens), "The text")

    def _refusal(self, cause: str) -> InputError:
        return InputError(cause, line=self._line)

    @property
    def _after_operand(self) -> bool:
        return bool(self._tokens) and self._tokens[-1].kind in _OPERAND_ENDS

    @property
    def _after_condition_and_comma(self) -> bool:
        return any(token.kind == "_IF" for token in self._tokens[-200:]) and self._tokens[-1].text == ","

    def _scan(self) -> bool:
        """Read one token. False at the end of a line."""
        match = _TOKEN.match(self._text, self._position)
        assert match is not None
        kind = match.lastgroup or ""
        text, start, self._position = match[kind], match.start(kind), match.end()
        if kind == "END":
            if self._open and (not text or self._open[0].text == "|"):
                opener = self._open[-1]
                advice = 'Add a second |, or write "or".' if opener.text == "|" else "Add its partner."
                raise InputError(f"This {opener.text} is never closed. {advice}", line=opener.line)
            self._line += 1
            return bool(self._open)
        if kind == "NAME":
            self._word(text, start)
        elif kind == "SIGN":
            self._sign(text, start)
        elif kind == "OTHER":
            self._other(text, start)
        elif text == "6" and self._after_operand and self._skip("="):
            self._emit("COMPARE", "6=", "ne")  # How ≠ comes out of a PDF made with LaTeX.
        else:
            self._emit("QUOTED_NAME" if text[0] == "`" else kind, text)
            self._line += text.count("\n")
        return True

    def _skip(self, text: str) -> bool:
        found = self._text.startswith(text, self._position)
        self._position += len(text) * found
        return found

    def _word(self, text: str, start: int) -> None:
        if text.lower() in ("then", "else") and self._after_condition_and_comma:
            self._tokens.pop()
        if self._after_operand and (phrase := _PHRASE.match(self._text, start)):
            kind, meaning, _ = _PHRASES[(phrase.lastindex or 0) - 1]
            self._position = phrase.end()
            self._emit(kind, phrase[0], meaning)
        elif prefix := _PREFIX.match(self._text, start):
            self._emit("_" + prefix[1].upper(), text)
        elif spaced := _SPACED_ALL_DIFFERENT.match(self._text, start):
            self._position = spaced.end()
            self._emit("NAME", "alldifferent")
        elif domain := _DOMAIN_OF.match(self._text, start):
            self._position = domain.end()
            self._emit("_DOMAIN_OF", domain[0].strip())
        else:
            self._multiply()
            if self._tokens and self._tokens[-1].kind == "SET" and not self._open:
                self._emit("SEPARATOR", " ")  # Slides put domains side by side.
            self._emit("NAME", text)

    def _multiply(self) -> None:
        """Supply the sign that 2C and 2(C + 1) leave out."""
        if not self._tokens or self._tokens[-1].kind != "NUMBER":
            return
        before = self._tokens[-2] if len(self._tokens) > 1 else None
        if before and (before.kind == "_POWER" or before.meaning in ("div", "floordiv", "mod")):
            written = before.text + self._tokens[-1].text
            raise self._refusal(f'What follows "{excerpt(written)}" is ambiguous. Add brackets and a *.')
        self._emit("TIMES", "*", "mul")

    def _sign(self, text: str, start: int) -> None:
        kind, meaning = _SIGNS[text]
        last = self._tokens[-1] if self._tokens else None
        takes_set = last and (last.kind in ("MEMBER", "COLON", "HEADING") or last.meaning == "eq")
        if text == "[" and takes_set and (square := _SQUARE_SET.match(self._text, start)):
            self._position = square.end()
            self._emit("SET", square[0])
            self._line += square[0].count("\n")
        elif kind == "BAR":
            self._bar()
        elif text in _CLOSERS:
            if text == "(" and last and last.kind == "_CLOSE":
                self._emit("TIMES", "*", "mul")
            self._opening(kind, text)
        elif text in _CLOSERS.values():
            if not self._open or _CLOSERS.get(self._open[-1].text) != text:
                unclosed = f"Close the {self._open[-1].text} first." if self._open else "Remove it."
                raise self._refusal(f"This {text} has no partner. {unclosed}")
            self._open.pop()
            self._emit(kind, text)
        else:
            self._emit("SEPARATOR" if text == ";" and not self._open else kind, text, meaning)

    def _opening(self, kind: str, text: str) -> None:
        if text in "(|":
            self._multiply()
        self._emit(kind, text)
        self._open.append(self._tokens[-1])
        with located(line=self._line):
            limits.NESTING.check(len(self._open), "The formula")

    def _bar(self) -> None:
        if self._after_operand and self._open and self._open[-1].text == "|":
            self._open.pop()
            self._emit("_CLOSE_BAR", "|")
        elif self._after_operand and self._skip("|"):
            self._emit("_OR", "||")
        else:
            self._opening("_OPEN_BAR", "|")

    def _other(self, text: str, start: int) -> None:
        if _FULL_STOP.match(self._text, start) and not self._open:
            return self._emit("SEPARATOR", text)
        if command := re.compile(r"\\[A-Za-z]+").match(self._text, start):
            raise self._refusal(f"The LaTeX command {excerpt(command[0])} is not known. Use a plain sign.")
        shown = text if text.isprintable() else f"U+{ord(text):04X}"
        advice = f'Cannot read "{shown}". Use = != < <= > >= to compare, and quotes around an unusual value.'
        raise self._refusal(_ADVICE.get(text, advice))
