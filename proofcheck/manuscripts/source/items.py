"""What a text is made of: sentences of words, references and chains, between marks of structure."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from proofcheck.manuscripts.source.tokens import Place, Token, text_of

THEOREM, PROOF, DEFINITION, ASSUMPTION, ASIDE = "theorem", "proof", "definition", "assumption", "aside"
EXTERNAL = "\\cite"


class Word(NamedTuple):
    """In lower case. A comma, a colon and a semicolon are words too."""

    text: str
    is_emphasised: bool = False


class Reference(NamedTuple):
    """A label of the manuscript, or EXTERNAL."""

    label: str


@dataclass(eq=False)
class Sign:
    """A relation sign, with the references that stand over it or beside its row."""

    op: str
    latex: str
    place: Place
    cites: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Chain:
    """`a ≤ b = c`, or one side and no sign. `others` are the x and y of `x, y, z > 0`.

    `is_range` marks `k = 0, 1, …`.
    `is_beside` marks a chain that follows another in its row, as a condition does.
    """

    place: Place
    is_displayed: bool
    sides: list[list[Token]] = field(default_factory=lambda: [[]])
    signs: list[Sign] = field(default_factory=list)
    others: list[list[Token]] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    is_range: bool = False
    is_beside: bool = False

    @property
    def is_membership(self) -> bool:
        return bool(self.signs) and self.signs[0].op == "in"

    def latex(self, k: int) -> str:
        """One link."""
        lefts = ", ".join(map(text_of, [*self.others * (k == 0), self.sides[k]]))
        return f"{lefts} {self.signs[k].latex} {text_of(self.sides[k + 1])}".strip()


Item: TypeAlias = Word | Reference | Chain


class Sentence(NamedTuple):
    items: list[Item]
    starts_paragraph: bool = False
    starts_item: bool = False


@dataclass(eq=False)
class Opening:
    """Of a theorem, a proof or the like. `labels` of a proof name what it proves, if its title does."""

    kind: str
    title: str
    place: Place
    labels: list[str] = field(default_factory=list)


class Closing(NamedTuple):
    opening: Opening


class Heading(NamedTuple):
    is_chapter: bool


class Directive(NamedTuple):
    verb: str
    items: list[Item]
    place: Place


Event: TypeAlias = Sentence | Opening | Closing | Heading | Directive
