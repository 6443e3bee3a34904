"""The search for facts from which a step follows.

It starts with the bounds on the step's own symbols. While the prover answers with values that break the step,
it adds a fact that those values do not meet, or else one that brings in further symbols.
"""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from proofcheck.claims.vector_terms import DIMENSION
from proofcheck.kernel.scalars.terms import Relation, Term
from proofcheck.manuscripts.argument.facts import Context
from proofcheck.manuscripts.checking.instances import Instance, Pool
from proofcheck.manuscripts.checking.questions import Ask, Question, Value, fails_at
from proofcheck.manuscripts.checking.tidying import is_simple_bound, without_definitions, without_loose_ends
from proofcheck.manuscripts.formulas.terms import ZERO, atoms_of, subterms_of
from proofcheck.manuscripts.source.items import Opening
from proofcheck.prover.result import Result
from proofcheck.prover.workers import Job

_MOST_ROUNDS, _MOST_DEPTH, _MOST_UNDECIDED = 20, 2, 2
# The shares of a step's time for one question.
_GLANCE, _SHORT, _LONG = 0.03, 0.08, 0.35
_LEAST_SECONDS = 0.05
_FINAL = ("proved", "vacuous")
_POSITIVE = ("num", "sqrt", "norm", "norm1", "norminf", "abs", "exp", "pow")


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


@dataclass
class Prover:
    """For the goals that share one scope and one deadline."""

    pool: Pool
    context: Context
    ask: Ask
    seconds: float
    block: Opening | None = None
    _shown: dict[Relation, Outcome | None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._spent = 0.0

    def decide(self, question: Question, share: float, *, only_witnesses: bool = False) -> Result:
        """Only the prover's own time counts, so a busy or a slow start costs no step its turn."""
        seconds = min(share * self.seconds, self.seconds - self._spent)
        if seconds < _LEAST_SECONDS:
            return Result("undecided")
        result = self.ask(Job(question.claim, seconds, only_witnesses=only_witnesses))
        self._spent += result.seconds
        return result if result.certified else Result("undecided")

    def support_of(self, instance: Instance, depth: int) -> list[Instance] | None:
        """The facts that give its conditions, or None if none were found."""
        support: list[Instance] = []
        for condition in instance.conditions:
            is_stated = any(fact.relation == condition and not fact.conditions for fact in self.pool.facts)
            if condition not in self._shown and (depth < _MOST_DEPTH or is_stated or instance.fact.defined == condition.left):
                self._shown[condition] = None
                self._shown[condition] = _Search(self, [condition], depth + 1, instance.fact.defined == condition.left).outcome()
            outcome = self._shown.get(condition)
            if outcome is None or not outcome.is_proved:
                return None
            support += [*outcome.premises, *outcome.support]
        return support

    def outcome(self, goals: Sequence[Relation]) -> Outcome:
        return _Search(self, goals, 0).outcome()


class _Search:
    def __init__(self, prover: Prover, goals: Sequence[Relation], depth: int, is_sign: bool = False) -> None:
        self._prover, self._pool, self._goals, self._depth = prover, prover.pool, [*goals], depth
        self._chosen: dict[Instance, list[Instance]] = {}
        self._unusable: set[Instance] = set()
        self._parts = {term for goal in goals for term in subterms_of(goal) if term.args}
        self._own = frozenset().union(*map(atoms_of, goals))
        self._is_sign = is_sign

    def _relations(self) -> list[Relation]:
        return [*self._goals, *(instance.relation for instance in self._chosen)]

    def _known(self) -> frozenset[Term]:
        return frozenset().union(*map(atoms_of, self._relations()))

    def _candidates(self) -> list[Instance]:
        # Only definitions bring in terms for other facts to match, or instances would breed without end.
        sources = [*self._goals, *(each.relation for each in self._chosen if each.defined or not each.fact.general)]
        taken = {each.relation for each in self._chosen}
        return [each for each in self._pool.instances(sources) if each.relation not in taken and each not in self._unusable]

    def _take(self, instance: Instance) -> bool:
        support = self._prover.support_of(instance, self._depth)
        if support is None:
            self._unusable.add(instance)
        else:
            self._chosen[instance] = support
        return support is not None

    def _take_bounds(self) -> None:
        """Those on the known symbols, and on the symbols in those."""
        candidates = self._candidates()
        bounds = [each for each in candidates if is_simple_bound(each.relation)]
        for _ in range(2):
            known = self._known()
            for bound in bounds:
                is_on_known = bound.relation.left in known or bound.relation.right in known
                is_cheap = not bound.conditions or (bound.atoms <= known and len(bound.atoms) == 1)
                if is_on_known and is_cheap and (bound.atoms <= known or not bound.fact.general):
                    self._take(bound)
        signed = {each.relation.left for each in self._chosen if each.relation.op in (">", ">=") and len(each.atoms) == 1}
        definitions = [each for each in (*candidates, *self._chosen) if each.defined in self._known() - signed]
        for definition in () if self._is_sign else definitions:
            for op in (">", ">=") if self._looks_positive(definition.relation.right) else ():
                sign = Relation(definition.relation.left, op, ZERO)
                if self._take(Instance(sign, definition.fact, (sign,))):
                    break

    def _looks_positive(self, term: Term, depth: int = 0) -> bool:
        if term.op == "atom":
            facts = [each.relation for each in self._pool.instances([Relation(term, ">", ZERO)])]
            return any(
                (r.left == term and r.op in (">", ">=")) or (r.right == term and r.op in ("<", "<="))
                or (r.left == term and r.op == "==" and depth < 2 and self._looks_positive(r.right, depth + 1))
                for r in facts
            )
        is_product = term.op in ("mul", "div", "add", "ipow") and all(self._looks_positive(a, depth) for a in term.args)
        return is_product or term.op in _POSITIVE

    def _rank(self, instance: Instance, known: frozenset[Term]) -> tuple[float, int]:
        """The lower, the likelier it is what the author used."""
        fact, new = instance.fact, len(instance.atoms - known)
        shared = min(len(self._parts & {*subterms_of(instance.relation)}), 3)
        is_near = fact.block is not None and fact.block is self._prover.block
        is_link_before = new > 0 and instance.relation.right == self._goals[0].left
        is_abbreviation = instance.defined in known and (instance.relation.right.op == "atom" or bool(fact.general))
        score = min(new, 1) / 2 if instance.defined in known else 0.7 * new
        score += 2 * is_link_before + len(instance.conditions) / 8
        score -= 1.5 * self._pool.is_cited(fact) + is_near + is_abbreviation + shared / 4 * (not is_link_before)
        score -= len(instance.atoms & self._own) / len(instance.atoms or "1")
        return score, -self._pool.order[fact]

    def _widen(self, values: Mapping[Term, Value], dimension: Value) -> bool:
        known, context = self._known(), self._prover.context
        candidates = [each for each in self._candidates() if each.atoms & known]
        if self._is_sign:
            candidates = [each for each in candidates if each.defined in known]
        candidates.sort(key=lambda each: self._rank(each, known))
        closed = [each for each in candidates if each.atoms <= known]
        broken = (each for each in closed if not values or fails_at(each.relation, values, dimension, context))
        wider = (each for each in candidates if not each.atoms <= known and self._may_help(each, known, candidates))
        return any(map(self._take, broken)) or any(map(self._take, wider))

    def _may_help(self, instance: Instance, known: frozenset[Term], others: Iterable[Instance]) -> bool:
        """A fact that only gives a new symbol its value does not, unless another fact has that symbol too."""
        loose = [side for side in (instance.relation.left, instance.relation.right) if side.op == "atom" and side not in known]
        return instance.defined in known or all(
            any(side in other.atoms and other is not instance for other in others) for side in loose
        )

    def _question(self, premises: Sequence[Instance]) -> Question:
        return Question(self._goals, [each.relation for each in premises], self._prover.context)

    def _needed(self, premises: list[Instance]) -> list[Instance]:
        """Without each fact whose loss lets no witness through. The last one taken is known to matter."""
        kept = without_loose_ends(self._goals, premises)
        for premise in [each for each in premises if not is_simple_bound(each.relation)][:-1]:
            if premise in kept:
                fewer = without_loose_ends(self._goals, [each for each in kept if each is not premise])
                is_needed = self._prover.decide(self._question(fewer), _GLANCE, only_witnesses=True).witness
                kept = kept if is_needed else fewer
        return kept

    def _with_patience(self, premises: list[Instance]) -> Result:
        prover, share = self._prover, _LONG / (1 + 2 * self._depth)
        ways = [self._question(premises), Question(*without_definitions(self._goals, premises), prover.context)]
        results = (prover.decide(way, share) for way in {way.claim: way for way in ways}.values())
        return next((result for result in results if result.verdict in _FINAL), Result("undecided"))

    def _finished(self, result: Result, premises: Sequence[Instance]) -> Outcome:
        support = dict.fromkeys(each for premise in premises for each in self._chosen[premise])
        return Outcome(result, (*premises,), (*support,))

    def outcome(self) -> Outcome:
        stated = [each for each in self._candidates() if [each.relation] == self._goals]
        if any(map(self._take, stated)) and self._depth:
            return self._finished(Result("proved"), [*self._chosen])
        undecided, last = 0, Result("undecided")
        for _ in range(_MOST_ROUNDS // (1 + self._depth)):
            self._take_bounds()
            premises = [*self._chosen]
            question = self._question(premises)
            last = self._prover.decide(question, _SHORT)
            values, dimension = question.values(last), (last.witness or {}).get(DIMENSION, "1")
            if last.verdict == "undecided":
                premises, undecided = self._needed(premises), undecided + 1
                last = self._with_patience(premises)
            if last.verdict in _FINAL:
                return self._finished(last, premises)
            if undecided == _MOST_UNDECIDED or not self._widen(values, dimension):
                break
        return Outcome(last)
