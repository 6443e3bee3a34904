"""Reads off ψ′ what kind of barrier ψ has at 0, and so how ψ″ can be bounded through ψ′."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import sympy
from sympy import Rational, exp, log

from proofcheck.papers.eligibility.asymptotics import AT_ZERO, Sampler, t
from proofcheck.papers.eligibility.conditions import has_waves
from proofcheck.papers.symbols.atoms import Expr

_NEAR_ZERO = -3.0


class BarrierShape(NamedTuple):
    """With z = 1 − ψ′ below 1: ψ″/z grows like `ratio`, and that at most like uⁿ.

    z grows at least like uᵏ, or like exp(u) if k is None. `coefficient` is that of the largest term of ψ′.
    """

    u: Expr
    k: Expr | None
    ratio: Expr
    n: Expr
    coefficient: Expr

    @property
    def barrier(self) -> Expr:
        return exp(self.u - 1) if self.k is None else self.u**self.k

    @property
    def exponents(self) -> tuple[Expr, Expr]:
        """The a and ν of `KernelGrowth`."""
        return (sympy.S.One, self.n) if self.k is None else (1 + self.n / self.k, sympy.S.Zero)


def moving_terms(f: Expr) -> list[Expr]:
    """Its terms, with products of sums multiplied out. No argument of a function is rewritten."""
    if f.is_Add:
        return [term for part in f.args for term in moving_terms(part)]
    for factor in sympy.Mul.make_args(f):
        if factor.is_Add and factor.has(t):
            rest = sympy.Mul(*(each for each in f.args if each != factor))
            return [term for part in factor.args for term in moving_terms(rest * part)]
    return [f]


def _of_power(lead: Expr, order: Expr, coefficient: Expr, sampler: Sampler) -> Iterator[BarrierShape]:
    """A parameter in an exponent makes that power's base the measure of growth, rather than 1/t."""
    for base, exponent in (factor.as_base_exp() for factor in sympy.Mul.make_args(lead)):
        inner = sampler.order(base, AT_ZERO)
        if base != t and inner and not exponent.is_Integer:
            u, rate = (1 / base, inner) if sampler.is_mostly_positive(inner) else (base, -inner)
            k, n = sympy.cancel(-order / rate), 1 / rate
            yield BarrierShape(u, k, u**n, n, coefficient)
            yield BarrierShape(u, k, 1 / t, n, coefficient)
    yield BarrierShape(1 / t, -order, 1 / t, sympy.S.One, coefficient)


def _of_exponential(lead: Expr, coefficient: Expr, sampler: Sampler) -> Iterator[BarrierShape]:
    powers = [each for each in lead.atoms(exp, sympy.Pow) if each.exp.has(t)]
    logs = sorted((each.exp * log(each.base) for each in powers), key=sympy.default_sort_key)
    if not (rising := [g for g in logs if sampler.is_mostly_positive(g, _NEAR_ZERO)]):
        return
    g = sampler.largest(rising, AT_ZERO)
    if sampler.order(g, AT_ZERO) is None:
        g = sampler.largest(moving_terms(g), AT_ZERO)
    order, slope_order = (sampler.order(each, AT_ZERO) for each in (g, g.diff(t)))
    # A factor beside the exponential may tend to 0, and half of the exponent then makes room for it.
    for u in (1 + share * (g - g.subs(t, 1)) for share in (1, Rational(1, 2))):
        if order and slope_order:
            n = sympy.cancel(slope_order / order)
            shapes = [(t**slope_order, n), (u**n, n), (1 - g.diff(t), n + Rational(1, 4))]
            if has_waves(u):
                shapes[:2] = shapes[1::-1]
        else:
            shapes = [(1 - g.diff(t), n) for n in (Rational(3, 2), sympy.Integer(2))]
        yield from (BarrierShape(u, None, ratio, n, coefficient) for ratio, n in shapes)


def _of_term(term: Expr, sampler: Sampler) -> list[BarrierShape]:
    coefficient, lead = term.as_independent(t, as_Add=False)
    coefficient = coefficient if sampler.is_mostly_positive(coefficient) else -coefficient
    if (order := sampler.order(lead, AT_ZERO)) is None:
        return [*_of_exponential(lead, coefficient, sampler)]
    return [*_of_power(lead, order, coefficient, sampler)] if sampler.is_mostly_positive(-order) else []


def barrier_shapes(first: Expr, sampler: Sampler) -> list[BarrierShape]:
    """The likeliest comes first."""
    terms = moving_terms(first)
    shapes = _of_term(sampler.largest(terms, AT_ZERO), sampler)
    if shapes and has_waves(first):
        # With a term of the ratio for each barrier in a sum, no trigonometric term is compared with t.
        ratios = {shape.ratio for term in terms for shape in _of_term(term, sampler)[:1]}
        if len(ratios) > 1:
            shapes.insert(0, shapes[0]._replace(ratio=sympy.Add(*ratios)))
    return shapes
