"""What is known while one sentence is read: of the manuscript, of the block, and of the sentence itself."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.cues import Clause, clauses_of, references_in, words_in
from proofcheck.manuscripts.argument.facts import Fact, Step
from proofcheck.manuscripts.argument.scope import Scope
from proofcheck.manuscripts.formulas.grammar import parsed, syntax_of
from proofcheck.manuscripts.formulas.meaning import Meaning
from proofcheck.manuscripts.formulas.names import name_in
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.relations import link_of, members_in
from proofcheck.manuscripts.formulas.terms import ZERO, all_atoms_of, kind_of
from proofcheck.manuscripts.formulas.trees import Unread
from proofcheck.manuscripts.source.items import PROOF, THEOREM, Chain, Item, Opening
from proofcheck.manuscripts.source.tokens import Token


class DefinedSet(NamedTuple):
    """`parameters` are the parts of a member, and then the set's arguments. It `is_whole` if all was read."""

    parameters: list[Term]
    relations: list[Relation]
    is_whole: bool


@dataclass
class Manuscript:
    """`seen` are the names that have occurred, and `related` those that have in a relation.

    `phrases` has the names and conditions of each defined phrase, such as "strictly feasible".
    """

    notation: Notation
    steps: list[Step] = field(default_factory=list)
    seen: set[tuple[str, str]] = field(default_factory=set)
    related: set[tuple[str, str]] = field(default_factory=set)
    phrases: dict[str, tuple[list[Term], list[Relation]]] = field(default_factory=dict)
    sets: dict[str, DefinedSet] = field(default_factory=dict)
    skips_next: bool = False


@dataclass
class Block:
    """The running text, or one theorem, proof or remark.

    premises      the hypotheses that a theorem makes before it concludes, which hold in all of its proof
    quantified    the symbols of which the text has said "for all"
    local         the symbols that the block's hypotheses speak of
    recent        the labels that the sentence before cited
    doubt         why no later step of the block can be suspect
    """

    opening: Opening | None
    scope: Scope
    conclusions: list[Step] = field(default_factory=list)
    has_concluded: bool = False
    premises: list[Fact] = field(default_factory=list)
    quantified: set[Term] = field(default_factory=set)
    local: set[Term] = field(default_factory=set)
    recent: list[str] = field(default_factory=list)
    is_about_one_coordinate: bool = False
    speaks_of_orthogonality: bool = False
    doubt: str = ""

    @property
    def kind(self) -> str:
        return self.opening.kind if self.opening else ""

    @property
    def is_argument(self) -> bool:
        return self.kind in (THEOREM, PROOF)


class Reading:
    """One sentence. Its formulas are read anew each time, since a definition may change a name's sort."""

    def __init__(self, manuscript: Manuscript, block: Block, items: Sequence[Item]) -> None:
        self.manuscript, self.block, self.items = manuscript, block, items
        self.scope, self.notation = block.scope, manuscript.notation
        self.words, self.clauses, self.cites = words_in(items), clauses_of(items), references_in(items)
        self.supposed: dict[Clause, list[Fact]] = {clause: [] for clause in self.clauses}
        self.steps: dict[Clause, list[Step]] = {clause: [] for clause in self.clauses}
        self.defining: set[Clause] = set()
        self.quantified: set[Term] = set()

    def says(self, pattern: str) -> bool:
        """In its words, where $ stands for a formula and @ for a reference."""
        return re.search(pattern, " ".join(self.words)) is not None

    @property
    def meaning(self) -> Meaning:
        return Meaning(self.notation, for_all=not self.block.is_about_one_coordinate)

    def term(self, side: Sequence[Token]) -> Term | None:
        with suppress(Unread):
            return self.meaning.term(parsed(side))
        return None

    def link(self, chain: Chain, k: int) -> list[Relation] | str:
        """Its relations, or why it cannot be read."""
        try:
            return link_of(self.meaning, chain, k)
        except Unread as reason:
            return str(reason)

    def relations(self, chain: Chain) -> list[Relation]:
        links = (self.link(chain, k) for k in range(len(chain.signs)))
        return [relation for link in links if not isinstance(link, str) for relation in link]

    def subjects(self, chain: Chain) -> list[Term]:
        """The names that a mention, a membership or a bound is about."""
        sides = (*chain.others, *chain.sides[: 1 if chain.is_membership else None])
        found = []
        for syntax in (member for side in sides for member in members_in(syntax_of(side))):
            if (name := name_in(self.notation, syntax)) and not name.power:
                with suppress(Unread):
                    found.append(self.meaning.term(syntax))
        is_list = chain.others or chain.is_membership or not chain.signs
        return [term for term in found if term.op == "atom"][: None if is_list else 1]

    def is_new(self, atom: Term) -> bool:
        return (kind_of(atom), atom.value.name) not in self.manuscript.seen

    def is_in_no_relation(self, atom: Term) -> bool:
        return (kind_of(atom), atom.value.name) not in self.manuscript.related

    def see(self, chain: Chain) -> None:
        atoms = (a for side in (*chain.others, *chain.sides) for a in all_atoms_of(self.term(side) or ZERO))
        names = {(kind_of(atom), atom.value.name) for atom in atoms}
        self.manuscript.seen |= names
        self.manuscript.related |= names if chain.signs else set()
