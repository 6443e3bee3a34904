"""All of a manuscript's formulas and words, for the surveys that need the whole text."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from proofcheck.manuscripts.formulas.grammar import syntax_of
from proofcheck.manuscripts.source.items import Chain, Directive, Event, Sentence, Word


class Corpus:
    """`links` are the two sides and the sign of each relation, and `nodes` all that is in those sides."""

    def __init__(self, events: Sequence[Event]) -> None:
        self.sentences = [event.items for event in events if isinstance(event, Sentence | Directive)]
        items = [item for sentence in self.sentences for item in sentence]
        self.words = " ".join(item.text for item in items if isinstance(item, Word))
        self.chains = [item for item in items if isinstance(item, Chain)]
        self.links = [
            (left, sign.op, right)
            for chain in self.chains
            for sign, (left, right) in zip(chain.signs, pairwise(map(syntax_of, chain.sides)), strict=True)
        ]
        sides = (side for left, op, right in self.links for side in (left, right)[: 1 if op == "in" else 2])
        self.sides = [*dict.fromkeys(sides)]
        self.nodes = [*dict.fromkeys(node for side in self.sides for node in side)]
