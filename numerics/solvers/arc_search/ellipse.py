"""The arc-search method's scaled Newton systems, its ellipse, and where that leaves the neighbourhood."""

from functools import cached_property, partial
from math import comb

import numpy as np

from numerics.arithmetic import Array, Number
from numerics.failures import Breakdown
from numerics.solvers.arc_search.conic_instance import ConicPoint
from numerics.solvers.arc_search.scaled_system import System, factored, scaled
from numerics.solvers.roots import bracketed_root, polynomial_value, sign_changes

# The cap on u = t/(1 − t), t = tan(θ/2), which is sin θ = 840/841. At π/2 the arc reaches μ = 0.
_LARGEST_U = 20
# Positive multiples of the first eight Bernstein coefficients on [0, 1] of a polynomial of degree 8.
_TO_BERNSTEIN = np.array([[comb(8 - j, 8 - k) for j in range(8)] for k in range(8)])
# Row k adds up the entries (i, j) of a 5×5 matrix with i + j = k.
_BY_DEGREE = np.array([[int(i + j == k) for i in range(5) for j in range(5)] for k in range(9)])


class Scaling:
    """An interior point under the Nesterov-Todd scaling (9): v = Q(p)x = Q(p⁻¹)s."""

    def __init__(self, point: ConicPoint) -> None:
        self.point, self.algebra = point, point.instance.algebra
        self.p_inverse = self.algebra.sqrt(self.algebra.scaling_point(point.x, point.s))
        # r_d is r̃_d. The primal residual is the same, scaled or not.
        self.v, self.r_d = self.algebra.quadratic(self.p_inverse, np.array([point.s, point.r_d]))
        # Equal to the point's μ, but in step with v to the last digits however ill-conditioned x and s are.
        self.mu = self.v @ self.v / self.algebra.rank

    @cached_property
    def system(self) -> System:
        A = scaled(self.algebra, self.point.instance.A, self.p_inverse)
        return factored(A, is_linear=self.algebra.rank == self.algebra.dim)

    @cached_property
    def p(self) -> Array:
        return self.algebra.inverse(self.p_inverse)

    @cached_property
    def v_squared(self) -> Array:
        return self.algebra.product(self.v, self.v)

    def direction(self, total: Array, *, with_residuals: bool = False) -> tuple[Array, Array, Array]:
        """Solve Ãdx = r_p, Ã*dy + ds = r̃_d and dx + ds = total, with zeros for the residuals unless asked."""
        if with_residuals:
            dx, dy = self.system.project(total - self.r_d, self.point.r_p)
        else:
            dx, dy = self.system.project(total, 0 * self.point.y)
        return dx, dy, total - dx

    def moved(self, dx: Array, dy: Array, share: Number = 0) -> ConicPoint:
        """The unscaled point after a step that removes this share of the residuals.

        s moves by the dual equation, which unscaling its own step would meet less accurately.
        """
        point = self.point
        ds = -(dy @ point.instance.A) - point.r_d * share
        return ConicPoint(
            point.instance, point.x + self.algebra.quadratic(self.p_inverse, dx), point.y + dy, point.s + ds
        )


class Arc:
    """The ellipse (12) through a scaled point, from the derivatives (10) and (11). All of it is scaled."""

    def __init__(self, scaling: Scaling) -> None:
        self.scaling, product = scaling, scaling.algebra.product
        self.x_dot, self.y_dot, self.s_dot = scaling.direction(scaling.v, with_residuals=True)
        self.dot_product = product(self.x_dot, self.s_dot)  # ẋ∘ṡ
        curvature = scaling.algebra.divide(-2 * self.dot_product, scaling.v)
        self.x_ddot, self.y_ddot, self.s_ddot = scaling.direction(curvature)
        left, right = [self.x_dot, self.s_dot, self.x_ddot], [self.s_ddot, self.x_ddot, self.s_ddot]
        products = product(np.array(left), np.array(right))
        self.xi, self.ddot_product = products[0] + products[1], products[2]  # ξ and ẍ∘s̈

    def at(self, sin_theta: Number) -> tuple[Array, Array, Array]:
        """x̃(θ), y(θ) and s̃(θ)."""
        dx, dy, ds = self.step(sin_theta)
        return self.scaling.v + dx, self.scaling.point.y + dy, self.scaling.v + ds

    def step(self, sin_theta: Number) -> tuple[Array, Array, Array]:
        g = one_minus_cos(sin_theta)
        return (
            self.x_ddot * g - self.x_dot * sin_theta,
            self.y_ddot * g - self.y_dot * sin_theta,
            self.s_ddot * g - self.s_dot * sin_theta,
        )

    def first_exit(self, gamma: Number) -> Number:
        """sin θ̄, where (15) first fails. As γ < 1/2, (16) holds until then.

        With u as above, 1 − sin θ = 1/D for D = 1 + 2u + 2u², and (15) is a polynomial inequality:
        ‖D·(v² − μe) − 4u³ξ + 4u⁴(ẍ∘s̈ − ẋ∘ṡ − ξ)‖² ≤ (2γμD)².
        """
        instance, mu = self.scaling.point.instance, self.scaling.mu
        numbers, offset = instance.numbers, self.scaling.v_squared / mu - instance.e
        if offset @ offset >= 4 * gamma**2:
            raise Breakdown("the iterate is outside N_F(2γ), so no θ meets (15)")
        cubic = -4 * self.xi / mu
        quartic = 4 * (self.ddot_product - self.dot_product) / mu + cubic
        # From a tiny start these are huge: measure u in a unit that keeps their squares in range.
        unit = 1 / np.sqrt(np.sqrt(1 + abs(quartic).max() + abs(cubic).max()))
        D = numbers.array([1, 2 * unit, 2 * unit**2, 0, 0])
        terms = np.outer(D, offset)
        terms[3:] = cubic * unit**3, quartic * unit**4
        gram = terms @ terms.T - np.outer(D, D) * 4 * gamma**2
        excess = (_BY_DEGREE @ gram.ravel()).tolist()
        u = unit * first_root(excess, numbers.number(min(_LARGEST_U / unit, 1e20)))
        return 2 * u * (1 + u) / (1 + 2 * u * (1 + u))


def first_root(coefficients: list[Number], last: Number) -> Number:
    """Where a polynomial of degree 8 that is negative at 0 first stops being so, or `last`."""
    value = partial(polynomial_value, coefficients)
    above = next((t for t in (last / 32, last) if value(t) >= 0), None)
    root = last if above is None else bracketed_root(value, 0, above)
    # With negative Bernstein coefficients it is negative all the way there: the usual case, and a fast test.
    if (_TO_BERNSTEIN @ [c * root**j for j, c in enumerate(coefficients[:-1])] < 0).all():
        return root
    return [*sign_changes(coefficients, 0, last), last][0]


def one_minus_cos(sin_theta: Number) -> Number:
    """g(θ), without cancellation."""
    return sin_theta**2 / (1 + np.sqrt((1 - sin_theta) * (1 + sin_theta)))
