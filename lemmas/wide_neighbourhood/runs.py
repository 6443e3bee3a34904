"""Runs of Algorithm 1, and the instances that the attack tries. Any point of N(τ, β) is a legal start."""

from collections.abc import Iterator
from fractions import Fraction

from lemmas.problems import Matrix, constant_term, dense_footprint, lcp_of, monotone_matrix
from numerics import ProblemError, cone_of, wide_neighbourhood
from proofcheck import Draw, Instance, Run

from .algorithm import *
from .directions import lemma_4_5, lemma_4_5_assumed
from .errata import past_the_minimiser
from .notation import *

OPTIONS = {
    "tau": Fraction(1, 4),
    "beta": Fraction(1, 2),
    "epsilon": None,
    "direction": "nt",
    "step_rule": "largest",
    "predictor": "printed",
}
# What describes the printed algorithm alone. The modified one's definitions rest on an assumption instead.
PRINTED_ONLY = (
    common_frame,
    system_8,
    system_9,
    step_3,
    falling,
    step_5,
    step_5_reading,
    step_6,
    lemma_4_5,
    lemma_4_5_assumed,
    *past_the_minimiser,
)


def iterate(run: Run) -> Iterator[dict[str, object]]:
    problem = lcp_of(run)
    if run.options["predictor"] == "modified":
        run.leave_out(*(statement.label for statement in PRINTED_ONLY))
        run.note("The modified predictor is our own algorithm, so the printed one's statements are left out.")
    for step in wide_neighbourhood(
        problem, digits=run.digits, **{name: run.options[name] for name in OPTIONS}
    ):
        if step.k == 0 and step.start.origin != "given":
            if problem.start and not isinstance(run.problem, str):
                raise ProblemError(f"{problem.name}: the start must lie in N(τ, β)")
            run.note(f"The start: {step.start.origin}.")
        yield {"step": step}


def _case(problem: str, **options: object) -> Instance:
    return Instance(problem, {"epsilon": Fraction(1, 10**5), **options})


paper.solver(
    iterate,
    footprint=dense_footprint,
    suite=[
        _case("monotone:start=none,seed=1"),
        _case(
            "p-star:kappa=1,cone=orthant(2)*soc(3)*hermitian(2),start=4,seed=2", step_rule="first_minimiser"
        ),
        _case("monotone:cone=quaternion(2)*exceptional,start=none,seed=3", direction="nt"),
        _case("csizmadia:n=5", direction="nt", tau=Fraction(1, 10), beta=Fraction(1, 4)),
        _case(
            "p-star:kappa=1,cone=orthant(2)*soc(3)*psd(2),start=none,seed=4",
            direction="xs",
            predictor="modified",
        ),
        _case(
            "monotone:cone=hermitian(2)*quaternion(2)*exceptional,start=none,seed=5",
            direction="nt",
            predictor="modified",
        ),
    ],
    options=OPTIONS,
    variants=[{"direction": direction} for direction in ("nt", "xs", "sx")],
)


CONES = ("orthant(1)", "orthant(2)", "orthant(3)", "soc(3)", "psd(2)", "orthant(1)*soc(3)", "hermitian(2)")


def _options(draw: Draw) -> dict[str, object]:
    return {
        "tau": draw.scale(0.001, 1) / 4,
        "beta": draw.scale(0.01, 1) / 2,
        "direction": draw.choice(["nt", "xs", "sx"]),
        "step_rule": draw.choice(["largest", "first_minimiser"]),
        "predictor": draw.choice(["printed", "modified"]),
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
    q = constant_term(M, x_star, s_star)
    start = [draw.scale(1e-3, 1e3)] * n
    problem = {"M": M, "q": q, "kappa": kappa, "x": start, "s": start, "x_star": x_star, "s_star": s_star}
    return Instance(problem, _options(draw), iteration=last)
