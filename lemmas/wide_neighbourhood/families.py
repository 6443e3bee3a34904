"""The instances that the attack tries. Any point of N(τ, β) is a legal start, and so a legal iterate."""

from fractions import Fraction
from typing import Any

from lemmas.problems import Matrix, monotone_matrix, times
from numerics import cone_of
from proofcheck import Draw, Instance

from .notation import paper

CONES = ("orthant(1)", "orthant(2)", "orthant(3)", "soc(3)", "psd(2)", "orthant(1)*soc(3)", "hermitian(2)")


def _options(draw: Draw) -> dict[str, Any]:
    return {
        "tau": draw.scale(0.001, 1) / 4,
        "beta": draw.scale(0.01, 1) / 2,
        "direction": draw.choice(["nt", "xs", "sx"]),
        "step_rule": draw.choice(["largest", "first_minimiser"]),
    }


def _operator(draw: Draw, blocks: list[int]) -> tuple[Matrix, Fraction]:
    """A Cartesian P*(κ) matrix, and κ: a monotone one, with each block of rows scaled by 1 to 1 + 4κ."""
    kappa, size = draw.choice([Fraction(0), Fraction(1, 4), Fraction(2)]), draw.scale(0.001, 1000)
    scales = [scale for n in blocks for scale in [size * (1 + 4 * kappa * draw.real(0, 1))] * n]
    rows = monotone_matrix(draw, sum(blocks))
    return [[scale * entry for entry in row] for scale, row in zip(scales, rows, strict=True)], kappa


def _interior(draw: Draw, diagonal: list[bool], blocks: list[int]) -> list[Fraction]:
    """On each block, a multiple of e and a smaller part off the diagonal."""
    scales = [scale for n in blocks for scale in [draw.scale(0.2, 5)] * n]
    return [scale * (1 if on else draw.real(-0.5, 0.5)) for scale, on in zip(scales, diagonal, strict=True)]


@paper.family
def any_iterate(draw: Draw) -> Instance:
    """The operator, the constant term and the iterate each have a scale of their own."""
    cone = draw.choice(CONES)
    algebra = cone_of(cone)
    blocks, diagonal = algebra.block_sizes.tolist(), (algebra.identity() != 0).tolist()
    M, kappa = _operator(draw, blocks)
    size = draw.scale(1e-6, 1e6)
    x, s = ([size * entry for entry in _interior(draw, diagonal, blocks)] for _ in range(2))
    q = [draw.real(-3, 3) for _ in diagonal]
    return Instance({"cone": cone, "M": M, "q": q, "kappa": kappa, "x": x, "s": s}, _options(draw))


@paper.family
def run_to_a_planted_solution(draw: Draw) -> Instance:
    """The first iterations from a multiple of e, which dominates the solution if it is at least 1."""
    n, last = draw.integer(1, 4), draw.choice([1, 3, 12])
    M, kappa = _operator(draw, [1] * n)
    signed = [draw.choice([-1, 1]) * draw.scale(1e-4, 1) for _ in range(n)]
    x_star, s_star = ([max(sign * value, Fraction(0)) for value in signed] for sign in (1, -1))
    q = [slack - value for slack, value in zip(s_star, times(M, x_star), strict=True)]
    start = [draw.scale(1e-3, 1e3)] * n
    return Instance({"M": M, "q": q, "kappa": kappa, "x": start, "s": start}, _options(draw), iteration=last)
