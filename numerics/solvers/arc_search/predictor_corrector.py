"""Yang and Zhang's predictor-corrector method with arc search, for conic programs: their Algorithm 1."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from numerics.arithmetic import Array, Number, Vector
from numerics.failures import Breakdown, ProblemError
from numerics.problems.conic import ConicProgram
from numerics.solvers.arc_search.conic_instance import ConicInstance, ConicPoint
from numerics.solvers.arc_search.ellipse import Arc, Scaling
from numerics.solvers.lcp_instance import guarded, parameter

_ACCURACY = 1e-6
# A ρ⁰ far below the solution costs hundreds of iterations and the last digits; one above it costs a few.
_MARGIN = 300
# How far beyond the data's size all feasible points must lie, for a run to stop or a failure to be explained.
_HOPELESS, _SUSPECT = 1e10, 1e5


@dataclass(frozen=True, eq=False)
class ArcSearchIteration:
    """Steps 2 to 4: from `point` along `arc` to `predicted`, and by the corrector to `next`."""

    k: int
    gamma: Number
    phi: Number
    start: ConicPoint
    arc: Arc
    sin_theta_bar: Number  # the largest step
    sin_theta: Number  # the step taken
    hat: Scaling  # of the predicted point, by p₁
    Delta_x: Array  # (18), scaled by p₁
    Delta_y: Array
    Delta_s: Array
    next: ConicPoint

    @property
    def instance(self) -> ConicInstance:
        return self.next.instance

    @property
    def tilde(self) -> Scaling:
        return self.arc.scaling

    @property
    def point(self) -> ConicPoint:
        return self.tilde.point

    @property
    def predicted(self) -> ConicPoint:
        return self.hat.point

    @property
    def beta(self) -> Number:
        return 1 - self.gamma

    @property
    def mu_theta(self) -> Number:
        """μ(θ̄) = (1 − sin θ̄)μ."""
        return (1 - self.sin_theta) * self.tilde.mu

    @property
    def phi_next(self) -> Number:
        return (1 - self.sin_theta) * self.phi

    @property
    def objective(self) -> Number:
        """At the next point, in the source's own sign convention."""
        return self.next.objective

    @cached_property
    def _shortest_triple(self) -> tuple[Array, Array, Array]:
        system, r_p, r_d = self.tilde.system, self.point.r_p, self.tilde.r_d
        with guarded():
            v, y = system.project(r_d, 0 * r_p)
            return system.project(0 * r_d, r_p)[0], -y, v

    @property
    def shortest_pair(self) -> tuple[Array, Array]:
        """The shortest ǔ and v̌ with Ãǔ = r̃_p and Ã*ř + v̌ = r̃_d, of Lemma 4.5."""
        return self._shortest_triple[::2]

    @property
    def shortest_multiplier(self) -> Array:
        """Their ř."""
        return self._shortest_triple[1]

    @property
    def zeta(self) -> Number:
        u, v = self.shortest_pair
        return np.sqrt(u @ u + v @ v)

    def without_matrices(self) -> "ArcSearchIteration":
        """This iteration, with its two factorisations freed, so that a whole run is small enough to keep."""
        _ = self.shortest_pair  # the last quantity that needs one
        del self.tilde.system, self.hat.system
        return self


def arc_search(
    problem: ConicProgram,
    *,
    gamma: Number | None = None,
    beta: Number | None = None,
    epsilon: Number | None = None,
    rho: Number | None = None,
    largest_sine: Number | None = None,
    digits: int | None = None,
    max_iterations: int = 10_000,
) -> Iterator[ArcSearchIteration]:
    """Iterate until φ ≤ ε or, with no ε, until the relative residuals and gap are below 1e-6.

    γ = 1 − β defaults to 1/4. The start is x = s = ρe, y = 0 if `rho` is given; otherwise the problem's own,
    which must be in N_F(γ); otherwise Remark 2's, with ρ⁰ = 300·max(‖ǔ⁰‖₂, ‖v̌⁰‖₂, 1). `largest_sine` cuts
    the predictor's steps short.
    """
    instance = ConicInstance(problem, digits)
    numbers = instance.numbers
    gamma = _gamma(instance, gamma, beta)
    epsilon = None if epsilon is None else parameter(numbers, "epsilon", epsilon, below=1)
    parameter(numbers, "max_iterations", max_iterations)
    cap = 1 if largest_sine is None else parameter(numbers, "largest_sine", largest_sine, below=1)
    with guarded():
        start = _start(instance, gamma, None if rho is None else parameter(numbers, "rho", rho))
    point, phi, k, stalling = start, numbers.number(1), 0, False
    while True:
        try:
            with guarded():
                if k > 0 and _is_done(start, point, phi, epsilon):
                    return
                if stalling and (cause := point.infeasibility(_HOPELESS)):
                    break
                if k >= max_iterations:
                    raise Breakdown("the limit on iterations is reached")
                iteration = _iteration(k, gamma, phi, start, point, cap)
        except Breakdown as failure:
            raise _explained(failure, point, k) from failure
        yield iteration
        point, phi, k = iteration.next, iteration.phi_next, k + 1
        stalling = iteration.sin_theta_bar < 0.1
    raise Breakdown(cause)


def arc_search_iteration(
    problem: ConicProgram,
    x: Vector,
    y: Vector,
    s: Vector,
    *,
    gamma: Number | None = None,
    beta: Number | None = None,
    digits: int | None = None,
) -> ArcSearchIteration:
    """One iteration from any (x, y, s) in N_F(γ), taken as the start: φ = 1."""
    instance = ConicInstance(problem, digits)
    gamma, point = _gamma(instance, gamma, beta), instance.point(x, y, s)
    with guarded():
        _require_neighbourhood(point, gamma)
        instance.require_surjective()
        return _iteration(0, gamma, instance.numbers.number(1), point, point)


def _iteration(
    k: int, gamma: Number, phi: Number, start: ConicPoint, point: ConicPoint, cap: Number = 1
) -> ArcSearchIteration:
    arc = Arc(Scaling(point))
    largest = arc.first_exit(gamma)
    sin_theta = min(largest, cap)
    dx, dy, _ = arc.step(sin_theta)
    hat = Scaling(arc.scaling.moved(dx, dy, sin_theta))
    mu_theta = (1 - sin_theta) * arc.scaling.mu
    Delta = hat.direction(hat.algebra.inverse(hat.v) * mu_theta - hat.v)
    following = hat.moved(*Delta[:2])
    return ArcSearchIteration(k, gamma, phi, start, arc, largest, sin_theta, hat, *Delta, following)


def _gamma(instance: ConicInstance, gamma: Number | None, beta: Number | None) -> Number:
    """The paper needs γ ≤ 1/4; up to 1/2 the algorithm is defined, so that the need can be tested."""
    if gamma is not None and beta is not None and abs(gamma + beta - 1) > 1e-15:
        raise ProblemError(f"beta is 1 − gamma in this method, but they are {beta} and {gamma}")
    if gamma is None and beta is not None:
        return 1 - parameter(instance.numbers, "beta", beta, above=0.5, below=1)
    return parameter(instance.numbers, "gamma", 0.25 if gamma is None else gamma, below=0.5)


def _require_neighbourhood(point: ConicPoint, gamma: Number) -> None:
    if point.proximity > gamma + np.sqrt(point.instance.numbers.eps):
        name, proximity = point.instance.problem.name, float(point.proximity)
        raise ProblemError(f"{name}: at the given point, ‖w − μe‖/μ = {proximity:.6g} is above γ")


def _start(instance: ConicInstance, gamma: Number, rho: Number | None) -> ConicPoint:
    given = instance.problem.start and instance.point(*instance.problem.start)
    instance.require_surjective()
    if rho is None and given:
        _require_neighbourhood(given, gamma)
        return given
    x = instance.e * (rho or _MARGIN * max(instance.least_rho, 1))
    return ConicPoint(instance, x, 0 * instance.b, x)


def _is_done(start: ConicPoint, point: ConicPoint, phi: Number, epsilon: Number | None) -> bool:
    reached = point.error <= _ACCURACY if epsilon is None else phi <= epsilon
    if reached and not point.is_interior:
        raise Breakdown("the corrector has left the cone")
    if not reached and epsilon is None and phi * (start.error + start.x @ start.s) < _ACCURACY**3:
        raise Breakdown("rounding keeps the residuals from falling with μ")
    return reached


def _explained(failure: Breakdown, point: ConicPoint, k: int) -> Breakdown:
    with np.errstate(all="ignore"):
        suspicion, error = point.infeasibility(_SUSPECT), float(point.error)
    hint = f"So far, {suspicion}" if suspicion else "The start may be too small, or the program ill-posed"
    return Breakdown(f"after {k} iterations, at a relative error of {error:.1e}, {failure}. {hint}")
