"""The paper's quantities on runs of Algorithm 1."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from lemmas.problems import lcp_of
from numerics import ProblemError, wide_neighbourhood
from proofcheck import Instance, Run

from .notation import paper

Measure = Callable[[Any], Any]


class Observation:
    """An iteration under the paper's names. Each quantity is computed when it is first asked for."""

    def __init__(self, step: Any) -> None:
        self.step, self.algebra, self.scaled = step, step.instance.algebra, step.scaled
        self.spectra = cache(self._spectra)

    def __getattr__(self, name: str) -> Any:
        value = MEASURES[name](self) if name in MEASURES else getattr(self.step, name)
        setattr(self, name, value)
        return value

    def _spectra(self, alpha: Any) -> Any:
        """The eigenvalues of x̃(α), of s̃(α) and of their product."""
        x, s = self.step.curve(alpha)
        return self.algebra.eigenvalues(np.array([x, s, self.algebra.product(x, s)]))

    def lack(self, eigenvalues: Any, mu: Any) -> Any:
        """‖(τμe − y)⁺‖, from the eigenvalues of y."""
        below = np.maximum(self.tau * mu - eigenvalues, 0 * mu)
        return np.sqrt(below @ below)

    def T_shortfall(self, alpha: Any) -> Any:
        return self.lack(self.algebra.eigenvalues(self.xs + self.h * alpha), self.mu_at(alpha))

    def z_shortfall(self, alpha: Any) -> Any:
        return self.lack(self.spectra(alpha)[2], self.mu_at(alpha))

    def w_shortfall(self, alpha: Any) -> Any:
        if self.spectra(alpha)[:2].min() <= 0:
            return None
        x, s = self.step.curve(alpha)
        w = self.algebra.quadratic(self.algebra.sqrt(x), s)
        return self.lack(self.algebra.eigenvalues(w), self.mu_at(alpha))

    def least_z(self, alpha: Any) -> Any:
        return self.spectra(alpha)[2].min()

    def least_x(self, alpha: Any) -> Any:
        return self.spectra(alpha)[0].min()

    def least_s(self, alpha: Any) -> Any:
        return self.spectra(alpha)[1].min()


def _direction(name: str, removes: Measure) -> dict[str, Measure]:
    """`removes` is the share of the residual. As in Step 7, the unscaled Δs comes from the first row."""
    dx, ds = (lambda o: getattr(o, f"dx{name}")), (lambda o: getattr(o, f"ds{name}"))
    return {
        f"dx_{name}": dx,
        f"ds_{name}": ds,
        f"u_{name}": lambda o: o.scaled.weighted(dx(o), ds(o))[0],
        f"v_{name}": lambda o: o.scaled.weighted(dx(o), ds(o))[1],
        f"linear_{name}": lambda o: (
            o.algebra.product(o.scaled.s, dx(o)) + o.algebra.product(o.scaled.x, ds(o))
        ),
        f"image_{name}": lambda o: o.instance.operator @ o.algebra.quadratic(o.scaled.u_inverse, dx(o)),
        f"slack_{name}": lambda o: getattr(o, f"image_{name}") - o.rho * removes(o),
    }


def _blocks(name: str, u: Measure, v: Measure) -> dict[str, Measure]:
    return {
        f"block_inner_{name}": lambda o: o.algebra.block_inner(u(o), v(o)),
        f"block_square_{name}": lambda o: o.algebra.block_inner(u(o) + v(o), u(o) + v(o)),
    }


MEASURES: dict[str, Measure] = {
    "r": lambda o: o.algebra.rank,
    "N": lambda o: len(o.algebra.block_sizes),
    "kappa": lambda o: o.instance.kappa,
    "objective": lambda o: o.instance.problem.objective(o.x_next, o.s_next),
    "cond_max": lambda o: 1 if o.direction == "nt" else o.r / ((1 - o.beta) * o.tau),
    "chi": lambda o: max(o.mu / o.mu_0, o.phi),
    "alpha_down": lambda o: o.alpha_decreasing,
    "unit": lambda o: o.instance.e,
    "xs": lambda o: o.scaled.product,
    "h": lambda o: o.target,
    "x_scaled": lambda o: o.scaled.x,
    "s_scaled": lambda o: o.scaled.s,
    "frame": lambda o: o.algebra.spectral(o.xs).frame,
    "w_i": lambda o: o.frame @ o.xs,
    "h_i": lambda o: o.frame @ o.h,
    "p_i": lambda o: np.maximum(o.tau * o.mu - o.w_i, 0 * o.mu),
    "shortfall": lambda o: o.lack(o.algebra.eigenvalues(o.w), o.mu),
    "h_bar": lambda o: o.scaled.normalised(o.h),
    "p_33": lambda o: o.algebra.product(o.dx3, o.ds3),
    "p_3c": lambda o: o.algebra.product(o.dx3, o.dsc),
    "p_c3": lambda o: o.algebra.product(o.dxc, o.ds3),
    "p_cc": lambda o: o.algebra.product(o.dxc, o.dsc),
    "p_bar": lambda o: o.scaled.normalised(o.p_33),
    "u_least": lambda o: o.shortest[0],
    "v_least": lambda o: o.shortest[1],
    "zeta": lambda o: np.sqrt(o.zeta_squared),
    "Ax": lambda o: o.instance.operator @ o.x,
    "q": lambda o: o.instance.q,
    "rho_0": lambda o: o.instance.residual(o.start.x, o.start.s),
    "rho_next": lambda o: o.instance.residual(o.x_next, o.s_next),
    **_direction("1", lambda o: 1),
    **_direction("2", lambda o: 0),
    **_direction("3", lambda o: o.delta),
    **_direction("c", lambda o: 0),
    **_blocks("1", lambda o: o.u_1 - o.u_least, lambda o: o.v_1 - o.v_least),
    **_blocks("2", lambda o: o.u_2, lambda o: o.v_2),
    **_blocks("c", lambda o: o.u_c, lambda o: o.v_c),
}
OPTIONS = {
    "tau": Fraction(1, 4),
    "beta": Fraction(1, 2),
    "epsilon": None,
    "direction": "nt",
    "step_rule": "largest",
}


def iterate(run: Run) -> Iterator[Observation]:
    problem = lcp_of(run)
    for step in wide_neighbourhood(
        problem, digits=run.digits, **{name: run.options[name] for name in OPTIONS}
    ):
        if step.k == 0 and step.start.origin != "given":
            if problem.start and not isinstance(run.problem, str):
                raise ProblemError(f"{problem.name}: the start must lie in N(τ, β)")
            run.note(f"The start: {step.start.origin}.")
        yield Observation(step)


def _case(problem: str, **options: Any) -> Instance:
    return Instance(problem, {"epsilon": Fraction(1, 10**5), **options})


paper.solver(
    iterate,
    suite=[
        _case("monotone:start=none,seed=1"),
        _case(
            "p-star:kappa=1,cone=orthant(2)*soc(3)*hermitian(2),start=4,seed=2", step_rule="first_minimiser"
        ),
        _case("monotone:cone=quaternion(2)*exceptional,start=none,seed=3", direction="nt"),
        _case("csizmadia:n=5", direction="nt", tau=Fraction(1, 10), beta=Fraction(1, 4)),
    ],
    options=OPTIONS,
    variants=[{"direction": direction} for direction in ("nt", "xs", "sx")],
)
