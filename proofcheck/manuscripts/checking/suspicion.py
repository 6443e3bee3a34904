"""Whether values that break a step say anything against it. When in doubt, they do not."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import combinations

from proofcheck.claims.reading import read_term
from proofcheck.claims.vector_terms import DIMENSION, REDUCTIONS
from proofcheck.kernel.scalars.terms import Relation, Term, num
from proofcheck.manuscripts.argument.facts import CLAIM, READING, RESULT, Fact, Step
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.questions import Allowance, Question, Value, fails_at
from proofcheck.manuscripts.checking.tidying import (
    is_simple_bound,
    replaced,
    without_definitions,
    without_loose_ends,
)
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import (
    MATRIX,
    MEMBER,
    OPAQUE,
    SCALAR,
    SYMBOL,
    VECTOR,
    ZERO,
    atoms_of,
    kind_of,
    sort_of,
)
from proofcheck.manuscripts.source.items import EXTERNAL
from proofcheck.prover.result import Result

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MOST_ROUNDS, _MOST_FACTS, _LINES_OF_A_SYSTEM = 10, 60, 6
_SHARE = 0.2


@dataclass(frozen=True)
class Doubt:
    """Why a step that was not proved is not suspect either."""

    reason: str = ""


@dataclass(frozen=True)
class Breach:
    """`result` is the kernel's judgement of the `values`, which meet the `facts` and break the step."""

    result: Result
    values: Mapping[Term, Value]
    facts: tuple[Instance, ...]
    note: str = ""


def _listed(atoms: Collection[Term]) -> str:
    return ", ".join(sorted(map(terms.name_of, atoms))[:4])


def _name(atom: Term) -> str:
    return str(atom.value.name).rstrip("_^")


class _Case:
    def __init__(self, step: Step, goal: Relation, pool: Pool, allowance: Allowance) -> None:
        self._step, self._goal, self._pool, self._context = step, goal, pool, pool.context
        self._decide = allowance.decide

    @cached_property
    def _related(self) -> list[Instance]:
        """Every instance that is linked to the step through shared atoms."""
        found: list[Instance] = []
        while len(found) < _MOST_FACTS:
            sources = [
                self._goal,
                *(each.relation for each in found if each.defined or not each.fact.general),
            ]
            known = frozenset().union(
                atoms_of(self._goal), *(each.atoms for each in found if self._is_sure(each))
            )
            new = [each for each in self._pool.instances(sources) if each.atoms & known and each not in found]
            if not new:
                break
            found += new
        return found

    def _is_sure(self, instance: Instance) -> bool:
        return not instance.conditions or instance.defined is not None

    @cached_property
    def _definitions(self) -> dict[Term, Instance]:
        return {each.defined: each for each in self._related if each.defined}

    def _leaves(self, item: Term | Relation, within: tuple[Term, ...] = ()) -> frozenset[Term]:
        """The atoms that are left when every definition is written out."""
        return frozenset().union(
            *(
                self._leaves(self._definitions[atom].relation.right, (*within, atom))
                if atom in self._definitions and atom not in within
                else {atom}
                for atom in atoms_of(item)
            )
        )

    def _opaque_in(self, item: Term | Relation) -> set[Term]:
        return {a for a in self._leaves(item) if kind_of(a) not in (SYMBOL, MEMBER) or sort_of(a) == MATRIX}

    def _is_in_a_fact(self, atom: Term, *, bounds_only: bool = False) -> bool:
        facts = (each for each in self._related if each.fact.kind != READING and each.defined is None)
        return any(atom in each.atoms and not (bounds_only and each.relation.op == "==") for each in facts)

    def _is_declared(self, atom: Term) -> bool:
        is_dimension = _name(atom) == self._context.dimension and self._context.has_vectors
        return is_dimension or (
            kind_of(atom) == SYMBOL and _name(atom) in self._context.reals | self._context.integers
        )

    def doubt(self) -> str:
        """What the text may know, and we do not."""
        left, right = self._leaves(self._goal.left), self._leaves(self._goal.right)
        one_sided = {atom for atom in left ^ right if kind_of(atom) in (SYMBOL, MEMBER)}
        memberships = (a for fact in self._pool.facts for a in fact.atoms if a.value.name.startswith("in["))
        described = self._context.described | {_name(m) for a in memberships for m in terms.all_atoms_of(a)}
        on_one_side = (
            one_sided | (atoms_of(self._goal.left) ^ atoms_of(self._goal.right)) - self._definitions.keys()
        )
        members = {atom for atom in left | right if kind_of(atom) == MEMBER}
        counters = {(terms.shifted(atom.args[0]) or (atom,))[0] for atom in members}
        if self._step.doubt:
            return self._step.doubt
        if EXTERNAL in self._step.cites:
            return "it cites another work"
        if unknown := {atom for atom in on_one_side if _name(atom) in described}:
            return f"the text says more of {_listed(unknown)} than was read"
        if unknown := {
            a
            for a in one_sided
            if not self._is_in_a_fact(a) and not self._is_declared(a) and a in atoms_of(self._goal)
        }:
            return f"nothing that was read speaks of {_listed(unknown)}"
        if len(counters) > 1 and members & one_sided:
            return "it may rest on an induction"
        return ""

    def _orthogonality(self) -> Iterator[Instance]:
        """Directions that one system ties to an opaque matrix may well be orthogonal."""
        facts = [f for f in self._pool.facts if any(a.value.name == "times" for a in f.all_atoms)]
        signed = {each.relation.left for each in self._related if each.relation.op in (">", ">=")}
        known = frozenset().union(atoms_of(self._goal), *(each.atoms for each in self._related))
        places = {
            a: f
            for f in facts
            for a in f.all_atoms
            if sort_of(a) == VECTOR and kind_of(a) != OPAQUE and a in known - signed
        }
        for (first, one), (second, other) in combinations(
            sorted(places.items(), key=lambda item: terms.name_of(item[0])), 2
        ):
            if abs(one.place.line - other.place.line) <= _LINES_OF_A_SYSTEM and not (
                one.defined or other.defined
            ):
                yield Instance(Relation(Term("dot", (first, second)), "==", ZERO), one)

    def _ranges(self) -> list[list[Relation]]:
        """A name with no bound may have one in the reader's mind, so the step must fail below 1 and above it."""
        leaves = sorted(
            (
                a
                for a in self._leaves(self._goal)
                if kind_of(a) in (SYMBOL, MEMBER) and not self._is_declared(a)
            ),
            key=terms.name_of,
        )
        numbers = [a for a in leaves if sort_of(a) == SCALAR and not self._is_in_a_fact(a, bounds_only=True)]
        vectors = [a for a in leaves if sort_of(a) == VECTOR and not self._is_in_a_fact(a)]
        positive = [Relation(atom, ">", ZERO) for atom in (*numbers, *vectors)]
        free = [atom for atom in numbers if not self._is_in_a_fact(atom)]
        return [[*positive, *(Relation(atom, op, num(1)) for atom in free)] for op in "<>"[not free :]]

    def _written_out(self, relation: Relation) -> Relation:
        return without_definitions([relation], [*self._definitions.values()])[0][0]

    def _searched(self, facts: Sequence[Instance], extra: Sequence[Relation]) -> tuple[Question, Result]:
        """With the definitions as equations, which gives their names values, or else written out."""
        plain = [self._goal], [*(each.relation for each in facts), *extra]
        (goal, *more), given = without_definitions([self._goal, *extra], facts)
        for goals, relations in (plain, ([goal], [*given, *more]))[: 1 + (len(given) < len(facts))]:
            question = Question(goals, relations, self._context)
            if (result := self._decide(question, _SHARE, only_witnesses=True)).verdict != "undecided":
                break
        return question, result

    def _witness(self, extra: Sequence[Relation], left_out: Collection[Fact]) -> Breach | Doubt:
        """Most claims follow from the hypotheses, so each joins the search only once a witness has missed it."""
        goal, related = self._goal, [each for each in self._related if each.fact not in left_out]
        later = [*related, *self._orthogonality()]
        facts = [
            e
            for e in related
            if self._is_sure(e) and (e.fact.kind not in (CLAIM, RESULT) or is_simple_bound(e.relation))
        ]
        for _ in range(_MOST_ROUNDS):
            kept = without_loose_ends([goal, *extra], facts)
            question, result = self._searched(kept, extra)
            if result.verdict == "undefined" and Relation(goal.left, "==", goal.left) not in extra:
                extra = [*extra, *(Relation(side, "==", side) for side in (goal.left, goal.right))]
                continue
            if result.verdict != "refuted":
                return Doubt(CONTRADICTION if result.verdict == "vacuous" and not extra else "")
            values, dimension = question.values(result), (result.witness or {}).get(DIMENSION, "1")
            fails = partial(self._fails, values=values, dimension=dimension)
            needed = without_loose_ends([goal, *extra], later)
            missed = [
                e for e in later if e not in facts and fails(e.relation) and not any(map(fails, e.conditions))
            ]
            unvalued = [
                e for e in needed if e not in facts and self._is_sure(e) and fails(e.relation) is None
            ]
            if not (missed or unvalued):
                return Breach(
                    result, values, (*(e for e in later if e in kept or (e in needed and self._is_sure(e))),)
                )
            facts += sorted(missed, key=lambda each: each.relation.op != "==")[:1] or unvalued
        return Doubt()

    def _fails(self, relation: Relation, values: Mapping[Term, Value], dimension: Value) -> bool | None:
        """None if the values do not settle it."""
        for each in (relation, self._written_out(relation)):
            if atoms_of(each) <= values.keys():
                return fails_at(each, values, dimension, self._context)
        return None

    def _whatever_the_opaque(self, breach: Breach) -> Breach | Doubt:
        """The step must fail for all values of its opaque terms, but where a factor of both sides is 0."""
        numbers = {
            a: v
            for a, v in breach.values.items()
            if sort_of(a) == SCALAR and not self._opaque_in(a) and _name(a) != self._context.dimension
        }
        for goal in dict.fromkeys([self._goal, self._written_out(self._goal)]):
            for atom, value in numbers.items():
                goal = replaced(goal, atom, read_term(str(value)))
            shared = [
                t
                for t in dict.fromkeys(terms.subterms_of(goal.left))
                if t in {*terms.subterms_of(goal.right)} and self._opaque_in(t)
            ]
            factors = [t for t in shared if t in atoms_of(goal) or t.op in (*REDUCTIONS, "sub")][:4]
            for factor in (None, *factors):
                is_vector = factor is not None and sort_of(factor) == VECTOR
                given = (
                    []
                    if factor is None
                    else [
                        Relation(Term("norm", (factor,)), ">", ZERO)
                        if is_vector
                        else Relation(factor, "!=", ZERO)
                    ]
                )
                failure = Question([replace(goal, op=_OPPOSITES[goal.op])], given, self._context)
                if self._decide(failure, 2 * _SHARE).verdict == "proved":
                    unless = f", unless {terms.text(factor)} is 0" if factor else ""
                    return replace(breach, note=f"it fails whatever the opaque terms are{unless}")
        return Doubt(f"it needs more than was read of {_listed(self._opaque_in(self._goal))}")

    def breach(self, left_out: Collection[Fact]) -> Breach | Doubt:
        opaque = self._opaque_in(self._goal)
        one_sided = self._opaque_in(self._goal.left) ^ self._opaque_in(self._goal.right)
        if one_sided and not opaque <= atoms_of(self._goal.left) & atoms_of(self._goal.right):
            return Doubt(f"it needs more than was read of {_listed(one_sided)}")
        if reason := self.doubt():
            return Doubt(reason)
        found: Breach | Doubt = Doubt()
        for extra in self._ranges():
            if isinstance(found := self._witness(extra, left_out), Doubt):
                return found
        return self._whatever_the_opaque(found) if opaque and isinstance(found, Breach) else found


CONTRADICTION = "the facts in scope contradict each other, so they prove nothing"


def breach_of(
    step: Step, pool: Pool, allowance: Allowance, left_out: Collection[Fact] = ()
) -> Breach | Doubt:
    """The pool has all that a witness must meet."""
    found: Breach | Doubt = Doubt()
    for goal in step.goals:
        if isinstance(found := _Case(step, goal, pool, allowance).breach(left_out), Breach):
            break
    return found
