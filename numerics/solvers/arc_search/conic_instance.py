"""A conic program in the arithmetic of one run: its residuals, its start, and why a run cannot end."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from numerics.arithmetic import DOUBLES, Array, Number, Vector, arithmetic
from numerics.failures import Breakdown, ProblemError
from numerics.problems.conic import ConicProgram, as_conic, checked_array
from numerics.problems.size_limits import DENSE_ENTRIES, MULTIPRECISION_ENTRIES
from numerics.solvers.arc_search.scaled_system import factored, sparse_entries

_SMALL = 100_000  # entries of A, up to which dense algebra is as fast and more accurate


@dataclass(frozen=True, eq=False)
class ConicPoint:
    """(x, y, s), with what can be measured there."""

    instance: "ConicInstance"
    x: Array
    y: Array
    s: Array

    @cached_property
    def mu(self) -> Number:
        return self.x @ self.s / self.instance.r

    @cached_property
    def r_p(self) -> Array:
        return self.instance.A @ self.x - self.instance.b

    @cached_property
    def r_d(self) -> Array:
        return self.y @ self.instance.A + self.s - self.instance.c

    @cached_property
    def spectra(self) -> Array:
        """The eigenvalues of x and of s, as two rows."""
        return self.instance.algebra.eigenvalues(np.array([self.x, self.s]))

    @cached_property
    def is_interior(self) -> bool:
        return bool((self.spectra > 0).all())

    @cached_property
    def proximity(self) -> Number:
        """‖w − μe‖/μ, with w = Q(x^½)s: an interior point is in N_F(γ) when this is at most γ."""
        algebra = self.instance.algebra
        return algebra.norm(algebra.symmetrised(self.x, self.s) / self.mu - self.instance.e)

    @cached_property
    def unscaling_error(self) -> Number:
        """The relative error that undoing a scaling leaves here: it loses the factor ‖x‖‖s‖/μ."""
        algebra = self.instance.algebra
        return self.instance.numbers.eps * algebra.norm(self.x) * algebra.norm(self.s) / self.mu

    @cached_property
    def objective(self) -> Number:
        """In the source's own sign convention."""
        return self.instance.problem.objective(self.x)

    @cached_property
    def error(self) -> Number:
        """The largest of the relative residuals and the relative duality gap."""
        b, c, value = self.instance.b, self.instance.c, self.instance.c @ self.x
        gap = max(abs(value - b @ self.y), self.x @ self.s) / (1 + min(abs(value), abs(self.objective)))
        return max(gap, _largest(self.r_p) / (1 + _largest(b)), _largest(self.r_d) / (1 + _largest(c)))

    def infeasibility(self, factor: Number) -> str | None:
        """Which side, if any, is shown to have no feasible point within `factor` times the data's size.

        A feasible x has bᵀy ≤ ⟨x, A*y + s⟩, and a feasible y has −⟨c, x⟩ ≤ −yᵀAx.
        """
        instance, x, y = self.instance, self.x, self.y
        A, b, c, size = instance.A, instance.b, instance.c, factor * (1 + instance.least_rho)
        rounding = 4 * instance.numbers.eps
        if b @ y > size * (instance.algebra.norm(y @ A + self.s) + rounding * abs(y) @ instance.row_sizes):
            return f"the program appears infeasible: no feasible x has a norm below {float(size):.1e}"
        if -(c @ x) > size * (abs(A @ x / instance.row_sizes).sum() + rounding * _largest(x)):
            return (
                "the program appears unbounded, or its dual infeasible: "
                f"no dual feasible y keeps the entries of every yᵢAᵢ below {float(size):.1e}"
            )
        return None


class ConicInstance:
    """A program's data, rounded to one arithmetic. A is sparse where that pays."""

    def __init__(self, problem: ConicProgram, digits: int | None = None) -> None:
        self.problem, self.algebra, self.r = as_conic(problem), problem.algebra, problem.algebra.rank
        self.numbers = numbers = arithmetic(digits)
        entries = len(problem.b) * self.algebra.dim
        can_be_sparse = numbers is DOUBLES and sparse.issparse(problem.A) and entries > _SMALL
        stays_sparse = can_be_sparse and 10 * (filled := sparse_entries(self.algebra, problem.A)) < entries
        limit = DENSE_ENTRIES if numbers is DOUBLES else MULTIPRECISION_ENTRIES
        limit.check(filled if stays_sparse else entries, f"{problem.name}, scaled")
        self.A = problem.A.astype(float) if stays_sparse else numbers.array(problem.A)
        self.b, self.c = numbers.array(problem.b), numbers.array(problem.c)
        self.e = self.algebra.identity(numbers)

    def point(self, x: Vector, y: Vector, s: Vector) -> ConicPoint:
        """A caller's iterate, converted and checked."""
        parts = zip("xys", (x, y, s), (self.c.shape, self.b.shape, self.c.shape), strict=True)
        point = ConicPoint(self, *(self.numbers.array(checked_array(self.problem, *part)) for part in parts))
        if not point.is_interior:
            raise ProblemError(f"{self.problem.name}: x and s must lie in the interior of the cone")
        return point

    @cached_property
    def row_sizes(self) -> Array:
        sizes = abs(self.A).max(axis=1)
        return sizes.toarray() if sparse.issparse(sizes) else sizes

    @cached_property
    def _least_triple(self) -> tuple[Array, Array, Array]:
        system = factored(self.A)
        v, y = system.project(self.c, 0 * self.b)
        return system.project(0 * self.c, self.b)[0], -y, v

    @property
    def least_multiplier(self) -> Array:
        """ř⁰ of (22)."""
        return self._least_triple[1]

    @cached_property
    def least_solutions(self) -> tuple[Array, Array]:
        """ǔ⁰ and v̌⁰ of (22): the shortest solutions of Ax = b and A*y + s = c."""
        u, _, v = self._least_triple
        if _largest((self.A @ u - self.b) / self.row_sizes) > 1e-6 * _largest(self.b / self.row_sizes):
            raise Breakdown("the program is infeasible: the equations Ax = b contradict each other")
        return u, v

    @cached_property
    def least_rho(self) -> Number:
        """max(‖ǔ⁰‖₂, ‖v̌⁰‖₂), the least ρ⁰ that Remark 2 allows."""
        return _largest(self.algebra.eigenvalues(np.array(self.least_solutions)))

    def require_surjective(self) -> None:
        dependent = np.flatnonzero(self.row_sizes == 0)
        if len(self.b) and not len(dependent) and not sparse.issparse(self.A):
            units = (self.A / self.row_sizes[:, None]).astype(float)
            distances = np.zeros(len(units))
            distances[: self.algebra.dim] = abs(np.diagonal(np.linalg.qr(units.T, mode="r")))
            dependent = np.flatnonzero(distances < 1e-13)
        if len(dependent):
            raise Breakdown(
                f"A is not surjective: equation {dependent[0] + 1} depends on those before it, "
                "so it is redundant or the program is infeasible"
            )


def _largest(vector: Array) -> Number:
    return abs(vector).max(initial=0)
