"""The facts that are in scope, as the text goes on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from enum import IntEnum

from proofcheck.kernel.scalars.terms import Term
from proofcheck.manuscripts.argument.facts import DEFINITION, Context, Fact
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.terms import MEMBER, SYMBOL, VECTOR, all_atoms_of, kind_of, shifted


class Extent(IntEnum):
    """How long a hypothesis holds."""

    CLAUSE = 0
    PARAGRAPH = 1
    SECTION = 2
    BLOCK = 3


@dataclass(frozen=True)
class Supposition:
    """One that is not usable is only a caveat. A case gives way to the next case on its symbols.

    A default is a letter's usual range, as in "for α ∈ [0, 1] we write".
    It ends where the letter is introduced again.
    """

    extent: Extent
    is_usable: bool = True
    is_case: bool = False
    is_default: bool = False


def is_same_name(first: Term, second: Term) -> bool:
    """Whether one definition may replace the other. x₀ and xₖ₊₁ are defined side by side."""
    if (kind_of(first), first.value.name) != (kind_of(second), second.value.name):
        return False
    if kind_of(first) != MEMBER:
        return len(first.args) == len(second.args) and all(
            kind_of(a) == kind_of(b) == SYMBOL or a == b for a, b in zip(first.args, second.args, strict=True)
        )
    return first.args == second.args or all((shifted(t.args[0]) or (None,))[0] for t in (first, second))


@dataclass
class Scope:
    """`suppositions` are the hypotheses that will end. Every other fact lasts as long as this scope."""

    facts: list[Fact] = field(default_factory=list)
    caveats: list[Fact] = field(default_factory=list)
    suppositions: dict[Fact, Supposition] = field(default_factory=dict)
    described: set[str] = field(default_factory=set)
    restricted: set[str] = field(default_factory=set)
    reals: set[str] = field(default_factory=set)
    integers: set[str] = field(default_factory=set)

    def copy(self) -> Scope:
        return Scope(**{name: copy(value) for name, value in vars(self).items()})

    def suppose(self, fact: Fact, supposition: Supposition) -> None:
        self.end(lambda other, _: other is fact)
        self.suppositions[fact] = supposition
        (self.facts if supposition.is_usable else self.caveats).append(fact)

    def end(self, ends: Callable[[Fact, Supposition], bool]) -> None:
        for fact in [fact for fact, supposition in self.suppositions.items() if ends(fact, supposition)]:
            (self.facts if self.suppositions.pop(fact).is_usable else self.caveats).remove(fact)

    def end_extent(self, extent: Extent) -> None:
        self.end(lambda _, supposition: supposition.extent <= extent)

    def definition_of(self, atom: Term) -> Fact | None:
        return next((f for f in reversed(self.facts) if f.defined and is_same_name(f.defined, atom)), None)

    def dependencies(self, atoms: Iterable[Term]) -> set[Term]:
        """The atoms, and all that their definitions speak of."""
        found = {inner for atom in atoms for inner in all_atoms_of(atom)}
        pending = [*found]
        while pending:
            if definition := self.definition_of(pending.pop()):
                new = definition.all_atoms - definition.general - found
                found |= new
                pending += new
        return found

    def forget(self, atom: Term) -> None:
        """The name has a new meaning, so nothing that was said of it is known."""

        def is_about(fact: Fact) -> bool:
            atoms = fact.all_atoms.union(*(each.all_atoms for each in fact.conditions)) - fact.general
            return any(
                each.value.name == atom.value.name and kind_of(each) == kind_of(atom) for each in atoms
            )

        self.end(lambda fact, _: is_about(fact))
        self.facts = [fact for fact in self.facts if not is_about(fact)]
        self.caveats = [fact for fact in self.caveats if not is_about(fact)]

    def conditions_for(self, atoms: Iterable[Term], others: Sequence[Fact] = ()) -> tuple[Fact, ...]:
        """The suppositions, but for those on a variable that has nothing to do with these atoms."""
        candidates = [*self.suppositions, *others]
        reached = self.dependencies(atoms) if any(fact.variables for fact in candidates) else set()
        kept: set[Fact] = set()
        while new := {f for f in candidates if f not in kept and (not f.variables or f.variables & reached)}:
            kept |= new
            reached |= self.dependencies(atom for fact in new for atom in fact.atoms)
        return tuple(fact for fact in candidates if fact in kept)

    def constrains(self, atom: Term) -> bool:
        """Whether a lasting fact speaks of it."""
        return any(
            atom in f.all_atoms - f.general and not f.conditions and f not in self.suppositions
            for f in self.facts
        )

    def is_defined(self, atom: Term) -> bool:
        return any(f.kind == DEFINITION and f.defined == atom for f in self.facts)

    def context(self, notation: Notation) -> Context:
        return Context(
            tuple(self.facts),
            tuple(self.caveats),
            frozenset(self.suppositions),
            frozenset(self.described),
            frozenset(self.restricted),
            frozenset(self.reals),
            frozenset(self.integers),
            notation.dimension,
            has_vectors=VECTOR in notation.sorts.values(),
        )
