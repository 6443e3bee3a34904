"""Guesses from samples how an expression in t behaves at an end of the axis, and what bounds it.

Nothing here is trusted: a wrong guess costs a proof.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

import sympy
from flint import arb, ctx

from proofcheck.claims.from_sympy import term_of
from proofcheck.kernel.scalars.terms import Claim, Term
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.prover.numeric.balls import BallProgram, NoValue, Values
from proofcheck.prover.witnesses.feasible_set import FeasibleSet

t = sympy.Symbol("t")
AT_ZERO, AT_INFINITY = -1, 1
_BITS, _DRAWS, _SAMPLES = 2048, 400, 10
# The limits on |log| of a parameter's distance from its bounds: in ordinary samples, and in extreme ones.
_ORDINARY, _EXTREME = 2.0, 7.0
# Values of |log t|. The far ones show the limit, where no exponential overflows.
_GRID = (*(n / 8 for n in range(17)), 2.5, 3, 4, 5, 6, 8, 12, 20, 40, 80, 160)
_FAR, _TOLERANCE, _GROWTH = (200.0, 400.0), 0.02, math.log(1.3)


def as_term(expr: Expr) -> Term:
    """sympy writes tan(π/2 − x) as a cotangent, which the claim syntax lacks."""
    return term_of(expr.replace(sympy.cot, lambda angle: sympy.cos(angle) / sympy.sin(angle)))


def rounded_up(value: float, digits: int = 2) -> Expr:
    """A short decimal that is at least the value, but for rounding errors."""
    unit = sympy.Integer(10) ** (math.floor(math.log10(value)) - digits + 1)
    return math.ceil(value / unit - 1e-9) * unit


def _points(hypotheses: Claim, widest: float) -> list[Values]:
    feasible, rng = FeasibleSet(hypotheses), random.Random(0)
    found: dict[str, Values] = {}
    for draw in range(_DRAWS if hypotheses.variables else 1):
        choices = tuple(
            each._replace(z=rng.choice([-widest, widest, rng.uniform(-widest, widest)]))
            for each in feasible.draw(rng)
        )
        if draw == 0:
            choices = feasible.landmarks()[0]
        if len(found) < _SAMPLES and feasible.admits(choices):
            point = {name: value.mid() for name, value in feasible.place(choices).items()}
            if all(abs(value) < math.exp(3 * _EXTREME) for value in point.values()):
                found[str(point)] = point
    return [*found.values()]


class Sampler:
    """Samples of the parameters that meet the hypotheses."""

    def __init__(self, hypotheses: Claim) -> None:
        self._ordinary, self._extreme = (_points(hypotheses, widest) for widest in (_ORDINARY, _EXTREME))
        if not hypotheses.variables:
            self._extreme = []

    def _values(self, f: Expr, points: Iterable[Values], logs: Sequence[float]) -> Iterator[list[arb | None]]:
        """For each point, f at these values of log t, or None where it is not known to a few digits."""
        program = BallProgram(as_term(f))
        for point in points:
            row: list[arb | None] = []
            with ctx.workprec(_BITS):
                for log_t in logs:
                    value = None
                    with suppress(NoValue):
                        (value,) = program(point | {"t": arb(log_t).exp().mid()})
                    row.append(value if value is not None and value.rel_accuracy_bits() > 30 else None)
            yield row

    def numbers(self, f: Expr, log_t: float = 0) -> list[float]:
        """Its values at the ordinary samples. Those that are unknown are NaN."""
        return [math.nan if x is None else float(x) for (x,) in self._values(f, self._ordinary, [log_t])]

    def is_mostly_positive(self, f: Expr, log_t: float = 0) -> bool:
        return 2 * sum(x > 0 for x in self.numbers(f, log_t)) > len(self._ordinary)

    def order(self, f: Expr, end: int) -> Expr | None:
        """The k for which f is like tᵏ at that end, up to logarithms. None if it is like no power."""
        if f == t or not f.has(t):
            return sympy.Integer(f == t)
        orders = [self.order(part, end) for part in f.args]
        known = [each for each in orders if each is not None]
        if f.is_Mul and len(known) == len(orders):
            return sympy.Add(*known)
        if f.is_Pow and not f.exp.has(t) and orders[0] is not None:
            return sympy.expand(orders[0] * f.exp)
        slopes = [
            math.nan if near is None or far is None else float(abs(far / near).log()) / (end * _FAR[0])
            for near, far in self._values(f, self._ordinary, [end * each for each in _FAR])
        ]
        simple = [sympy.Rational(Fraction(x).limit_denominator(6)) for x in slopes if abs(x) < 100]

        def misses(k: Expr) -> int:
            values = self.numbers(k) if k != 0 else [0.0] * len(slopes)
            return sum(not abs(x - y) < _TOLERANCE for x, y in zip(slopes, values, strict=True))

        best = min([*known, *(-each for each in known), *simple], key=misses, default=None)
        return best if best is not None and 2 * misses(best) <= len(slopes) else None

    def largest(self, terms: Sequence[Expr], end: int) -> Expr:
        """The term that is the largest near that end, at most samples."""
        for depth in (_FAR[0], 20, 4, 1):
            columns = [[x for (x,) in self._values(f, self._ordinary, [end * depth])] for f in terms]
            rows = [[abs(x) for x in row if x is not None] for row in zip(*columns, strict=True)]
            if winners := [row.index(max(row)) for row in rows if len(row) == len(terms)]:
                return terms[max(winners, key=winners.count)]
        return terms[0]

    def _suprema(self, f: Expr, points: list[Values], end: int) -> list[float]:
        """The logarithm of f's largest value at each point. It is ∞ if f still grows at the end."""
        suprema = []
        for row in self._values(f, points, [end * each for each in _GRID]):
            logs = [float(x.log()) for x in row if x is not None and x > 0] or [-math.inf]
            is_growing = len(logs) > 1 and logs[-1] > max(logs[:-1]) + _GROWTH
            suprema.append(math.inf if is_growing and row[-1] is not None else max(logs))
        return suprema

    def upper_bounds(self, f: Expr, end: int, scales: Iterable[Expr]) -> list[Expr]:
        """Multiples of the scales that seem to bound f between 1 and that end, the closest first."""
        points, ordinary = self._ordinary + self._extreme, len(self._ordinary)
        suprema, found = self._suprema(f, points, end), []
        if 2 * suprema[:ordinary].count(math.inf) > ordinary:
            return []
        for scale in dict.fromkeys(each for each in scales if not each.has(sympy.zoo, sympy.nan)):
            sizes = [x for (x,) in self._values(scale, points, [0])]
            positive = [x for x in sizes if x is not None and x > 0]
            if len(positive) < len(points):
                continue
            excess = [top - float(x.log()) for top, x in zip(suprema, positive, strict=True)]
            usual, seen = ([x for x in each if math.isfinite(x)] for each in (excess[:ordinary], excess))
            # A scale is of no use if extreme parameters ask for a much larger multiple of it.
            if usual and max(seen) < min(max(usual) + 1, 200):
                multiple = rounded_up(math.exp(max(*seen, -200)))
                found.append((sum(max(seen) - x for x in seen), multiple * scale))
        return [bound for _, bound in sorted(found, key=lambda pair: pair[0])]
