"""Elements of one algebra, and whatever the facts measure on them."""

import random
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from numerics import Algebra
from numerics.arithmetic import Array, arithmetic

Measure = Callable[["Sample"], Any]
_GRID, _NOISE = 1000, 10**5


class Sample:
    """`data` gives the eigenvalues of x, s, u, y and z, a positive `mu`, and a `seed` for their frames.

    The frame of s is that of x if `tilt` is 0, and moves away as it grows. Every other attribute comes
    from `measures` on first use, and raises an ArithmeticError where it has no value.
    """

    measures: ClassVar[dict[str, Measure]] = {}

    def __init__(self, algebra: Algebra, data: Mapping[str, Any], digits: int | None) -> None:
        self.algebra, self.numbers, self._data = algebra, arithmetic(digits), data

    def __getattr__(self, name: str) -> Any:
        if name not in self.measures:
            raise AttributeError(f"nothing measures {name}", name=name)
        value = self.__dict__[name] = self._cleaned(self.measures[name](self))
        return value

    def _cleaned(self, value: Any) -> Any:
        """The data are of order 1, so what is as small as rounding error is read as the zero that it is."""
        if callable(value):
            return lambda *arguments: self._cleaned(value(*arguments))
        is_numeric = isinstance(value, np.ndarray | Real) and not isinstance(value, int)
        return value * (abs(value) > _NOISE * self.numbers.eps) if is_numeric else value

    def given(self, name: str) -> Any:
        value = self._data[name]
        return self.numbers.array(value) if isinstance(value, list | tuple) else self.numbers.number(value)

    def generic(self, name: str) -> Array:
        """An element in general position, the same at every precision."""
        source = random.Random(f"{self._data['seed']} {name}")
        return self.numbers.array([source.randint(-_GRID, _GRID) for _ in range(self.algebra.dim)]) / _GRID

    def power(self, name: str, exponent: float) -> Array:
        """A power of an interior element. The exponent is a multiple of 1/2, which a double holds exactly."""
        self.need_interior(name)
        return self.algebra.apply(lambda values: positive(values) ** exponent, getattr(self, name))

    def need_interior(self, *names: str) -> None:
        for name in names:
            positive(getattr(self, f"{name}_values"))


def positive(values: Array) -> Array:
    if not (values > 0).all():
        raise ArithmeticError("an element is outside the interior of the cone")
    return values
