"""The linear algebra of a scaled conic program: projection on the solutions of Ãz = r."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from numerics.algebras import Algebra, Orthant
from numerics.arithmetic import DOUBLES, Array, arithmetic_of
from numerics.errors import Breakdown

_SINGULAR = "the scaled matrix Ã is singular to working precision"


class System(ABC):
    """A factored Ã."""

    refinements = 1

    def __init__(self, A: Any) -> None:
        self.A = A

    @abstractmethod
    def _shortest(self, r: Array) -> tuple[Array, Array]:
        """The shortest z with Ãz = r, and the y with z = Ã*y."""

    def project(self, h: Array, r: Array) -> tuple[Array, Array]:
        """The z nearest to h with Ãz = r, and the y with z = h + Ã*y."""
        z, y = h, 0 * r
        for _ in range(1 + self.refinements if len(r) else 0):
            dz, dy = self._shortest(r - self.A @ z)
            z, y = z + dz, y + dy
        return z, y


class _Orthogonal(System):
    """Dense doubles, by QR: the normal equations would square the condition number."""

    def __init__(self, A: Array) -> None:
        super().__init__(A)
        # LAPACK directly: on small programs numpy's wrapping costs as much as the factorisation.
        reflectors, scalars, *_ = lapack.dgeqrf(A.T, lwork=64 * len(A))
        self.Q, self.R = lapack.dorgqr(reflectors, scalars, lwork=64 * len(A))[0], reflectors[: len(A)]
        if not self.R.diagonal().all():
            raise Breakdown(_SINGULAR)

    def _shortest(self, r: Array) -> tuple[Array, Array]:
        coordinates = lapack.dtrtrs(self.R, r, trans=1)[0]
        return self.Q @ coordinates, lapack.dtrtrs(self.R, coordinates)[0]


class _Normal(System):
    """Many digits, which can afford the normal equations once they are refined."""

    def __init__(self, A: Array) -> None:
        super().__init__(A)
        if len(A):
            self.solve = arithmetic_of(A).factor(A @ A.T)

    def _shortest(self, r: Array) -> tuple[Array, Array]:
        y = self.solve(r)
        return y @ self.A, y


class _Sparse(System):
    """Sparse doubles, by the normal equations, shifted by a rounding error that refinement removes."""

    refinements = 3

    def __init__(self, A: sparse.sparray) -> None:
        super().__init__(A)
        gram = A @ A.T
        gram += sparse.diags_array(16 * DOUBLES.eps * gram.diagonal())
        try:
            self.factors = splu(gram.T, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        except RuntimeError:
            raise Breakdown(_SINGULAR) from None

    def _shortest(self, r: Array) -> tuple[Array, Array]:
        y = self.factors.solve(r)
        return y @ self.A, y


def factored(A: Any) -> System:
    if sparse.issparse(A):
        return _Sparse(A)
    return _Normal(A) if A.dtype == object or not len(A) else _Orthogonal(A)


def scaled(algebra: Algebra, A: Any, point: Array) -> Any:
    """A·Q(point), sparse if A is."""
    if not sparse.issparse(A):
        return algebra.quadratic(point, A)
    entries: list[tuple[Array, ...]] = []
    for part, places in algebra.groups:
        if isinstance(part, Orthant):
            entries.append((point[places] ** 2, places, places))
        else:
            entries.append(np.broadcast_arrays(part.Q(point[places]), places[:, :, None], places[:, None, :]))
    values, rows, columns = (np.concatenate([a.ravel() for a in same]) for same in zip(*entries, strict=True))
    return A @ sparse.csr_array((values, (rows, columns)))


def sparse_entries(algebra: Algebra, A: sparse.sparray) -> int:
    """How many entries Q and A·Q have: scaling fills every block that a row touches."""
    sizes = algebra.block_sizes
    blocks = np.repeat(np.arange(len(sizes)), sizes)
    rows, columns = A.nonzero()
    touched = np.unique(rows.astype(np.int64) * len(sizes) + blocks[columns]) % len(sizes)
    return int(sizes[touched].sum() + sizes @ sizes)
