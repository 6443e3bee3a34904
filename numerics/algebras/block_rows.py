"""A Jordan frame of an algebra with many blocks, without the zeros that make up most of its rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeGuard

import numpy as np

from numerics.algebras.interface import Algebra
from numerics.algebras.orthant import Orthant
from numerics.arithmetic import Array, Values

_SMALL = 20_000  # entries of a frame, up to which a plain array is as fast


@dataclass(frozen=True, eq=False)
class BlockRows:
    """Elements that each lie in one simple block. Row i is the part of `packed[slots[i]]` in `blocks[i]`.

    Sums and products act as on the array of the rows, and give that array where the packing would not last.
    """

    algebra: Algebra
    packed: Array
    slots: Array
    blocks: Array

    is_sparse = True
    ndim = 2
    __array_ufunc__ = None  # so that an array on the left leaves the operation to this class

    def __array__(self, dtype: object = None, copy: object = None) -> Array:
        return self.packed[self.slots] * (self.blocks[:, None] == _block_of_coordinate(self.algebra))

    def _is_like(self, other: Values) -> TypeGuard[BlockRows]:
        return isinstance(other, BlockRows) and other.slots is self.slots

    def __add__(self, other: Values) -> Values:
        if self._is_like(other):
            return replace(self, packed=self.packed + other.packed)
        return np.asarray(self) + np.asarray(other)

    def __mul__(self, other: Values) -> Values:
        if self._is_like(other):
            return replace(self, packed=self.packed * other.packed)
        if np.ndim(other) < 2:
            return replace(self, packed=self.packed * other)
        if isinstance(other, np.ndarray) and other.shape[1] == 1:
            factors = np.zeros((len(self.packed), len(self.algebra.block_sizes)))
            factors[self.slots, self.blocks] = other[:, 0]
            return replace(self, packed=self.packed * factors.repeat(self.algebra.block_sizes, axis=1))
        return np.asarray(self) * np.asarray(other)

    __radd__, __rmul__ = __add__, __mul__

    def sum(self, axis: int) -> Array:
        """The sum of each row."""
        assert axis == -1
        return self.algebra.block_inner(self.packed, np.ones(1))[self.slots, self.blocks]

    def applied(self, function: Callable[..., Values], arguments: Sequence[Values]) -> Values:
        """`function(*arguments)`, of which these rows are one. The Jordan product keeps each in its block."""
        if function == self.algebra.product and all(self._is_like(a) or a.ndim == 1 for a in arguments):
            return replace(self, packed=function(*(getattr(a, "packed", a) for a in arguments)))
        return function(*map(np.asarray, arguments))


def _block_of_coordinate(algebra: Algebra) -> Array:
    return np.arange(len(algebra.block_sizes)).repeat(algebra.block_sizes)


def ascending_frame(algebra: Algebra, x: Array) -> Array | BlockRows:
    """A Jordan frame of x, in the order of its eigenvalues."""
    spectral = algebra.spectral(x)
    order = np.argsort(spectral.values)
    if x.dtype == object or algebra.rank * algebra.dim <= _SMALL or len(algebra.block_sizes) == 1:
        return spectral.frame[order]
    block_of, slots, blocks = _block_of_coordinate(algebra), [], []
    for part, rows in algebra.groups:
        rank, heads = (1, rows[0]) if isinstance(part, Orthant) else (part.rank, rows[:, 0])
        slots.append(np.tile(np.arange(rank), len(heads)))
        blocks.append(block_of[heads].repeat(rank))
    slot = np.concatenate(slots)
    packed = spectral.compose((slot == np.arange(slot.max() + 1)[:, None]).astype(float))
    return BlockRows(algebra, packed, slot[order], np.concatenate(blocks)[order])
