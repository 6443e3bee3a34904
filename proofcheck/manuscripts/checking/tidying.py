"""Smaller claims that say the same."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.checking.instances import Instance
from proofcheck.manuscripts.formulas.terms import LARGEST, atoms_of, size_of, sort_of


def _can_be_met_by(relation: Relation, atom: Term) -> bool:
    """Whether the atom occurs once, as a summand or with a numeral for its factor."""

    def is_free_in(term: Term) -> bool:
        holders = [arg for arg in term.args if atom in atoms_of(arg)]
        if term == atom or len(holders) != 1:
            return term == atom
        is_scaled = term.op in ("mul", "div") and term.args[term.op == "div"].op == "num"
        return (term.op in ("add", "sub", "neg") or is_scaled) and is_free_in(holders[0])

    difference = relation.left - relation.right
    return sort_of(difference) == sort_of(atom) and is_free_in(difference)


def without_loose_ends(goals: Sequence[Relation], premises: Sequence[Instance]) -> list[Instance]:
    """Without each premise that some value of an atom meets, where nothing else speaks of that atom."""
    kept = [*premises]
    while True:
        counts = Counter(
            atom for relation in (*goals, *(p.relation for p in kept)) for atom in atoms_of(relation)
        )
        loose = [p for p in kept if any(counts[a] == 1 and _can_be_met_by(p.relation, a) for a in p.atoms)]
        if not loose:
            return kept
        kept = [premise for premise in kept if premise not in loose]


def _replaced(term: Term, atom: Term, value: Term) -> Term:
    """Not in the arguments of other atoms, which stay the variables that they were."""
    if term.op == "atom":
        return value if term == atom else term
    return Term(term.op, tuple(_replaced(arg, atom, value) for arg in term.args), term.value)


def replaced(relation: Relation, atom: Term, value: Term) -> Relation:
    return Relation(
        _replaced(relation.left, atom, value), relation.op, _replaced(relation.right, atom, value)
    )


def without_definitions(
    goals: Sequence[Relation], premises: Sequence[Instance]
) -> tuple[list[Relation], list[Relation]]:
    """The goals and the premises, with each defined atom written out."""
    relations = [*goals, *(premise.relation for premise in premises)]
    used = set()
    for k, premise in enumerate(premises, len(goals)):
        atom, value = relations[k].left, relations[k].right
        is_usable = atom not in atoms_of(value) and sort_of(atom) == sort_of(value)
        if premise.defined == atom and is_usable and max(map(size_of, relations)) <= LARGEST:
            relations = [replaced(relation, atom, value) for relation in relations]
            used.add(k)
    return relations[: len(goals)], [r for k, r in enumerate(relations) if k >= len(goals) and k not in used]
