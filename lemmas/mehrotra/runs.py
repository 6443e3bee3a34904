"""Runs of Algorithm 1, and the instances that the attack tries."""

from collections.abc import Iterator
from fractions import Fraction

from lemmas.problems import constant_term, dense_footprint, lcp_of, p_star_matrix
from numerics import mehrotra
from proofcheck import Draw, Instance, Run

from .notation import *


def iterate(run: Run) -> Iterator[dict[str, object]]:
    options = {name: run.options[name] for name in ("sigma", "epsilon", "step_rule")}
    for step in mehrotra(lcp_of(run), digits=run.digits, **options):
        yield {"step": step, "options": options}


paper.solver(
    iterate,
    footprint=dense_footprint,
    suite=[
        "example-4.1:n=10",
        "example-4.2:n=5,seed=1",
        "example-4.2:n=10,seed=2",
        "p-star:kappa=2,cone=orthant(6),seed=1",
        "csizmadia:n=4",
    ],
    options={"sigma": None, "epsilon": Fraction(1, 10**6), "step_rule": "largest"},
    variants=[{"step_rule": "largest"}, {"step_rule": "default"}],
)


@paper.family
def any_feasible_iterate(draw: Draw) -> Instance:
    """Scaling M's rows and columns alike keeps it P*(κ), so x = e loses no generality."""
    n = draw.integer(2, 4)
    M, kappa = p_star_matrix(draw, n)
    x, s = [Fraction(1)] * n, [draw.scale(0.05, 20) for _ in range(n)]
    step_rule = draw.choice(["largest", "default"])
    least = 4 * kappa + 4 if step_rule == "largest" else 4
    options = {"sigma": least + draw.scale(0.01, 100), "step_rule": step_rule}
    return Instance({"M": M, "q": constant_term(M, x, s), "kappa": kappa, "x": x, "s": s}, options)
