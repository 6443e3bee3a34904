"""What the papers' runs share: a run's problem, and random matrices for the attack."""

from collections.abc import Sequence
from fractions import Fraction

from numerics import LCP, as_lcp, load_problem
from proofcheck import Draw, Measurements, Paper, Run

Matrix = list[list[Fraction]]


def lcp_of(run: Run) -> LCP:
    return as_lcp(load_problem(run.problem, kappa=run.options["kappa"]))


def measure_the_lcp(paper: Paper) -> None:
    """What any LCP solver's iteration `at.step` offers to a paper's measures, and to the report."""
    paper.measure("instance", lambda at: at.step.instance)
    paper.measure("algebra", lambda at: at.instance.algebra)
    paper.measure("numbers", lambda at: at.instance.numbers)
    paper.measure("objective", lambda at: at.instance.problem.objective(at.step.x_next, at.step.s_next))


def dense_footprint(at: Measurements) -> int:
    """An iteration of an LCP solver keeps a few matrices, and its paper some hundred vectors."""
    dimension = at.step.instance.algebra.dim
    return dimension * (2 * dimension + 400)


def times(matrix: Matrix, vector: Sequence[Fraction | int]) -> list[Fraction]:
    return [
        sum((entry * value for entry, value in zip(row, vector, strict=True)), Fraction(0)) for row in matrix
    ]


def constant_term(M: Matrix, x: Sequence[Fraction | int], s: Sequence[Fraction | int]) -> list[Fraction]:
    """The q with s = Mx + q."""
    return [slack - value for slack, value in zip(s, times(M, x), strict=True)]


def monotone_matrix(draw: Draw, n: int, size: float = 3) -> Matrix:
    """RRᵀ plus a skew-symmetric matrix, as every monotone matrix is."""
    R = [[draw.real(-size, size) if j <= i else Fraction(0) for j in range(n)] for i in range(n)]
    K = [[draw.real(-size, size) if j < i else Fraction(0) for j in range(n)] for i in range(n)]
    return [[times(R, R[j])[i] + K[i][j] - K[j][i] for j in range(n)] for i in range(n)]


def p_star_matrix(draw: Draw, n: int) -> tuple[Matrix, Fraction]:
    """A P*(κ) matrix over the orthant, and κ: the rows of a monotone one, scaled by 1 to 1 + 4κ."""
    kappa = draw.choice([Fraction(0), Fraction(1, 4), Fraction(2)])
    scales = [1 + 4 * kappa * draw.real(0, 1) for _ in range(n)]
    return [
        [d * entry for entry in row] for d, row in zip(scales, monotone_matrix(draw, n), strict=True)
    ], kappa
