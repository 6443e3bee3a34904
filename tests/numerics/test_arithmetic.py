import pickle
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from numerics import LCP, Breakdown, Orthant, ProblemError
from numerics.arithmetic import arithmetic, arithmetic_of
from numerics.solvers.roots import bracketed_root, sign_changes

both = pytest.mark.parametrize("numbers", [arithmetic(), arithmetic(50)], ids=["doubles", "50 digits"])


@both
def test_linear_algebra(numbers):
    rng = np.random.default_rng(0)
    A, b = numbers.array(rng.normal(size=(5, 5))), numbers.array(rng.normal(size=5))
    tolerance = 1000 * numbers.eps
    assert abs(A @ numbers.solve(A, b) - b).max() < tolerance
    assert abs(A @ numbers.solve(A, numbers.eye(5)) - numbers.eye(5)).max() < tolerance
    values, vectors = numbers.eigh(A + A.T)
    assert abs((vectors * values) @ vectors.T - A - A.T).max() < tolerance
    weights = numbers.solve(A @ A.T + numbers.eye(5), b)
    assert abs(numbers.shortest_pair(A, b) - np.array([A.T @ weights, -weights])).max() < tolerance
    assert float(numbers.operator_norm(A)) == pytest.approx(np.linalg.norm(A.astype(float), 2))


@both
def test_a_singular_matrix_is_a_breakdown_but_a_badly_scaled_one_is_not(numbers):
    with pytest.raises(Breakdown, match="singular"):
        numbers.factor(numbers.array([[1, 2], [2, 4]]))
    assert numbers.solve(numbers.array([[1e-200, 0], [0, 1]]), numbers.array([1e-200, 1])).tolist() == [1, 1]


def test_precisions_are_independent_of_each_other_and_of_mpmath():
    third = arithmetic(50).number(Fraction(1, 3))
    arithmetic(20)
    with mpmath.workdps(5):
        assert abs(np.exp(np.log(third)) * 3 - 1) < 1e-49
    assert mpmath.mp.dps == 15


def test_numbers_travel_between_processes():
    values = np.sqrt(arithmetic(50).array([2, 3]))
    copy = pickle.loads(pickle.dumps(values))
    assert (copy == values).all() and arithmetic_of(copy) is arithmetic(50)


def test_no_complex_number_arises_silently():
    with pytest.raises(FloatingPointError):
        np.sqrt(arithmetic(50).array([-1]))


@pytest.mark.parametrize("value", [Fraction(1, 10**3000), 10**400])
def test_doubles_refuse_what_they_cannot_hold(value):
    with pytest.raises(ProblemError, match="range of doubles"):
        arithmetic().array([value])


def test_an_lcp_keeps_its_data_exact():
    problem = LCP("exact", Orthant(2), [[Fraction(1, 3), 0.5], [0, 10**20 + 1]], [0, 0])
    M = arithmetic(50).array(problem.M)
    assert abs(3 * M[0, 0] - 1) < 1e-49 and M[1, 1] == 10**20 + 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"M": [[1, 2]]}, "M has shape"),
        ({"M": [[1, 2], [3]]}, "M has shape"),
        ({"q": [1, float("nan")]}, "q has an entry"),
        ({"q": ["1", 2]}, "q has an entry"),
        ({"M": np.eye(2) * 1j}, "M has an entry"),
        ({"kappa": -1}, "kappa"),
        ({"start": ([1, 1],)}, "pair"),
        ({"solution": ([1, 1], [1])}, "the solution's s"),
    ],
)
def test_a_bad_lcp_is_refused(change, message):
    with pytest.raises(ProblemError, match=message):
        LCP(**{"name": "bad", "algebra": Orthant(2), "M": np.eye(2), "q": [1, 1], **change})


@both
def test_a_root_is_accurate_and_on_the_side_asked_for(numbers):
    below = bracketed_root(lambda t: t * t - 2, 0, numbers.number(100))
    above = bracketed_root(lambda t: t * t - 2, 100, numbers.number(0))
    assert below * below <= 2 <= above * above and above - below < 20 * numbers.eps


def test_sign_changes_see_a_window_that_any_grid_would_miss():
    a, b = Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**15)
    coefficients = arithmetic(50).array([a * b, -a - b, 1]).tolist()
    left, right = sign_changes(coefficients, 0, 1)
    assert float(right - left) == pytest.approx(1e-15, abs=1e-25)
