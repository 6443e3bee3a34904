import pickle
import tracemalloc
from collections import deque
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from numerics import (
    LCP,
    Breakdown,
    Kernel,
    Orthant,
    ProblemError,
    kernel_functions,
    load_problem,
    table_kernel,
)
from numerics.arithmetic import arithmetic
from numerics.solvers.kernel_functions import kernel_step

every_kernel = pytest.mark.parametrize("index", range(1, 11))
SCALAR = LCP("scalar", Orthant(1), [[1]], [0], start=([2], [2]))


@every_kernel
def test_derivatives_and_inverses(index):
    kernel = pickle.loads(pickle.dumps(table_kernel(index, p=Fraction(1, 3), q=Fraction(5, 2))))
    numbers = arithmetic(60)
    t, h, one = numbers.array([0.1, 0.7, 1.3, 40]), 1e-20, numbers.number(1)
    assert abs(kernel.psi(one)) + abs(kernel.dpsi(one)) < 1e-55
    for f, slope in ((kernel.psi, kernel.dpsi), (kernel.dpsi, kernel.d2psi)):
        assert abs((f(t + h) - f(t - h)) / (2 * h) / slope(t) - 1).max() < 1e-30
        assert f(t.astype(float)) == pytest.approx(f(t).astype(float), rel=1e-12)
    assert abs(-kernel.dpsi(kernel.rho(7 * one)) / 2 - 7) < 1e-55
    assert abs(kernel.psi(kernel.varrho(7 * one)) - 7) < 1e-55


@every_kernel
@pytest.mark.parametrize("update", ["small", "large"])
def test_every_default_step_gives_its_decrease(index, update):
    problem = load_problem("p-star:kappa=1/4,cone=orthant(3)")
    for it in kernel_functions(problem, kernel=index, update=update, epsilon=0.05):
        assert it.step.Psi > it.tau >= it.Psi_before_update
        assert it.step.Psi_next <= it.step.Psi - it.step.alpha * it.step.delta**2
    assert it.step.Psi_next <= it.tau and it.x_next @ it.s_next < 1


def test_one_step_solves_the_papers_equations():
    problem = load_problem("p-star:kappa=1,cone=soc(3)*psd(2)")
    J, kernel = problem.algebra, table_kernel(6)
    step = kernel_step(problem, *problem.start, Fraction(1, 3), kernel=kernel, digits=50)
    newton = step.newton
    errors = [
        newton.pair.M_bar @ newton.dx - newton.ds,
        newton.dx + newton.ds + J.apply(kernel.dpsi, newton.v),
    ]
    assert abs(np.array(errors)).max() < 1e-45
    assert float(-kernel.dpsi(step.rho) / 2 / step.delta) == pytest.approx(1 + 1 / np.sqrt(3))
    assert abs(3 * step.alpha * kernel.d2psi(step.rho) - 1) < 1e-45


def test_the_witness_against_theorem_5_2_takes_steps_where_the_bound_is_zero():
    assert list(kernel_functions(SCALAR, theta=0.5, tau=1, epsilon=1))


@pytest.mark.parametrize("digits", [None, 50])
def test_a_users_kernel_runs_like_the_built_in_one(digits):
    own = Kernel("log", lambda t: (t**2 - 1) / 2 - np.log(t), lambda t: t - 1 / t, lambda t: 1 + t**-2)
    ours, theirs = (list(kernel_functions(SCALAR, kernel=k, epsilon=0.1, digits=digits)) for k in (1, own))
    assert [float(it.x_next[0]) for it in theirs] == pytest.approx([float(it.x_next[0]) for it in ours])


def test_functions_that_are_no_eligible_kernel_are_named():
    with pytest.raises(ProblemError, match="not a kernel function"):
        next(kernel_functions(SCALAR, kernel=Kernel("square", lambda t: t * t, lambda t: 2 * t, lambda t: 2)))
    no_barrier = Kernel("parabola", lambda t: (t - 1) ** 2, lambda t: 2 * (t - 1), lambda t: 2)
    with pytest.raises(Breakdown, match="parabola is not an eligible kernel"):
        list(kernel_functions(SCALAR, kernel=no_barrier))
    with pytest.raises(ProblemError, match="q > 1"):
        table_kernel(7, q=1)


def test_memory_does_not_grow_with_the_iterations():
    run = kernel_functions(SCALAR, epsilon=1e-200)
    tracemalloc.start()
    try:
        deque(islice(run, 200), maxlen=0)
        early = tracemalloc.get_traced_memory()[0]
        assert sum(1 for _ in islice(run, 1000)) == 1000
        assert tracemalloc.get_traced_memory()[0] < early + 30_000
    finally:
        tracemalloc.stop()
