"""The values of two unknowns that give the least iteration bound for which a paper is still proved.

It is a local search, so a better pair may exist. Its result goes through `best_value`, which claims it.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction

import sympy

from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import Claim, Term, num, var
from proofcheck.papers.checking.best import Best, best_value, open_steps
from proofcheck.papers.checking.checker import Checker
from proofcheck.papers.checking.status import Evidence
from proofcheck.papers.paper import Paper
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.papers.symbols.settings import Settings, written_out
from proofcheck.papers.watching.tallies import finite
from proofcheck.prover.constants.bracket import SearchRange, shortest_decimal
from proofcheck.prover.workers import Job, run_jobs

_SECONDS, _PROOF_SECONDS = 120.0, 5.0
_FIRST, _SECOND = "first_", "second_"
_SIMPLE_VALUES = tuple(map(sympy.Rational, ("1", "2", "1/2", "0", "1/10", "10", "1/1000", "1000")))
_LEAST_GAIN, _LEAST_STRIDE = 1.002, 1.02
Pair = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class BestPair(Best):
    """The first unknown's bracket, with the second at `other`. Bounds were compared `at` these values."""

    other: Fraction = Fraction(0)
    at: Mapping[str, Expr] | None = None


def _put(settings: Settings, values: Mapping[str, Term]) -> Settings:
    return {name: value.substitute(values) for name, value in settings.items()}


def _rounded(value: float) -> Fraction:
    return shortest_decimal(Fraction(value * (1 - 2e-4)), Fraction(value * (1 + 2e-4)))


def _hard_point(paper: Paper, settings: Settings, bound: Expr) -> dict[Expr, Expr]:
    """Simple legal values of the parameters at which the bound is large, as it is where it matters."""
    notation, point = paper.notation, dict[Expr, Expr]()
    parameters = {sympy.Symbol(d.name): d for d in notation.with_role("parameter")}

    def is_legal(values: dict[Expr, Expr]) -> bool:
        limits = (fact for symbol in values for fact in parameters[symbol].bounds)
        gaps = ((written_out(notation, settings, a - b).subs(values), op) for a, op, b in limits)
        is_whole = all(value.is_Integer for symbol, value in values.items() if parameters[symbol].is_integer)
        return is_whole and all(gap.is_real and sympy.Rel(gap, 0, op) == sympy.true for gap, op in gaps)

    def legal(symbol: Expr) -> Iterator[dict[Expr, Expr]]:
        return filter(is_legal, (point | {symbol: value} for value in _SIMPLE_VALUES))

    for symbol in parameters:
        point = next(legal(symbol), point)
    for symbol in parameters:
        point = max(legal(symbol), key=lambda values: finite(bound.subs(values)) or 0, default=point)
    return {symbol: value for symbol, value in point.items() if bound.has(symbol)}


class _PairSearch:
    """Moves the second unknown by ever shorter strides, and keeps a move if the first can then gain."""

    def __init__(
        self,
        paper: Paper,
        settings: Settings,
        cost: Callable[[Pair], float],
        bolder: float,
        checker: Checker,
        timeout: float | None,
    ) -> None:
        self._steps = [step.scalar for step in open_steps(paper, settings, {_FIRST, _SECOND})]
        self._cost, self._bolder, self._deadline = cost, bolder, time.monotonic() + _SECONDS
        self._checker, self._timeout = checker, timeout or _PROOF_SECONDS
        self._suspects = 0  # The steps that have failed stand first, and are tried first.
        self._proved: set[Claim] = set()

    def _holds(self, pair: Pair, *, only_suspects: bool = False) -> bool:
        values = {_FIRST: num(pair[0]), _SECOND: num(pair[1])}
        for group in (self._steps[: self._suspects], [] if only_suspects else self._steps[self._suspects :]):
            claims = [
                (step, claim)
                for step in group
                if (claim := step.claim.substitute(values)) not in self._proved
            ]
            jobs = [
                Job(claim, self._timeout, step.obligation.hints, cache=self._checker.cache)
                for step, claim in claims
            ]
            with closing(run_jobs(jobs, workers=self._checker.workers)) as results:
                for (step, claim), result in zip(claims, results, strict=True):
                    if Evidence(step, result).verdict != "proved":
                        self._suspects += self._steps.index(step) >= self._suspects
                        self._steps.insert(0, self._steps.pop(self._steps.index(step)))
                        return False
                    self._proved.add(claim)
        return True

    def _boldest(self, pair: Pair) -> Pair:
        """From a pair that holds, with the first unknown as bold as the steps allow."""
        while True:
            found, stride = pair, 1.5
            while stride > _LEAST_GAIN and time.monotonic() < self._deadline:
                moved = _rounded(found[0] * stride**self._bolder), found[1]
                if self._cost(moved) < self._cost(found) and self._holds(
                    moved, only_suspects=self._suspects > 0
                ):
                    found = moved
                else:
                    stride = math.sqrt(stride)
            if found is pair or self._holds(found):
                return found

    def _rival(self, best: Pair, second: Fraction) -> Pair | None:
        """The mildest value of the first unknown that, with this second, would beat the best so far."""
        for power in range(-700, 700):
            first = float(best[0]) * _LEAST_GAIN ** (power * self._bolder)
            if self._cost((Fraction(first), second)) * _LEAST_GAIN**2 < self._cost(best):
                return _rounded(first), second
        return None

    def improved(self, pair: Pair) -> Pair:
        stride = 2.0
        while stride > _LEAST_STRIDE and time.monotonic() < self._deadline:
            rivals = (self._rival(pair, _rounded(pair[1] * stride**sign)) for sign in (1, -1))
            if better := next((rival for rival in rivals if rival and self._holds(rival)), None):
                pair = self._boldest(better)
            else:
                stride = math.sqrt(stride)
        return pair


def best_pair(
    paper: Paper,
    settings: Settings,
    name: str,
    other: str,
    *,
    minimize: bool,
    allowed: SearchRange,
    start: Fraction,
    checker: Checker | None = None,
    timeout: float | None = None,
) -> BestPair:
    """`name` is minimised or maximised as by `best_value`. `other` is positive, and starts at `start`."""
    if paper.main is None or paper.main.bound is None:
        raise InputError(f"{paper.name} has no iteration bound to compare: give one to paper.main_result")

    checker = checker or Checker()

    def along_first(second: Fraction, first: Fraction | None) -> Best:
        fixed = _put(settings, {other: num(second)})
        return best_value(
            paper,
            fixed,
            name,
            minimize=minimize,
            allowed=allowed,
            start=first,
            checker=checker,
            timeout=timeout,
        )

    best, second, point = along_first(start, None), start, None
    if best.holds_at is not None and best.holds_at > 0 and best.settings is not None:
        unknown = _put(settings, {name: var(_FIRST), other: var(_SECOND)})
        point = _hard_point(
            paper, best.settings, written_out(paper.notation, best.settings, paper.main.bound)
        )
        bound = written_out(paper.notation, unknown, paper.main.bound).subs(point)
        at_pair = sympy.lambdify(sympy.symbols([_FIRST, _SECOND]), bound, "math")

        def cost(pair: Pair) -> float:
            try:
                return float(at_pair(*map(float, pair))) if pair[0] in allowed else math.inf
            except (ArithmeticError, TypeError, ValueError):
                return math.inf

        first, moved = _PairSearch(paper, unknown, cost, -1 if minimize else 1, checker, timeout).improved(
            (best.holds_at, start)
        )
        if moved != start and (better := along_first(moved, first)).holds_at is not None:
            best, second = better, moved
    return BestPair(
        **vars(best), other=second, at=point and {symbol.name: value for symbol, value in point.items()}
    )
