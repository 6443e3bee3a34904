"""Algorithm 1 of Zhou, Zhang and Huang: a Mehrotra-type predictor-corrector method for P*(κ) LCPs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse

from numerics.algebras import Orthant
from numerics.arithmetic import Array, Number, Vector
from numerics.failures import Breakdown, ProblemError
from numerics.problems.lcp import LCP
from numerics.solvers.lcp_instance import LCPInstance, choice, guarded, parameter
from numerics.solvers.roots import bracketed_root, falling_root
from numerics.solvers.starts import FoundPoint, feasible_start


@dataclass(frozen=True, eq=False)
class MehrotraIteration:
    """One predictor and one corrector step from (x, s)."""

    instance: LCPInstance
    start: FoundPoint
    k: int
    sigma: Number
    step_rule: str
    x: Array
    s: Array
    mu_g: Number
    mu_h: Number
    mu_t: Number
    dx_a: Array
    ds_a: Array
    alpha_largest: Number  # (4), whichever rule is in use
    alpha_a: Number
    dx: Array
    ds: Array
    alpha_c: Number
    x_next: Array
    s_next: Array

    @property
    def n(self) -> int:
        return self.instance.r

    @property
    def gamma(self) -> Number:
        return 1 / self.sigma

    @cached_property
    def w(self) -> Array:
        """The vector of Lemma 3.3."""
        xs = self.x * self.s
        return (self.mu_t - xs - self.dx_a * self.ds_a * self.alpha_a**2) / np.sqrt(xs)

    @cached_property
    def in_neighbourhood(self) -> bool:
        """Whether (x, s) is in N∞⁻(γ). Only a start can be outside."""
        return _in_neighbourhood(self.instance, self.x, self.s, self.gamma)


def mehrotra(
    problem: LCP,
    *,
    sigma: Number | None = None,
    epsilon: Number = 1e-6,
    step_rule: str = "largest",
    digits: int | None = None,
    max_iterations: int = 100_000,
) -> Iterator[MehrotraIteration]:
    """Iterate while xᵀs ≥ ε. σ defaults to 4κ + 5. The step rule "largest" is (4), and "default" is (11)."""
    method = _MehrotraMethod(problem, sigma, step_rule, digits)
    instance = method.instance
    epsilon = parameter(instance.numbers, "epsilon", epsilon)
    with guarded():
        instance.require_monotone_if_claimed()
        start = feasible_start(instance, method.can_start_from, "within one step of the neighbourhood")
    x, s, k = start.x, start.s, 0
    while x @ s >= epsilon:
        if k >= max_iterations:
            raise Breakdown(f"xᵀs is still above ε after {k} iterations, the limit")
        iteration = method.iteration(start, k, x, s)
        yield iteration
        x, s, k = iteration.x_next, iteration.s_next, k + 1
    instance.require_objective_kept(x, s)


def mehrotra_iteration(
    problem: LCP,
    x: Vector,
    s: Vector,
    *,
    sigma: Number | None = None,
    step_rule: str = "largest",
    digits: int | None = None,
) -> MehrotraIteration:
    """One iteration from a strictly feasible (x, s)."""
    method = _MehrotraMethod(problem, sigma, step_rule, digits)
    x, s = method.instance.interior_pair(x, s)
    if not method.instance.is_feasible(x, s):
        raise ProblemError(f"{problem.name}: the iterate must have s = Mx + q")
    method.instance.require_monotone_if_claimed()
    return method.iteration(FoundPoint(x, s, "given"), 0, x, s)


class _MehrotraMethod:
    def __init__(self, problem: LCP, sigma: Number | None, step_rule: str, digits: int | None) -> None:
        self.instance = instance = LCPInstance(problem, digits)
        if not all(isinstance(factor, Orthant) for factor in problem.algebra.factors):
            raise ProblemError(f"{problem.name}: this method needs the orthant, not {problem.algebra!r:.80}")
        self.step_rule = choice("step_rule", step_rule, ("largest", "default"))
        printed = 4 * instance.kappa + 4
        least = printed if self.step_rule == "largest" else 4  # the default step needs no more
        self.sigma = parameter(
            instance.numbers, "sigma", printed + 1 if sigma is None else sigma, above=least
        )

    def can_start_from(self, x: Array, s: Array) -> bool:
        """The paper's own experiments start outside the neighbourhood, and step into it."""
        if _in_neighbourhood(self.instance, x, s, 1 / self.sigma):
            return True
        try:
            self.iteration(FoundPoint(x, s, "given"), 0, x, s)
        except Breakdown:
            return False
        return True

    @guarded()
    def iteration(self, start: FoundPoint, k: int, x: Array, s: Array) -> MehrotraIteration:
        instance, sigma = self.instance, self.sigma
        M, n, gamma = instance.operator, instance.r, 1 / sigma
        diagonal = np.diag if isinstance(M, np.ndarray) else scipy.sparse.diags_array
        solve = instance.numbers.factor(M + diagonal(s / x))
        xs = x * s
        mu_g, mu_h = xs.sum() / n, np.exp(np.log(xs).sum() / n)

        dx_a = solve(-s)  # (3)
        ds_a = M @ dx_a
        instance.require_handicap(dx_a)
        alpha_largest = _step_to_boundary(instance, x, s, dx_a, ds_a)  # (4)
        alpha_default = np.sqrt(gamma / ((4 * instance.kappa + 1) * n))  # (11)
        alpha_a = alpha_largest if self.step_rule == "largest" else alpha_default

        mu_t = _target(mu_g, mu_h, sigma)  # (8)
        dx = solve((mu_t - xs - dx_a * ds_a * alpha_a**2) / x)  # (9)
        ds = M @ dx
        instance.require_handicap(dx)
        alpha_c = _corrector_step(instance, x, s, dx, ds, gamma)  # (10)
        x_next, s_next = x + dx * alpha_c, s + ds * alpha_c
        if not _in_neighbourhood(instance, x_next, s_next, gamma):
            raise Breakdown("no corrector step ends in the neighbourhood")
        return MehrotraIteration(
            instance, start, k, sigma, self.step_rule, x, s, mu_g, mu_h, mu_t,
            dx_a, ds_a, alpha_largest, alpha_a, dx, ds, alpha_c, x_next, s_next,
        )  # fmt: skip


def _in_neighbourhood(instance: LCPInstance, x: Array, s: Array, gamma: Number) -> bool:
    xs = x * s
    # A huge κ makes γ so small that the rounding of μ_g itself matters.
    share = gamma * (1 - instance.slack) - 1000 * instance.numbers.eps
    return bool(x.min() > 0 and s.min() > 0 and xs.min() >= share * xs.sum() / len(x))


def _step_to_boundary(instance: LCPInstance, x: Array, s: Array, dx: Array, ds: Array) -> Number:
    return 1 / max(instance.numbers.number(1), -(dx / x).min(), -(ds / s).min())


def _target(mu_g: Number, mu_h: Number, sigma: Number) -> Number:
    """The smaller root of (8). With u = μ_g/μ it reads u − log u = c."""
    c = sigma - np.log(mu_g / mu_h)
    if c < 1:
        raise Breakdown("equation (8) has no root: the iterate is too far from the central path")
    return mu_g / bracketed_root(lambda u: u - np.log(u) - c, c, 2 * c)


def _corrector_step(instance: LCPInstance, x: Array, s: Array, dx: Array, ds: Array, gamma: Number) -> Number:
    """The largest α in (10), whose set may be disconnected.

    Each xᵢ(α)sᵢ(α) − γμ_g(α) is a quadratic. Walk down from the boundary of the orthant: where one is
    negative, no α is legal above the root at which it turns negative.
    """
    c, b, a = (term - gamma * term.sum() / len(x) for term in (x * s, x * ds + s * dx, dx * ds))
    alpha = _step_to_boundary(instance, x, s, dx, ds)
    passed = np.zeros(len(x), dtype=bool)
    while alpha > 0 and (negative := ~passed & ((a * alpha + b) * alpha + c < 0)).any():
        alpha = min(alpha, *map(falling_root, a[negative], b[negative], c[negative]))
        passed |= negative
    if alpha <= 0:
        raise Breakdown("no corrector step ends in the neighbourhood")
    return alpha
