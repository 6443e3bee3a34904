"""The hunt for a witness. It guesses freely, and reports only what the kernel's judge confirms."""

import math
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from itertools import count, islice

from flint import arb, ctx

from proofcheck.kernel.scalars.terms import Claim, Term
from proofcheck.prover.numeric.balls import BallProgram, NoValue, value_of
from proofcheck.prover.result import Result, Witness
from proofcheck.prover.witnesses import special_places
from proofcheck.prover.witnesses.confirming import confirmed, plainest_of, simplest_witness
from proofcheck.prover.witnesses.constraints import Constraint
from proofcheck.prover.witnesses.descent import ENDS, Descent
from proofcheck.prover.witnesses.feasible_set import Coordinates, FeasibleSet
from proofcheck.prover.witnesses.points import inhabited, points
from proofcheck.prover.witnesses.satisfying import plain_point
from proofcheck.prover.witnesses.simplest import snapped
from proofcheck.prover.witnesses.trying import PRECISIONS, Goals, Showing, Trial, score
from proofcheck.prover.witnesses.variable_range import Outside

_AIMS: tuple[Callable[[arb], arb], ...] = (
    lambda value: (abs(value) + 1e-300).log(),
    lambda value: value.asinh(),
    lambda value: -value.asinh(),
)
_NEARLY_TIED = 1e-8
_FEW_VARIABLES = 4
_INTEGER_RANGES = (20, 60, 300, 10_000)


class _Stop(Exception):
    def __init__(self, result: Result | None = None) -> None:
        self.result = result


class Hunt:
    """Searches of growing effort on one claim. Each is seeded, so only its deadline can change its course."""

    def __init__(self, claim: Claim, deadline: float) -> None:
        self.claim = claim
        self.margin: float | None = None
        self.samples = 0
        self.satisfiable = False
        self.plain_point: Witness | None = None
        self._goals = Goals(claim)
        self._rng = random.Random(0)
        self._last_deadline = self._deadline = deadline
        self._precisions: tuple[int, ...] = PRECISIONS[:2]
        self._alarms: Counter[tuple[FeasibleSet, Showing]] = Counter()
        self._is_strict = any(goal.op in (">", "!=") for goal in self._goals.conditions)

    @cached_property
    def domain(self) -> FeasibleSet:
        return FeasibleSet(self.claim)

    def glance(self, deadline: float) -> Result | None:
        """A few corners and points: enough for what is plainly false."""
        if not self.claim.variables:
            self.satisfiable = self.domain.admits(())
            return confirmed(self.claim, {})
        return self._run(self._glance, deadline)

    def quick(self, deadline: float) -> Result | None:
        return self._run(self._quick, deadline)

    def deep(self, deadline: float, rounds: int | None = None) -> Result | None:
        """Everything, until the deadline or for so many rounds."""
        self._precisions = PRECISIONS
        return self._run(lambda: self._deep(rounds), deadline)

    def follow(self, lead: Mapping[str, Term]) -> Result | None:
        """Make a witness of a point that another method suspects, or at least learn a point of the domain."""
        self._precisions = PRECISIONS
        self._alarms.clear()
        with ctx.workprec(PRECISIONS[1]):
            choices = self.domain.locate({name: value_of(value) for name, value in lead.items()})
        if choices is not None:
            self.domain.known.append(choices)
            result = self._run(lambda: self._try(self.domain, choices), self._last_deadline)
            if result is not None:
                return result
        return confirmed(self.claim, lead)

    def seek_point(self, deadline: float) -> Result | None:
        """Look for a point that meets the hypotheses, in several orders of the variables."""
        if not self.satisfiable:
            self.plain_point = plain_point(self.claim)
            self.satisfiable = self.plain_point is not None
        return self._run(self._seek, deadline)

    def _run(self, search: Callable[[], object], deadline: float) -> Result | None:
        """A search returns nothing. It leaves by `_Stop`, from any depth, with a witness or out of time."""
        self._deadline = deadline
        try:
            if self.claim.variables:
                search()
        except _Stop as stop:
            return stop.result
        return None

    def _glance(self) -> None:
        self._survey(self.domain, 6)
        if not self.satisfiable:
            self._survey(self.domain, 25, widest=2.5)

    def _seek(self) -> None:
        if not self.satisfiable and (domain := inhabited(self.domain, self._rng, self._deadline)):
            self.domain, self.satisfiable = domain, True

    def _keep_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise _Stop

    def _try(self, domain: FeasibleSet, choices: Coordinates) -> Trial:
        self._keep_time()
        trial = self._goals.trial(domain, choices, self._precisions)
        if trial.seen is Showing.EDGE and self._precisions != PRECISIONS:
            trial = self._goals.trial(domain, choices)
        if trial.seen in (Showing.OUTSIDE, Showing.UNKNOWN):
            return trial
        self.samples += 1
        self.satisfiable = self.satisfiable or domain.admits(choices)
        if trial.is_suspect:
            self._pursue(domain, choices, trial.seen)
        margins = [float(margin / scale) for margin, scale in trial.slacks]
        margins += [0.0] * (trial.seen is Showing.TIE)
        if margins and (self.margin is None or min(margins) < self.margin):
            self.margin = min(margins)
        return trial

    def _pursue(self, domain: FeasibleSet, choices: Coordinates, seen: Showing) -> None:
        """Stop the search with a witness, if there is an exact one near. False alarms count ever less."""
        self._alarms[domain, seen] += 1
        if self._alarms[domain, seen].bit_count() > 1:
            return
        if (result := simplest_witness(domain, self._goals, choices, seen, self._last_deadline)) is not None:
            raise _Stop(plainest_of(result, self.domain, self._goals, self._last_deadline))

    def _survey(self, domain: FeasibleSet, size: int, widest: float = math.inf) -> list[Coordinates]:
        """Sample the domain, and return its points, the most promising first."""
        found = dict.fromkeys(islice(points(domain, self._rng, self._deadline, widest), size))
        scores = {choices: score(self._try(domain, choices)) for choices in found if choices is not None}
        return sorted(scores, key=scores.__getitem__)

    def _descent(
        self, domain: FeasibleSet, start: Coordinates, objective: Callable[[Coordinates], float]
    ) -> Descent:
        return Descent(
            objective, start, [i for i, variable in enumerate(domain.order) if not variable.is_solved]
        )

    def _polish(self, domain: FeasibleSet, start: Coordinates, sweeps: int, is_relative: bool = True) -> None:
        descent = self._descent(domain, start, lambda moved: score(self._try(domain, moved), is_relative))
        if self._rng.random() < 0.5 or len(start) > _FEW_VARIABLES:
            descent.jump(ENDS)
        descent.polish(sweeps, self._rng)
        if self._is_strict and descent.value < _NEARLY_TIED:
            self._try(domain, snapped(domain, descent.point))

    def _steer(self, term: Term, aim: Callable[[arb], arb], start: Coordinates) -> None:
        """Drive one subterm to an extreme, and try the claim on the way."""
        formula = BallProgram(term)

        def objective(choices: Coordinates) -> float:
            self._try(self.domain, choices)
            with ctx.workprec(PRECISIONS[0]), suppress(NoValue, Outside):
                return float(aim(formula(self.domain.place(choices))[0].mid()))
            return math.inf

        descent = self._descent(self.domain, start, objective)
        descent.polish(4, self._rng)
        self._try(self.domain, snapped(self.domain, descent.point))
        self._polish(self.domain, descent.point, 2)

    def _cut(self, terms: list[Term], op: str, shuffle: int = 0) -> FeasibleSet:
        """The domain where the terms vanish, or lie to one side of zero, which is then an end."""
        self._keep_time()
        sided = (-term if op == ">=" and self._rng.random() < 0.5 else term for term in terms)
        return FeasibleSet(self.claim, [Constraint(term, op) for term in sided], shuffle)

    def _breach(self, size: int, shuffle: int = 0) -> None:
        """Take the claim's failure for one more hypothesis, and look for a point."""
        breaches = special_places.breaches(self.claim)
        for breach in breaches[:1] + self._rng.sample(breaches[1:], min(2, len(breaches[1:]))):
            self._keep_time()
            self._survey(FeasibleSet(self.claim, [breach], shuffle), size)

    def _count_up(self, largest: int) -> None:
        """Spread points evenly over the small integers, among which no descent finds the way."""
        if not self.claim.integers:
            return
        for domain in [self.domain, *(self._cut([tie], "==") for tie in special_places.ties(self.claim)[:1])]:
            for _ in range(60):
                self._keep_time()
                point = {
                    variable.name: arb(self._rng.randint(-largest // 4, largest)) for variable in domain.order
                }
                if (choices := domain.locate(point)) is not None:
                    self._try(domain, choices)

    def _quick(self) -> None:
        self._seek()
        best = self._survey(self.domain, 70)
        self._breach(12)
        moderate = self._survey(self.domain, 12, widest=1.0)
        for start in best[:1] + moderate[:1]:
            self._polish(self.domain, start, 2)
        for index, start in enumerate(moderate[1:4] if len(self.domain.order) <= _FEW_VARIABLES else ()):
            self._polish(self.domain, start, 4, is_relative=index == 1)
        for term in special_places.edges(self.claim)[:4]:
            self._survey(self._cut([term], "=="), 4)

    def _deep(self, rounds: int | None) -> None:
        leads = self._leads()
        for round_ in islice(count(), rounds):
            domain = (
                FeasibleSet(self.claim, shuffle=round_) if round_ % 2 and self.claim.given else self.domain
            )
            best = self._survey(domain, 150)
            moderate = self._survey(domain, 30, widest=self._rng.choice((1.0, 2.5)))
            for start in best[:1] + moderate[:1] + self._rng.sample(moderate, min(2, len(moderate))):
                self._polish(domain, start, 12, is_relative=self._rng.random() < 0.7)
            self._breach(30, round_)
            self._count_up(_INTEGER_RANGES[round_ % len(_INTEGER_RANGES)])
            for lead in islice(leads, 8):
                lead()
            self._keep_time()

    def _leads(self) -> Iterator[Callable[[], None]]:
        """Searches that the claim's structure suggests: each zero and argument once, then in combination."""
        zeros, arguments = special_places.zeros(self.claim), special_places.arguments(self.claim)
        for turn in count():
            for index in range(max(len(zeros), len(arguments))):
                for term in zeros[index : index + 1]:
                    others = self._rng.sample(zeros, min(turn % 3, len(zeros)))
                    yield partial(self._explore, [term, *others], turn)
                for term in arguments[index : index + 1]:
                    yield partial(self._steer_from_anywhere, term, _AIMS[turn % len(_AIMS)])
            yield self._keep_time

    def _explore(self, terms: list[Term], shuffle: int) -> None:
        for op in ("==", ">="):
            domain = self._cut(terms, op, shuffle)
            for start in self._survey(domain, 20)[:1]:
                self._polish(domain, start, 2)

    def _steer_from_anywhere(self, term: Term, aim: Callable[[arb], arb]) -> None:
        for start in self._survey(self.domain, 8, widest=2.5)[-3:][:1]:
            self._steer(term, aim, start)
