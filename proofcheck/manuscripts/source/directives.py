"""A user's corrections: `% proofcheck:` comments in the source, and the side file."""

from __future__ import annotations

import re
from collections import defaultdict
from pathlib import Path

from proofcheck.claims.input_files import read_text
from proofcheck.claims.known_words import FUNCTIONS
from proofcheck.claims.names import LETTERS, VARIANTS
from proofcheck.errors import InputError
from proofcheck.manuscripts.source.tokens import Place, Token, tokens_of

SUFFIX = ".proofcheck"
VERBS = ("assume", "scalar", "integer", "vector", "matrix", "function", "skip")
OPENS, CLOSES = "??", "??end"
IN_COMMENT = re.compile(r"[%\s]*proofcheck\s*:(.*)", re.IGNORECASE)
_PLURALS = {f"{verb}s": verb for verb in VERBS} | {"matrices": "matrix", "given": "assume", "ignore": "skip"}
_PLACED = re.compile(r"(?:(?:line\s+|(\S+):)([0-9]{1,9})\s*:)?\s*(?:proofcheck\s*:)?(.*)", re.IGNORECASE)
_SPELT = re.compile(rf"(?<![\\A-Za-z])({'|'.join([*LETTERS, *VARIANTS, *FUNCTIONS])})(?![A-Za-z])", re.ASCII)


def directive_tokens(text: str, place: Place) -> list[Token]:
    """The directive between two marks, so that the author's macros are expanded in it."""
    word, rest = [*text.replace("$", " ").split(None, 1), "", ""][:2]
    verb = _PLURALS.get(word.lower().rstrip(":"), word.lower().rstrip(":"))
    if verb not in VERBS:
        raise InputError(f"{place}: `{word}` is no directive; write one of {', '.join(VERBS)}")
    if not rest.strip() and verb != "skip":
        raise InputError(f"{place}: `{verb}` needs {'a relation' if verb == 'assume' else 'a name'} after it")
    formula = tokens_of(_SPELT.sub(lambda m: "\\" * m[1].isascii() + m[1] + " ", rest), place)
    return [Token(OPENS + verb, place), *formula, Token(CLOSES, place)]


def side_directives(path: Path, main: str) -> dict[Place, list[Token]]:
    """By the place before which each stands. Line 0 of the main file is the start of the text."""
    placed: dict[Place, list[Token]] = defaultdict(list)
    for number, line in enumerate(read_text(path).split("\n"), 1):
        match = _PLACED.fullmatch(line.strip())
        if match and line.strip() and line.strip()[0] not in "#%":
            place = Place(match[1] or main, int(match[2] or 0))
            placed[place] += directive_tokens(match[3], Place(path.name, number))
    return placed


def split_off(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    """The tokens that are outside directives, and those inside."""
    parts: tuple[list[Token], list[Token]] = [], []
    is_inside = False
    for token in tokens:
        parts[is_inside or token.text.startswith(OPENS)].append(token)
        if token.text.startswith(OPENS):
            is_inside = token.text != CLOSES
    return parts
