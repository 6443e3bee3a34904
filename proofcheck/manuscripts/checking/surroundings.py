"""The facts that bear on one relation, and what they leave unknown."""

from __future__ import annotations

from collections.abc import Collection

from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.facts import CLAIM, READING, RESULT, Step
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.tidying import without_definitions
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import (
    MATRIX,
    MEMBER,
    SYMBOL,
    VECTOR,
    atoms_of,
    kind_of,
    plain_name,
    sort_of,
)
from proofcheck.manuscripts.source.items import EXTERNAL

_MOST_FACTS, _MOST_LISTED = 200, 4


def listed(atoms: Collection[Term]) -> str:
    return ", ".join(sorted(map(terms.name_of, atoms))[:_MOST_LISTED])


def is_sure(instance: Instance) -> bool:
    """Only what a lemma or a proof claims may be void here. What sets the scene holds in any case."""
    fact = instance.fact
    return not instance.conditions or fact.kind not in (CLAIM, RESULT) or fact.block is None


class Surroundings:
    """`facts` are linked to the goal through shared atoms."""

    def __init__(self, goal: Relation, pool: Pool) -> None:
        self.goal, self.pool, self.context = goal, pool, pool.context
        self.facts: list[Instance] = []
        while len(self.facts) < _MOST_FACTS and (more := self._linked()):
            self.facts += more
        self.definitions = {each.defined: each for each in self.facts if each.defined}

    def _linked(self) -> list[Instance]:
        sources = [each.relation for each in self.facts if each.relation.op == "==" or not each.fact.general]
        known = atoms_of(self.goal).union(*(each.atoms for each in self.facts if is_sure(each)))
        known |= {self.context.size} if any(sort_of(atom) == VECTOR for atom in known) else set()
        instances = self.pool.instances([self.goal, *sources])
        return [each for each in instances if each.atoms & known and each not in self.facts]

    def written_out(self, relation: Relation) -> Relation:
        return without_definitions([relation], [*self.definitions.values()])[0][0]

    def leaves(self, item: Term | Relation) -> frozenset[Term]:
        """The atoms that are left when every definition is written out."""
        seen, pending = set[Term](), [*atoms_of(item)]
        while pending:
            if (atom := pending.pop()) not in seen and atom in self.definitions:
                pending += atoms_of(self.definitions[atom].relation.right)
            seen.add(atom)
        return frozenset(seen - self.definitions.keys())

    def opaque_in(self, item: Term | Relation) -> set[Term]:
        return {a for a in self.leaves(item) if kind_of(a) not in (SYMBOL, MEMBER) or sort_of(a) == MATRIX}

    def said_of(self, atom: Term) -> list[Relation]:
        """What the text says of it, other than in definitions."""
        return [
            e.relation for e in self.facts if atom in e.atoms and e.fact.kind != READING and not e.defined
        ]

    def is_declared(self, atom: Term) -> bool:
        context = self.context
        names = context.reals | context.integers | ({context.dimension} if context.has_vectors else set())
        return kind_of(atom) == SYMBOL and plain_name(atom) in names

    def _restricted(self) -> frozenset[str]:
        memberships = (a for fact in self.pool.facts for a in fact.atoms if a.value.name.startswith("in["))
        return self.context.restricted | {plain_name(m) for a in memberships for m in terms.all_atoms_of(a)}

    def _is_tied_to_opaque(self, atom: Term) -> bool:
        """A free value of an opaque term would free it too. An inequality does not free a constant."""
        is_constant = kind_of(atom) == SYMBOL and sort_of(atom) != VECTOR
        return any(self.opaque_in(r) and (r.op == "==" or not is_constant) for r in self.said_of(atom))

    def doubt(self, step: Step) -> str:
        """What the text may know and we do not. A name on one side only is where that would show."""
        goal, labels = self.goal, {label for fact in step.context.facts for label in fact.labels}
        one_sided = self.leaves(goal.left) ^ self.leaves(goal.right)
        opaque = self.opaque_in(goal)
        members = {atom for atom in self.leaves(goal) if kind_of(atom) == MEMBER}
        counters = {(terms.shifted(atom.args[0]) or (atom,))[0] for atom in members}
        unexplained = {
            a for a in one_sided & atoms_of(goal) if not self.said_of(a) and not self.is_declared(a)
        }
        # A restriction can hardly make an equation true, unless it is on a name of one side only.
        restricted = {
            a
            for a in (one_sided if goal.op == "==" else self.leaves(goal))
            if plain_name(a) in self._restricted()
        }
        described = restricted | {atom for atom in one_sided if plain_name(atom) in self.context.described}
        described |= {atom for atom in one_sided - opaque if self._is_tied_to_opaque(atom)}
        is_shared = opaque <= atoms_of(goal.left) & atoms_of(goal.right)
        reasons = {
            f"it needs more than was read of {listed(opaque & one_sided)}": opaque & one_sided
            and not is_shared,
            step.doubt: step.doubt,
            "it cites another work": EXTERNAL in step.cites,
            "it cites something in which no formula was read": {*step.cites} - labels,
            f"the text says more of {listed(described)} than was read": described,
            f"nothing that was read speaks of {listed(unexplained)}": unexplained,
            "it may rest on an induction": len(counters) > 1 and members & one_sided,
        }
        return next((reason for reason, applies in reasons.items() if applies), "")
