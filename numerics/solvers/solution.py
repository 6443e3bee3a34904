"""A solution, for the hypotheses that are stated in terms of one."""

from numerics.errors import Breakdown
from numerics.problems.lcp import LCP
from numerics.solvers.instance import Instance
from numerics.solvers.starts import Infeasible, Point
from numerics.solvers.wide_neighbourhood import wide_neighbourhood

# The solve goes on until rounding stops it, or to the first of these; it must reach the second.
_ACCURACY = 1e-22
_LEAST_ACCURACY = 1e-8


def reference_solution(problem: LCP, digits: int | None = None) -> Point:
    """The problem's own solution, with origin "given"; otherwise an approximate one, solved in doubles."""
    numbers = Instance(problem, digits).numbers
    if problem.solution:
        return Point(numbers.array(problem.solution[0]), numbers.array(problem.solution[1]), "given")
    unstarted = LCP(problem.name, problem.algebra, problem.M, problem.q, problem.kappa)
    last = None
    try:
        for iteration in wide_neighbourhood(unstarted, epsilon=_ACCURACY, max_iterations=2000):
            last = iteration
    except Breakdown as error:
        if isinstance(error, Infeasible) or last is None or last.chi_next > _LEAST_ACCURACY:
            raise
    assert last is not None
    origin = f"solved by the wide-neighbourhood method to a gap of {abs(last.x_next @ last.s_next):.0e}"
    return Point(numbers.array(last.x_next), numbers.array(last.s_next), origin)
