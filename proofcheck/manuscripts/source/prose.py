"""Running text as words, references and formulas, with marks where a sentence or a block may end."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import TypeAlias

from proofcheck.manuscripts.source import directives
from proofcheck.manuscripts.source.chains import items_of
from proofcheck.manuscripts.source.items import EXTERNAL, Chain, Directive, Item, Reference, Word
from proofcheck.manuscripts.source.spellings import CITATIONS, REFERENCES
from proofcheck.manuscripts.source.tokens import FAULT, PARAGRAPH, Stream, Token, environment_of, text_of

_DISPLAYS = [
    "equation",
    "align",
    "gather",
    "multline",
    "eqnarray",
    "displaymath",
    "flalign",
    "alignat",
    "dmath",
    "IEEEeqnarray",
]
_UNREAD = ("figure", "table", "algorithm", "algorithmic", "tabular", "abstract", "wrapfigure")
_WITH_ARGUMENT = {
    f"\\{name}"
    for name in [
        "footnote",
        "caption",
        "includegraphics",
        "vspace",
        "hspace",
        "title",
        "author",
        "date",
        "index",
        "paragraph",
        "thanks",
        "bibliography",
        "bibliographystyle",
        "color",
        "keywords",
        "address",
        "email",
        "todo",
    ]
}
HEADINGS = ("\\chapter", "\\part", "\\section", "\\subsection", "\\subsubsection")
ENDS_OF_PROOF = ("\\qed", "\\endproof", "\\square", "\\Box", "\\blacksquare", "□", "∎", "■")
_ABBREVIATIONS = (
    "i.e",
    "e.g",
    "s.t",
    "cf",
    "eq",
    "eqs",
    "resp",
    "fig",
    "al",
    "thm",
    "w.r.t",
    "w.l.o.g",
    "i",
    "e",
    "s",
)
STOP = "."
_MOST_IN_FORMULA, _MOST_BRACES = 20_000, 40

# A token here is a full stop, a paragraph's end, a heading, an environment's edge, or the like.
Piece: TypeAlias = Item | Directive | Token


def _formula(stream: Stream, closer: tuple[str, ...]) -> list[Token] | None:
    """The tokens before the closer. If the paragraph or the block ends first, nothing is taken."""
    taken: list[Token] = []
    depth = 0
    while stream and len(taken) < _MOST_IN_FORMULA:
        if all(stream.peek(k) == text for k, text in enumerate(closer)) and (depth <= 0 or closer != ("$",)):
            stream.shorten(len(stream) - len(closer))
            return taken
        taken.append(token := stream.pop())
        # Only inside a text can a dollar sign open another formula.
        if token.text in "{}" and (depth or text_of(taken[-2:-1]) in ("\\text", "\\mbox")):
            depth += 1 if token.text == "{" else -1
        side, name = environment_of(token)
        is_stray = token.text == ("$" if closer == ("$", "$") and not depth else "")
        if (
            is_stray
            or depth > _MOST_BRACES
            or (token.text == PARAGRAPH and closer == ("$",))
            or (side and name in ("proof", *_DISPLAYS))
        ):
            break
    stream.push(taken)
    return None


def words_of(tokens: list[Token]) -> list[Item]:
    return [piece for piece in pieces_of(tokens) if isinstance(piece, Item)]


def _mathematics(opener: Token, stream: Stream) -> Iterator[Piece]:
    name = environment_of(opener)[1]
    closer: tuple[str, ...] = {"$": ("$",), "\\(": ("\\)",), "\\[": ("\\]",)}.get(
        opener.text, ("\\end" + opener.text[6:],)
    )
    if opener.text == "$" and stream.peek() == "$":
        closer = (stream.pop().text, "$")
    if name in ("alignat", "IEEEeqnarray"):
        stream.argument()
    is_displayed = closer not in (("$",), ("\\)",)) and name != "math"
    tokens = _formula(stream, closer)
    if tokens is None:
        if opener.text in ("$", "\\("):  # It may be a price, or a closing sign that lost its partner.
            return
        tokens = [Token(f"{FAULT}the display is never closed", opener.place)]
        while stream.peek() not in ("", PARAGRAPH) and not stream.peek().startswith("\\end{"):
            tokens.append(stream.pop())
    if max(accumulate((t.text == "{") - (t.text == "}") for t in tokens), default=0) > _MOST_BRACES:
        tokens = [Token(f"{FAULT}its braces are nested beyond the limit of {_MOST_BRACES}", opener.place)]
    tokens, inner = directives.split_off(tokens)
    yield from pieces_of(inner)
    if text_of(tokens) in ENDS_OF_PROOF:
        yield Token(ENDS_OF_PROOF[0], opener.place)
        return
    yield from items_of(tokens, is_displayed, words_of)
    if re.search(
        r"(?<!\\right)\.(\s|\\(qedhere|qed|nonumber|notag|\\|(label|tag|end)\{[^{}]*\}))*$", text_of(tokens)
    ):
        yield Token(STOP, opener.place)


def _skip_environment(opener: Token, stream: Stream) -> Iterator[Piece]:
    """A figure or an algorithm says nothing that a proof could use, but its displays are steps."""
    inside = []
    while stream and (token := stream.pop()).text != "\\end" + opener.text[6:]:
        inside += [token] * (environment_of(token)[1] not in _UNREAD)
    displays = [piece for piece in pieces_of(inside) if isinstance(piece, Chain) and piece.is_displayed]
    if displays:
        yield from (Token(STOP, opener.place), Word("subject to"))
        yield from displays
        yield Token(STOP, opener.place)


def _word(first: Token, stream: Stream) -> str:
    word = first.text
    while stream.peek().isalnum() or (stream.peek() in (".", "'") and stream.peek(1).isalnum()):
        word += stream.pop().text
    return word


def pieces_of(tokens: list[Token]) -> Iterator[Piece]:
    stream, emphasis_ends = Stream(tokens), len(tokens) + 1
    while stream:
        token = stream.pop()
        text, (side, name) = token.text, environment_of(token)
        if text in ("$", "\\(", "\\[") or (side == "begin" and name in ("math", *_DISPLAYS)):
            yield from _mathematics(token, stream)
        elif text.startswith(directives.OPENS) and text != directives.CLOSES:
            inside = stream.until(directives.CLOSES) or []
            yield Directive(
                text.removeprefix(directives.OPENS), items_of(inside, False, words_of), token.place
            )
        elif side == "begin" and name in _UNREAD:
            yield from _skip_environment(token, stream)
        elif text in REFERENCES:
            yield from (Reference(label.strip()) for label in text_of(stream.argument()).split(","))
        elif text in CITATIONS or text in _WITH_ARGUMENT or text in HEADINGS:
            stream.takes("*")
            stream.option()
            stream.argument()
            if text not in _WITH_ARGUMENT:
                yield Reference(EXTERNAL) if text in CITATIONS else token
        elif text == "\\label":
            yield Token(text + text_of(stream.argument()), token.place)
        elif side == "begin":
            title = stream.option() or []
            yield token
            yield from (
                Token("\\proves" + r.label, token.place) for r in words_of(title) if isinstance(r, Reference)
            )
        elif text in ("\\emph", "\\textbf", "\\textit", "\\em"):
            inside = stream.argument() if text != "\\em" else stream.until("}") or []
            emphasis_ends = len(stream)
            stream.push(inside)
            emphasis_ends = emphasis_ends if len(inside) < 40 else len(tokens) + 1
        elif text.isalnum():
            word = _word(token, stream)
            is_abbreviation = word.lower() in _ABBREVIATIONS and stream.peek() == "."
            if word[0].isupper():
                yield Token("\\capital", token.place)
            yield Word(word.lower(), len(stream) >= emphasis_ends)
            stream.shorten(len(stream) - is_abbreviation)
        elif text in "([" and (number := _number(stream, ")" if text == "(" else "]")):
            yield Reference(f"({number})" if text == "(" else EXTERNAL)
        elif text in ",:;":
            yield Word(text)
        elif side or text in (STOP, "?", PARAGRAPH, "\\par", "\\item", *ENDS_OF_PROOF):
            yield Token({"?": STOP, "\\par": PARAGRAPH}.get(text, text), token.place)


def _number(stream: Stream, closer: str) -> str:
    """The 3.1 of a typed `(3.1)`."""
    text = "".join(stream.peek(k) for k in range(8)).partition(closer)
    if text[1] and re.fullmatch(r"\d[\d.,]*[a-z]?", text[0]):
        stream.shorten(len(stream) - len(text[0]) - 1)
        return text[0]
    return ""
