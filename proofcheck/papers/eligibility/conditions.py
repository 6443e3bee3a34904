"""Conditions (16) and (17) on a kernel function, as Lesaja numbers them."""

from __future__ import annotations

from typing import NamedTuple

import sympy
from sympy import Eq, Gt, Limit, Lt, oo

from proofcheck.papers.symbols.atoms import Expr


class KernelCondition(NamedTuple):
    given: list[sympy.Rel]
    states: list[sympy.Rel]


Condition = KernelCondition  # It was released under this name.


def has_waves(f: Expr) -> bool:
    return bool(f.has(sympy.sin, sympy.cos, sympy.tan, sympy.cot))


def _with_slopes_factored(term: Expr, t: Expr) -> Expr:
    """The quotient rule leaves the derivative of an argument as a difference, whose sign is hard to see."""
    if not (has_waves(term) or term.has(sympy.exp)):
        return term
    growth = sympy.Dummy()

    def factored(part: Expr) -> Expr:
        plain = part.subs(sympy.exp(t), growth)
        is_quotient = part.is_Add and part.has(t) and plain.is_rational_function(t, growth)
        return sympy.factor(plain).subs(growth, sympy.exp(t)) if is_quotient else part

    return sympy.Mul(*map(factored, sympy.Mul.make_args(term)))


def _gathered(term: Expr) -> Expr:
    """An exponential of an exponential stays apart, so that all the derivatives share it."""
    factors = sympy.Mul.make_args(sympy.signsimp(term))
    towers = [each for each in factors if isinstance(each, sympy.exp) and each.exp.has(sympy.exp)]
    rest = sympy.Mul(*(each for each in factors if each not in towers))
    return sympy.powsimp(rest, combine="exp") * sympy.Mul(*towers)


def derivative(f: Expr, t: Expr) -> Expr:
    """f′, with each term's powers of t gathered and its factors such as (1 − q)/(q − 1) cancelled."""
    return sympy.Add(*(_gathered(_with_slopes_factored(term, t)) for term in sympy.Add.make_args(f.diff(t))))


def kernel_derivatives(psi: Expr, t: Expr) -> tuple[Expr, Expr, Expr]:
    """ψ′, ψ″ and ψ‴, as sympy writes them."""
    first = derivative(psi, t)
    second = derivative(first, t)
    return first, second, derivative(second, t)


def kernel_conditions(
    psi: Expr, t: Expr, beta: Expr, *, derivatives: tuple[Expr, Expr, Expr] | None = None
) -> dict[str, KernelCondition]:
    """The conditions of an eligible kernel by label, each with its `given` and `states` for `paper.lemma`.

    `psi` is a sympy expression in t, in which an Integral may have t as a limit. For a function that has no
    formula, `derivatives` gives ψ′, ψ″ and ψ‴.
    """
    first, second, third = derivatives or kernel_derivatives(psi, t)
    first_beyond, second_beyond = (f.subs(t, beta * t) for f in (first, second))

    def positive(expr: Expr) -> list[sympy.Rel]:
        return [Gt(expr, 0, evaluate=False)]

    return {
        "16-a": KernelCondition([Eq(t, 1)], [Eq(f, 0, evaluate=False) for f in (first, psi)]),
        "16-b": KernelCondition([t > 0], positive(second)),
        "16-c": KernelCondition([], [Eq(Limit(psi, t, end), oo, evaluate=False) for end in (0, oo)]),
        "17-a": KernelCondition([t > 0, t < 1], positive(t * second + first)),
        "17-b": KernelCondition([t > 0], [Lt(third, 0, evaluate=False)]),
        "17-c": KernelCondition([t > 0, t < 1], positive(2 * second**2 - first * third)),
        "17-d": KernelCondition(
            [t > 1, beta > 1], positive(second * first_beyond - beta * first * second_beyond)
        ),
    }
