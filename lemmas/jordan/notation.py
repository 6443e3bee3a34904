"""The arbitrary elements that the facts speak of, and names for the terms in them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from sympy import Lambda

from .operations import *
from .released_measures import term_of
from .sample import denoised, positive

FARAUT = "Faraut and Korányi, Analysis on symmetric cones"
SCHMIETA = "Schmieta and Alizadeh, Extension of primal-dual interior-point algorithms to symmetric cones"
GU = "Gu, Zangiabadi and Roos, Full Nesterov-Todd step infeasible interior-point method"
STANDARD = "standard; the papers use it without a citation"


def measured(
    declare: Callable[..., Expr], name: str, meaning: str, measure: Measure, **details: object
) -> Expr:
    """The released way to write `declare(name, meaning, measure=denoised(measure))`."""
    return declare(name, meaning, measure=denoised(measure), **details)


def _power(at: Measurements, name: str, exponent: float) -> Array:
    return at.algebra.apply(lambda values: positive(values) ** exponent, getattr(at, name))


paper.measure("power", lambda at: partial(_power, at))  # for released measures

mu = paper.quantity("mu", "any positive number", positive=True, measure=lambda at: at.given("mu"))
paper.arbitrary(mu)


@dataclass(frozen=True)
class Element:
    """An element's terms. A citation may replace `least` whole, or else `values` and the index `i`.

    `shortfall(t)` is ‖(te − x)⁺‖.
    """

    vector: Expr
    values: Expr
    shortfall: Callable[[Expr], Expr]

    @property
    def least(self) -> Expr:
        return i.least(self.values)

    @property
    def largest(self) -> Expr:
        return i.largest(self.values)

    @property
    def trace(self) -> Expr:
        return inner(e, self.vector)


def _free(name: str, meaning: str, generic: Measure) -> Expr:
    paper.measure(f"{name}_frame", lambda at: at.algebra.spectral(generic(at)))
    return paper.vector(
        name, meaning, measure=lambda at: getattr(at, f"{name}_frame").compose(at.given(name))
    )


X = _free("x", "any element", lambda at: at.generic("x"))
Y = _free("y", "any element", lambda at: at.generic("y" if at.given("tilt") else "x"))
Z = _free("z", "any element", lambda at: at.generic("z" if at.given("tilt") else "x"))
S = _free("s", "any element", lambda at: at.generic("x") + at.generic("s") * at.given("tilt"))
U = _free("u", "any invertible element", lambda at: at.generic("u"))
paper.arbitrary(X, S, Y, Z)
paper.arbitrary(U, given=Eq(circ(U, inv(U)), e))

t = paper.variable(
    "t", "any number", samples=[0, Rational(1, 7), inner(X, S) / r + Rational(1, 97), largest(S)]
)
a = paper.variable("a", "any number", samples=[1, mu])
b = paper.variable("b", "any number", samples=[Rational(1, 3)])


def with_spectrum(vector: Expr, values: Expr | None = None) -> Element:
    """Its eigenvalues ascend, unless `values` lists them in the order of a frame."""
    name, latex = vector.name, paper.notation[vector].latex or vector.name
    return Element(
        vector,
        paper.quantity(
            f"{name}_values",
            f"the eigenvalues of {name}",
            over=i,
            stands_for=eigenvalue(vector) if values is None else values,
            latex=rf"\lambda_i({latex})",
        ),
        paper.function(
            f"{name}_shortfall",
            f"how far {name} falls short of a multiple of e",
            nonnegative=True,
            stands_for=Lambda(t, lack(t, vector)),
            latex=rf"\|(#1\,e - {latex})^+\|",
        ),
    )


def named(name: str, meaning: str, latex: str, term: Expr) -> Expr:
    return paper.vector(name, meaning, stands_for=term, latex=latex)


def element(
    name: str,
    meaning: str,
    latex: str,
    term: Expr | Measure = None,
    values: Expr | Measure | None = None,
    *,
    measure: Measure | None = None,
) -> Element:
    """As released, it also takes measures. Of one that is no term, the kernel knows nothing."""
    given = measure or term
    if values is not None and term_of(values) is None:
        values = measured(paper.quantity, f"{name}_on_frame", f"the eigenvalues of {name}", values, over=i)
    if (found := term_of(given)) is None:
        vector = measured(paper.vector, name, meaning, given, latex=latex)
    else:
        vector = named(name, meaning, latex, found)
    return with_spectrum(vector, None if values is None else term_of(values))


x, s, y, z, u = map(with_spectrum, (X, S, Y, Z, U))
xs = element("xs", "the product x∘s", r"x \circ s", circ(X, S))
c = idempotent(X)

interior = [x.least > 0, s.least > 0]


def applied(
    fact: Statement,
    to: str,
    where: Mapping[Element | Expr, Element | Expr],
    given: Relations = (),
    using: Sequence[Reason] = (),
    **at: Expr,
) -> Statement:
    """One of these facts again, with other elements or terms in the places that `where` names.

    `at` gives the arbitrary symbols that `where` does not.
    """
    terms = {term: term for term in (r, i, e, mu, t, a, b)}
    for old, new in where.items():
        if isinstance(old, Element) and isinstance(new, Element):
            terms |= {old.vector: new.vector, old.values: new.values, old.shortfall(t): new.shortfall(t)}
        else:
            terms[old] = new
    return paper.cite(f"{fact.label}, for {to}", fact, where=terms, given=given, using=using, at=at)
