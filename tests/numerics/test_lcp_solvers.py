"""What the four LCP solvers have in common: they converge, replay, and end honestly."""

from collections import deque
from functools import partial
from itertools import islice

import clarabel
import numpy as np
import pytest
import scipy.sparse

from numerics import (
    LCP,
    Breakdown,
    Orthant,
    ProblemError,
    Product,
    RealSymmetric,
    SecondOrder,
    full_nt,
    kernel_functions,
    load_problem,
    mehrotra,
    wide_neighbourhood,
)

ON_ANY_CONE = [wide_neighbourhood, full_nt, kernel_functions]
every_solver = pytest.mark.parametrize("solver", [mehrotra, *ON_ANY_CONE])


def last(iterations):
    return deque(iterations, maxlen=1)[0]


def on_orthant(M, q, **options):
    return LCP("test", Orthant(len(q)), M, q, **options)


def random_monotone(algebra, seed):
    rng, n = np.random.default_rng(seed), algebra.dim
    B, C = rng.normal(size=(2, n, n))
    return LCP("random", algebra, B @ B.T / n + np.eye(n) / 2 + C - C.T, rng.normal(size=n))


def assert_solves(iteration, tolerance=1e-5):
    x, s, instance = iteration.x_next, iteration.s_next, iteration.instance
    assert instance.is_interior(x, s)
    assert x @ s < tolerance and abs(instance.residual(x, s)).max() < tolerance


@every_solver
@pytest.mark.parametrize("file", ["lcp_CPS_1.dat", "lcp_exp_murty.dat", "lcp_mmc.dat"])
def test_the_siconos_problems_are_solved(solver, file, shared):
    assert_solves(last(solver(load_problem(shared / "problems" / file))))


def solved_by_clarabel(problem):
    """Minimise ⟨x, Mx + q⟩ with x and Mx + q in the cone."""
    cones = {
        Orthant: lambda J: clarabel.NonnegativeConeT(J.dim),
        SecondOrder: lambda J: clarabel.SecondOrderConeT(J.dim),
        RealSymmetric: lambda J: clarabel.PSDTriangleConeT(J.rank),
    }
    M, q = problem.M, problem.q
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    solution = clarabel.DefaultSolver(
        scipy.sparse.csc_matrix(np.triu(M + M.T)),
        q,
        scipy.sparse.csc_matrix(-np.vstack([np.eye(len(q)), M])),
        np.concatenate([0 * q, q]),
        [cones[type(J)](J) for J in problem.algebra.factors] * 2,
        settings,
    ).solve()
    assert solution.status == clarabel.SolverStatus.Solved
    return np.array(solution.x)


MIXED = Product(Orthant(2), SecondOrder(3), RealSymmetric(3))


@pytest.mark.parametrize(
    ("solver", "algebra", "seed"),
    [
        *((mehrotra, Orthant(9), seed) for seed in range(3)),
        *(
            (partial(wide_neighbourhood, direction=direction), MIXED, seed)
            for direction in ("nt", "xs", "sx")
            for seed in range(3)
        ),
        (partial(full_nt, theta=0.1), MIXED, 0),
        (partial(full_nt, theta=0.1), MIXED, 1),
        (partial(kernel_functions, update="small"), MIXED, 2),
    ],
)
def test_solutions_agree_with_clarabel(solver, algebra, seed):
    problem = random_monotone(algebra, seed)
    assert last(solver(problem)).x_next == pytest.approx(solved_by_clarabel(problem), abs=3e-4)


@pytest.mark.parametrize("cone", ["hermitian(2)*quaternion(2)", "exceptional"])
@pytest.mark.parametrize(
    "solver",
    [
        wide_neighbourhood,
        partial(full_nt, theta=0.2),
        partial(kernel_functions, epsilon=1e-2, update="small"),
    ],
)
def test_planted_solutions_are_found_on_the_rarer_cones(solver, cone):
    problem = load_problem(f"monotone:cone={cone}")
    end = last(solver(problem))
    # Strong monotonicity bounds the distance to the solution by the gap.
    modulus = np.linalg.eigvalsh(problem.M + problem.M.T)[0] / 2
    gap = end.x_next @ end.s_next
    assert gap < 4e-2 and modulus * np.sum((end.x_next - problem.solution[0]) ** 2) <= 2 * gap


@pytest.mark.parametrize("solver", [mehrotra, wide_neighbourhood, kernel_functions])
def test_a_problem_that_is_only_p_star_is_solved(solver):
    assert_solves(last(solver(on_orthant([[0, 3], [-1, 0]], [-1, 2], kappa=0.5))))


@pytest.mark.parametrize(
    ("solver", "algebra"),
    [
        (mehrotra, Orthant(4)),
        *((solver, Product(SecondOrder(3), RealSymmetric(2))) for solver in ON_ANY_CONE),
    ],
)
def test_fifty_digits_follow_the_same_trajectory(solver, algebra):
    problem = random_monotone(algebra, 0)
    pairs = list(islice(zip(solver(problem), solver(problem, digits=50), strict=True), 6))
    assert len(pairs) == 6
    for rough, fine in pairs:
        assert fine.x_next.astype(float) == pytest.approx(rough.x_next, rel=1e-8)
        assert fine.s_next.astype(float) == pytest.approx(rough.s_next, rel=1e-8)


@every_solver
@pytest.mark.parametrize("digits", [None, 30])
@pytest.mark.parametrize(
    ("M", "q"), [([[0]], [-1]), ([[0, 1], [-1, 0]], [1, -1]), ([[1, -1], [-1, 1]], [1, -2])]
)
def test_an_infeasible_problem_is_named_so(solver, digits, M, q):
    with pytest.raises(Breakdown, match="infeasible"):
        last(solver(on_orthant(M, q), digits=digits))


@pytest.mark.parametrize("solver", ON_ANY_CONE)
def test_an_infeasible_problem_over_a_curved_cone(solver):
    with pytest.raises(Breakdown, match="infeasible"):
        last(solver(LCP("test", SecondOrder(3), np.zeros((3, 3)), [1, 2, 0])))


@every_solver
def test_a_matrix_that_is_not_monotone_is_refused_with_a_witness(solver):
    with pytest.raises(Breakdown, match=r"not monotone.*u = \(-?1, -?0\)"):
        next(solver(on_orthant([[-1, 0], [0, 1]], [2, 1])))


@pytest.mark.parametrize("solver", [mehrotra, wide_neighbourhood, kernel_functions])
def test_a_wrong_kappa_ends_the_run(solver):
    with pytest.raises(Breakdown, match=r"not P\*\(κ\) for κ = 1"):
        last(solver(on_orthant([[-1, 0], [0, -1]], [3, 3], kappa=1, start=([1, 1], [2, 2]))))


@pytest.mark.parametrize("solver", [mehrotra, wide_neighbourhood, kernel_functions])
def test_a_singular_newton_system_ends_the_run(solver):
    with pytest.raises(Breakdown, match="singular"):
        last(solver(on_orthant([[-1, 0], [0, -1]], [2, 2], kappa=1, start=([1, 1], [1, 1]))))


def test_running_out_of_precision_ends_the_run_with_finite_iterates():
    with pytest.raises(Breakdown, match="singular to working precision"):
        for iteration in wide_neighbourhood(random_monotone(RealSymmetric(3), 1), epsilon=1e-60):
            assert np.isfinite([iteration.x_next, iteration.s_next]).all()


def test_without_an_interior_only_the_infeasible_methods_start():
    problem = on_orthant([[1, -1], [-1, 1]], [1, -1])
    for solver in (mehrotra, kernel_functions):
        with pytest.raises(Breakdown, match="no strictly feasible point"):
            next(solver(problem))
    for solver in (wide_neighbourhood, full_nt):
        assert_solves(last(solver(problem)))


@every_solver
def test_a_start_that_misses_the_hypothesis_is_replaced_and_that_is_recorded(solver):
    start = next(solver(on_orthant(np.eye(2), [1, -1], start=([1, 1e-6], [1, 1])))).start
    assert "since the given start is not" in start.origin


@pytest.mark.parametrize("solver", [mehrotra, wide_neighbourhood, kernel_functions])
def test_the_limit_on_iterations(solver):
    with pytest.raises(Breakdown, match="after 2 iterations"):
        last(solver(on_orthant(np.eye(2), [1, -1]), max_iterations=2))


@pytest.mark.parametrize(
    ("solver", "options"),
    [
        (mehrotra, {"sigma": 4}),
        (mehrotra, {"step_rule": "(4)"}),
        (mehrotra, {"epsilon": float("nan")}),
        (mehrotra, {"digits": 3}),
        (wide_neighbourhood, {"tau": 1}),
        (wide_neighbourhood, {"direction": "NT"}),
        (full_nt, {"theta": 0}),
        (full_nt, {"rho_d": None, "rho_p": 1}),
        (kernel_functions, {"update": "medium"}),
        (kernel_functions, {"kernel": 11}),
    ],
)
def test_a_bad_parameter_is_named_before_the_first_iteration(solver, options):
    with pytest.raises(ProblemError, match=next(iter(options))):
        next(solver(on_orthant(np.eye(2), [1, -1]), **options))


@every_solver
def test_a_start_outside_the_cone_and_a_conic_program_are_refused(solver):
    with pytest.raises(ProblemError, match="interior"):
        next(solver(on_orthant(np.eye(2), [1, 1], start=([1, 0], [2, 1]))))
    with pytest.raises(ProblemError, match="solves an LCP"):
        next(solver(load_problem("conic")))
