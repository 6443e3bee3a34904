"""Moves many random points at once towards where some relations hold, by damped Gauss-Newton steps.

scipy's solvers take one start at a time, and the search needs hundreds of starts within milliseconds.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from proofcheck.kernel.logic.nodes import ZERO, Node
from proofcheck.prover.numeric.floats import Array
from proofcheck.prover.vectors.floats import Rewrite, Values

_STEP, _TOLERANCE = 1e-7, 1e-11
_ROOM = 1e-6  # by which a strict inequality is to hold
_LEAST_GAIN, _MOST_STALLS = 0.93, 5
_FARTHEST, _FARTHEST_EXPONENT = 1e3, 7.0


def positive_in(relations: Sequence[Node]) -> set[Node]:
    """The terms that these plainly keep from being negative, but for those that may have to be 0."""
    pairs = ((r.args[::-1] if "<" in r.op else r.args) for r in relations if r.op[0] in "<>")
    vanishing = [side for r in relations if r.op == "==" and ZERO in r.args for side in r.args]
    for term in vanishing:
        vanishing += term.args if term.op == "mul" else ()
    return {high for high, low in pairs if low.op == "num" and low.number >= 0} - {*vanishing}


class Space:
    """A point is a row, with `widths[leaf]` columns for each leaf. A positive leaf is kept as a logarithm."""

    def __init__(
        self,
        widths: Mapping[Node, int],
        positive: Collection[Node],
        rewrite: Rewrite,
        weights: Sequence[int] = (1,),
        fixed: Mapping[Node, float] | None = None,
    ) -> None:
        self._rewrite, self.weights = rewrite, np.array(weights, dtype=float)
        self._fixed = {leaf: np.array([value], dtype=float) for leaf, value in (fixed or {}).items()}
        ends = np.cumsum([0, *widths.values()])
        self.columns = {leaf: slice(a, b) for leaf, a, b in zip(widths, ends, ends[1:], strict=False)}
        self.is_logarithm = np.repeat([leaf in positive for leaf in widths], [*widths.values()]).astype(bool)
        self._limits = np.where(self.is_logarithm, _FARTHEST_EXPONENT, _FARTHEST)

    def plain(self, points: Array) -> Array:
        return np.where(self.is_logarithm, np.exp(np.minimum(points, 50)), points)

    def stored(self, numbers: Array) -> Array:
        return np.where(self.is_logarithm, np.log(np.maximum(abs(numbers), 1e-3)), numbers)

    def at(self, numbers: Array) -> Values:
        known = {leaf: numbers[..., columns] for leaf, columns in self.columns.items()}
        return Values(known | self._fixed, self._rewrite, self.weights)

    def values(self, points: Array) -> Values:
        return self.at(self.plain(points))

    def random(self, rng: np.random.Generator, count: int) -> Array:
        """On several scales, and some near 1, where this field's vectors live."""
        shape = count, len(self.is_logarithm)
        centres = rng.choice([0.0, 0.0, 1.0], (count, 1)) * ~self.is_logarithm
        return centres + rng.normal(size=shape) * rng.choice([0.2, 0.6, 1.0, 2.0], (count, 1))

    def _slacks(self, points: Array, relations: Sequence[Node]) -> tuple[Array, list[int]]:
        """A column for each relation and coordinate, and the number of columns that each relation has."""
        values = self.values(points)
        parts = [values.slack(each) for each in relations]
        widths = [part.shape[-1] for part in parts]
        slacks, start = np.empty((*points.shape[:-1], sum(widths))), 0
        for part, width in zip(parts, widths, strict=True):
            slacks[..., start : start + width] = part
            start += width
        return slacks, widths

    def solve(
        self,
        points: Array,
        relations: Sequence[Node],
        *,
        margins: Array | None = None,
        moving: Iterable[Node] | None = None,
        enough: int | None = None,
        steps: int = 30,
    ) -> Array:
        """The points that arrive. With `margins`, the last relation is to hold by so much at each.

        A point that has stopped coming nearer is given up. Where there is no solution, they all soon do.
        """
        relations = [each for each in relations if each.op != "!="]
        if not relations or not len(points):
            return points
        every = np.arange(points.shape[1])
        chosen = [every[self.columns[leaf]] for leaf in self.columns if moving is None or leaf in moving]
        columns = np.concatenate([every[:0], *chosen])
        nudges = np.vstack([np.zeros(len(every)), _STEP * np.eye(len(every))[columns]])
        wanted = np.zeros(len(points)) if margins is None else margins
        last, arrived = points, []
        nearest, stalls, identity = np.full(len(points), np.inf), np.zeros(len(points)), np.eye(len(columns))
        for step in range(steps):
            slacks, widths = self._slacks(points[:, None, :] + nudges, relations)
            if step == 0:
                is_equation = np.repeat([r.op == "==" for r in relations], widths)
                room = np.repeat([_ROOM * (r.op in "<>") for r in relations], widths)
            here, slopes = slacks[:, 0] - room, (slacks[:, 1:] - slacks[:, :1]) / _STEP
            here[:, -widths[-1] :] -= wanted[:, None]
            is_lost = ~np.isfinite(here)
            errors = np.where(is_lost | (~is_equation & (here >= 0)), 0.0, here)
            # Near a double root, a tiny error in one relation can pay for a far larger margin in another.
            allowed = _TOLERANCE if margins is None else np.minimum(_TOLERANCE, wanted**2.5 + 1e-14)
            worst, has_no_value = abs(errors).max(axis=1), is_lost.any(axis=1)
            is_there = (worst <= allowed) & ~has_no_value
            gains = ~has_no_value & (worst < _LEAST_GAIN * nearest)
            nearest, stalls = np.where(gains, worst, nearest), np.where(gains, 0, stalls + 1)
            arrived.append(points[is_there])
            if is_there.all() or sum(map(len, arrived)) >= (enough or np.inf) or not len(columns):
                break
            # An inequality that only just holds is kept where it is, or the steps would zigzag.
            slopes = np.where(np.isfinite(slopes), slopes, 0.0)
            lengths = np.sqrt(np.einsum("pcr,pcr->pr", slopes, slopes)) + 1e-9
            distances = np.where(is_equation, errors, 1.05 * errors) / lengths
            is_near = ~is_lost & (here / lengths < 0.05 * abs(distances).max(axis=1, keepdims=True))
            rows = slopes / lengths[:, None, :] * (is_equation | is_near)[:, None, :]
            damping = 1e-10 + 0.02 * np.minimum((distances**2).sum(axis=1), 1.0)
            matrix = rows @ rows.transpose(0, 2, 1) + damping[:, None, None] * identity
            move = -np.linalg.solve(matrix, rows @ distances[..., None])[..., 0]
            reach = np.where(self.is_logarithm[columns], 1.5, 1 + abs(points[:, columns]))
            moved = points.copy()
            moved[:, columns] += move / np.maximum(1.0, (abs(move) / reach).max(axis=1, keepdims=True))
            must_return = (has_no_value & (points != last).any(axis=1))[:, None]
            moved = np.clip(np.where(must_return, (points + last) / 2, moved), -self._limits, self._limits)
            is_trying = ~is_there & np.isfinite(moved).all(axis=1) & (stalls < _MOST_STALLS)
            stays = np.where(must_return, last, np.where(has_no_value[:, None], moved, points))
            points, last, wanted = moved[is_trying], stays[is_trying], wanted[is_trying]
            nearest, stalls = nearest[is_trying], stalls[is_trying]
            if not len(points):
                break
        return np.concatenate(arrived)
