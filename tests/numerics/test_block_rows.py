"""A packed frame acts as the array of its rows."""

import numpy as np

from numerics import ascending_frame, cone_of


def test_a_packed_frame_acts_as_its_rows():
    algebra = cone_of("soc(4)^20*orthant(60)*psd(5)*hermitian(3)*orthant(7)*soc(4)")
    random = np.random.default_rng(1)
    x, y = random.normal(size=(2, algebra.dim))
    spectral, numbers = algebra.spectral(x), random.normal(size=(algebra.rank, 1))
    frame, rows = ascending_frame(algebra, x), spectral.frame[np.argsort(spectral.values)]
    assert frame.packed.shape == (5, algebra.dim)
    other = ascending_frame(algebra, y)
    for packed, plain in [
        (frame, rows),
        (frame * numbers + np.float64(2) * frame, rows * (numbers + 2)),
        (y + frame, y + rows),
        (frame * other, rows * np.asarray(other)),
        ((y * frame).sum(axis=-1), rows @ y),
        (frame.applied(algebra.product, [y, frame]), algebra.product(y, rows)),
        (frame.applied(algebra.product, [frame, other]), algebra.product(rows, np.asarray(other))),
        (frame.applied(algebra.eigenvalues, [frame]), algebra.eigenvalues(rows)),
    ]:
        np.testing.assert_allclose(np.asarray(packed), plain, atol=1e-12)
