"""The samples on which the facts are watched and attacked."""

import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from numerics import Algebra, cone_of
from proofcheck import Draw, Instance, Run

from .notation import *
from .sample import Sample

SIMPLE = ("psd(3)", "hermitian(3)", "quaternion(3)", "soc(5)", "exceptional")
PRODUCTS = ("orthant(1)", "orthant(4)", "orthant(2)*soc(3)*psd(2)", "hermitian(2)*quaternion(2)*exceptional")
_SMALL = ("orthant(2)", "soc(3)", "psd(2)", "psd(4)", "soc(3)^2")
SHAPES = ("interior", "any", "centred", "complementary", "singular", "nested")
_SAMPLES_A_RUN, _STEPS = 20, 64
Option = TypeVar("Option")


class Stepped:
    """A `Draw` on a grid, from any source of whole numbers between two bounds."""

    def __init__(self, integer: Callable[[int, int], int]) -> None:
        self._integer = integer

    def integer(self, low: int, high: int) -> int:
        return self._integer(low, high)

    def real(self, low: float, high: float) -> Fraction:
        return Fraction(low) + Fraction(high - low) * Fraction(self.integer(0, _STEPS), _STEPS)

    def scale(self, low: float, high: float) -> Fraction:
        return Fraction(f"{low * (high / low) ** float(self.real(0, 1)):.3g}")

    def choice(self, options: Sequence[Option]) -> Option:
        return options[self.integer(0, len(options) - 1)]


def elements(draw: Draw, algebra: Algebra, shape: str | None = None) -> dict[str, Values | str]:
    """The data of a `Sample`. Each shape meets some hypothesis that elements at random would not."""
    shape, indices, mu = shape or draw.choice(SHAPES), range(algebra.rank), draw.scale(0.1, 10)
    x, s = ([draw.scale(0.05, 20) for _ in indices] for _ in "xs")
    y, z = ([draw.real(-2, 2) for _ in indices] for _ in "yz")
    u, tilt = [draw.scale(0.25, 4) for _ in indices], draw.scale(0.01, 10)
    if shape == "centred":
        x[0], z = Fraction(1, 7), [Fraction(index == 0) for index in indices]  # x∘z = tz at a sample of t
        s, y, tilt = [mu / value for value in x], x, Fraction(0)
    elif shape == "complementary":
        x = [value * draw.integer(0, 1) for value in x]
        s, tilt = [slack * (value == 0) for value, slack in zip(x, s, strict=True)], Fraction(0)
        y = s
    elif shape == "nested":
        y, z = ([value * draw.real(0.1, 0.9) for value in values] for values in (x, s))
        tilt *= draw.integer(0, 1)
    elif shape != "interior":
        x, s, u = ([value * draw.choice([1, -1]) for value in values] for values in (x, s, u))
        if shape == "singular":
            x[draw.integer(0, algebra.rank - 1)] = Fraction(0)
    seed = draw.integer(0, 99)
    return {
        "cone": repr(algebra),
        "x": x,
        "s": s,
        "y": y,
        "z": z,
        "u": u,
        "mu": mu,
        "tilt": tilt,
        "seed": seed,
    }


def iterate(run: Run) -> Iterator[Sample]:
    """A problem is the data of one sample, or a cone, of which samples of every shape are taken."""
    if not isinstance(run.problem, str):
        yield Sample(cone_of(run.problem["cone"]), run.problem, run.digits)
        return
    algebra, draw = cone_of(run.problem), Stepped(random.Random(run.problem).randint)
    for number in range(_SAMPLES_A_RUN):
        yield Sample(algebra, elements(draw, algebra, SHAPES[number % len(SHAPES)]), run.digits)


paper.solver(iterate, suite=SIMPLE + PRODUCTS)


@paper.family
def elements_of_any_algebra(draw: Draw) -> Instance:
    return Instance(elements(draw, cone_of(draw.choice(_SMALL + SIMPLE + PRODUCTS))))
