"""An element was released as a measure, and is now a term. This finds the term that a measure computes."""

from types import SimpleNamespace
from typing import cast

from sympy import Basic, Symbol

from .operations import *


class _Terms:
    """What a measure is given in place of an iteration."""

    algebra = SimpleNamespace(
        product=circ,
        quadratic=Q,
        inverse=inv,
        sqrt=root,
        positive_part=plus,
        symmetrised=symmetrised,
        scaling_point=nt_point,
        inner=inner,
        norm=norm,
    )

    def __getattr__(self, name: str) -> Expr:
        if name not in paper.notation.declarations:
            raise AttributeError(name)
        return Symbol(name)

    def power(self, name: str, exponent: float) -> Expr:
        base = getattr(self, name)
        return {1: base, 0.5: root(base), -0.5: inv(root(base)), -1: inv(base)}[exponent]


def term_of(given: Expr | Measure) -> Expr | None:
    """None for a measure that does more than apply the algebra's operations to declared elements."""
    if isinstance(given, Basic):
        return given
    try:
        term = given(cast(Measurements, _Terms()))
    except (AttributeError, LookupError, TypeError, ValueError):
        return None
    return term if isinstance(term, Basic) else None
