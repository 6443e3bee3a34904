"""Hermitian matrices over the reals, the complex numbers and the quaternions, with X∘Y = (XY + YX)/2.

The coordinates are the lower triangle, row by row, with off-diagonal entries times √2. Complex and
quaternion entries become real 2×2 and 4×4 blocks, so that real linear algebra serves all three.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from numerics.algebras.division_algebras import coordinate_scale, hermitian_layout, multiplication_table
from numerics.algebras.interface import Algebra, Spectral, checked_size
from numerics.arithmetic import DOUBLES, Arithmetic, Array, arithmetic_of


class _Embedding:
    """Index tables between coordinates and real symmetric matrices."""

    def __init__(self, n: int, degree: int, numbers: Arithmetic) -> None:
        i, j, component = hermitian_layout(n, degree)
        size, table = n * degree, multiplication_table(degree)
        self.source, signs = np.zeros((size, size), dtype=int), np.zeros((size, size), dtype=int)
        for a, b, c in np.argwhere(table):
            k = np.flatnonzero(component == a)
            rows, columns = i[k] * degree + c, j[k] * degree + b
            self.source[rows, columns] = self.source[columns, rows] = k
            signs[rows, columns] = signs[columns, rows] = table[a, b, c]
        scale = coordinate_scale(i, j, numbers)
        self.weight = signs / scale[self.source]
        self.half_scale = scale / 2
        rows, columns = i * degree + component, j * degree
        self.lower, self.upper = rows * size + columns, columns * size + rows


_embedding = cache(_Embedding)


class _Hermitian(Algebra):
    family: str
    degree: int  # the real dimension of an entry

    def __init__(self, n: int) -> None:
        self.rank = checked_size("a matrix algebra", n)
        self.dim = self.rank + self.degree * self.rank * (self.rank - 1) // 2

    def __repr__(self) -> str:
        return f"{self.family}({self.rank})"

    def _tables(self, values: Array) -> _Embedding:
        return _embedding(self.rank, self.degree, arithmetic_of(values))

    def to_matrix(self, x: Array) -> Array:
        """The real symmetric matrix of x."""
        embedding = self._tables(x)
        return x.take(embedding.source, axis=-1) * embedding.weight

    def from_matrix(self, matrix: Array) -> Array:
        """The element whose matrix is the symmetric part of this one."""
        embedding = self._tables(matrix)
        flat = matrix.reshape(*matrix.shape[:-2], embedding.source.size)
        return (
            flat.take(embedding.lower, axis=-1) + flat.take(embedding.upper, axis=-1)
        ) * embedding.half_scale

    def identity(self, numbers: Arithmetic = DOUBLES) -> Array:
        return self.from_matrix(numbers.eye(self.rank * self.degree))

    def product(self, x: Array, y: Array) -> Array:
        return self.from_matrix(self.to_matrix(x) @ self.to_matrix(y))

    def quadratic(self, x: Array, y: Array) -> Array:
        X = self.to_matrix(x)
        return self.from_matrix(X @ self.to_matrix(y) @ X)

    def divide(self, y: Array, x: Array) -> Array:
        values, vectors = arithmetic_of(x).eigh(self.to_matrix(x))
        rotated = vectors.mT @ self.to_matrix(y) @ vectors
        means = (values[..., :, None] + values[..., None, :]) / 2
        return self.from_matrix(vectors @ (rotated / means) @ vectors.mT)

    def apply(self, function: Callable[[Array], Array], x: Array) -> Array:
        # A function of a matrix needs no frame, so the eigenvectors are not regrouped.
        values, vectors = arithmetic_of(x).eigh(self.to_matrix(x))
        return self.from_matrix((vectors * function(values)[..., None, :]) @ vectors.mT)

    def scaling_point(self, x: Array, s: Array) -> Array:
        """R(RᵀSR)^(−1/2)Rᵀ, for a factor R of X = RRᵀ."""
        eigh = arithmetic_of(x).eigh
        values, vectors = eigh(self.to_matrix(x))
        R = vectors * np.sqrt(values)[..., None, :]
        values, vectors = eigh(R.mT @ self.to_matrix(s) @ R)
        rotated = R @ vectors
        return self.from_matrix((rotated / np.sqrt(values)[..., None, :]) @ rotated.mT)

    def eigenvalues(self, x: Array) -> Array:
        return arithmetic_of(x).eigvalsh(self.to_matrix(x))[..., :: self.degree]

    def spectral(self, x: Array) -> Spectral:
        values, vectors = arithmetic_of(x).eigh(self.to_matrix(x))
        if self.degree > 1:
            values, vectors = self._gather_lines(values, vectors)

        def compose(new_values: Array) -> Array:
            repeated = np.repeat(new_values, self.degree, axis=-1)
            return self.from_matrix((vectors * repeated[..., None, :]) @ vectors.mT)

        return Spectral(values, compose)

    def _gather_lines(self, values: Array, vectors: Array) -> tuple[Array, Array]:
        """Regroup real eigenvectors so that each run of `degree` spans one complex or quaternion line.

        Where eigenvalues coincide, the real solver's vectors mix the lines, and would give no frame.
        """
        batch, degree = values.shape[:-1], self.degree
        right_multiplication = multiplication_table(degree).reshape(degree, -1)
        kept, lines = [], []
        for _ in range(self.rank):
            lengths = (vectors * vectors).sum(axis=-2)
            longest = lengths.argmax(axis=-1)[..., None]
            vector = np.take_along_axis(vectors, longest[..., None], axis=-1)[..., 0]
            vector = vector / np.sqrt(np.take_along_axis(lengths, longest, axis=-1))
            multiples = vector.reshape(*batch, self.rank, degree) @ right_multiplication
            line = multiples.reshape(*batch, self.rank, degree, degree).mT.reshape(*batch, -1, degree)
            vectors = vectors - line @ (line.mT @ vectors)
            kept.append(np.take_along_axis(values, longest, axis=-1))
            lines.append(line)
        return np.concatenate(kept, axis=-1), np.concatenate(lines, axis=-1)


class RealSymmetric(_Hermitian):
    """Real symmetric n×n matrices; the cone is that of the positive semidefinite ones."""

    family = "psd"
    degree = 1


class ComplexHermitian(_Hermitian):
    """Complex Hermitian n×n matrices."""

    family = "hermitian"
    degree = 2


class QuaternionHermitian(_Hermitian):
    """Quaternion Hermitian n×n matrices."""

    family = "quaternion"
    degree = 4


class BlockDiagonal(RealSymmetric):
    """Small real blocks as one matrix of doubles, since a call to numpy costs more than their arithmetic.

    Its products and functions are those of the blocks' product. LAPACK keeps the zeros between them exact.
    """

    def __init__(self, sizes: Sequence[int]) -> None:
        super().__init__(sum(sizes))
        block_of = np.arange(len(sizes)).repeat(sizes)
        i, j, _ = hermitian_layout(self.rank, 1)
        is_kept = block_of[i] == block_of[j]
        self._own = tables = _Embedding(self.rank, 1, DOUBLES)
        tables.weight = tables.weight * is_kept[tables.source]
        tables.source = (is_kept.cumsum() - 1)[tables.source]
        tables.lower, tables.upper = tables.lower[is_kept], tables.upper[is_kept]
        tables.half_scale, self.dim = tables.half_scale[is_kept], int(is_kept.sum())

    def _tables(self, values: Array) -> _Embedding:
        return self._own
