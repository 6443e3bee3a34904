"""A point that nearly meets many tangled conditions at once, by least squares in floating point."""

from __future__ import annotations

import math
import random
import time
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from flint import arb, ctx
from scipy.optimize import least_squares

from proofcheck.prover.witnesses.balls import Formula, NoValue, Values
from proofcheck.prover.witnesses.cells import Cell
from proofcheck.prover.witnesses.conditions import Condition, magnitude
from proofcheck.prover.witnesses.stage import Blocked, own_cells

_ROOM = 1e-3  # Inequalities are aimed at with this relative room, so that rounding keeps them.
_STEPS = 40
_NO_VALUE = 1e3


class _Misses:
    """By how much each condition is missed."""

    def __init__(self, conditions: Sequence[Condition], deadline: float) -> None:
        self._gauges = [(c.op, Formula(c.term, magnitude(c.term))) for c in conditions if c.op != "!="]
        self._deadline = deadline

    def __call__(self, values: Values) -> list[float]:
        if time.monotonic() > self._deadline:
            raise TimeoutError
        return [self._miss(op, formula, values) for op, formula in self._gauges]

    @staticmethod
    def _miss(op: str, formula: Formula, values: Values) -> float:
        try:
            value, scale = map(float, formula(values))
        except NoValue:
            return _NO_VALUE
        miss = math.asinh(value if op == "==" else min(0.0, value - _ROOM * scale))
        return miss if math.isfinite(miss) else _NO_VALUE


def _limits(cell: Cell) -> tuple[float, float]:
    return float(cell.low.value) if cell.low else -math.inf, float(cell.high.value) if cell.high else math.inf


def _fit(misses: _Misses, values: Values, cells: dict[str, Cell]) -> None:
    """Move the variables that have cells, each within its own."""
    limits = {name: pair for name, cell in cells.items() if (pair := _limits(cell))[0] < pair[1]}

    def residuals(x: np.ndarray) -> list[float]:
        return misses(values | dict(zip(limits, map(arb, x.tolist()), strict=True)))

    if limits:
        start = [float(values[name]) for name in limits]
        with np.errstate(all="ignore"):
            fit = least_squares(residuals, start, bounds=np.transpose(list(limits.values())), max_nfev=_STEPS)
        values.update(zip(limits, map(arb, fit.x.tolist()), strict=True))


def relaxed_point(
    names: Sequence[str],
    integers: frozenset[str],
    conditions: Sequence[Condition],
    rng: random.Random,
    deadline: float,
) -> Values | None:
    """One fit from a random start of modest size. Integers are rounded, and the rest then fitted again."""
    misses = _Misses([c for c in conditions if len(c.term.variables) > 1], deadline)
    with ctx.workprec(64), suppress(Blocked, NoValue, TimeoutError, ValueError):
        cells = {name: rng.choice(own_cells(name, conditions)) for name in names}
        values = {name: cell.at(rng.gauss(0, 1)) for name, cell in cells.items()}
        _fit(misses, values, cells)
        if whole := integers.intersection(names):
            values.update({name: (values[name] + 0.5).mid().floor() for name in whole})
            _fit(misses, values, {name: cell for name, cell in cells.items() if name not in whole})
        return values
    return None
