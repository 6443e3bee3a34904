"""An author's macros: how each kind is declared, and what a use of one stands for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from proofcheck.manuscripts.source.tokens import COMMENT, Place, Stream, Token, text_of, tokens_of

_SIZES = ("\\big", "\\Big", "\\bigg", "\\Bigg")
# What `\let` saved must not follow a later definition of the same command.
ORIGINAL = "\0"


@dataclass(frozen=True)
class Parameter:
    """With a `default` it is optional. With a `closer` it runs up to that token."""

    default: tuple[str, ...] | None = None
    closer: str = ""


@dataclass(frozen=True)
class Macro:
    """`is_sized` allows a star or a size before the arguments, as a paired delimiter does."""

    body: tuple[str, ...]
    parameters: tuple[Parameter, ...] = ()
    opener: tuple[str, ...] = ()
    is_sized: bool = False

    def _argument(self, parameter: Parameter, stream: Stream, place: Place) -> list[Token]:
        if parameter.default is not None:
            given = stream.option()
            return [Token(text, place) for text in parameter.default] if given is None else given
        return stream.until(parameter.closer) or [] if parameter.closer else stream.argument()

    def used(self, stream: Stream, place: Place) -> list[Token]:
        """The body at the place of the use. The arguments, which leave the stream, keep their own places."""
        if self.is_sized and not stream.takes("*") and stream.peek(1) in _SIZES:
            stream.option()
        for text in self.opener:
            stream.takes(text)
        arguments = {str(k): self._argument(p, stream, place) for k, p in enumerate(self.parameters, 1)}
        tokens, texts = list[Token](), iter(self.body)
        for text in texts:
            if text == "#":
                text = next(texts, "#")
                tokens += arguments.get(text, [Token(text, place)])
            else:
                tokens.append(Token(text, place))
        return tokens


def _texts(tokens: Sequence[Token]) -> tuple[str, ...]:
    return tuple(token.text for token in tokens if not token.text.startswith(COMMENT))


def _parameters(stream: Stream) -> tuple[Parameter, ...]:
    """As `[2][default]` declares them."""
    count = text_of(stream.option() or [])
    default = stream.option()
    first = Parameter(None if default is None else _texts(default))
    return (first, *[Parameter()] * 8)[: int(count) if count in [*"123456789"] else 0]


def _plain_definition(stream: Stream) -> Macro:
    pattern = []
    while stream.peek() not in ("{", ""):
        pattern.append(stream.pop().text)
    marks = [k for k, text in enumerate(pattern) if text == "#"]
    closers = (pattern[start + 2 : end] for start, end in pairwise([*marks, len(pattern)]))
    parameters = tuple(Parameter(closer=closer[0] if closer else "") for closer in closers)
    return Macro(_texts(stream.argument()), parameters, tuple(pattern[: marks[0] if marks else None]))


def _document_command(stream: Stream) -> Macro:
    kinds = re.findall(r"O\{([^{}]*)\}|([mo])", text_of(stream.argument()))
    parameters = (
        Parameter(None if kind == "m" else _texts([*tokens_of(default, Place("", 0))]))
        for default, kind in kinds
    )
    return Macro(_texts(stream.argument()), tuple(parameters))


class Macros(dict[str, Macro]):
    """By the token that uses each. `theorems` has the printed title of each declared environment."""

    def __init__(self) -> None:
        self.theorems: dict[str, str] = {}

    def declare(self, command: str, stream: Stream) -> None:
        """Read the declaration that follows one of the DECLARATIONS."""
        stream.takes("*")
        name = "".join(_texts(stream.argument())).strip()
        while stream.peek() == "@" or ("@" in name and stream.peek().isalpha()):
            name += stream.pop().text
        match DECLARATIONS[command]:
            case "command":
                parameters = _parameters(stream)
                macro = Macro(_texts(stream.argument()), parameters)
                if command != "\\providecommand" or name not in self:
                    self[name] = macro
            case "def":
                self[name] = _plain_definition(stream)
            case "xparse":
                self[name] = _document_command(stream)
            case "let":
                stream.takes("=")
                other = "".join(_texts(stream.argument()))
                self[name] = self.get(
                    other, Macro((ORIGINAL + other,) if other not in ("", "\\relax") else ())
                )
            case "operator":
                self[name] = Macro(("\\operatorname", "{", *_texts(stream.argument()), "}"))
            case "delimiter":
                parameters = _parameters(stream) or (Parameter(),)
                left, right = _texts(stream.argument()), _texts(stream.argument())
                inside = _texts(stream.argument()) if command.endswith("X") else ("#", "1")
                self[name] = Macro(("\\left", *left, *inside, "\\right", *right), parameters, is_sized=True)
            case "environment":
                parameters = _parameters(stream)
                self[f"\\begin{{{name}}}"] = Macro(_texts(stream.argument()), parameters)
                self[f"\\end{{{name}}}"] = Macro(_texts(stream.argument()))
            case "theorem":
                stream.option()
                self.theorems[name.rstrip("*")] = text_of(stream.argument())
                stream.option()


DECLARATIONS = {
    "\\" + command: kind
    for kind, commands in {
        "command": "newcommand renewcommand providecommand DeclareRobustCommand",
        "def": "def gdef edef xdef",
        "xparse": "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand",
        "let": "let",
        "operator": "DeclareMathOperator",
        "delimiter": "DeclarePairedDelimiter DeclarePairedDelimiterX",
        "environment": "newenvironment renewenvironment",
        "theorem": "newtheorem spnewtheorem",
    }.items()
    for command in commands.split()
}
