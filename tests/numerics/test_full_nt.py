import math
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from numerics import LCP, Breakdown, Orthant, ProblemError, full_nt, load_problem
from numerics.solvers.full_nt import centring_step, full_nt_iteration

SCALAR = LCP("scalar", Orthant(1), [[1]], [0])
CURVED = "monotone:cone=soc(3)*psd(2),start=none"


def test_the_witness_against_3_12_and_the_stopping_test():
    first, second = islice(full_nt(SCALAR, rho_p=1, rho_d=1, digits=50), 2)
    g = second.feasibility.newton.g
    assert abs(g @ g * 129960 - 1369) < 1e-44
    (only,) = full_nt(SCALAR, rho_p=1, rho_d=1, epsilon=0.901)
    assert only.x_next @ only.s_next == pytest.approx(361 / 400) and first.centring == ()


def test_the_witness_against_3_16():
    problem = LCP("(3.16)", Orthant(3), [[1, -2, -2], [2, 1, 0], [2, 0, 1]], [-1, 0, 0])
    it = next(islice(full_nt(problem, rho_p=1, rho_d=3), 26, None))
    newton = it.feasibility.newton
    bound = 2 * it.theta * it.nu * 3 * np.linalg.norm(newton.pair.w) / np.sqrt(it.mu)
    assert [np.linalg.norm(newton.scaled_residual), bound] == pytest.approx([0.08542954, 0.08542251])
    assert it.start.meets_3_13


def test_the_step_that_leaves_the_cone_is_yielded_before_the_breakdown():
    seen = []
    with pytest.raises(Breakdown, match=r"leaves the cone in iteration 7.*infeasible"):
        seen.extend(full_nt(LCP("infeasible", Orthant(1), [[0]], [-1]), rho_p=1, rho_d=1))
    assert len(seen) == 7 and seen[-1].feasibility.delta_next == math.inf


def test_each_iteration_solves_the_papers_equations():
    problem = load_problem(CURVED)
    J = problem.algebra
    for it in islice(full_nt(problem, theta=Fraction(1, 3), tau=Fraction(1, 1000), digits=50), 3):
        step, r0 = it.feasibility.newton, it.start.residual
        errors = [
            J.quadratic(step.pair.w, it.s) - it.x,
            step.pair.M_bar @ step.dx - step.ds - step.pair.scale(r0 * it.theta * it.nu) / np.sqrt(it.mu),
            step.dx + step.ds - (1 - it.theta) * J.inverse(step.v) + step.v,
            it.instance.residual(it.x_next, it.s_next) - r0 * it.nu * (1 - it.theta),
        ]
        assert abs(np.array(errors)).max() < 1e-44
        assert it.centring and it.last_step.delta_next <= it.tau < it.centring[-1].newton.delta


def test_rho_comes_from_a_solution_and_says_so():
    planted = load_problem(CURVED)
    unknown = LCP("unknown", planted.algebra, planted.M, planted.q)
    given, solved = next(full_nt(planted)).start, next(full_nt(unknown)).start
    assert given.meets_3_13 and solved.meets_3_13
    assert given.origin.endswith("was given") and "solved by" in solved.origin
    assert solved.solution.x == pytest.approx(planted.solution[0], abs=1e-6)
    assert not next(full_nt(planted, rho_p=1e-3, rho_d=1e3)).start.dominates_solution


def test_centring_converges_quadratically_from_a_perturbed_iterate():
    problem, rng = load_problem(CURVED), np.random.default_rng(0)
    x, s = problem.algebra.identity() + 0.2 * rng.normal(size=(2, problem.algebra.dim))
    for _ in range(3):
        step = centring_step(problem, x, s, 1, digits=50)
        assert 0 < step.delta_next <= step.newton.delta**2 < 1 / 2
        x, s = step.newton.point()


def test_one_iteration_repeats_that_of_a_run_and_refuses_an_illegal_iterate():
    problem = load_problem(CURVED)
    it = next(islice(full_nt(problem), 5, None))
    assert full_nt_iteration(problem, it.x, it.s, it.nu).x_next == pytest.approx(it.x_next)
    with pytest.raises(ProblemError, match="νr⁰"):
        full_nt_iteration(problem, it.x, it.s, it.nu / 2)
    with pytest.raises(ProblemError, match="≤ τ"):
        full_nt_iteration(SCALAR, [2], [2], 1, rho_p=1, rho_d=1)
