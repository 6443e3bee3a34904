"""The kernel of a run: a row of Table 1, or a user's formula, which is parsed and never executed."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache, reduce

import numpy as np
import sympy

from numerics import Arithmetic, Kernel, arithmetic_of, integral_from_1, table_kernel
from proofcheck import InputError, Run, eligibility

from .count_constants import rounded
from .notation import *

Function = Callable[[Values], Values]
_SECONDS_FOR_A_CLAIM = 5
_OPERATORS = {sympy.Add: operator.add, sympy.Mul: operator.mul, sympy.Pow: operator.pow}
_FUNCTIONS: dict[type, Function] = {
    **{getattr(sympy, name): getattr(np, name) for name in ("exp", "log", "sin", "cos", "tan")},
    sympy.atan: np.arctan,
    sympy.asin: np.arcsin,
    sympy.cot: lambda angle: np.cos(angle) / np.sin(angle),  # sympy's name for tan(π/2 − angle)
}


def _compiled(expr: Expr, variable: Expr, numbers: Arithmetic) -> Function:
    if not expr.has(variable):
        constant = rounded(expr, numbers)
        return lambda _: constant
    if expr == variable:
        return lambda value: value
    if isinstance(expr, sympy.Integral):
        integrand = _compiled(expr.function, expr.variables[0], numbers)
        return lambda end: integral_from_1(integrand, end)
    parts = [_compiled(argument, variable, numbers) for argument in expr.args]
    if expr.func in _OPERATORS:
        return lambda value: reduce(_OPERATORS[expr.func], [part(value) for part in parts])
    return lambda value: _FUNCTIONS[expr.func](parts[0](value))


def _in_any_arithmetic(expr: Expr) -> Function:
    compiled = cache(lambda numbers: _compiled(expr, t, numbers))
    return lambda value: compiled(arithmetic_of(value))(value)


@cache
def _from_formula(psi: str, p: Fraction, q: Fraction) -> tuple[Kernel, bool]:
    """The kernel, and whether it is proved eligible. The paper says nothing of one that is not."""
    found = eligibility(psi, [f"p == {p}", f"q == {q}"], timeout=_SECONDS_FOR_A_CLAIM)
    if unknown := [name for name in found.parameters if name not in ("p", "q")]:
        raise InputError(f"a run needs a number for {unknown[0]} in ψ: only p and q are options")
    for label, result in found.conditions.items():
        if result.verdict not in ("proved", "undecided"):
            raise InputError(
                f"ψ is not an eligible kernel: it fails ({label}). `proofcheck kernel` shows where"
            )
    expr = found.psi.subs({sympy.Symbol("p"): sympy.Rational(p), sympy.Symbol("q"): sympy.Rational(q)})
    return Kernel(psi, *(_in_any_arithmetic(expr.diff(t, order)) for order in range(3))), bool(found)


def chosen_kernel(run: Run) -> tuple[int, Kernel]:
    """The row, which is 0 for a formula, and the kernel."""
    psi, p, q = (run.options[name] for name in ("psi", "p", "q"))
    if not (isinstance(p, int | float | Fraction) and isinstance(q, int | float | Fraction)):
        raise InputError(f"p and q must be numbers, not {p} and {q}")
    if not isinstance(psi, str):
        if psi not in range(1, 11):
            raise InputError(f"psi is a formula in t, or a row of Table 1 from 1 to 10, not {psi}")
        return int(psi), table_kernel(int(psi), p=p, q=q)
    kernel, is_proved = _from_formula(psi, Fraction(p), Fraction(q))
    if not is_proved:
        run.note("ψ was not proved eligible, and the paper is about eligible kernels only.")
    return 0, kernel
