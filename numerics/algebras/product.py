"""Cartesian products of algebras."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from numerics.algebras.hermitian import BlockDiagonal, RealSymmetric
from numerics.algebras.interface import Algebra, Group, Spectral
from numerics.algebras.orthant import Orthant
from numerics.arithmetic import DOUBLES, Arithmetic, Array, arithmetic_of
from numerics.failures import ProblemError

_SMALL_RANK = 20  # up to which unequal real blocks are faster as one matrix


class Product(Algebra):
    """The factors' coordinates, one after another. Equal factors are computed together, as a batch."""

    def __init__(self, *factors: Algebra) -> None:
        if not factors or not all(isinstance(factor, Algebra) for factor in factors):
            raise ProblemError("a product takes one or more algebras, each as an argument of its own")
        self._factors = tuple(part for factor in factors for part in factor.factors)
        self.dim = sum(factor.dim for factor in factors)
        self.rank = sum(factor.rank for factor in factors)

    def __repr__(self) -> str:
        return "*".join(map(repr, self._factors))

    @property
    def factors(self) -> tuple[Algebra, ...]:
        return self._factors

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        linear: list[int] = []
        others: dict[Algebra, list[range]] = defaultdict(list)
        start = 0
        for factor in self._factors:
            coordinates = range(start, start + factor.dim)
            start += factor.dim
            if isinstance(factor, Orthant):
                linear.extend(coordinates)
            else:
                others[factor].append(coordinates)
        merged = [Group(Orthant(len(linear)), np.array([linear]))] if linear else []
        return (*merged, *(Group(factor, np.array(rows)) for factor, rows in others.items()))

    @cached_property
    def block_sizes(self) -> Array:
        return np.concatenate([factor.block_sizes for factor in self._factors])

    @cached_property
    def _order(self) -> Array:
        """Where each coordinate stands when the groups are laid end to end."""
        return np.argsort(np.concatenate([group.coordinates.ravel() for group in self.groups]))

    @cached_property
    def _as_one_matrix(self) -> BlockDiagonal | None:
        is_real = all(isinstance(factor, Orthant | RealSymmetric) for factor in self._factors)
        if not is_real or len(self.groups) == 1 or self.rank > _SMALL_RANK:
            return None
        sizes = ([1] * part.rank if isinstance(part, Orthant) else [part.rank] for part in self._factors)
        return BlockDiagonal([size for each in sizes for size in each])

    def _element(self, operation: str, *elements: Array) -> Array:
        if self._as_one_matrix and elements[0].dtype == elements[1].dtype == float:
            return getattr(self._as_one_matrix, operation)(*elements)
        return self._assemble(self._each(operation, *elements))

    def _each(self, operation: str, *elements: Array) -> list:
        return [
            getattr(algebra, operation)(*(x.take(coordinates, axis=-1) for x in elements))
            for algebra, coordinates in self.groups
        ]

    def _assemble(self, parts: Iterable[Array]) -> Array:
        return _end_to_end(parts).take(self._order, axis=-1)

    def identity(self, numbers: Arithmetic = DOUBLES) -> Array:
        return self._assemble(np.tile(part.identity(numbers), (len(rows), 1)) for part, rows in self.groups)

    def product(self, x: Array, y: Array) -> Array:
        return self._element("product", x, y)

    def quadratic(self, x: Array, y: Array) -> Array:
        return self._element("quadratic", x, y)

    def divide(self, y: Array, x: Array) -> Array:
        return self._element("divide", y, x)

    def apply(self, function: Callable[[Array], Array], x: Array) -> Array:
        if self._as_one_matrix and x.dtype == float:
            return self._as_one_matrix.apply(function, x)
        return self._assemble(part.apply(function, x.take(rows, axis=-1)) for part, rows in self.groups)

    def scaling_point(self, x: Array, s: Array) -> Array:
        return self._element("scaling_point", x, s)

    def eigenvalues(self, x: Array) -> Array:
        return _end_to_end(self._each("eigenvalues", x))

    def spectral(self, x: Array) -> Spectral:
        parts: list[Spectral] = self._each("spectral", x)

        def compose(values: Array) -> Array:
            pieces, start = [], 0
            for part in parts:
                count, rank = part.values.shape[-2:]
                own = values[..., start : start + count * rank]
                pieces.append(part.compose(own.reshape(*values.shape[:-1], count, rank)))
                start += count * rank
            return self._assemble(pieces)

        return Spectral(_end_to_end(part.values for part in parts), compose)

    def L(self, x: Array) -> Array:
        return self._block_diagonal("L", x)

    def Q(self, x: Array) -> Array:
        return self._block_diagonal("Q", x)

    def _block_diagonal(self, operation: str, x: Array) -> Array:
        matrix = arithmetic_of(x).zeros((*x.shape, self.dim))
        for (_, rows), blocks in zip(self.groups, self._each(operation, x), strict=True):
            matrix[..., rows[:, :, None], rows[:, None, :]] = blocks
        return matrix


def _end_to_end(parts: Iterable[Array]) -> Array:
    return np.concatenate([part.reshape(*part.shape[:-2], -1) for part in parts], axis=-1)
