"""Algorithm 1 of "An IIPM for LCP problems on symmetric cones": full Nesterov-Todd steps on monotone LCPs."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from numerics.arithmetic import Array, Number, Vector
from numerics.failures import Breakdown, ProblemError
from numerics.problems.lcp import LCP
from numerics.solvers.full_nt.first_iterate import FullNTStart, chosen_start, first_iterate
from numerics.solvers.lcp_instance import LCPInstance, guarded, parameter
from numerics.solvers.nt_step import NTStep, ScaledPair
from numerics.solvers.starts import diagnosed

_MOST_CENTRING_STEPS = 50


class _Rules(NamedTuple):
    """What decides each step of one run, and its end."""

    theta: Number
    tau: Number
    epsilon: Number
    size: Number  # what the stopping test measures at ν = 1
    first_nu: Number


class FullNTCheckpoint(NamedTuple):
    """An iterate and its counts, from which a run in any arithmetic can go on."""

    x: Array
    s: Array
    k: int
    m: int
    j: int


@dataclass(frozen=True, eq=False)
class FullNTIteration:
    """One full step, which the paper calls an inner iteration: it centres if δ > τ, and else lowers ν and μ.

    Of the `k` steps before it, `m` were feasibility steps, and the last `j` were centring steps.
    """

    instance: LCPInstance
    start: FullNTStart
    k: int
    m: int
    j: int
    is_centring: bool
    nu: Number
    nu_next: Number
    newton: NTStep
    reached: ScaledPair | None  # None outside the cone
    rules: _Rules | None = None

    @property
    def x(self) -> Array:
        return self.newton.pair.x

    @property
    def s(self) -> Array:
        return self.newton.pair.s

    @property
    def x_next(self) -> Array:
        return self.newton.point()[0]

    @property
    def s_next(self) -> Array:
        return self.newton.point()[1]

    @property
    def checkpoint(self) -> FullNTCheckpoint:
        return FullNTCheckpoint(self.x, self.s, self.k, self.m, self.j)

    def resumed(self, checkpoint: FullNTCheckpoint) -> Iterator["FullNTIteration"]:
        """This run from another's checkpoint. Its first step also removes the residual's error."""
        assert self.rules is not None
        x, s, *counts = checkpoint
        with guarded():
            pair = ScaledPair(self.instance, *self.instance.interior_pair(x, s))
        nu = self.rules.first_nu * (1 - self.rules.theta) ** checkpoint.m
        return _steps(self.start, self.rules, pair, nu, *counts)


def full_nt(
    problem: LCP,
    *,
    theta: Number | None = None,
    tau: Number = Fraction(1, 16),
    epsilon: Number = 1e-6,
    omega: Number = 1,
    rho_p: Number | None = None,
    rho_d: Number | None = None,
    nu: Number = 1,
    offset: Number = 0,
    direction: Vector | None = None,
    digits: int | None = None,
) -> Iterator[FullNTIteration]:
    """Iterate until δ ≤ τ and max(ωrμ, ‖s − Mx − q‖) ≤ ε. The paper has θ = 1/(10r) and ω = 1.

    The run begins at the centre for `nu`, moved along `direction` to a proximity near `offset`.
    A step that leaves the cone is still yielded, before the Breakdown, so that it can be examined.
    """
    instance = LCPInstance(problem, digits)
    numbers = instance.numbers
    theta = Fraction(1, 10 * instance.r) if theta is None else theta
    theta = parameter(numbers, "theta", theta, above=numbers.eps, below=1)
    tau, epsilon = parameter(numbers, "tau", tau), parameter(numbers, "epsilon", epsilon)
    omega, nu = parameter(numbers, "omega", omega), parameter(numbers, "nu", nu)
    offset = offset and parameter(numbers, "offset", offset)
    if nu > 1:
        raise ProblemError(f"nu must be at most 1, not {float(nu):g}")
    with guarded():
        instance.require_monotone()
        start = chosen_start(instance, rho_p, rho_d)
        pair = first_iterate(start, nu, offset, direction)
        size = max(omega * instance.r * start.mu, instance.algebra.norm(start.residual))
    yield from _steps(start, _Rules(theta, tau, epsilon, size, nu), pair, nu)


def _steps(
    start: FullNTStart, rules: _Rules, pair: ScaledPair, nu: Number, k: int = 0, m: int = 0, j: int = 0
) -> Iterator[FullNTIteration]:
    instance, problem, first = start.instance, start.instance.problem, k
    while (is_centring := bool(pair.proximity(nu * start.mu) > rules.tau)) or nu * rules.size > rules.epsilon:
        share, mu = 1 if is_centring else 1 - rules.theta, nu * start.mu
        with diagnosed(problem), guarded():
            values = pair.eigenvalues(mu)
            target = share / values - values  # (2.7), (3.5)
            # Late in a run, the rounding error of s − Mx − q is no longer small beside θνr⁰. A step that
            # removes it is then visibly not the paper's, so that is done only when it is needed.
            if k == first or start.has_drifted(pair, nu):
                newton = start.newton(pair, mu, target, nu * share)
            else:
                newton = pair.newton(mu, target, start.residual * (nu * (1 - share)))
            iteration = FullNTIteration(
                instance, start, k, m, j, is_centring, nu, nu * share, newton, newton.after(), rules
            )
        yield iteration
        if iteration.reached is None or j == _MOST_CENTRING_STEPS:
            with diagnosed(problem):
                raise Breakdown(_failure(iteration))
        pair, nu, k = iteration.reached, iteration.nu_next, k + 1
        m, j = (m, j + 1) if is_centring else (m + 1, 0)


def _failure(iteration: FullNTIteration) -> str:
    if iteration.reached:
        return f"centring does not reach δ ≤ τ by step {iteration.k + 1}: rounding exceeds τ"
    kind = "centring" if iteration.is_centring else "feasibility"
    if not iteration.start.dominates_solution:
        cause = "no solution is known with ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd"
    else:
        cause = "θ, τ or the offset is too large, or the iterate is singular to working precision"
    return f"step {iteration.k + 1}, a {kind} step, leaves the cone: {cause}"
