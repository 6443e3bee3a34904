"""Figure 1 of Sayadi Shahraki, Mansouri and Zangiabadi: an infeasible method in the neighbourhood N(τ, β)."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from numerics.arithmetic import Array, Number, Vector, arithmetic_of
from numerics.failures import Breakdown, ProblemError
from numerics.problems.lcp import LCP
from numerics.solvers.lcp_instance import LCPInstance, choice, guarded, parameter
from numerics.solvers.roots import derivative, falling_root, polynomial_value, sign_changes
from numerics.solvers.starts import FoundPoint, diagnosed, infeasible_start, replacing, require_feasible
from numerics.solvers.wide_neighbourhood.commuting_pair import DIRECTIONS, CommutingPair
from numerics.solvers.wide_neighbourhood.first_exit import excess, first_exit

# Where the curve leaves N(τ, β) only through μ = 0, no largest step exists: stop at this share of μ.
LEAST_MU_RATIO = 2.0**-40
# The modified predictor keeps μ/(φμ⁰) between the first of these and 1, and δ at most the second.
_LEAST_PACE, _LARGEST_WEIGHT = Fraction(2, 3), Fraction(7, 8)
# A run this long is suspect, and worth one search for a feasible point.
_SUSPECT_ITERATIONS = 100


@dataclass(frozen=True, eq=False)
class WideIteration:
    """Steps 1 to 7 from (x, s). Directions are the scaled ones: dx1 is the paper's Δx̃₁."""

    instance: LCPInstance
    start: FoundPoint
    k: int
    tau: Number
    beta: Number
    direction: str
    x: Array
    s: Array
    mu: Number
    phi: Number  # φᵏ of Remark 2: the share of the first residual that is left
    scaled: CommutingPair
    rho: Array  # s − A(x) − q
    rho_tilde: Array
    target: Array  # the predictor's right-hand side
    dx1: Array
    ds1: Array
    dx2: Array
    ds2: Array
    delta: Number
    dx3: Array
    ds3: Array
    dxc: Array
    dsc: Array
    mu_polynomial: list[Number]  # μ(α), constant term first
    alpha_decreasing: Number | None  # μ(α) falls on [0, this]: the step of Lemma 4.12
    alpha_bar: Number
    alpha_hat: Number
    epsilon: Number | None  # None for a single iteration
    steering: Number | None = None  # ϑ of the modified predictor, for which ᾱ is where μ leaves its band

    def curve(self, alpha: Number) -> tuple[Array, Array]:
        """(x̃(α), s̃(α)) of (13)."""
        return (
            self.scaled.x + (self.dx3 + self.dxc * alpha) * alpha,
            self.scaled.s + (self.ds3 + self.dsc * alpha) * alpha,
        )

    def mu_at(self, alpha: Number) -> Number:
        x, s = self.curve(alpha)
        return x @ s / self.instance.r

    def mu_slope(self, alpha: Number) -> Number:
        return polynomial_value(derivative(self.mu_polynomial), alpha)

    @property
    def cond_G(self) -> Number:
        return self.scaled.cond_G

    @cached_property
    def shortest(self) -> Array:
        """The weighted pair that attains the infimum of Lemma 4.5."""
        return self.scaled.shortest(self.rho_tilde)

    @property
    def zeta_squared(self) -> Number:
        return (self.shortest * self.shortest).sum()

    @cached_property
    def w(self) -> Array:
        """Q(x^½)s."""
        return self.instance.algebra.symmetrised(self.x, self.s)

    @cached_property
    def x_next(self) -> Array:
        return self.x + self._move

    @cached_property
    def s_next(self) -> Array:
        # By (15). Undoing the scaling of s̃(α̂) would add rounding of order 1/μ to the residual.
        return self.s + (self.instance.operator @ self._move - self.rho * (self.delta * self.alpha_hat))

    @cached_property
    def _move(self) -> Array:
        scaled_move = (self.dx3 + self.dxc * self.alpha_hat) * self.alpha_hat
        return self.instance.algebra.quadratic(self.scaled.u_inverse, scaled_move)

    @cached_property
    def mu_next(self) -> Number:
        return self.mu_at(self.alpha_hat)

    @property
    def phi_next(self) -> Number:
        return self.phi * (1 - self.delta * self.alpha_hat)

    @property
    def mu_0(self) -> Number:
        return self.start.x @ self.start.s / self.instance.r

    @property
    def chi_next(self) -> Number:
        """The stopping measure of Step 7."""
        return max(self.mu_next / self.mu_0, self.phi_next)


def wide_neighbourhood(
    problem: LCP,
    *,
    tau: Number = 0.25,
    beta: Number = 0.5,
    epsilon: Number | None = None,
    direction: str = "nt",
    step_rule: str = "largest",
    predictor: str = "printed",
    digits: int | None = None,
    max_iterations: int = 100_000,
) -> Iterator[WideIteration]:
    """Iterate until μ and the residual are at most ε times their first values.

    The default ε is at most 1e-8, and small enough to bring ⟨x, s⟩ and the residual down to 1e-6.
    `direction` is "nt", "xs" or "sx". Step 5 takes the "largest" legal ᾱ, or μ's "first_minimiser".
    `predictor="modified"` is another algorithm, which keeps μ in step with the residual and has no Step 5.
    """
    method = _WideMethod(problem, tau, beta, direction, step_rule, predictor, digits)
    instance = method.instance
    if epsilon is not None:
        epsilon = parameter(instance.numbers, "epsilon", epsilon)
    with guarded():
        instance.require_monotone_if_claimed()
        start = method.start()
        if epsilon is None:
            gap, residual = start.x @ start.s, instance.algebra.norm(instance.residual(start.x, start.s))
            epsilon = 1e-6 / np.array([100, gap, residual]).max()
    x, s, k = start.x, start.s, 0
    phi = chi = instance.numbers.number(1)
    while chi > epsilon:
        if k == _SUSPECT_ITERATIONS:
            require_feasible(problem)
        if k >= max_iterations:
            raise Breakdown(f"χ is still {float(chi):.3g} after {k} iterations, the limit")
        with diagnosed(problem), _noting_a_collapse(start, x, s, phi), guarded():
            iteration = method.iteration(start, k, x, s, phi, epsilon)
            x, s, phi, chi = iteration.x_next, iteration.s_next, iteration.phi_next, iteration.chi_next
        yield iteration
        k += 1


def wide_neighbourhood_iteration(
    problem: LCP,
    x: Vector,
    s: Vector,
    *,
    tau: Number = 0.25,
    beta: Number = 0.5,
    direction: str = "nt",
    step_rule: str = "largest",
    predictor: str = "printed",
    digits: int | None = None,
) -> WideIteration:
    """One iteration from any (x, s) in N(τ, β)."""
    method = _WideMethod(problem, tau, beta, direction, step_rule, predictor, digits)
    with guarded():
        x, s = method.instance.interior_pair(x, s)
        if not method.in_neighbourhood(x, s):
            raise ProblemError(f"{problem.name}: the iterate must lie in N(τ, β)")
        method.instance.require_monotone_if_claimed()
        return method.iteration(FoundPoint(x, s, "given"), 0, x, s, method.instance.numbers.number(1))


class _WideMethod:
    def __init__(
        self,
        problem: LCP,
        tau: Number,
        beta: Number,
        direction: str,
        step_rule: str,
        predictor: str,
        digits: int | None,
    ) -> None:
        self.instance = LCPInstance(problem, digits)
        self.tau = parameter(self.instance.numbers, "tau", tau, below=1)
        self.beta = parameter(self.instance.numbers, "beta", beta, below=1)
        self.direction = choice("direction", direction, DIRECTIONS)
        self.step_rule = choice("step_rule", step_rule, ("largest", "first_minimiser"))
        self.is_modified = choice("predictor", predictor, ("printed", "modified")) == "modified"

    def in_neighbourhood(self, x: Array, s: Array) -> bool:
        values = self.instance.algebra.eigenvalues(self.instance.algebra.symmetrised(x, s))
        radius = self.beta * self.tau * values.sum() / len(values)
        return bool(excess(values, self.tau, self.beta) <= radius * self.instance.slack)

    def start(self) -> FoundPoint:
        given = self.instance.given_start()
        if given and self.in_neighbourhood(*given):
            return FoundPoint(*given, "given")
        start = infeasible_start(self.instance)
        return FoundPoint(start.x, start.s, replacing(self.instance, start.origin, "in N(τ, β)"))

    def iteration(
        self, start: FoundPoint, k: int, x: Array, s: Array, phi: Number, epsilon: Number | None = None
    ) -> WideIteration:
        instance, tau, beta = self.instance, self.tau, self.beta
        algebra, numbers, r = instance.algebra, instance.numbers, instance.r
        scaled = CommutingPair(instance, x, s, self.direction)
        mu = scaled.x @ scaled.s / r
        rho = instance.residual(x, s)
        rho_tilde = algebra.quadratic(scaled.u_inverse, rho)
        zero, pace = numbers.zeros(algebra.dim), phi * (start.x @ start.s) / r
        steering = 3 * (6 * mu / pace - 5) / 48 if self.is_modified else None
        target = self._right_side(scaled.product, mu, steering)
        # What the right side of (8) has beyond that of (9).
        extra = -scaled.product if self.is_modified else zero

        dx2, ds2 = scaled.newton(target, zero)  # (9)
        dx_gap, ds_gap = scaled.newton(extra, rho_tilde)  # (8) minus (9), which a subtraction would blur
        instance.require_handicap(algebra.quadratic(scaled.u_inverse, dx2))
        room = 3 * (1 + 2 * instance.kappa) * (1 + beta * tau) * r * mu / 5
        cap = numbers.number(_LARGEST_WEIGHT if self.is_modified else 1)
        delta = _largest_delta(dx_gap @ ds_gap, dx_gap @ ds2 + dx2 @ ds_gap, dx2 @ ds2 + room, cap)  # (10)
        dx3, ds3, target = dx2 + dx_gap * delta, ds2 + ds_gap * delta, target + extra * delta  # (11)
        dxc, dsc = scaled.newton(-algebra.product(dx3, ds3), zero)  # (12)
        instance.require_handicap(algebra.quadratic(scaled.u_inverse, dxc))

        traces = [r * mu, algebra.trace(target), 0 * mu, dx3 @ dsc + ds3 @ dxc, dxc @ dsc]
        mu_polynomial = (np.array(traces) / r).tolist()  # (26)
        if self.is_modified:
            alpha_bar = limit = _end_of_band(mu_polynomial, pace, delta)
            alpha_decreasing = None
        else:
            alpha_decreasing, alpha_bar, limit = self._step_5(mu_polynomial)
        curves = np.array([scaled.x, dx3, dxc]), np.array([scaled.s, ds3, dsc])
        alpha_hat = first_exit(algebra, *curves, tau, beta, limit)  # Step 6
        if alpha_hat == 0:
            raise Breakdown("no step stays in N(τ, β): the iterate is singular to working precision")
        return WideIteration(
            instance, start, k, tau, beta, self.direction, x, s, mu, phi, scaled, rho, rho_tilde, target,
            dx2 + dx_gap, ds2 + ds_gap, dx2, ds2, delta, dx3, ds3, dxc, dsc,
            mu_polynomial, alpha_decreasing, alpha_bar, alpha_hat, epsilon, steering,
        )  # fmt: skip

    def _right_side(self, product: Array, mu: Number, steering: Number | None) -> Array:
        """That of (9): the printed one, or with a steering ϑ the modified one, whose trace is −ϑrμ."""
        algebra, r = self.instance.algebra, self.instance.r
        root_r, off_target = (
            np.sqrt(self.instance.numbers.number(r)),
            self.instance.e * (self.tau * mu) - product,
        )
        if steering is None:
            return algebra.apply(lambda t: np.where(t > 0, t * root_r, t), off_target)
        lifting = algebra.positive_part(off_target) * root_r
        return lifting - product * (steering + algebra.trace(lifting) / (r * mu))

    def _step_5(self, mu: list[Number]) -> tuple[Number, Number, Number]:
        """μ's first minimiser, ᾱ, and Step 6's limit. The largest legal ᾱ minimises μ on [0, 1]."""
        if mu[1] >= 0:
            too_large = self.tau * (1 + self.beta) >= 1
            cause = "τ and β are too large" if too_large else "the iterate is singular to working precision"
            raise Breakdown(f"μ does not fall along the search direction: {cause}")
        candidates = [*sign_changes(derivative(mu), 0, 1), self.instance.numbers.number(1)]
        alpha_bar = candidates[0]
        if self.step_rule == "largest":
            alpha_bar = min(reversed(candidates), key=lambda alpha: polynomial_value(mu, alpha))
        above_floor = [mu[0] * (1 - LEAST_MU_RATIO), *mu[1:]]
        vanishes = polynomial_value(above_floor, alpha_bar) < 0
        return candidates[0], alpha_bar, sign_changes(above_floor, 0, alpha_bar)[0] if vanishes else alpha_bar


@contextmanager
def _noting_a_collapse(start: FoundPoint, x: Array, s: Array, phi: Number) -> Iterator[None]:
    """Nothing in the method keeps μ from falling faster than the residual; say so if that ended the run."""
    try:
        yield
    except Breakdown as error:
        share = abs(x @ s) / (start.x @ start.s)
        if share > phi / 1000:
            raise
        raise Breakdown(
            f"μ fell to {float(share):.0e} of its first value with {float(phi):.3g} of the residual left, "
            f"as it can from too small a start, and {error}"
        ) from error


def _end_of_band(mu: list[Number], pace: Number, delta: Number) -> Number:
    """The largest α ≤ 1 up to which μ(α) stays between two thirds of (1 − δα)φμ⁰ and all of it."""
    numbers = arithmetic_of(pace)
    ends = [numbers.number(1)]
    for sign, edge in ((1, pace * numbers.number(_LEAST_PACE)), (-1, pace)):
        room = [sign * term for term in (mu[0] - edge, mu[1] + edge * delta, *mu[2:])]
        # The last step may have ended on this edge, or by rounding just past it.
        ends += sign_changes([max(room[0], 0 * pace), *room[1:]], 0, 1)
    return min(ends)


def _largest_delta(a: Number, b: Number, c: Number, cap: Number) -> Number:
    """The largest δ in [0, cap] with aδ² + bδ + c ≥ 0."""
    if (a * cap + b) * cap + c >= 0:
        return cap
    if c <= 0:
        raise Breakdown("(10) fails even at δ = 0: the iterate is singular to working precision")
    return falling_root(a, b, c)
