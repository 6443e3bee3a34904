"""The search for values that meet every fact in scope and break a step. When in doubt, there are none."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from proofcheck.claims.reading import read_term
from proofcheck.claims.vector_terms import DIMENSION, REDUCTIONS
from proofcheck.kernel.scalars.terms import Relation, Term, num
from proofcheck.manuscripts.argument.facts import CLAIM, HYPOTHESIS, RESULT, Fact, Step
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.questions import Allowance, Question, Value, fails_at
from proofcheck.manuscripts.checking.surroundings import Surroundings, is_sure, listed
from proofcheck.manuscripts.checking.tidying import replaced, without_definitions, without_loose_ends
from proofcheck.manuscripts.formulas import terms
from proofcheck.manuscripts.formulas.terms import OPAQUE, SCALAR, VECTOR, ZERO, atoms_of, kind_of, sort_of
from proofcheck.prover.result import Result

_MOST_ROUNDS, _MOST_FACTORS, _LINES_OF_A_SYSTEM = 10, 4, 6
_SHARE = 0.2
_COUNTS = ("n", "m", "r", "k", "K", "N", "T")


@dataclass(frozen=True)
class Doubt:
    """Why a step that was not proved is not suspect either, if that is known."""

    reason: str = ""


@dataclass(frozen=True)
class Breach:
    """`result` is the kernel's judgement of the `values`, which meet the `facts` and break the step."""

    result: Result
    values: Mapping[Term, Value]
    facts: tuple[Instance, ...] = ()
    note: str = ""


def _orthogonality(around: Surroundings) -> Iterator[Instance]:
    """Directions that one system ties to an opaque matrix may well be orthogonal."""
    systems = [
        f for f in around.pool.facts if any(a.value.name == "times" for a in f.all_atoms) and not f.defined
    ]
    signed = {each.relation.left for each in around.facts if each.relation.op in (">", ">=")}
    known = atoms_of(around.goal).union(*(each.atoms for each in around.facts)) - signed
    homes = {
        a: f for f in systems for a in f.all_atoms & known if sort_of(a) == VECTOR and kind_of(a) != OPAQUE
    }
    for pair in combinations(sorted(homes, key=terms.name_of), 2):
        if abs(homes[pair[0]].place.line - homes[pair[1]].place.line) <= _LINES_OF_A_SYSTEM:
            relation = Relation(Term("dot", pair), "==", ZERO)
            yield Instance(relation, Fact(relation, CLAIM, homes[pair[0]].place))


def _may_be_negative(atom: Term, around: Surroundings) -> bool:
    """Whether a hypothesis bounds it from below, or by 0 from above, so that the author chose its range."""
    bounds = [
        e.relation for e in around.facts if e.fact.kind == HYPOTHESIS and terms.is_simple_bound(e.relation)
    ]
    lower = [b for b in bounds if atom == (b.left if b.op in (">", ">=") else b.right)]
    return bool(lower) or any((b.left, b.right) in ((atom, ZERO), (ZERO, atom)) for b in bounds)


def _ranges(around: Surroundings) -> list[list[Relation]]:
    """A name with no bound may have one in the reader's mind, so the step must fail below 1 and above it."""
    leaves = around.leaves(around.goal) - around.opaque_in(around.goal)
    names = sorted((atom for atom in leaves if not around.is_declared(atom)), key=terms.name_of)
    unbounded = [atom for atom in names if sort_of(atom) == SCALAR and not _may_be_negative(atom, around)]
    counts = [atom for atom in unbounded if terms.plain_name(atom) in _COUNTS]
    free = [atom for atom in names if not around.said_of(atom) and atom not in counts]
    usual = [Relation(atom, ">", ZERO) for atom in dict.fromkeys(free + unbounded)]
    usual += [Relation(atom, ">=", num(2)) for atom in counts]
    numbers = [atom for atom in free if sort_of(atom) == SCALAR]
    return [usual + [Relation(atom, op, num(1)) for atom in numbers] for op in ("<>" if numbers else "<")]


class _Hunt:
    def __init__(self, around: Surroundings, allowance: Allowance, left_out: Collection[Fact]) -> None:
        self._around, self._goal, self._decide = around, around.goal, allowance.decide
        facts = [each for each in around.facts if each.fact not in left_out]
        scene = [each for each in facts if each.fact.kind == HYPOTHESIS and not each.fact.general]
        conditions = [Instance(condition, each.fact) for each in scene for condition in each.conditions]
        self._facts = [*facts, *conditions, *_orthogonality(around)]

    def _searched(self, facts: Sequence[Instance], extra: Sequence[Relation]) -> Breach:
        """With the definitions as equations, which gives their names values, or else written out."""
        ways = [([self._goal], [*(each.relation for each in facts), *extra])]
        if any(each.defined for each in facts):
            (goal, *more), given = without_definitions([self._goal, *extra], facts)
            ways.append(([goal], given + more))
        for goals, given in ways:
            question = Question(goals, given, self._around.context)
            if (result := self._decide(question, _SHARE, only_witnesses=True)).verdict != "undecided":
                break
        return Breach(result, question.values(result))

    def _fails(self, relation: Relation, found: Breach) -> bool | None:
        """None if the values do not settle it."""
        dimension = (found.result.witness or {}).get(DIMENSION, "1")
        for each in (relation, self._around.written_out(relation)):
            if atoms_of(each) <= found.values.keys():
                return fails_at(each, found.values, dimension, self._around.context)
        return None

    def _unmet(
        self, found: Breach, others: Sequence[Instance], linked: Collection[Instance]
    ) -> list[Instance]:
        """One fact that the values miss, or else those that they leave open."""
        unsettled = []
        for each in sorted(others, key=lambda each: each.relation.op != "=="):
            conditions = [self._fails(c, found) for c in each.conditions if not is_sure(each)]
            fails = False if any(conditions) else self._fails(each.relation, found)
            if fails:
                return [each]
            unsettled += [each] * (fails is None and None not in conditions and each in linked)
        return unsettled

    def breach(self, extra: Sequence[Relation]) -> Breach | None:
        """Most claims follow from the hypotheses, so each joins the search once a witness misses it."""
        goal, size = self._goal, self._around.context.size
        fixed = [goal, *extra, Relation(size, ">", ZERO)]
        linked = without_loose_ends(fixed, self._facts)
        sure = [*filter(is_sure, self._facts)]
        facts = [e for e in sure if e.fact.kind not in (CLAIM, RESULT) or terms.is_simple_bound(e.relation)]
        has_values = [Relation(side, "==", side) for side in (goal.left, goal.right)]
        for _ in range(_MOST_ROUNDS):
            found = self._searched(kept := without_loose_ends(fixed, facts), extra)
            if found.result.verdict == "undefined" and has_values[0] not in extra:
                extra = [*extra, *has_values]
            elif found.result.verdict != "refuted":
                break
            elif unmet := self._unmet(found, [each for each in self._facts if each not in facts], linked):
                facts += unmet
            else:
                met = (e for e in self._around.facts if e in kept or (e in linked and e in sure))
                return replace(found, facts=(*met,))
        return None

    def _common_factors(self, goal: Relation) -> list[Term]:
        right = {*terms.subterms_of(goal.right)}
        shared = [
            t for t in dict.fromkeys(terms.subterms_of(goal.left)) if t in right and self._around.opaque_in(t)
        ]
        return [t for t in shared if t in atoms_of(goal) or t.op in (*REDUCTIONS, "sub")][:_MOST_FACTORS]

    def whatever_the_opaque(self, found: Breach) -> Breach | None:
        """At the witness's numbers, the step must fail for all values of its opaque terms, but where one
        that both sides share is 0. So no value of an opaque term is what makes it suspect."""
        around = self._around
        numbers = [a for a in found.values if sort_of(a) == SCALAR and not around.opaque_in(a)]
        if around.leaves(self._goal).isdisjoint(numbers):
            return None
        plain = [each for atom, each in around.definitions.items() if not around.opaque_in(atom)]
        for goal in dict.fromkeys(
            [*without_definitions([self._goal], plain)[0], around.written_out(self._goal)]
        ):
            for atom in (a for a in numbers if terms.plain_name(a) != around.context.dimension):
                goal = replaced(goal, atom, read_term(str(found.values[atom])))
            for factor in (None, *self._common_factors(goal)):
                given = [] if factor is None else [_is_not_zero(factor)]
                failure = Question([replace(goal, op=terms.OPPOSITES[goal.op])], given, around.context)
                if self._decide(failure, 2 * _SHARE).verdict == "proved":
                    unless = f", unless {terms.text(factor)} is 0" if factor else ""
                    return replace(found, note=f"it fails whatever the opaque terms are{unless}")
        return None


def _is_not_zero(term: Term) -> Relation:
    return (
        Relation(Term("norm", (term,)), ">", ZERO) if sort_of(term) == VECTOR else Relation(term, "!=", ZERO)
    )


def _breach(
    step: Step, around: Surroundings, allowance: Allowance, left_out: Collection[Fact]
) -> Breach | Doubt:
    if reason := around.doubt(step):
        return Doubt(reason)
    hunt, found = _Hunt(around, allowance, left_out), None
    for extra in _ranges(around):
        if (found := hunt.breach(extra)) is None:
            break
    if found and (opaque := around.opaque_in(around.goal)):
        return hunt.whatever_the_opaque(found) or Doubt(f"it needs more than was read of {listed(opaque)}")
    return found or Doubt()


def breach_of(
    step: Step, pool: Pool, allowance: Allowance, left_out: Collection[Fact] = ()
) -> Breach | Doubt:
    """The pool has all that a witness must meet."""
    found: Breach | Doubt = Doubt()
    for goal in step.goals:
        if isinstance(found := _breach(step, Surroundings(goal, pool), allowance, left_out), Breach):
            break
    return found
