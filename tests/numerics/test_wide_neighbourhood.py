from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from numerics import (
    LCP,
    Breakdown,
    Orthant,
    ProblemError,
    RealSymmetric,
    SecondOrder,
    load_problem,
    wide_neighbourhood,
)
from numerics.arithmetic import arithmetic
from numerics.solvers.wide_neighbourhood import wide_neighbourhood_iteration
from numerics.solvers.wide_neighbourhood.first_exit import excess, first_exit

both = pytest.mark.parametrize("digits", [None, 50])
every_direction = pytest.mark.parametrize("direction", ["nt", "xs", "sx"])


def from_small_start(c):
    return LCP("small start", Orthant(1), [[0]], [1], start=([c], [c]))


@both
def test_the_witnesses_with_a_small_start(digits):
    first = next(wide_neighbourhood(from_small_start(Fraction(1, 7)), digits=digits))
    assert float(first.zeta_squared) == pytest.approx(36 / 49)
    first = next(wide_neighbourhood(from_small_start(Fraction(1, 1000)), digits=digits))
    assert float(first.delta) == pytest.approx(5.2865e-4, rel=1e-4)


def test_from_a_start_below_the_range_of_doubles_s_grows_slowly():
    problem = from_small_start(Fraction(1, 10**3000))
    growth = [float(it.s_next[0] / it.s[0]) for it in islice(wide_neighbourhood(problem, digits=50), 150)]
    assert len(growth) == 150 and min(growth) > 1 and max(growth) <= 1.529
    with pytest.raises(ProblemError, match="range of doubles"):
        next(wide_neighbourhood(problem))


@both
def test_step_5_lets_mu_rise(digits):
    problem = LCP("rise", Orthant(2), [[9, 9], [1, 1]], [2, 90], kappa=2)
    it = wide_neighbourhood_iteration(problem, [4, 2], [10, 3], digits=digits)
    assert [it.alpha_bar, float(it.alpha_hat), float(it.mu_next / it.mu)] == pytest.approx(
        [1, 0.677559, 2.01004], rel=1e-5
    )
    it = wide_neighbourhood_iteration(problem, [4, 2], [10, 3], step_rule="first_minimiser", digits=digits)
    assert it.alpha_hat == it.alpha_bar == it.alpha_decreasing and it.mu_next < it.mu


def test_on_a_curved_cone_a_small_start_stalls_the_residual():
    """The problem is monotone, and x = (3, 0, −2) is strictly feasible."""
    small = [Fraction(1, 100), 0, 0]
    M = [[0, 0, 0], [0, 0, 1], [0, -1, 0]]
    problem = LCP("stall", SecondOrder(3), M, [1, 2, 0], start=(small, small))
    *_, end = islice(wide_neighbourhood(problem, digits=80), 51)
    assert float(end.phi) == pytest.approx(0.981323129489) and end.mu < 1e-30 and end.delta < 1e-15
    with pytest.raises(Breakdown, match=r"0\.981 of the residual left"):
        list(wide_neighbourhood(problem))


@every_direction
def test_each_iteration_solves_the_papers_equations(direction):
    problem = load_problem("p-star:kappa=1,cone=orthant(1)*soc(3)*psd(2),start=1/10")
    J = problem.algebra
    for it in islice(wide_neighbourhood(problem, direction=direction, digits=50), 3):
        pair, instance = it.scaled, it.instance
        x, s = pair.x, pair.s
        left, right = pair.weighted(it.dx1, it.ds1)
        errors = [
            J.quadratic(pair.u, it.x) - x,
            J.quadratic(pair.u_inverse, it.s) - s,
            pair.A @ it.dx1 - it.ds1 - it.rho_tilde,
            pair.A @ it.dx2 - it.ds2,
            pair.A @ it.dxc - it.dsc,
            J.product(s, it.dx1) + J.product(x, it.ds1) - it.target,
            J.product(s, it.dxc) + J.product(x, it.dsc) + J.product(it.dx3, it.ds3),
            left + right - pair.normalised(it.target),
            J.quadratic(pair.u, it.curve(it.alpha_hat)[1]) - it.s_next,
            instance.residual(it.x_next, it.s_next) - it.phi_next * instance.residual(it.start.x, it.start.s),
        ]
        assert abs(np.array(errors)).max() < 1e-42
        G = np.linalg.solve(*it.instance.algebra.L(np.array([pair.s, pair.x])).astype(float))
        assert float(it.cond_G) == pytest.approx(np.linalg.cond(G))
        assert (pair.G_roots[1] @ pair.G_roots[1]).astype(float) == pytest.approx(G)
        assert it.zeta_squared <= left @ left + right @ right


def true_excess(J, x, s, tau, beta):
    return excess(J.eigenvalues(J.quadratic(J.sqrt(x), s)), tau, beta)


@every_direction
@pytest.mark.parametrize("cone", ["orthant(8)", "soc(3)*soc(4)", "psd(4)"])
def test_the_step_is_the_first_exit(cone, direction):
    problem, exits = load_problem(f"monotone:cone={cone},start=1/50"), 0
    for it in islice(wide_neighbourhood(problem, tau=0.02, direction=direction), 8):
        alphas = np.linspace(0, it.alpha_hat, 300)[:, None]
        relative = true_excess(problem.algebra, *it.curve(alphas), it.tau, it.beta) / (it.tau * it.mu)
        assert relative.max() < 1e-6
        if it.alpha_hat < it.alpha_bar:
            exits += 1
            assert abs(relative[-1]) < 1e-6
    assert exits


@pytest.mark.parametrize("J", [Orthant(2), RealSymmetric(2)], ids=repr)
@pytest.mark.parametrize(("digits", "width"), [(None, 1e-6), (50, 1e-15)])
def test_a_narrow_exit_is_not_skipped(J, digits, width):
    """With x = e and s = (1, t), the boundary of N(1/4, 1/2) is at t = 1/15; t(α) dips just below it."""
    numbers = arithmetic(digits)
    first, second = J.spectral(numbers.array([1, 2, 3][: J.dim])).frame
    centre, width = numbers.number(Fraction(3, 7)), numbers.number(width)
    t = [numbers.number(Fraction(1, 15)) + centre**2 - width**2, -2 * centre, numbers.number(1)]
    x = np.array([first + second, 0 * first, 0 * first])
    s = np.array([first + t[0] * second, t[1] * second, t[2] * second])
    alpha = first_exit(J, x, s, numbers.number(0.25), numbers.number(0.5), numbers.number(1))
    assert abs(alpha - (centre - width)) < width / 100


def test_an_iterate_outside_the_neighbourhood_is_refused():
    with pytest.raises(ProblemError, match="must lie in N"):
        wide_neighbourhood_iteration(LCP("test", Orthant(2), np.eye(2), [0, 0]), [1, 1], [1, 0.01])


@pytest.mark.parametrize("direction", ["nt", "xs", "sx"])
@pytest.mark.parametrize("cone", ["orthant(1)", "soc(4)*psd(3)", "hermitian(2)*quaternion(2)*exceptional"])
def test_the_modified_predictor_keeps_the_gap_in_step_with_the_residual(cone, direction):
    problem = load_problem(f"p-star:kappa=1,cone={cone},start=none,seed=1")
    steps = list(wide_neighbourhood(problem, predictor="modified", direction=direction, epsilon=1e-6))
    ratios = [step.mu_next / (step.phi_next * step.mu_0) for step in steps]
    assert len(steps) < 40 and min(ratios) >= 2 / 3 - 1e-6 and max(ratios) <= 1 + 1e-6
    last, norm = steps[-1], np.linalg.norm
    assert norm(last.instance.residual(last.x_next, last.s_next)) <= 1.001e-6 * norm(steps[0].rho)


def test_an_unknown_predictor_is_refused():
    with pytest.raises(ProblemError, match="predictor must be one of printed, modified"):
        next(wide_neighbourhood(load_problem("monotone:seed=1"), predictor="new"))
