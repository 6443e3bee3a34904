"""How near each statement comes to failing in one iteration."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, cached_property, partial
from itertools import islice, product
from typing import NamedTuple

import numpy as np
import sympy

from proofcheck.errors import InputError
from proofcheck.papers.model.precision import Value, numbers_with
from proofcheck.papers.model.runs import Instance, Run, observations
from proofcheck.papers.model.statement import Contents, Statement
from proofcheck.papers.symbols.atoms import Norm
from proofcheck.papers.symbols.facts import Fact
from proofcheck.papers.symbols.settings import Settings
from proofcheck.papers.symbols.validation import is_vector_equation
from proofcheck.papers.watching.evaluation import Compiled, Evaluator, Moment, Unmeasured

LARGEST_RATIO = 1e300
# A resumed run takes one step to shed the doubles' errors, and one more for what an iteration carries over.
LEAD = 2


class Reading(NamedTuple):
    """The worst relation of a statement: which one it is, and its sides as written.

    `ratio` is the side claimed to be smaller over the other, so above 1 is a violation. `margin` is their
    difference over the size of their terms; an identity or a bound of zero has the ratio 1 − `margin`.
    Both are NaN if a side has no value.
    """

    ratio: float
    margin: float
    left: Value
    right: Value
    relation: int = 0
    variables: tuple[tuple[str, Value], ...] = ()

    @property
    def is_broken(self) -> bool:
        return not self.ratio <= 1


def _share(gap: Value, scale: Value) -> Value:
    """gap/scale as doubles, or the gap itself where the scale is 0."""
    if isinstance(gap, np.ndarray) or isinstance(scale, np.ndarray):
        return (gap / (scale + (scale == 0))).astype(float, copy=False)
    return float(gap / scale if scale else gap)


class Gauge:
    """One relation, compiled. Statements share it, so that it is judged once in an iteration."""

    def __init__(self, evaluator: Evaluator, fact: Fact) -> None:
        if is_vector_equation(evaluator.notation, fact):
            fact = Fact(Norm(fact.left - fact.right), "==", sympy.S.Zero)
        self._is_flipped = ">" in fact.op
        small, self._op, large = fact.ascending()
        self._small, self._large = evaluator.value(small), evaluator.value(large)
        self._evaluator, self._sides, self._tolerance = evaluator, (small, large), evaluator.numbers.tolerance
        self._has_zero = 0 in self._sides
        self._judged = evaluator.remembered(self._judge, small, large)

    @cached_property
    def _sizes(self) -> list[Compiled]:
        return [self._evaluator.size(side) for side in self._sides]

    def _judge(self, moment: Moment) -> tuple[Value, Value, Value]:
        """Both sides and the margin: against their own size first, since that of their terms costs more."""
        small, large = self._small(moment), self._large(moment)
        gap = -abs(large - small) if self._op == "==" else large - small
        if not self._has_zero:
            margin = _share(gap, abs(small) + abs(large))
            if not (margin if isinstance(margin, float) else margin.min()) < -self._tolerance:
                return small, large, margin
        first, second = self._sizes
        return small, large, _share(gap, first(moment) + second(moment))

    def holds(self, moment: Moment) -> Value:
        """Where it holds as a hypothesis. An iterate on the boundary meets a weak one, not a strict one."""
        margin = self._judged(moment)[2]
        if self._op == "!=":
            return abs(margin) > self._tolerance
        return margin > self._tolerance if self._op == "<" else margin >= -self._tolerance

    def read(self, moment: Moment, where: Value) -> tuple[float, float, Value, Value]:
        """The ratio, the margin and the sides as written, at the worst of these indices."""
        small, large, margin = self._judged(moment)
        if not isinstance(margin, float):
            worst = (margin if where is True else np.where(where, margin, np.inf)).argmin()
            small = small[worst] if isinstance(small, np.ndarray) else small
            large = large[worst] if isinstance(large, np.ndarray) else large
            margin = float(margin[worst])
        if self._op == "!=":
            margin = abs(margin)
        if self._op in ("==", "!=") or self._has_zero or math.isnan(margin):
            ratio = 1 - margin
        elif large > 0 or (small < 0 and large < 0):
            ratio = max(0.0, float(small / large if large > 0 else large / small))
        else:
            ratio = 1 - margin if small >= 0 else 0.0
        if margin >= -self._tolerance:
            ratio = min(ratio, 1.0)
        elif margin < 0:
            ratio = min(max(ratio, math.nextafter(1, 2)), LARGEST_RATIO)
        return (ratio, margin, large, small) if self._is_flipped else (ratio, margin, small, large)


class _Watch:
    """One statement, compiled."""

    def __init__(self, evaluator: Evaluator, gauge_of: Callable[[Fact], Gauge], statement: Statement) -> None:
        self._numbers = evaluator.numbers
        self._given = [gauge_of(fact) for fact in statement.given]
        self._is_enough = np.all if statement.presumes_throughout else np.any
        self._states = [(n, gauge_of(fact)) for n, fact in enumerate(statement.states) if not fact.is_limit]
        self._samples = {
            declaration.name: [evaluator.value(sample) for sample in declaration.samples]
            for declaration in evaluator.notation.mentions(statement.sides, "variable")
        }

    def _values(self, moment: Moment, name: str) -> Iterator[Value]:
        listed = moment.get(name)
        yield from () if listed is None else self._numbers.of(np.atleast_1d(listed))
        for sample in self._samples[name]:
            with suppress(Unmeasured):
                if (value := sample(moment)) == value:
                    yield value

    def _points(self, moment: Moment) -> list[dict[str, Value]]:
        """Every choice of values for the variables. Statements with the same variables share the list."""
        names = tuple(self._samples)
        if names not in moment.values:
            choices = product(*(dict.fromkeys(self._values(moment, name)) for name in names))
            moment.values[names] = [dict(zip(names, values, strict=True)) for values in choices]
        return moment.values[names]

    def _where(self, moment: Moment) -> Value:
        where = True
        for gauge in self._given:
            where = where & gauge.holds(moment)
            if not (where if isinstance(where, bool) else self._is_enough(where)):
                return None
        return where

    def read(self, moment: Moment) -> Reading | None:
        """The worst reading over the variables' samples, or None if the hypotheses hold at none."""
        worst: tuple[Value, ...] | None = None
        for point in self._points(moment):
            moment.variables = point
            if (where := self._where(moment)) is None:
                continue
            for number, gauge in self._states:
                reading = gauge.read(moment, where)
                if worst is None or (not reading[0] <= worst[0] and not math.isnan(worst[0])):
                    worst = (*reading, number, tuple(moment.variables.items()))
        return None if worst is None else Reading._make(worst)


class Watcher:
    """Reads statements on runs at one precision. It serves one run at a time."""

    def __init__(self, paper: Contents, settings: Settings, digits: int | None = None) -> None:
        self.paper, self.settings, self.digits = paper, settings, digits
        self.evaluator = Evaluator(paper.notation, settings, numbers_with(digits))
        self._gauge_of = cache(partial(Gauge, self.evaluator))
        self._watches: dict[Statement, _Watch] = {}
        self._domain = [
            self._gauge_of(fact)
            for declaration in paper.notation.with_role("parameter")
            for fact in declaration.bounds
        ]
        self._lapsed: set[Statement] = set()
        self._left_out: set[Statement] = set()
        self._is_in_domain = True
        self.unmeasured: dict[Statement, str] = {}
        self.notes: list[str] = []

    def moments(self, case: Instance, statements: Iterable[Statement]) -> Iterator[Moment]:
        """Run the solver, keeping track of the assumptions that these statements need all along."""
        algorithm = self.paper.algorithm
        options = {**(algorithm.options if algorithm else {}), **case.options}
        run = Run(case.problem, options, self.digits, self.paper.notation, self.settings)
        lasting = self.lasting(statements)
        self._lapsed, self.unmeasured, self.notes, moment = set(), {}, run.notes, None
        for observation in observations(algorithm, run, case.through):
            moment = Moment(observation, moment, self.paper.notation)
            with np.errstate(all="ignore"):
                if moment.number == 0:
                    self._left_out = self._resting_on(run.left_out)
                    self._is_in_domain = all(self._admits(gauge, moment) for gauge in self._domain)
                    if not self._is_in_domain:
                        run.note("The run's parameters lie outside the paper's range, so nothing is checked.")
                self._note_lapses(lasting, moment)
            yield moment

    @staticmethod
    def lasting(statements: Iterable[Statement]) -> set[Statement]:
        """The assumptions that these statements need all along."""
        return {a for statement in statements if statement.is_inductive for a in statement.assumptions}

    def _note_lapses(self, lasting: set[Statement], moment: Moment) -> None:
        self._lapsed |= {a for a in lasting - self._lapsed if not self._is_met(a, moment)}

    def resumed(self, first: Moment, checkpoint: object, number: int) -> Moment:
        """That iteration of the run that began with `first`, from the checkpoint `LEAD` iterations before."""
        assert self.paper.algorithm and self.paper.algorithm.resume
        resume = self.paper.algorithm.resume
        moment = first.numbered(number - LEAD - 1)
        for observation in islice(first.taken(lambda at: resume(at, checkpoint)), LEAD + 1):
            moment = Moment(observation, moment, self.paper.notation)
        if moment.number != number:
            raise ArithmeticError("it ends before the alarm's iteration")
        return moment

    def _resting_on(self, labels: set[str]) -> set[Statement]:
        statements = self.paper.statements
        for label in sorted(labels - {statement.label for statement in statements}):
            raise InputError(f"the run leaves out {label!r}, which is no statement of the paper")
        return {s for s in statements if labels and any(each.label in labels for each in (s, *s.rests_on))}

    def _admits(self, gauge: Gauge, moment: Moment) -> bool:
        try:
            return bool(gauge.holds(moment))
        except Unmeasured:
            return True

    def _reading(self, statement: Statement, moment: Moment) -> Reading | None:
        if statement not in moment.values:
            if statement not in self._watches:
                self._watches[statement] = _Watch(self.evaluator, self._gauge_of, statement)
            moment.values[statement] = self._watches[statement].read(moment)
        return moment.values[statement]

    def _is_met(self, assumption: Statement, moment: Moment) -> bool:
        try:
            reading = self._reading(assumption, moment)
        except Unmeasured:
            return False
        return reading is None or not reading.is_broken

    def _read(self, statement: Statement, moment: Moment) -> Reading | None:
        if not self._is_in_domain or statement in self._left_out:
            return None
        for assumption in statement.assumptions:
            is_lapsed = statement.is_inductive and assumption in self._lapsed
            if is_lapsed or not self._is_met(assumption, moment):
                return None
        return self._if_measured(statement, moment)

    def _if_measured(self, statement: Statement, moment: Moment) -> Reading | None:
        try:
            return self._reading(statement, moment)
        except Unmeasured as missing:
            self.unmeasured[statement] = missing.args[0]
            return None

    def read_all(self, statements: Iterable[Statement], moment: Moment) -> dict[Statement, Reading | None]:
        """None where a statement does not apply: a hypothesis fails, or a quantity is not measured."""
        with np.errstate(all="ignore"):
            return {statement: self._read(statement, moment) for statement in statements}

    def read(self, statement: Statement, moment: Moment) -> Reading | None:
        return self.read_all((statement,), moment)[statement]
