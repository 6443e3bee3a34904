"""The paper's quantities on runs of Algorithm 1, and the instances that the attack tries."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from lemmas.problems import lcp_of, p_star_matrix, times
from numerics import mehrotra
from proofcheck import Draw, Instance, Run

from .notation import paper


def _measured(step: Any, epsilon: Fraction) -> dict[str, Any]:
    products = step.start.x * step.start.s
    return {
        **{name: getattr(step, name) for name in ("n", "gamma", "x", "s", "dx_a", "ds_a", "dx", "ds", "w")},
        **{name: getattr(step, name) for name in ("mu_g", "mu_h", "mu_t", "alpha_a", "alpha_c")},
        "kappa": step.instance.kappa,
        "epsilon": epsilon,
        "objective": step.instance.problem.objective(step.x_next, step.s_next),
        "mu_0": products.sum() / step.n,
        "least_0": products.min(),
        "mu": step.mu_t,
        "alpha_max": step.alpha_largest,
        "dxds_norm": np.sqrt(((step.dx * step.ds) ** 2).sum()),
        "mu_after": lambda alpha: (step.x + step.dx * alpha) @ (step.s + step.ds * alpha) / step.n,
    }


def iterate(run: Run) -> Iterator[dict[str, Any]]:
    sigma, epsilon, step_rule = (run.options[name] for name in ("sigma", "epsilon", "step_rule"))
    for step in mehrotra(lcp_of(run), sigma=sigma, epsilon=epsilon, step_rule=step_rule, digits=run.digits):
        yield _measured(step, epsilon)


paper.solver(
    iterate,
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
    q = [slack - value for slack, value in zip(s, times(M, x), strict=True)]
    options = {
        "sigma": 4 * kappa + 4 + draw.scale(0.01, 100),
        "step_rule": draw.choice(["largest", "default"]),
    }
    return Instance({"M": M, "q": q, "kappa": kappa, "x": x, "s": s}, options)
