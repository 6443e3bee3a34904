"""The axioms of the algebra, and the definitions of its operations.

That the product is bilinear and commutative is part of its declaration. The logic adds up numbers only,
so a sum of vectors is given by its inner product with any y. What is taken on trust
of the cone under Q, and of similar elements, is in quadratic.py.
"""

from collections.abc import Callable

from .notation import *

SPECTRAL = f"{FARAUT}, Theorem III.1.2"

algebra = paper.cited(
    "Axiom 1",
    "The product has the unit e, and meets the Jordan identity.",
    source=f"{FARAUT}, Section II.1, the definition of a Jordan algebra",
    states={
        "unit": Eq(circ(e, X), X),
        "jordan": Eq(circ(X, circ(squared(X), Y)), circ(squared(X), circ(X, Y))),
    },
)
associative = paper.cited(
    "Axiom 2",
    "Multiplying by x is self-adjoint.",
    source=f"{FARAUT}, Section III.1, the definition of a Euclidean Jordan algebra",
    states=Eq(inner(circ(X, Y), Z), inner(Y, circ(X, Z))),
)
decomposition = paper.cited(
    "Axiom 3",
    "x is Σλᵢcᵢ, where the cᵢ are idempotents of trace 1 that sum to e, and x∘cᵢ is λᵢcᵢ.",
    source=f"{SPECTRAL}, with the inner product Tr(x∘y)",
    states={
        "element": Eq(inner(X, Y), i.sum(x.values * inner(c, Y))),
        "unit": Eq(inner(e, Y), i.sum(inner(c, Y))),
        "idempotent": Eq(squared(c), c),
        "eigenvector": Eq(circ(X, c), x.values * c),
        "trace": Eq(inner(e, c), 1),
    },
)
ordered = paper.cited(
    "Axiom 3, order",
    "The ascending eigenvalues are unique, so those of a nonnegative multiple are their multiples.",
    source=SPECTRAL,
    given=a >= 0,
    states=Eq(eigenvalue(a * X), a * x.values),
)
ordered_squares = paper.cited(
    "Axiom 3, order of squares",
    "For the same reason, in the cone those of x² are their squares.",
    source=SPECTRAL,
    given=x.least >= 0,
    states=Eq(eigenvalue(squared(X)), x.values**2),
)
ideals = paper.cited(
    "Axiom 4",
    "The algebra is an orthogonal sum of simple ideals, each an inner product space.",
    source=f"{FARAUT}, Proposition III.4.4",
    states={"sum": Eq(j.sum(block(X, Y)), inner(X, Y)), "square": block(X, X) >= 0},
)

fundamental = paper.cited(
    "Axiom 6",
    "The fundamental formula: Q(Q(x)y) is Q(x)Q(y)Q(x).",
    source=f"{FARAUT}, Proposition II.3.3 (iii)",
    states=Eq(Q(Q(X, Y), Z), Q(X, Q(Y, Q(X, Z)))),
)

quadratic_form = paper.definition(
    "Definition of Q",
    "Q(x) is 2L(x)² − L(x²).",
    states=Eq(Q(X, Y), 2 * circ(X, circ(X, Y)) - circ(squared(X), Y)),
)


def _function(name: str, value: Expr, f: Callable[[Expr], Expr], given: Relations = ()) -> Statement:
    return paper.definition(
        f"Definition of the {name}",
        "It is Σf(λᵢ)cᵢ, for its function f.",
        given=given,
        states=Eq(inner(value, Y), i.sum(f(x.values) * inner(c, Y))),
    )


inverse_by_frame = _function("inverse", inv(X), lambda value: 1 / value, x.least > 0)
root_by_frame = _function("root", root(X), sqrt, x.least > 0)
plus_by_frame = _function("positive part", plus(X), lambda value: Max(value, 0))


def unit_law(element: Expr) -> Reason:
    """e∘element is the element."""
    return algebra.part("unit").at(x=element)


def moved(factor: Expr, first: Expr, second: Expr) -> Reason:
    """⟨factor∘first, second⟩ is ⟨first, factor∘second⟩."""
    return associative.at(x=factor, y=first, z=second)


def by_frame(element: Expr, other: Expr) -> Reason:
    """⟨element, other⟩ as a sum over the frame of the element."""
    return decomposition.part("element").at(x=element, y=other)


def trace_by_frame(element: Expr, other: Expr) -> Reason:
    """The trace of `other` as a sum over the frame of the element."""
    return decomposition.part("unit").at(x=element, y=other)


def spectral_theorem(adopter: Paper, label: str, element: Expr, other: Expr) -> Statement:
    """Axiom 3 as a paper recalls it: for one of its elements, tested against another."""
    where = {X: element, Y: other, x.values: eigenvalue(element), **adopter.notation.adopted[paper.notation]}
    return adopter.cite(label, decomposition, where=where, at={})
