"""What words say of the names beside them: "a positive vector v", "let K be their number"."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from proofcheck.manuscripts.argument.cues import words_in
from proofcheck.manuscripts.source.items import Chain, Item, Word

SIGNS = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<=", "nonzero": "!="}
INTEGERS = ("integer", "integers", "natural")
REALS = ("real", "reals", "arbitrary", "number", "numbers", "scalar", "scalars")
_PLAIN = {
    *SIGNS,
    *INTEGERS,
    *REALS,
    *[
        "a",
        "an",
        "two",
        "three",
        "any",
        "all",
        "every",
        "each",
        "fixed",
        "given",
        "strictly",
        "vector",
        "vectors",
    ],
}
_PLAIN |= {"parameter", "parameters", "constant", "constants"}
_VERBS = ("be", "is", "are", "denote", "denotes", "stands", "being")
_ENDS = ("$", "@", ",", ";", ":", "and", "with", "such", "satisfying", "then", "that", "in", "so", "where")
_EXISTS = re.compile(r"(there (is|are|exists?)|for some)( \w+){0,4}$")
_SMALL = ("sufficiently", "enough", "small", "large", "suitable", "appropriate", "universal", "absolute")


class Description(NamedTuple):
    """`words` are about the chain's names. They are `vague` if they say more than any fact here can."""

    words: tuple[str, ...]
    is_vague: bool
    is_predicate: bool


def description_at(items: Sequence[Item], k: int) -> Description:
    words = words_in(items)
    first = k
    while first > 1 and words[first - 1] in (",", "and") and _is_mention(items[first - 2]):
        first -= 2
    last = k
    while last + 2 < len(words) and words[last + 1] in (",", "and") and _is_mention(items[last + 2]):
        last += 2
    before = [*takewhile(_PLAIN.__contains__, reversed(words[:first]))][::-1]
    has_verb = words[last + 1 : last + 2] in ([verb] for verb in _VERBS)
    after = [*takewhile(lambda word: word not in _ENDS, words[last + 2 :])] if has_verb else []
    text = re.sub(
        r"\bnon (?=[nzp])",
        "non",
        " ".join(
            [
                *words[max(first - len(before) - 1, 0) : first][:1]
                * (words[first - len(before) - 1] == "non"),
                *before,
                *after,
            ]
        ),
    )
    is_vague = bool({*text.split()} - _PLAIN) or bool(_EXISTS.search(" ".join(words[:first])))
    is_vague |= any(word in _SMALL for word in words[max(first - 3, 0) : last + 4])
    return Description(tuple(text.split()), is_vague, bool(after))


def _is_mention(item: Item) -> bool:
    return isinstance(item, Chain) and not item.signs


def orthogonal_pairs(items: Sequence[Item]) -> Iterator[tuple[Chain, Chain]]:
    text = "".join(
        {"$": "$", "and": "&", "is": "=", "are": "=", "orthogonal": "o", "to": "t"}.get(w, ".")
        for w in words_in(items)
    )
    for match in re.finditer(r"(\$)&(\$)=o(?!t)|(\$)=ot(\$)", text):
        first, second = (items[match.start(g)] for g in range(1, 5) if match[g])
        if isinstance(first, Chain) and isinstance(second, Chain) and not first.signs and not second.signs:
            yield first, second


def defined_phrase(items: Sequence[Item]) -> tuple[str, int] | None:
    """The emphasised words of "… is *strictly feasible* if …", and where the conditions start."""
    marked = [k for k, item in enumerate(items) if isinstance(item, Word) and item.is_emphasised]
    words = words_in(items)
    if marked and (
        start := next((k for k in range(marked[-1], len(words)) if words[k] in ("if", "iff", "when")), 0)
    ):
        return (" ".join(words[k] for k in marked), start) if start - marked[-1] < 3 else None
    return None
