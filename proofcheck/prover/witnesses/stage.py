"""Where one variable may lie once the variables before it have values."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from proofcheck.kernel.terms import Term
from proofcheck.prover.witnesses import solving
from proofcheck.prover.witnesses.algebra import div, neg
from proofcheck.prover.witnesses.balls import Ball, Formula, NoValue, Values
from proofcheck.prover.witnesses.cells import Cell, End, sign_changes
from proofcheck.prover.witnesses.conditions import Condition, magnitude


class Blocked(Exception):
    """The variable has nowhere to lie. `miss`, between 0 and 1, says by how much."""

    def __init__(self, miss: float = 1.0) -> None:
        self.miss = miss if miss <= 1 else 1.0


class Bound(NamedTuple):
    """A condition that is linear in the variable."""

    condition: Condition
    slope: Term
    offset: Term
    root: Term


def bound_of(condition: Condition, name: str) -> Bound | None:
    parts = None if condition.op == "!=" else solving.linear(condition.term, name)
    return parts and Bound(condition, *parts, div(neg(parts[1]), parts[0]))


def _tighter(old: End | None, new: End, is_low: bool) -> End:
    if old is None or (new.value > old.value if is_low else new.value < old.value):
        return new
    return new if not new.closed and new.value.overlaps(old.value) else old


def _miss(a: Ball, b: Ball) -> float:
    return float(abs(a - b) / (abs(a) + abs(b) + 1e-30))


class Stage:
    """One variable, with the conditions in which it is the last to get a value."""

    def __init__(self, name: str, is_integer: bool, conditions: Sequence[Condition]) -> None:
        self.name = name
        self.is_integer = is_integer
        self.bounds: list[Bound] = []
        self.curved: list[Condition] = []
        for condition in conditions:
            if bound := bound_of(condition, name):
                self.bounds.append(bound)
            else:
                self.curved.append(condition)
        self._lines = Formula(*(part for bound in self.bounds for part in (bound.slope, bound.offset)))
        self._equations = [condition for condition in self.curved if condition.op == "=="]
        self.is_solved = any(condition.op == "==" for condition in conditions)
        self._roots: list[tuple[Term, Formula]] = []
        self._unsolved: list[Condition] = []
        for condition in self._equations[:1] or self.curved:
            roots = solving.roots(condition.term, name)
            if roots is None:
                self._unsolved.append(condition)
            self._roots += [(root, Formula(root)) for root in roots or ()]
        self._gauges = Formula(*(part for c in self.curved for part in (c.term, magnitude(c.term))))

    def cells(self, values: Values) -> list[Cell]:
        """The intervals in which every condition holds. Raises Blocked if there are none."""
        span = self._span(values)
        cells = list(self._pieces(span, dict(values))) if self.curved else [span]
        if not cells:
            raise Blocked(self._least_miss(span, dict(values)))
        if self.is_integer:
            cells = [whole for cell in cells if not (whole := cell.integers()).is_empty]
            if not cells:
                raise Blocked(0.0)
        return cells

    def _span(self, values: Values) -> Cell:
        low = high = None
        lines = iter(self._lines(values))
        for bound, slope, offset in zip(self.bounds, lines, lines, strict=True):
            rises, op = slope > 0, bound.condition.op
            if not (rises or slope < 0):
                if not bound.condition.allows(offset):
                    raise Blocked
                continue
            end = End(-offset / slope, op != ">", bound.root)
            if rises or op == "==":
                low = _tighter(low, end, is_low=True)
            if not rises or op == "==":
                high = _tighter(high, end, is_low=False)
        if low and high and not low.value < high.value:
            if Cell(low, high).is_empty:
                raise Blocked(_miss(low.value, high.value))
            return Cell(low, low)
        return Cell(low, high)

    def _fits(self, x: Ball, values: Values) -> bool:
        values[self.name] = x
        return all(condition.holds(values) for condition in self.curved)

    def _breaks(self, span: Cell, values: Values) -> Iterator[tuple[Ball, Term | None]]:
        """The points at which a curved condition may start or stop holding."""
        for root, formula in self._roots:
            try:
                yield formula(values)[0], root
            except NoValue:
                continue
        for condition in self._unsolved:

            def f(x: Ball, formula: Formula = condition.formula) -> Ball:
                return formula(values | {self.name: x})[0]

            yield from ((x, None) for x in sign_changes(f, span))

    def _pieces(self, span: Cell, values: Values) -> Iterator[Cell]:
        low, high = (
            end and end._replace(closed=end.closed and self._fits(end.value, values)) for end in span
        )
        if low and span.low is span.high:
            if low.closed:
                yield span
            return
        ends = [low]
        for x, term in sorted(self._breaks(span, values), key=lambda found: found[0].mid()):
            if (ends[-1] is None or x > ends[-1].value) and (high is None or x < high.value):
                ends.append(End(x, self._fits(x, values), term))
        ends.append(high)
        pieces = [Cell(a, b) for a, b in pairwise(ends)]
        kept = [piece for piece in pieces if self._fits(piece.at(0.1), values)]
        yield from kept
        for end in ends:
            if end and end.closed and not any(end is other for piece in kept for other in piece):
                yield Cell(end, end)

    def _least_miss(self, span: Cell, values: Values) -> float:
        misses = [1.0]
        for z in (-float("inf"), 0.0, float("inf")):
            values[self.name] = span.at(z)
            try:
                gauges = iter(self._gauges(values))
            except NoValue:
                continue
            broken = zip(self.curved, gauges, gauges, strict=True)
            misses.append(
                max((float(abs(v) / scale) for c, v, scale in broken if not c.allows(v)), default=0)
            )
        return min(misses)


def own_cells(name: str, conditions: Sequence[Condition], is_integer: bool = False) -> list[Cell]:
    """The intervals allowed by those conditions in which no other variable occurs. Raises Blocked."""
    return Stage(name, is_integer, [c for c in conditions if c.term.variables == {name}]).cells({})
