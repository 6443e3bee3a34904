import numpy as np
import pytest

from numerics import ProblemError, load_problem
from numerics.problems.generators import GENERATORS, csizmadia, monotone

CONES = ["orthant(5)", "soc(4)^2*psd(3)", "hermitian(2)*quaternion(2)*exceptional", "orthant(1)"]
OPTIONS = ["", "degenerate", "spread=1e4,seed=2"]


def assert_complementary(algebra, x, s):
    assert algebra.eigenvalues(np.array([x, s])).min() > -1e-12
    assert abs(x @ s) < 1e-12


def assert_central(algebra, x, s):
    values = algebra.eigenvalues(algebra.quadratic(algebra.sqrt(x), s))
    assert values == pytest.approx(values.mean())


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("cone", CONES)
@pytest.mark.parametrize("family", ["monotone:", "p-star:kappa=3/2,"])
def test_an_lcp_has_its_planted_solution_start_and_kappa(family, cone, options):
    problem = load_problem(f"{family}cone={cone},{options}")
    for x, s in (problem.start, problem.solution):
        assert problem.M @ x + problem.q == pytest.approx(s, abs=1e-11)
    assert_complementary(problem.algebra, *problem.solution)
    assert_central(problem.algebra, *problem.start)
    assert (
        load_problem(problem.name, kappa=problem.kappa).kappa <= problem.kappa
    )  # The search finds no witness.


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("cone", CONES)
def test_a_conic_program_has_its_planted_solution_and_interior_point(cone, options):
    problem = load_problem(f"conic:cone={cone},start=feasible,{options}")
    for x, y, s in (problem.start, problem.solution):
        assert problem.A @ x == pytest.approx(problem.b, abs=1e-11)
        assert y @ problem.A + s == pytest.approx(problem.c, abs=1e-11)
    assert_complementary(problem.algebra, *problem.solution[::2])
    assert_central(problem.algebra, *problem.start[::2])


def test_p_star_is_not_monotone():
    M = load_problem("p-star:kappa=1").M
    assert np.linalg.eigvalsh(M + M.T)[0] < -0.1


def test_degenerate_solutions_are_not_strictly_complementary():
    assert (sum(monotone("orthant(6)", degenerate=True).solution) == 0).sum() == 2
    assert (sum(monotone("orthant(6)").solution) > 0).all()


def test_spread_scales_the_variables():
    x, _ = monotone("orthant(4)", spread=1e8).start
    assert x.max() / x.min() == pytest.approx(1e8)


def test_starts():
    assert load_problem("monotone:cone=orthant(2),start=tiny").start[1].tolist() == [1e-6, 1e-6]
    assert load_problem("csizmadia:n=2,start=1e9").start[0].tolist() == [1e9, 1e9]
    assert load_problem("monotone:start=none").start is None


def test_the_named_families():
    problem = load_problem("example-4.1:n=3")
    assert problem.M.tolist() == [[2, -1, 0], [-1, 2, -1], [0, -1, 2]]
    assert (problem.q.tolist(), problem.start[0].tolist()) == ([3, 2, 1], [1, 2, 3])
    problem = load_problem("example-4.2:n=30")
    assert (problem.M == problem.M.T).all() and 0 <= problem.q.min() < 4 < problem.q.max() <= 5
    problem = csizmadia(3)
    assert problem.M.tolist() == [[1, 0, 0], [-1, 1, 0], [-1, -1, 1]]
    assert (problem.q.tolist(), problem.start[1].tolist(), problem.kappa) == ([0, 1, 2], [1, 1, 1], 0)


@pytest.mark.parametrize("n", [4, 7, 12])
def test_csizmadias_kappa_is_its_handicap(n):
    kappa = csizmadia(n).kappa
    assert load_problem(f"csizmadia:n={n}", kappa=kappa).kappa == kappa
    with pytest.raises(ProblemError, match="not P"):
        load_problem(f"csizmadia:n={n}", kappa=0.99 * kappa)


@pytest.mark.parametrize("spec", [*GENERATORS, "P_Star: κ = 1/3, cone = SOC(3) × psd(2), seed=4, start=1e-3"])
def test_a_name_makes_the_problem_again(spec):
    problem = load_problem(spec)
    again = load_problem(problem.name)
    assert again.name == problem.name
    assert np.array_equal(*(p.b if spec == "conic" else p.q for p in (problem, again)))


def test_the_seed_matters():
    assert not np.array_equal(monotone(seed=1).M, monotone(seed=2).M)
