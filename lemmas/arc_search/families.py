"""The instances that the attack tries: programs with an exact optimal pair, from two kinds of start."""

from fractions import Fraction
from math import isqrt
from typing import Any

from lemmas.problems import times
from numerics import Algebra, SecondOrder, cone_of
from proofcheck import Draw, Instance

from .notation import paper

Vector = list[Fraction]
_CONES = ["orthant(2)", "orthant(4)", "soc(3)", "psd(2)", "orthant(1)*soc(3)", "psd(3)", "hermitian(2)"]


def _frame(algebra: Algebra) -> list[Vector]:
    """Rational multiples of a Jordan frame. A rotation takes any optimal pair onto it."""
    rays, offset = [], 0
    for factor in algebra.factors:
        if isinstance(factor, SecondOrder):
            rays += [{offset: 1, offset + 1: sign} for sign in (1, -1)]
        else:
            rays += [{offset + int(place): 1} for place in factor.identity().nonzero()[0]]
        offset += factor.dim
    return [[Fraction(ray.get(place, 0)) for place in range(algebra.dim)] for ray in rays]


def _combined(weights: Vector, vectors: list[Vector]) -> Vector:
    return times([[*column] for column in zip(*vectors, strict=True)], weights)


def _program(draw: Draw, algebra: Algebra) -> dict[str, Any]:
    rows, in_x = draw.integer(1, min(3, algebra.dim - 1)), draw.integer(0, algebra.rank)
    sizes, zero = [draw.scale(1e-3, 1e3) for _ in range(algebra.rank)], Fraction(0)
    x = _combined([size if n < in_x else zero for n, size in enumerate(sizes)], _frame(algebra))
    s = _combined([zero if n < in_x else size for n, size in enumerate(sizes)], _frame(algebra))
    A = [[draw.real(-3, 3) for _ in range(algebra.dim)] for _ in range(rows)]
    data = {"cone": repr(algebra), "A": A, "b": times(A, x), "c": s}
    return data | {"x_star": x, "y_star": [0] * rows, "s_star": s}


def _options(draw: Draw) -> dict[str, Any]:
    options = {"gamma": 1 / (4 * draw.scale(1, 100)), "epsilon": 1 / draw.scale(2, 1e9), "misprints": "yes"}
    return options | draw.choice([{}, {"largest_sine": Fraction(1, 10**6)}])


@paper.family
def from_a_multiple_of_e(draw: Draw) -> Instance:
    """Remark 2's start, if ρ⁰ is large enough."""
    algebra, iteration = cone_of(draw.choice(_CONES)), draw.choice([0, 2, 6])
    program = _program(draw, algebra)
    return Instance(program, {**_options(draw), "rho": draw.scale(1e-2, 1e4)}, iteration)


@paper.family
def from_any_iterate(draw: Draw) -> Instance:
    """Scaling takes any iterate to x = e, up to a factor on each block, and s near a multiple of x⁻¹."""
    algebra = cone_of(draw.choice(_CONES))
    program, options, frame = _program(draw, algebra), _options(draw), _frame(algebra)
    x = _combined([1 / sum(map(abs, ray), Fraction(0)) for ray in frame], frame)
    inverse = _combined([Fraction(1)] * algebra.rank, frame)
    size, reach = draw.scale(1e-3, 1e3), options["gamma"] / (isqrt(algebra.dim - 1) + 1)
    s = [size * (entry + reach * draw.real(-1, 1)) for entry in inverse]
    return Instance({**program, "x": x, "s": s}, options)
