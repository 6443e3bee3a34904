"""The search for facts from which a step follows.

It starts with the bounds on the step's own symbols. While the prover answers with values that break the step,
it adds a fact that those values do not meet, or else one that brings in further symbols.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from proofcheck.claims.vector_terms import DIMENSION, REDUCTIONS
from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.facts import HYPOTHESIS
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.questions import Allowance, Question, Value, fails_at
from proofcheck.manuscripts.checking.signs import likely_sign, sign_in
from proofcheck.manuscripts.checking.tidying import without_definitions, without_loose_ends
from proofcheck.manuscripts.formulas.terms import ZERO, atoms_of, is_simple_bound, subterms_of
from proofcheck.prover.result import Result

_MOST_ROUNDS, _MOST_DEPTH, _MOST_UNDECIDED, _FEW_PREMISES = 16, 2, 2, 4
# The shares of a step's time for one question.
_GLANCE, _SHORT, _LONG = 0.05, 0.15, 0.6
_FINAL = ("proved", "vacuous")


@dataclass(frozen=True)
class Outcome:
    """`result` is a certified proof from the `premises`, or a certified contradiction in them, or neither.

    `support` are the facts from which the conditions of those premises follow.
    """

    result: Result
    premises: tuple[Instance, ...] = ()
    support: tuple[Instance, ...] = ()

    @property
    def is_proved(self) -> bool:
        return self.result.verdict == "proved"


class Prover:
    """For the goals that share one scope and one allowance of time."""

    def __init__(self, pool: Pool, allowance: Allowance) -> None:
        self.pool, self.allowance = pool, allowance
        self._supports: dict[Relation, list[Instance] | None] = {}

    def outcome(self, goals: Sequence[Relation]) -> Outcome:
        outcome = _Search(self, goals, 0).outcome()
        return (outcome.is_proved and self._contradiction(outcome.premises)) or outcome

    def _contradiction(self, premises: Sequence[Instance]) -> Outcome | None:
        """Among all hypotheses on the premises' atoms, since a proof need not have used those that clash."""
        atoms = frozenset().union(*(premise.atoms for premise in premises))
        instances = self.pool.instances([premise.relation for premise in premises])
        hypotheses = [
            e for e in instances if e.fact.kind == HYPOTHESIS and e.atoms <= atoms and not e.conditions
        ]
        if {*hypotheses} <= {*premises}:
            return None
        impossible = Question(
            [Relation(ZERO, ">", ZERO)], [each.relation for each in hypotheses], self.pool.context
        )
        result = self.allowance.decide(impossible, _SHORT)
        return (
            Outcome(replace(result, verdict="vacuous"), (*hypotheses,)) if result.verdict in _FINAL else None
        )

    def _support_for(self, condition: Relation, instance: Instance, depth: int) -> list[Instance] | None:
        for stated in self.pool.instances([condition]):
            if stated.relation == condition and not stated.conditions:
                return [stated]
        if instance.is_derived_sign:
            outcome = _Search(self, [condition], depth).outcome_by_definition()
        elif depth < _MOST_DEPTH:
            outcome = _Search(self, [condition], depth + 1).outcome()
        else:
            del self._supports[condition]  # It may yet be found nearer the top.
            return None
        return [*outcome.premises, *outcome.support] if outcome.is_proved else None

    def support_of(self, instance: Instance, depth: int) -> list[Instance] | None:
        """The facts that give its conditions, or None if none were found."""
        support: list[Instance] = []
        for condition in instance.conditions:
            if condition not in self._supports:
                self._supports[condition] = None  # Its own proof cannot use it.
                if (found := self._support_for(condition, instance, depth)) is not None:
                    self._supports[condition] = found
            if (found := self._supports.get(condition)) is None:
                return None
            support += found
        return support


def _is_alias(instance: Instance) -> bool:
    return instance.defined is not None and instance.relation.right.op == "atom"


class _Search:
    def __init__(self, prover: Prover, goals: Sequence[Relation], depth: int) -> None:
        self._prover, self._pool, self._goals, self._depth = prover, prover.pool, [*goals], depth
        self._context, self._decide = prover.pool.context, prover.allowance.decide
        self._chosen: dict[Instance, list[Instance]] = {}
        self._unusable: set[Instance] = set()

    def _known(self) -> frozenset[Term]:
        return frozenset().union(*map(atoms_of, self._goals), *(each.atoms for each in self._chosen))

    def _candidates(self) -> list[Instance]:
        # An instance of a general lemma is not matched again, or instances would breed without end.
        sources = [each.relation for each in self._chosen if each.defined or not each.fact.general]
        taken = {each.relation for each in self._chosen}
        instances = self._pool.instances([*self._goals, *sources])
        return [each for each in instances if each.relation not in taken and each not in self._unusable]

    def _take(self, instance: Instance) -> bool:
        support = self._prover.support_of(instance, self._depth)
        if support is None:
            self._unusable.add(instance)
        else:
            self._chosen[instance] = support
        return support is not None

    def _take_bounds(self) -> None:
        """Other names for the known atoms, the bounds on them and on the atoms in those, and their signs."""
        for _ in range(2):
            known = self._known()
            for each in self._candidates():
                is_on_known = each.relation.left in known or each.relation.right in known
                is_cheap = not each.conditions or (each.atoms <= known and len(each.atoms) == 1)
                is_near = each.atoms <= known or not each.fact.general or each.fact.block is self._pool.block
                is_bound = is_simple_bound(each.relation) and is_on_known and is_cheap and is_near
                if is_bound or (_is_alias(each) and each.defined in known):
                    self._take(each)
        signed = {atom for each in self._chosen for atom in each.atoms if sign_in(each.relation, atom)}
        unsigned = self._known() - signed - {goal.left for goal in self._goals if goal.right == ZERO}
        for each in (*self._candidates(), *self._chosen):
            if each.defined in unsigned and (op := likely_sign(self._pool, each.relation.right)):
                sign = Relation(each.relation.left, op, ZERO)
                self._take(Instance(sign, each.fact, (sign,)))

    def _ranked(self, candidates: Sequence[Instance]) -> list[Instance]:
        """First what the author most likely used."""
        aliases = [each for each in self._chosen if _is_alias(each)]
        goals = [*self._goals, *without_definitions(self._goals, aliases)[0]]
        parts = {term for goal in goals for term in subterms_of(goal) if term.args}
        known, own = self._known(), frozenset().union(*map(atoms_of, goals))

        def rank(instance: Instance) -> tuple[float, int]:
            fact, new = instance.fact, len(instance.atoms - known)
            sizes = {term for term in subterms_of(instance.relation) if term.op in REDUCTIONS}
            if instance.defined in known:
                cost = min(new, 1) / 2 - bool(fact.general)
            elif new and instance.relation.right == self._goals[0].left:  # The link before this one.
                cost = 2 + new
            else:
                cost = (
                    0.7 * new
                    + len(sizes - parts) / 4
                    - min(len(parts & {*subterms_of(instance.relation)}), 3) / 4
                )
            is_near = fact.block is not None and fact.block is self._pool.block
            cost += len(instance.conditions) / 8 - 1.5 * self._pool.is_cited(fact) - is_near / 2
            return cost - len(instance.atoms & own) / len(instance.atoms), -self._pool.order[fact]

        return sorted((each for each in candidates if each.atoms & known), key=rank)

    def _widen(self, values: Mapping[Term, Value], dimension: Value) -> bool:
        known, candidates = self._known(), self._candidates()

        def is_broken(each: Instance) -> bool:
            return each.atoms <= known and (
                not values or fails_at(each.relation, values, dimension, self._context)
            )

        def may_help(each: Instance) -> bool:
            """A fact that only gives a new atom its value does not, unless another fact has that atom too."""
            loose = {each.relation.left, each.relation.right} & (each.atoms - known)
            is_tied = all(any(a in other.atoms and other is not each for other in candidates) for a in loose)
            return not each.atoms <= known and (each.defined in known or is_tied)

        ranked = self._ranked(candidates)
        return any(map(self._take, filter(is_broken, ranked))) or any(
            map(self._take, filter(may_help, ranked))
        )

    def _question(self, premises: Sequence[Instance]) -> Question:
        return Question(self._goals, [each.relation for each in premises], self._context)

    def _weighty(self, premises: Sequence[Instance]) -> list[Instance]:
        return [each for each in premises if not is_simple_bound(each.relation) and not _is_alias(each)]

    def _needed(self, premises: list[Instance]) -> list[Instance]:
        """Without each fact whose loss lets no witness through. The last one taken is known to matter."""
        kept, doubtful = without_loose_ends(self._goals, premises), self._weighty(premises)[:-1]
        half = len(doubtful) // 2
        groups = [doubtful[:half], doubtful[half:]] if half > 1 else []
        for group in (*groups, *([each] for each in doubtful)):
            fewer = without_loose_ends(self._goals, [each for each in kept if each not in group])
            if (
                fewer != kept
                and not self._decide(self._question(fewer), _GLANCE, only_witnesses=True).witness
            ):
                kept = fewer
        return kept

    def _with_patience(self, premises: list[Instance], tried: Question | None) -> Result:
        ways = [
            self._question(premises),
            Question(*without_definitions(self._goals, premises), self._context),
        ]
        for way in {way.claim: way for way in ways if tried is None or way.claim != tried.claim}.values():
            if (result := self._decide(way, _LONG / (1 + 2 * self._depth))).verdict in _FINAL:
                return result
        return Result("undecided")

    def _finished(self, result: Result, premises: Sequence[Instance]) -> Outcome:
        support = dict.fromkeys(each for premise in premises for each in self._chosen[premise])
        return Outcome(result, (*premises,), (*support,))

    def outcome_by_definition(self) -> Outcome:
        """For the sign of a defined atom, from the signs of those that define it."""
        any(map(self._take, [each for each in self._candidates() if each.defined == self._goals[0].left]))
        self._take_bounds()
        return self._finished(self._decide(self._question([*self._chosen]), 2 * _SHORT), [*self._chosen])

    def outcome(self) -> Outcome:
        any(map(self._take, [each for each in self._candidates() if [each.relation] == self._goals]))
        undecided = 0
        for _ in range(_MOST_ROUNDS // (1 + self._depth)):
            self._take_bounds()
            premises = [*self._chosen]
            question, is_small = self._question(premises), len(self._weighty(premises)) <= _FEW_PREMISES
            result = self._decide(question, _LONG if is_small and not self._depth else _SHORT)
            values, dimension = question.values(result), (result.witness or {}).get(DIMENSION, "1")
            if result.verdict == "undecided":
                premises, undecided = self._needed(premises), undecided + 1
                result = self._with_patience(premises, question if is_small else None)
            if result.verdict in _FINAL:
                return self._finished(result, premises)
            if (
                undecided == _MOST_UNDECIDED
                or self._prover.allowance.is_spent
                or not self._widen(values, dimension)
            ):
                break
        return Outcome(Result("undecided"))
