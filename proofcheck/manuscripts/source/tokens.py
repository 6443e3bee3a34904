"""TeX's tokens, each with the place where it was typed. pylatexenc finds them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream, LatexWalkerParseError
from pylatexenc.macrospec import LatexContextDb

PARAGRAPH = "\n\n"
# No typed token is longer than one character and starts with one of these.
COMMENT, FAULT = "%%", "!!"

_VERBATIM = re.compile(
    r"\\begin\{(verbatim\*?|Verbatim|comment|lstlisting|minted|tikzpicture|thebibliography|filecontents\*?)\}"
    r".*?\\end\{\1\}|\\verb\*?([^\sa-zA-Z*]).*?\2|\\(?:url|href)\{[^{}\n]*\}",
    re.DOTALL,
)
_UNTIL_COMMENT = re.compile(r"(?:\\.|[^\\%])*")


class Place(NamedTuple):
    """`file` is relative to the manuscript's folder."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Token(NamedTuple):
    """A character, a command, a whole `\\begin{name}`, a paragraph's end, a comment or a fault."""

    text: str
    place: Place


def blanked(match: re.Match[str]) -> str:
    """Only the match's line ends, as comments, so that later lines keep their numbers."""
    return "%\n" * match[0].count("\n")


def _without_verbatim(text: str) -> str:
    pieces, position = [], 0
    while match := _VERBATIM.search(text, position):
        before = text[text.rfind("\n", 0, match.start()) + 1 : match.start()]
        is_commented = not _UNTIL_COMMENT.fullmatch(before)
        end = match.start() + 1 if is_commented else match.end()
        pieces.append(text[position:end] if is_commented else text[position : match.start()] + blanked(match))
        position = end
    return "".join([*pieces, text[position:]])


def _spaces(space: str) -> list[str]:
    return [PARAGRAPH] if space.count("\n") > 1 else [" "] * bool(space)


def tokens_of(text: str, start: Place) -> Iterator[Token]:
    text = re.sub(r"[ \t]+(?=\n)", "", _without_verbatim(text))
    walker = LatexWalker(text, latex_context=LatexContextDb(), tolerant_parsing=False)
    state, position, place = walker.make_parsing_state(), 0, start
    while True:
        try:
            try:
                found = walker.get_token(position, parsing_state=state)
            except LatexWalkerParseError:  # A `\begin` with no plain name, as in a definition.
                found = walker.get_token(position, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return
        yield from (Token(space, place) for space in _spaces(found.pre_space))
        if lines := text.count("\n", position, found.pos):
            place = Place(start.file, place.line + lines)
        texts = {
            "macro": ["\\" + (" " if found.arg.isspace() else found.arg)],
            "begin_environment": [f"\\begin{{{found.arg}}}"],
            "end_environment": [f"\\end{{{found.arg}}}"],
            "comment": [COMMENT + found.arg],
        }.get(found.tok, ["$", "$"] if found.arg == "$$" else [found.arg])
        yield from (Token(each, place) for each in texts)
        position = found.pos + found.len
        if lines := text.count("\n", found.pos, position):
            place = Place(start.file, place.line + lines)
            if found.tok in ("macro", "comment") and lines > 1:
                yield Token(PARAGRAPH, place)


def text_of(tokens: Iterable[Token]) -> str:
    """As LaTeX on one line."""
    parts = (
        " " if t.text == PARAGRAPH else t.text for t in tokens if not t.text.startswith((COMMENT, FAULT))
    )
    text = "".join(f"{part}\0" if part[-1].isalpha() and len(part) > 1 else part for part in parts)
    return " ".join(re.sub(r"\0(?=[^\W\d_])", " ", text).replace("\0", "").split())


def environment_of(token: Token) -> tuple[str, str]:
    """("begin", name) or ("end", name), with no star, and otherwise two empty texts."""
    match = re.fullmatch(r"\\(begin|end)\{(.*?)\*?\}", token.text) if token.text[-1] == "}" else None
    return (match[1], match[2]) if match else ("", "")


class Stream:
    """Tokens that are taken from the front, and can be put back there."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._stack = [*tokens][::-1]

    def __len__(self) -> int:
        return len(self._stack)

    def peek(self, ahead: int = 0) -> str:
        return self._stack[-1 - ahead].text if ahead < len(self._stack) else ""

    def pop(self) -> Token:
        return self._stack.pop()

    def push(self, tokens: Sequence[Token]) -> None:
        self._stack += reversed(tokens)

    def shorten(self, length: int) -> None:
        del self._stack[length:]

    def _skip_space(self) -> None:
        while self.peek() == " " or self.peek().startswith(COMMENT):
            self.pop()

    def takes(self, text: str) -> bool:
        """Whether this comes next, after any space. If so, it is taken."""
        if self.peek() == " " and self.peek(1) == text:
            self.pop()
        return self.peek() == text and bool(self.pop())

    def until(self, closer: str) -> list[Token] | None:
        """What stands before the closer, outside braces. If that never comes, nothing is taken."""
        taken: list[Token] = []
        depth = 0
        while self and depth >= 0:
            token = self.pop()
            if token.text == closer and not depth:
                return taken
            taken.append(token)
            depth += (token.text == "{") - (token.text == "}")
            if token.text == PARAGRAPH and closer != "}":
                break
        self.push(taken)
        return None

    def argument(self) -> list[Token]:
        """A group without its braces, or one token."""
        self._skip_space()
        if self.takes("{"):
            return self.until("}") or []
        return [self.pop()] if self.peek() not in ("", "}", PARAGRAPH) else []

    def option(self) -> list[Token] | None:
        """What stands in square brackets, if they come next."""
        if self.peek() == " " and self.peek(1) == "[":
            self.pop()
        if self.peek() != "[":
            return None
        bracket = self.pop()
        if (inside := self.until("]")) is None:
            self.push([bracket])
        return inside
