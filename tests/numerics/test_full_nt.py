from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from numerics import LCP, Breakdown, Orthant, ProblemError, as_lcp, full_nt, load_problem

SCALAR = LCP("scalar", Orthant(1), [[1]], [0])
CURVED = "monotone:cone=soc(3)*psd(2),start=none"


def test_omega_makes_the_stopping_test_stricter():
    (only,) = full_nt(SCALAR, rho_p=1, rho_d=1, epsilon=0.901)
    assert only.x_next @ only.s_next == pytest.approx(361 / 400)
    *_, last = full_nt(SCALAR, rho_p=1, rho_d=1, epsilon=0.901, omega=1.14)
    assert last.x_next @ last.s_next < 0.901


def test_the_step_that_leaves_the_cone_is_yielded_before_the_breakdown():
    seen = []
    with pytest.raises(Breakdown, match=r"a feasibility step, leaves the cone.*infeasible"):
        seen.extend(full_nt(LCP("infeasible", Orthant(1), [[0]], [-1]), rho_p=1, rho_d=1))
    assert seen[-1].m == 6 and seen[-1].reached is None


def test_each_step_solves_the_papers_equations():
    problem, theta, tau = load_problem(CURVED), Fraction(1, 3), Fraction(1, 1000)
    J, steps = problem.algebra, list(islice(full_nt(problem, theta=theta, tau=tau, digits=50), 6))
    for it in steps:
        step, r0, share = it.newton, it.start.residual, 1 if it.is_centring else 1 - theta
        removed = step.pair.scale(r0 * it.nu * (1 - share)) / np.sqrt(step.mu)
        errors = [
            J.quadratic(step.pair.w, it.s) - it.x,
            step.pair.M_bar @ step.dx - step.ds - removed,
            step.dx + step.ds - J.inverse(step.v) * share + step.v,
            it.instance.residual(it.x_next, it.s_next) - r0 * it.nu * share,
        ]
        assert abs(np.array(errors)).max() < 1e-44
        assert it.is_centring == (float(step.delta) > tau)
    assert 1 < steps[-1].m < steps[-1].k


def test_rho_comes_from_a_solution_and_says_so():
    planted = load_problem(CURVED)
    unknown = LCP("unknown", planted.algebra, planted.M, planted.q)
    given, solved = next(full_nt(planted)).start, next(full_nt(unknown)).start
    assert given.meets_3_13 and solved.meets_3_13
    assert given.origin.endswith("was given") and "solved by" in solved.origin
    assert solved.solution.x == pytest.approx(planted.solution[0], abs=1e-6)
    assert not next(full_nt(planted, rho_p=1e-3, rho_d=1e3)).start.dominates_solution


def test_a_late_perturbed_iterate_is_feasible_and_the_same_at_any_precision():
    late = {"nu": Fraction(1, 10**4), "offset": Fraction(1, 4), "epsilon": 1}
    rough, fine = (list(full_nt(load_problem(CURVED), digits=digits, **late)) for digits in (None, 50))
    first = fine[0]
    assert abs(first.instance.residual(first.x, first.s) - first.start.residual * first.nu).max() < 1e-44
    assert 0.2 < first.newton.delta < 0.35 and all(it.is_centring for it in fine)
    assert rough[0].x == pytest.approx(first.x.astype(float))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"nu": 2}, "at most 1"),
        ({"offset": -1}, "offset must be"),
        ({"offset": 5, "direction": [-1]}, "leaves the cone"),
        ({"offset": 0.1, "direction": [0]}, "must not be 0"),
        ({"offset": 0.1, "direction": [1, 1]}, "shape"),
    ],
)
def test_an_illegal_first_iterate_is_refused(options, message):
    with pytest.raises(ProblemError, match=message):
        next(full_nt(SCALAR, rho_p=1, rho_d=1, **options))


def test_rho_stays_modest_where_the_solutions_are_unbounded():
    start = next(full_nt(as_lcp(load_problem("conic")))).start
    assert start.rho_p <= 16 and "·I for M" in start.origin
    assert abs(start.instance.residual(start.solution.x, start.solution.s)).max() < 1e-8
