"""Algorithm 1 of "An IIPM for LCP problems on symmetric cones": full Nesterov-Todd steps on monotone LCPs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from numerics.arithmetic import Array, Number
from numerics.errors import Breakdown, ProblemError
from numerics.problems.lcp import LCP
from numerics.solvers.instance import DATA_TOLERANCE, Instance, guarded, parameter
from numerics.solvers.nt_step import NTStep, ScaledPair
from numerics.solvers.solution import reference_solution
from numerics.solvers.starts import Point, diagnosed, replacing, sizes

_MOST_CENTRING_STEPS = 50


@dataclass(frozen=True, eq=False)
class FullNTStart:
    """The start (ρp·e, ρd·e) of (3.14), and how ρp and ρd were obtained."""

    instance: Instance
    rho_p: Number
    rho_d: Number
    origin: str

    @cached_property
    def x(self) -> Array:
        return self.instance.e * self.rho_p

    @cached_property
    def s(self) -> Array:
        return self.instance.e * self.rho_d

    @cached_property
    def mu(self) -> Number:
        return self.rho_p * self.rho_d

    @cached_property
    def residual(self) -> Array:
        """r⁰ = s⁰ − Mx⁰ − q."""
        return self.instance.residual(self.x, self.s)

    @cached_property
    def norm_M(self) -> Number:
        return self.instance.numbers.operator_norm(self.instance.M)

    @cached_property
    def solution(self) -> Point | None:
        """The (x*, s*) against which (3.13) is judged; None if none was given or could be found."""
        try:
            return reference_solution(self.instance.problem, self.instance.numbers.digits)
        except Breakdown:
            return None

    @cached_property
    def dominates_solution(self) -> bool:
        """Theorem 3.8's hypothesis: ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd."""
        if self.solution is None:
            return False
        size_x, size_s = sizes(self.instance, self.solution.x, self.solution.s)
        allowance = 1 + DATA_TOLERANCE
        return bool(size_x <= self.rho_p * allowance and size_s <= self.rho_d * allowance)

    @cached_property
    def meets_3_13(self) -> bool:
        """That hypothesis, and ρp‖M‖ ≤ ρd."""
        return self.dominates_solution and bool(self.rho_p * self.norm_M <= self.rho_d * (1 + DATA_TOLERANCE))


@dataclass(frozen=True, eq=False)
class FullStep:
    """A full step: its Newton system, and the pair that it reaches, which is None outside the cone."""

    newton: NTStep
    reached: ScaledPair | None
    delta_next: Number  # the proximity of that pair to the centre aimed at; infinite outside the cone


@dataclass(frozen=True, eq=False)
class FullNTIteration:
    """One main iteration: a feasibility step, the update of μ and ν, and centring steps while δ > τ."""

    instance: Instance
    start: FullNTStart
    k: int
    theta: Number
    tau: Number
    nu: Number
    feasibility: FullStep
    centring: tuple[FullStep, ...]
    inner_before: int  # feasibility and centring steps in earlier iterations

    @property
    def x(self) -> Array:
        return self.feasibility.newton.pair.x

    @property
    def s(self) -> Array:
        return self.feasibility.newton.pair.s

    @property
    def mu(self) -> Number:
        return self.feasibility.newton.mu

    @property
    def mu_next(self) -> Number:
        return self.mu * (1 - self.theta)

    @property
    def last_step(self) -> FullStep:
        return self.centring[-1] if self.centring else self.feasibility

    @property
    def x_next(self) -> Array:
        return self.last_step.newton.point()[0]

    @property
    def s_next(self) -> Array:
        return self.last_step.newton.point()[1]


def full_nt(
    problem: LCP,
    *,
    theta: Number | None = None,
    tau: Number = Fraction(1, 16),
    epsilon: Number = 1e-6,
    rho_p: Number | None = None,
    rho_d: Number | None = None,
    digits: int | None = None,
) -> Iterator[FullNTIteration]:
    """Iterate while max(rμ, ‖s − Mx − q‖) > ε. θ defaults to 1/(10r).

    ρp and ρd come from the arguments, else from a start made of multiples of e, else from a solution.
    An iteration that leaves the cone is still yielded, before the Breakdown, so that it can be examined.
    """
    instance = Instance(problem, digits)
    theta, tau = _parameters(instance, theta, tau)
    epsilon = parameter(instance.numbers, "epsilon", epsilon)
    with guarded():
        instance.require_monotone()
        start = _start(instance, rho_p, rho_d)
        pair = ScaledPair(instance, start.x, start.s)
        size = max(instance.r * start.mu, instance.algebra.norm(start.residual))
    nu, k, inner = instance.numbers.number(1), 0, 0
    while nu * size > epsilon:
        with diagnosed(problem), guarded():
            # This is θνr⁰; taking it from the present residual keeps rounding from piling up.
            removed = instance.residual(pair.x, pair.s) - start.residual * ((1 - theta) * nu)
            iteration = _iteration(start, pair, nu, theta, tau, removed, k, inner)
        yield iteration
        reached = iteration.last_step.reached
        if reached is None or iteration.last_step.delta_next > tau:
            with diagnosed(problem):
                raise Breakdown(_failure(iteration))
        pair, nu, k, inner = reached, nu * (1 - theta), k + 1, inner + 1 + len(iteration.centring)


def full_nt_iteration(
    problem: LCP,
    x: Any,
    s: Any,
    nu: Number,
    *,
    theta: Number | None = None,
    tau: Number = Fraction(1, 16),
    rho_p: Number | None = None,
    rho_d: Number | None = None,
    digits: int | None = None,
) -> FullNTIteration:
    """One main iteration from any interior (x, s) with s − Mx − q = νr⁰ and δ(x, s; νμ⁰) ≤ τ."""
    instance = Instance(problem, digits)
    theta, tau = _parameters(instance, theta, tau)
    nu = parameter(instance.numbers, "nu", nu)
    with guarded():
        instance.require_monotone()
        start = _start(instance, rho_p, rho_d)
        pair = ScaledPair(instance, *instance.interior_pair(x, s))
        if nu > 1 or not instance.is_feasible(pair.x, pair.s, start.residual * nu):
            raise ProblemError(f"{problem.name}: the iterate must have s − Mx − q = νr⁰, with ν ≤ 1")
        if pair.proximity(nu * start.mu) > tau * (1 + instance.slack):
            raise ProblemError(f"{problem.name}: the iterate must have δ(x, s; νμ⁰) ≤ τ")
        return _iteration(start, pair, nu, theta, tau, start.residual * (theta * nu), 0, 0)


def centring_step(problem: LCP, x: Any, s: Any, mu: Number, *, digits: int | None = None) -> FullStep:
    """One full centring step (2.7) from any interior (x, s). It keeps the residual, so q plays no part."""
    instance = Instance(problem, digits)
    mu = parameter(instance.numbers, "mu", mu)
    with guarded():
        instance.require_monotone()
        return _full_step(ScaledPair(instance, *instance.interior_pair(x, s)).centring(mu), mu)


def _parameters(instance: Instance, theta: Number | None, tau: Number) -> tuple[Number, Number]:
    theta = Fraction(1, 10 * instance.r) if theta is None else theta
    theta = parameter(instance.numbers, "theta", theta, above=instance.numbers.eps, below=1)
    return theta, parameter(instance.numbers, "tau", tau)


def _iteration(
    start: FullNTStart,
    pair: ScaledPair,
    nu: Number,
    theta: Number,
    tau: Number,
    removed: Array,
    k: int,
    inner: int,
) -> FullNTIteration:
    mu = nu * start.mu
    mu_next, values = mu * (1 - theta), pair.eigenvalues(mu)
    feasibility = step = _full_step(pair.newton(mu, (1 - theta) / values - values, removed), mu_next)  # (3.5)
    centring: list[FullStep] = []
    while step.reached and step.delta_next > tau and len(centring) < _MOST_CENTRING_STEPS:
        step = _full_step(step.reached.centring(mu_next), mu_next)
        centring.append(step)
    return FullNTIteration(start.instance, start, k, theta, tau, nu, feasibility, tuple(centring), inner)


def _full_step(newton: NTStep, mu: Number) -> FullStep:
    reached = newton.after()
    return FullStep(newton, reached, reached.proximity(mu) if reached else newton.mu * math.inf)


def _failure(iteration: FullNTIteration) -> str:
    if iteration.last_step.reached:
        return f"centring does not reach δ ≤ τ in iteration {iteration.k + 1}: rounding exceeds τ"
    kind = "centring" if iteration.centring else "feasibility"
    if not iteration.start.dominates_solution:
        cause = "no solution is known with ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd"
    else:
        cause = "θ or τ is too large, or the iterate is singular to working precision"
    return f"a full {kind} step leaves the cone in iteration {iteration.k + 1}: {cause}"


def _start(instance: Instance, rho_p: Number | None, rho_d: Number | None) -> FullNTStart:
    numbers = instance.numbers
    if rho_p is not None or rho_d is not None:
        return FullNTStart(
            instance, parameter(numbers, "rho_p", rho_p), parameter(numbers, "rho_d", rho_d), "given"
        )
    if given := instance.given_start():
        values = instance.algebra.eigenvalues(np.array(given))
        largest = values.max(axis=-1)
        if (values.min(axis=-1) >= largest * (1 - DATA_TOLERANCE)).all():
            return FullNTStart(instance, largest[0], largest[1], "given")
    solution = reference_solution(instance.problem, numbers.digits)
    size_x, size_s = sizes(instance, solution.x, solution.s)
    rho_p = _round_up(size_x if size_x > 1e-9 else 1)
    rho_d = _round_up(max(size_s, rho_p * np.linalg.norm(instance.M.astype(float), 2)) or 1)
    origin = replacing(instance, f"(3.13), from a solution that was {solution.origin}", "(ρp·e, ρd·e)")
    return FullNTStart(instance, numbers.number(rho_p), numbers.number(rho_d), origin)


def _round_up(size: Number) -> float:
    """A power of two, the same in every arithmetic, with a margin for a solution that is approximate."""
    return 2.0 ** math.ceil(math.log2(1.1 * float(size)))
