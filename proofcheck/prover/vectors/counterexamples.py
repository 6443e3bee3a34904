"""The search for a dimension and exact vectors that meet the facts and break a goal."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

import numpy as np

from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.logic.conditions import Conditions
from proofcheck.kernel.logic.instances import Instance
from proofcheck.kernel.logic.nodes import Node, opposite
from proofcheck.kernel.scalars.terms import RELATIONS, Term, num
from proofcheck.prover.numeric.balls import NoValue
from proofcheck.prover.numeric.floats import Array
from proofcheck.prover.result import Result
from proofcheck.prover.vectors.feasibility import Space
from proofcheck.prover.vectors.floats import FIRST
from proofcheck.prover.vectors.problem import Problem, body
from proofcheck.prover.vectors.samples import constraints, dimensions, space_of
from proofcheck.prover.witnesses.confirming import confirmed
from proofcheck.prover.witnesses.hunt import Hunt

_SMALL, _MOST_DISTINCT, _GRID_POINTS, _MOST_JUDGED = 4, 6, 1500, 6
_GRID = (0.0, 1.0, 1.0, -1.0, 2.0, 0.5, 0.0, -2.0, 3.0)
_DENOMINATORS = (1, 2, 4, 10, 20, 100, 1000, 10**4, 10**6)
_SECONDS_TO_ROUND = 1.0


@dataclass(frozen=True)
class Counterexample:
    """`result` is the kernel's judgement, and `values` lists every coordinate of a vector."""

    dimension: int
    values: dict[Node, str | list[str]]
    result: Result


def _here(relation: Node) -> Node:
    """At the current index only."""
    return relation.with_args(*(Node(FIRST, side) for side in relation.args))


def _patterns(n: int) -> list[tuple[int, ...]]:
    """In a large dimension, a few distinct values each fill many coordinates."""
    if n <= _MOST_DISTINCT:
        return [(1,) * n]
    return [(1, n - 1), (n // 2, n - n // 2), (1, 1, n - 2), (1, n // 2, n - n // 2 - 1)]


class CounterexampleSearch:
    """`is_possible` is false where the kernel cannot write the problem out, as with an unknown function."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self._problem, self._deadline, self._rng = problem, deadline, np.random.default_rng(0)
        goals = [goal for goal in problem.goals if goal.op in RELATIONS]
        self._broken = [Node(op, *g.args) for g in goals if g.op == "==" for op in "<>"]
        self._broken += [opposite(goal) for goal in goals if goal.op != "=="]
        conditions = (body(c) for goal in goals for c in Conditions(problem.signature).of(goal))
        self._undefined = [opposite(each) for each in conditions if each.op in RELATIONS]
        self.is_possible = False
        with suppress(Rejected):
            Instance(problem.signature, [1]).claim(problem.goals, [*problem.facts, *problem.local])
            self.is_possible = True

    def _suspects(self, space: Space, numbers: Array, facts: Sequence[Node]) -> Array:
        """The rows at which floating point sees a counterexample, the plainest first."""
        values, count = space.at(numbers), len(numbers)
        is_suspect = np.zeros(count, dtype=bool)
        for each in (*self._broken, *self._undefined):
            is_suspect |= values(_here(each))[..., 0].astype(bool)
        for fact in facts:
            holds = abs(values.slack(fact)) < 1e-9 if fact.op == "==" else values(fact)
            is_suspect &= holds.all(axis=-1)
        rows = np.unique(numbers[is_suspect], axis=0)
        return rows[np.argsort((abs(rows) + (rows < 0) + 2 * (rows % 1 != 0)).sum(axis=1), kind="stable")]

    def _exact(self, weights: Sequence[int], starts: int, is_thorough: bool) -> Counterexample | None:
        problem, rng, space = self._problem, self._rng, space_of(self._problem, weights)
        facts = [*constraints(problem, sum(weights), problem.facts), *map(_here, problem.local)]
        instance = Instance(problem.signature, weights)
        claim = instance.claim(problem.goals, [*problem.facts, *problem.local])

        def point(row: Array, denominator: int) -> dict[str, Term]:
            values = space.at(row)
            return {
                name: num(Fraction(round(float(values(node)[place or 0]) * denominator), denominator))
                for name, (node, place) in instance.variables.items()
            }

        def results() -> Iterator[Result | None]:
            grid = rng.choice(_GRID, (_GRID_POINTS, len(space.is_logarithm)))
            for row in self._suspects(space, grid, facts)[:_MOST_JUDGED]:
                yield confirmed(claim, point(row, 2))
            for broken in (*self._broken, *(each for each in self._undefined if each.args[0].op != "sum")):
                margins = 10 ** rng.uniform(-5, 0, starts) * (broken.op != "==")
                found = space.solve(
                    space.random(rng, starts), [*facts, _here(broken)], margins=margins, enough=12
                )
                found = space.plain(found)
                for q in _DENOMINATORS if len(found) else ():
                    for row in self._suspects(space, np.round(found * q) / q, facts)[:2]:
                        yield confirmed(claim, point(row, q))
                # Rounding breaks an equation, which the scalar search knows how to solve.
                for row in found[
                    np.argsort(-space.at(found).slack(_here(broken)).ravel())[:2] if len(found) else []
                ]:
                    with suppress(NoValue):
                        yield Hunt(claim, self._soon()).follow(point(row, 10**12))
            if is_thorough:
                yield Hunt(claim, self._soon()).quick(self._soon())

        result = next(filter(lambda each: each is not None, results()), None)
        if result is None:
            return None
        values: dict[Node, str | list[str]] = {}
        texts = {
            meaning: str((result.witness or {}).get(name, "0"))
            for name, meaning in instance.variables.items()
        }
        for node, place in texts:
            every = [texts.get((node, c), "0") for c, weight in enumerate(weights) for _ in range(weight)]
            values[node] = texts[node, None] if place is None else every
        return Counterexample(sum(weights), values, replace(result, certificate=None, claim=None))

    def _soon(self) -> float:
        return min(self._deadline, time.monotonic() + _SECONDS_TO_ROUND)

    def _at(self, n: int, starts: int, is_thorough: bool = False) -> Counterexample | None:
        for weights in _patterns(n) if self.is_possible else ():
            if time.monotonic() < self._deadline and (found := self._exact(weights, starts, is_thorough)):
                return found
        return None

    def small(
        self, starts: int = 30, *, is_thorough: bool = False, among: slice = slice(None)
    ) -> Counterexample | None:
        """In the first few dimensions that the facts allow, or `among` those."""
        sizes = [*islice(dimensions(self._problem), _SMALL - is_thorough)][among]
        return next(filter(None, (self._at(n, starts, is_thorough) for n in sizes)), None)

    def large(self, starts: int = 24) -> Counterexample | None:
        """In ever larger dimensions, and then in the least that bisection finds."""
        allowed = [*dimensions(self._problem)]
        low = allowed[:_SMALL][-1] if allowed else 0
        for n in dict.fromkeys([*allowed[_SMALL:6], *allowed[7::3], *allowed[_SMALL:][-1:]]):
            if found := self._at(n, starts):
                while found.dimension - low > 1:
                    smaller = self._at(middle := (low + found.dimension) // 2, starts)
                    found, low = smaller or found, low if smaller else middle
                return found
            low = n
        return None
