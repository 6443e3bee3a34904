"""Facts, and the steps that are to be checked from them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.formulas.terms import SCALAR, SYMBOL, all_atoms_of, atom, atoms_of
from proofcheck.manuscripts.source.items import Opening
from proofcheck.manuscripts.source.tokens import Place

HYPOTHESIS, DEFINITION, CLAIM, RESULT, READING = "hypothesis", "definition", "claim", "result", "reading"


@dataclass(eq=False)
class Fact:
    """A relation that the text asserts, for all values of its `general` symbols that meet its `conditions`.

    The left side of a definition is the atom that it defines. A `variable` is what a hypothesis only names,
    as "for t > 0" names t.
    `steps` are those that claim the fact, and `block` is the theorem or proof that holds it.
    """

    relation: Relation
    kind: str
    place: Place
    conditions: tuple[Fact, ...] = ()
    general: frozenset[Term] = frozenset()
    labels: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    variables: frozenset[Term] = frozenset()
    block: Opening | None = None

    @cached_property
    def atoms(self) -> frozenset[Term]:
        return atoms_of(self.relation)

    @cached_property
    def all_atoms(self) -> frozenset[Term]:
        return all_atoms_of(self.relation)

    @property
    def defined(self) -> Term | None:
        return self.relation.left if self.kind == DEFINITION else None


@dataclass(frozen=True)
class Context:
    """What is in scope at one place.

    `facts` may be used in a proof. A witness must also meet the `caveats`, which the text may or may not mean
    to hold here. The `standing` hypotheses are in force, so a fact that was found under them needs no more.
    Words say what the `described` names are, and limit the `restricted` ones in ways that were not read.
    The `reals` are declared to be any numbers.
    """

    facts: tuple[Fact, ...] = ()
    caveats: tuple[Fact, ...] = ()
    standing: frozenset[Fact] = frozenset()
    described: frozenset[str] = frozenset()
    restricted: frozenset[str] = frozenset()
    reals: frozenset[str] = frozenset()
    integers: frozenset[str] = frozenset()
    dimension: str = "n"
    has_vectors: bool = True

    @property
    def size(self) -> Term:
        """The dimension, of which every vector speaks."""
        return atom(SYMBOL, self.dimension, SCALAR)


@dataclass(eq=False)
class Step:
    """One relation sign. It has `goals` if it was read, and otherwise `unread` says why not.

    `doubt` says why values that break it would show nothing.
    `proof` is what is in scope at the end of a conclusion's proof.
    `hopes` are reasons that the text gives only afterwards.
    """

    place: Place
    latex: str
    block: Opening | None
    goals: tuple[Relation, ...] = ()
    unread: str = ""
    is_stated: bool = False
    context: Context = Context()
    cites: tuple[str, ...] = ()
    doubt: str = ""
    proof: Context | None = None
    hopes: list[Fact] = field(default_factory=list)
