"""The shared symbols. Each is declared together with the way to measure it on a sample."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from sympy import Rational

from proofcheck import Paper, Statement, inner

from .sample import Measure, Sample

paper = Paper("jordan", "Facts about Euclidean Jordan algebras")

FARAUT = "Faraut and Korányi, Analysis on symmetric cones"
SCHMIETA = "Schmieta and Alizadeh, Extension of primal-dual interior-point algorithms to symmetric cones"
GU = "Gu, Zangiabadi and Roos, Full Nesterov-Todd step infeasible interior-point method"
STANDARD = "standard; the papers use it without a citation"


def measured(declare: Callable[..., Any], name: str, meaning: str, measure: Measure, **details: Any) -> Any:
    """A symbol from `paper.vector`, `paper.quantity` or the like, which `measure` finds on a sample."""
    Sample.measures[name] = measure
    return declare(name, meaning, **details)


r = measured(paper.parameter, "r", "the rank", lambda at: at.algebra.rank, at_least=1, integer=True)
i = paper.index("i", "an eigenvalue", size=r)
e = measured(paper.vector, "unit", "the identity", lambda at: at.algebra.identity(at.numbers), latex="e")
mu = measured(paper.quantity, "mu", "any positive number", lambda at: at.given("mu"), positive=True)


@dataclass(frozen=True)
class Element:
    """An element's terms. A citation may replace `least` whole, or else `values` and the index `i`.

    `shortfall(t)` is ‖(te − x)⁺‖.
    """

    vector: Any
    values: Any
    shortfall: Any

    @property
    def least(self) -> Any:
        return i.least(self.values)

    @property
    def largest(self) -> Any:
        return i.largest(self.values)

    @property
    def trace(self) -> Any:
        return inner(e, self.vector)


def element(name: str, meaning: str, latex: str, measure: Measure, values: Measure | None = None) -> Element:
    """Its eigenvalues ascend, unless `values` lists them in the order of a frame."""

    def ascending(at: Sample) -> Any:
        return np.sort(at.algebra.eigenvalues(getattr(at, name)))

    def shortfall(at: Sample) -> Any:
        vector = getattr(at, name)
        return lambda level: at.algebra.norm(
            at.algebra.positive_part(at.unit * at.numbers.number(level) - vector)
        )

    return Element(
        measured(paper.vector, name, meaning, measure, latex=latex),
        measured(
            paper.quantity,
            f"{name}_values",
            f"the eigenvalues of {name}",
            values or ascending,
            over=i,
            latex=rf"\lambda_i({latex})",
        ),
        measured(
            paper.function,
            f"{name}_shortfall",
            f"how far {name} falls short of a multiple of e",
            shortfall,
            nonnegative=True,
            latex=rf"\|(#1\,e - {latex})^+\|",
        ),
    )


def _free(name: str, meaning: str, generic: Measure) -> Element:
    Sample.measures[f"{name}_frame"] = lambda at: at.algebra.spectral(generic(at))
    return element(
        name,
        meaning,
        name,
        lambda at: getattr(at, f"{name}_frame").compose(at.given(name)),
        lambda at: at.given(name),
    )


x = _free("x", "any element", lambda at: at.generic("x"))
s = _free("s", "any element", lambda at: at.generic("x") + at.generic("s") * at.given("tilt"))
y = _free("y", "any element", lambda at: at.generic("y"))
z = _free("z", "any element", lambda at: at.generic("z"))
u = _free("u", "any invertible element", lambda at: at.generic("u"))
xs = element("xs", "the product x∘s", r"x \circ s", lambda at: at.algebra.product(at.x, at.s))

t = paper.variable(
    "t", "any number", samples=[0, Rational(1, 7), inner(x.vector, s.vector) / r + Rational(1, 97), s.largest]
)
a = paper.variable("a", "any number", samples=[1, mu])
b = paper.variable("b", "any number", samples=[Rational(1, 3)])

interior = [x.least > 0, s.least > 0]


def applied(fact: Statement, to: str, where: dict[Any, Any], given: Any = ()) -> Statement:
    """One of these facts again, with other elements or terms in the places that `where` names."""
    terms = {term: term for term in (r, i, e, mu, t, a, b)}
    for old, new in where.items():
        if isinstance(old, Element):
            terms |= {old.vector: new.vector, old.values: new.values, old.shortfall(t): new.shortfall(t)}
        else:
            terms[old] = new
    return paper.cite(f"{fact.label}, for {to}", fact, where=terms, given=given)
