"""Where the full-step method begins: at (3.14), or at any other iterate of a perturbed problem."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from numerics.arithmetic import Array, Number, Vector
from numerics.failures import Breakdown, ProblemError
from numerics.problems.lcp import checked_array
from numerics.solvers.lcp_instance import DATA_TOLERANCE, LCPInstance, parameter
from numerics.solvers.nt_step import NTStep, ScaledPair
from numerics.solvers.solution import reference_solution
from numerics.solvers.starts import FoundPoint, replacing, sizes

_MOST_NEWTON_STEPS = 60
# How far rounding may move the residual from νr⁰: against the size of the data, and as a share of v.
_DRIFT, _SCALED_DRIFT = 1e-10, 1e-2


@dataclass(frozen=True, eq=False)
class FullNTStart:
    """The start (ρp·e, ρd·e) of (3.14), and how ρp and ρd were obtained."""

    instance: LCPInstance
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
    def solution(self) -> FoundPoint | None:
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

    def newton(self, pair: ScaledPair, mu: Number, target: Array, nu: Number) -> NTStep:
        """The step to the residual νr⁰. It starts from the actual residual, so rounding does not pile up."""
        return pair.newton(mu, target, self.instance.residual(pair.x, pair.s) - self.residual * nu)

    def has_drifted(self, pair: ScaledPair, nu: Number) -> bool:
        """Whether rounding has moved the residual so far from νr⁰ that the next step must take it back."""
        instance, norm = self.instance, self.instance.algebra.norm
        drift = instance.residual(pair.x, pair.s) - self.residual * nu
        size, limit = norm(drift), _SCALED_DRIFT * np.sqrt(nu * self.mu)
        if size > _DRIFT * (norm(pair.s) + norm(instance.q)):
            return True
        return bool(size * norm(pair.w) > limit and norm(pair.scale(drift)) > limit)


def chosen_start(instance: LCPInstance, rho_p: Number | None, rho_d: Number | None) -> FullNTStart:
    """ρp and ρd from the arguments, else from a start made of multiples of e, else from a solution."""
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


def first_iterate(start: FullNTStart, nu: Number, offset: Number, direction: Vector | None) -> ScaledPair:
    """The centre of the perturbed problem for ν, moved within that problem to a proximity near `offset`."""
    instance, mu = start.instance, nu * start.mu
    pair = _centre(start, nu)
    if not offset:
        return pair
    n = instance.algebra.dim
    direction = [(-1) ** i * (i % 3 + 1) for i in range(n)] if direction is None else direction
    g = instance.numbers.array(checked_array(instance.problem, "direction", direction, (n,)))
    if not g.any():
        raise ProblemError("direction must not be 0")
    moved = pair.towards(mu, g * (2 * offset / instance.algebra.norm(g))).after()
    if moved is None:
        raise ProblemError(f"the offset {float(offset):g} leaves the cone")
    return moved


def _centre(start: FullNTStart, nu: Number) -> ScaledPair:
    """Follow the centres down from ν = 1, in doubles as far as they reach."""
    instance, numbers = start.instance, start.instance.numbers
    pair = ScaledPair(instance, start.x, start.s)
    if nu == 1:
        return pair
    if numbers.digits:
        rough = FullNTStart(
            LCPInstance(instance.problem), float(start.rho_p), float(start.rho_d), start.origin
        )
        pair = _centre(rough, float(nu))
        pair = ScaledPair(instance, numbers.array(pair.x), numbers.array(pair.s))
    else:
        for level in 10.0 ** -np.arange(1, -math.log10(nu)):
            pair = _near_centre(start, pair, level, 0.5)
    return _near_centre(start, pair, nu, instance.slack)


def _near_centre(start: FullNTStart, pair: ScaledPair, nu: Number, proximity: Number) -> ScaledPair:
    mu = nu * start.mu
    for _ in range(_MOST_NEWTON_STEPS):
        values = pair.eigenvalues(mu)
        step = start.newton(pair, mu, 1 / values - values, nu)
        length = min(1, 0.9 * step.max_step(2))
        reached = step.after(length)
        if reached is None:
            break
        if length == 1 and reached.proximity(mu) <= proximity:
            return reached
        pair = reached
    raise ProblemError(f"no centre was found for the perturbed problem with ν = {float(nu):g}")
