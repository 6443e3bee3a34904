"""A manuscript's files as one list of tokens, with its macros written out. TeX is never run."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from proofcheck.claims.input_files import read_text
from proofcheck.errors import InputError
from proofcheck.manuscripts.source import directives
from proofcheck.manuscripts.source.macros import DECLARATIONS, ORIGINAL, Macros
from proofcheck.manuscripts.source.markdown import as_latex
from proofcheck.manuscripts.source.tokens import COMMENT, FAULT, Place, Stream, Token, text_of, tokens_of

MOST_USES, MOST_WRITTEN = 2_000, 100_000  # of macros and of tokens, for one use of a macro
MOST_TOKENS, MOST_NESTED_FILES = 5_000_000, 20
_INPUTS = ("\\input", "\\include", "\\subfile", "\\import", "\\subimport")
_PACKAGES = ("\\usepackage", "\\RequirePackage")
# A style may draw these differently, but they keep their meaning.
_KEPT = {
    *(f"\\{name}" for name in ("label", "ref", "eqref", "cite", "section", "subsection", "chapter", "item")),
    *(
        f"\\{name}"
        for name in ("qed", "emph", "left", "right", "frac", "sqrt", "title", "maketitle", "[", "]")
    ),
    *(f"\\{side}{{{name}}}" for side in ("begin", "end") for name in ("proof", "abstract", "equation")),
}


class Source(NamedTuple):
    """`tokens` are those of the document's body. `theorems` has the title of each declared environment."""

    title: str
    tokens: list[Token]
    theorems: dict[str, str]
    warnings: list[str]


class _Expansion:
    def __init__(self, main: Path) -> None:
        self._folder = main.parent.resolve()
        self.macros, self.warnings, self._count = Macros(), list[str](), 0
        side = main.with_suffix(directives.SUFFIX)
        is_usable = side != main and self._is_inside(side) and side.is_file()
        self.placed = directives.side_directives(side, main.name) if is_usable else {}
        self._packages: set[Path] = set()

    def _is_inside(self, path: Path) -> bool:
        return Path(os.path.realpath(path)).is_relative_to(self._folder)

    def _typed(self, text: str, name: str) -> Iterator[Token]:
        waiting = sorted(place for place in self.placed if place.file == name and place.line)
        for token in tokens_of(text, Place(name, 1)):
            while waiting and waiting[0] <= token.place:
                yield from self.placed.pop(waiting.pop(0))
            if not token.text.startswith(COMMENT):
                yield token
            elif match := directives.IN_COMMENT.match(token.text):
                yield from directives.directive_tokens(match[1], token.place)

    def _input(self, command: Token, stream: Stream, within: tuple[Path, ...]) -> list[Token]:
        if stream.peek() == "{" or stream.peek(1) == "{":
            name = text_of(stream.argument())
        else:
            name = ""
            while len(stream.peek()) == 1 and stream.peek() not in " }":
                name += stream.pop().text
        name = os.path.join(name, text_of(stream.argument())) if command.text.endswith("import") else name
        name = name.strip('"')
        paths = [
            folder / (name + end) for folder in (self._folder, within[-1].parent) for end in (".tex", "")
        ]
        path = next((p.resolve() for p in paths if self._is_inside(p) and os.path.isfile(p)), None)
        if path is None:
            problem = "was not found" if self._is_inside(paths[0]) else "is outside the manuscript's folder"
        elif path in within:
            problem = "inputs itself, which is recursive"
        elif len(within) >= MOST_NESTED_FILES:
            problem = f"is beyond the limit of {MOST_NESTED_FILES} files inside one another"
        else:
            tokens = self.of_file(path, within)
            return _body(tokens) if command.text == "\\subfile" else tokens
        self.warnings.append(f"{command.place}: `{name}` {problem}, and was not read")
        return []

    def _load_packages(self, stream: Stream, within: tuple[Path, ...]) -> None:
        """Only the author's own, for their macros."""
        stream.option()
        for name in text_of(stream.argument()).split(","):
            path = self._folder / f"{name.strip()}.sty"
            if self._is_inside(path) and os.path.isfile(path) and path not in self._packages:
                self._packages.add(path)
                self.of_file(path, within)

    def _count_tokens(self, count: int, place: Place) -> None:
        self._count += count
        if self._count > MOST_TOKENS:
            raise InputError(
                f"{place}: with its macros and inputs written out, "
                f"the manuscript is beyond the limit of {MOST_TOKENS:,} tokens"
            )

    def expanded(self, stream: Stream, within: tuple[Path, ...]) -> list[Token]:
        output: list[Token] = []
        # The use that is being written out, and the lengths of the stream and the output without it.
        outermost, rest, done, uses, written = Token("", Place("", 0)), len(stream), 0, 0, 0
        while stream:
            is_typed, token = len(stream) <= rest, stream.pop()
            if token.text in self.macros and token.text not in _KEPT:
                body = self.macros[token.text].used(stream, token.place)
                if is_typed:
                    outermost, done, uses, written = token, len(output), 0, 0
                rest, uses, written = min(rest, len(stream)), uses + 1, written + len(body)
                self._count_tokens(len(body) + 1, token.place)
                stream.push(body)
                if uses > MOST_USES or written > MOST_WRITTEN:
                    stream.shorten(rest)
                    output[done:] = [self._runaway(outermost)]
            elif token.text in DECLARATIONS:
                self.macros.declare(token.text, stream)
            elif token.text in _INPUTS:
                output += self._input(token, stream, within)
            elif token.text in _PACKAGES:
                self._load_packages(stream, within)
            elif token.text == "\\iffalse":
                _skip_branch(stream)
            elif token.text == "\\endinput":
                break
            else:
                output.append(Token(token.text.removeprefix(ORIGINAL), token.place))
        return output

    def _runaway(self, use: Token) -> Token:
        problem = (
            f"the macro {use.text} is recursive or too large: "
            f"the limit for one use is {MOST_USES:,} macros and {MOST_WRITTEN:,} tokens"
        )
        self.warnings.append(f"{use.place}: {problem}")
        return Token(FAULT + problem, use.place)

    def of_file(self, path: Path, within: tuple[Path, ...] = ()) -> list[Token]:
        text = read_text(path)
        is_latex = bool(within) or path.suffix.lower() in (".tex", ".ltx") or "\\begin{document}" in text
        name = path.relative_to(self._folder).as_posix() if within else path.name
        self._count_tokens(len(text) + 100, Place(name, 1))
        stream = Stream(self._typed(text if is_latex else as_latex(text), name))
        return self.expanded(stream, (*within, path.resolve()))


def _skip_branch(stream: Stream) -> None:
    depth = 1
    while stream and depth:
        text = stream.pop().text
        depth += text.startswith("\\if") and text not in ("\\iff", "\\ifthenelse")
        depth -= text == "\\fi" or (text == "\\else" and depth == 1)


def _body(tokens: list[Token]) -> list[Token]:
    """With the directives of the preamble."""
    texts = [token.text for token in tokens]
    start = texts.index("\\begin{document}") if "\\begin{document}" in texts else 0
    end = texts.index("\\end{document}", start) if "\\end{document}" in texts[start:] else None
    return directives.split_off(tokens[:start])[1] + tokens[start:end]


def read_source(main: Path) -> Source:
    expansion = _Expansion(main)
    tokens = expansion.of_file(main)
    first = expansion.expanded(Stream(expansion.placed.pop(Place(main.name, 0), [])), (main,))
    for place, (opening, *_) in expansion.placed.items():
        raise InputError(f"{opening.place}: the manuscript has no text at or after {place}")
    heading = Stream(
        tokens[next((k + 1 for k, t in enumerate(tokens) if t.text == "\\title"), len(tokens)) :]
    )
    heading.option()
    title = text_of(heading.argument())
    return Source(title, first + _body(tokens), expansion.macros.theorems, expansion.warnings)
