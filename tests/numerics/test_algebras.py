"""Every algebra is held to the Jordan axioms and the spectral theorem, in both number types."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from numerics import cone_of
from numerics.algebras import (
    ComplexHermitian,
    Exceptional,
    Orthant,
    Product,
    QuaternionHermitian,
    RealSymmetric,
    SecondOrder,
)
from numerics.arithmetic import arithmetic
from numerics.failures import ProblemError

ALGEBRAS = [
    Orthant(3),
    SecondOrder(2),
    SecondOrder(4),
    RealSymmetric(1),
    RealSymmetric(3),
    ComplexHermitian(3),
    QuaternionHermitian(3),
    Exceptional(),
    Product(SecondOrder(3), Orthant(1), RealSymmetric(2), SecondOrder(3), Orthant(2), ComplexHermitian(2)),
]
every_algebra = pytest.mark.parametrize("J", ALGEBRAS, ids=repr)
few = settings(max_examples=max(20, settings().max_examples // 5))


def elements(J, count):
    return arrays(float, (count, J.dim), elements=st.integers(-32, 32).map(lambda k: k / 16))


def assert_close(a, b, tolerance):
    assert np.max(abs(a - b)) <= tolerance * (1 + np.max(abs(b)))


def check_axioms(J, x, y, z, numbers, tolerance):
    square = J.product(x, x)
    assert_close(J.product(x, y), J.product(y, x), tolerance)
    assert_close(J.product(x, J.product(square, y)), J.product(square, J.product(x, y)), tolerance)
    assert_close(J.inner(J.product(x, y), z), J.inner(y, J.product(x, z)), tolerance)
    assert_close(J.product(J.identity(numbers), x), x, tolerance)
    assert_close(J.eigenvalues(J.product(x, y)).sum(), J.inner(x, y), tolerance)
    assert_close(J.quadratic(x, y), 2 * J.product(x, J.product(x, y)) - J.product(square, y), tolerance)


def check_spectral(J, x, numbers, tolerance):
    spectral = J.spectral(x)
    frame = spectral.frame
    assert_close(spectral.values @ frame, x, tolerance)
    assert_close(frame.sum(axis=0), J.identity(numbers), tolerance)
    assert_close(J.product(frame[:, None], frame), numbers.eye(J.rank)[:, :, None] * frame, tolerance)
    assert_close(J.trace(frame), 1, tolerance)
    assert_close(np.sort(J.eigenvalues(x)), np.sort(spectral.values), tolerance)


def check_scaling(J, a, b, numbers, tolerance):
    x, s = (J.product(y, y) + J.identity(numbers) for y in (a, b))
    w = J.scaling_point(x, s)
    assert J.is_interior(w)
    assert_close(J.quadratic(w, s), x, tolerance)
    assert_close(J.product(x, J.divide(b, x)), b, tolerance)


@every_algebra
@few
@given(data=st.data())
def test_axioms_spectral_theorem_and_scaling_point(J, data):
    x, y, z = data.draw(elements(J, 3))
    check_axioms(J, x, y, z, arithmetic(), 1e-11)
    check_spectral(J, x, arithmetic(), 1e-12)
    check_scaling(J, x, y, arithmetic(), 1e-10)


@every_algebra
def test_the_same_at_fifty_digits(J):
    numbers = arithmetic(50)
    x, y, z = numbers.array(np.random.default_rng(0).normal(size=(3, J.dim)))
    check_axioms(J, x, y, z, numbers, 1e-46)
    check_spectral(J, x, numbers, 1e-46)
    check_spectral(J, J.identity(numbers), numbers, 1e-46)
    check_scaling(J, x, y, numbers, 1e-44)


@every_algebra
@pytest.mark.parametrize("gap", [0, 1e-16, 1e-15, 1e-14, 1e-13, 1e-8])
def test_frames_survive_close_eigenvalues(J, gap):
    rng = np.random.default_rng(1)
    for first in (1, 5, -5):
        values = 1 + gap * np.arange(J.rank, dtype=float)
        values[0] = first
        check_spectral(J, J.spectral(rng.normal(size=J.dim)).compose(values), arithmetic(), 1e-13)


@every_algebra
def test_operators_are_symmetric_matrices_of_the_products(J):
    x, y = np.random.default_rng(2).normal(size=(2, J.dim))
    L, Q = J.L(x), J.Q(x)
    assert_close(L, L.T, 1e-13)
    assert_close(L @ y, J.product(x, y), 1e-13)
    assert_close(Q, 2 * L @ L - J.L(J.product(x, x)), 1e-13)
    assert_close(J.congruence(x, J.Q(y)), J.Q(J.quadratic(x, y)), 1e-12)


@every_algebra
def test_a_batch_gives_what_its_elements_give(J):
    x = np.random.default_rng(3).normal(size=(2, 3, J.dim))
    for operation in (J.L, J.Q, J.positive_part, J.trace, J.eigenvalues, lambda y: J.spectral(y).frame):
        assert_close(operation(x)[1, 2], operation(x[1, 2]), 1e-11)
    assert_close(J.quadratic(x[0, 0], x)[1, 2], J.quadratic(x[0, 0], x[1, 2]), 1e-12)


@every_algebra
def test_the_largest_step_ends_on_the_boundary(J):
    y, z = np.random.default_rng(4).normal(size=(2, J.dim))
    x, direction = J.product(y, y) + J.identity(), -J.product(z, z)
    assert abs(J.eigenvalues(x + J.max_step(x, direction, 1e9) * direction).min()) < 1e-12
    assert J.max_step(x, -direction, 2) == 2


def test_dimensions_and_blocks():
    assert [J.dim for J in ALGEBRAS] == [3, 2, 4, 1, 6, 9, 15, 27, 16]
    J = ALGEBRAS[-1]
    assert J.block_inner(J.identity(), J.identity()) == pytest.approx([2, 1, 2, 2, 1, 1, 2])


def test_hundreds_of_equal_cones_form_one_group():
    J = Product(Orthant(2), *[SecondOrder(3)] * 900, Orthant(5))
    assert [group.coordinates.shape for group in J.groups] == [(1, 7), (900, 3)]


def test_complex_eigenvalues_agree_with_numpy():
    x = np.array([1, np.sqrt(2) * 2, np.sqrt(2) * 3, 4])
    assert ComplexHermitian(2).eigenvalues(x) == pytest.approx(np.linalg.eigvalsh([[1, 2 - 3j], [2 + 3j, 4]]))


@pytest.mark.parametrize(
    "build", [lambda: Orthant(0), lambda: SecondOrder(1), lambda: RealSymmetric(2.5), Product]
)
def test_bad_sizes_are_refused(build):
    with pytest.raises(ProblemError):
        build()


def test_small_real_blocks_as_one_matrix_keep_each_blocks_accuracy():
    algebra, precise = cone_of("psd(3)*orthant(2)*psd(4)*psd(3)"), arithmetic(40)
    sizes = np.repeat([1e12, 1, 1e-12, 1e3], [6, 2, 10, 6])
    y, z = np.random.default_rng(3).normal(size=(2, algebra.dim))
    x, s = (algebra.product(each, each) + algebra.identity() for each in (y, z))
    for operation, elements in [
        (algebra.scaling_point, (x * sizes, s / sizes)),
        (algebra.divide, (y, x * sizes)),
        (algebra.quadratic, (x * sizes, y)),
        (algebra.sqrt, (x * sizes,)),
    ]:
        expected = operation(*map(precise.array, elements)).astype(float)
        np.testing.assert_allclose(operation(*elements), expected, rtol=1e-9)
