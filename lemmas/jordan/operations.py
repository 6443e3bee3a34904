"""The algebra's signature: its rank, its unit, its blocks and its operations, which a paper adopts."""

from collections.abc import Callable
from functools import partial

import numpy as np

from lemmas.proof_words import *
from numerics import Algebra as Algebra
from numerics import ascending_frame

from .sample import positive

paper = Paper("jordan", "Facts about Euclidean Jordan algebras")

r = paper.parameter("r", "the rank", at_least=1, integer=True, measure=lambda at: at.algebra.rank)
i = paper.index("i", "an eigenvalue", size=r)
e = paper.vector(
    "unit", "the identity", measure=lambda at: at.algebra.identity(at.numbers), per_run=True, latex="e"
)
N = paper.parameter(
    "N",
    "the number of simple blocks",
    at_least=1,
    integer=True,
    measure=lambda at: len(at.algebra.block_sizes),
)
j = paper.index("j", "a simple block", size=N)


def in_algebra(function: Callable[..., Values]) -> Measure:
    """The measure of an operation, from a function whose first argument is the algebra."""
    return lambda at: partial(function, at.algebra)


def _reciprocals(values: Array) -> Array:
    return values / positive(values * values)


circ = paper.operation(
    "circ",
    "the Jordan product",
    arity=2,
    linear=2,
    degrees=(1, 1),
    takes_stacks=True,
    measure=lambda at: at.algebra.product,
    latex=r"##1 \circ ##2",
)
Q = paper.operation(
    "Q",
    "the quadratic representation of one element, applied to another",
    arity=2,
    linear=1,
    degrees=(2, 1),
    takes_stacks=True,
    measure=lambda at: at.algebra.quadratic,
    latex="Q(#1)##2",
)
eigenvalue = paper.operation(
    "eigenvalue",
    "an element's eigenvalues, in ascending order",
    arity=1,
    gives_vector=False,
    over=i,
    degrees=(1,),
    takes_stacks=True,
    measure=in_algebra(lambda algebra, x: np.sort(algebra.eigenvalues(x))),
    latex=r"\lambda_i(#1)",
)
idempotent = paper.operation(
    "idempotent",
    "a Jordan frame of an element, in the order of its eigenvalues",
    arity=1,
    over=i,
    measure=in_algebra(ascending_frame),
    latex="c_i(#1)",
)
inv = paper.operation(
    "inverse",
    "the inverse of an invertible element",
    arity=1,
    takes_stacks=True,
    measure=in_algebra(lambda algebra, x: algebra.apply(_reciprocals, x)),
    latex="{##1}^{-1}",
)
root = paper.operation(
    "square_root",
    "the square root of an interior element",
    arity=1,
    takes_stacks=True,
    measure=in_algebra(lambda algebra, x: algebra.apply(lambda values: np.sqrt(positive(values)), x)),
    latex="{##1}^{1/2}",
)
plus = paper.operation(
    "positive_part",
    "the projection on the cone",
    arity=1,
    degrees=(1,),
    takes_stacks=True,
    measure=lambda at: at.algebra.positive_part,
    latex="{##1}^+",
)
block = paper.operation(
    "block",
    "the inner product on one simple block",
    arity=2,
    gives_vector=False,
    linear=2,
    over=j,
    degrees=(1, 1),
    takes_stacks=True,
    measure=lambda at: at.algebra.block_inner,
    latex=r"\langle #1, #2 \rangle_{\mathrm{block}}",
)


def least(element: Expr) -> Expr:
    return i.least(eigenvalue(element))


def largest(element: Expr) -> Expr:
    return i.largest(eigenvalue(element))


def squared(element: Expr) -> Expr:
    return circ(element, element)


def symmetrised(first: Expr, second: Expr) -> Expr:
    """Q(first^½)second. For the names of two measured elements, as released, it gives a measure."""
    if isinstance(first, str):
        return lambda at: at.algebra.quadratic(at.power(first, 0.5), getattr(at, second))
    return Q(root(first), second)


def nt_point(first: Expr, second: Expr) -> Expr:
    """The Nesterov-Todd point of an interior pair."""
    return Q(root(first), inv(root(symmetrised(first, second))))


def lack(level: ExprLike, element: Expr) -> Expr:
    """‖(level·e − element)⁺‖."""
    return norm(plus(level * e - element))
