"""Root finding in both number types, with no grid that could step over a narrow window."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from numerics.arithmetic import Number, arithmetic_of


def bracketed_root(f: Callable[[Number], Number], inside: Number, outside: Number) -> Number:
    """The root of f between two points where its signs differ, to rounding, on the side of `inside`.

    Anderson and Björck's false position; every third step bisects if the bracket has not halved.
    """
    numbers = arithmetic_of(outside)
    a, b = numbers.number(inside), numbers.number(outside)
    fa, fb = f(a), f(b)
    if fa == 0:
        return a
    inside_is_positive = fa > 0
    width, steps = abs(b - a), 0
    while fb != 0:
        least = 2 * numbers.eps * abs(b)
        if abs(b - a) <= 2 * least:
            break
        steps += 1
        slow = steps % 3 == 0 and abs(b - a) > width / 2
        c = b + (a - b) * (0.5 if slow else fb / (fb - fa))
        if abs(c - b) < least:
            c = b + least if a > b else b - least
        if not min(a, b) < c < max(a, b):
            c = (a + b) / 2
            if c in (a, b):
                break
        if steps % 3 == 0:
            width = abs(b - a)
        fc = f(c)
        if (fc > 0) == (fb > 0):
            damping = 1 - fc / fb
            fa *= damping if damping > 0 else 0.5
        else:
            a, fa = b, fb
        b, fb = c, fc
    return b if fb == 0 or (fb > 0) == inside_is_positive else a


def polynomial_value(coefficients: Sequence[Number], t: Number) -> Number:
    """Σ cₖtᵏ, with the constant term first."""
    value = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * t + coefficient
    return value


def derivative(coefficients: Sequence[Number]) -> list[Number]:
    return [k * coefficient for k, coefficient in enumerate(coefficients)][1:]


def sign_changes(coefficients: Sequence[Number], low: Number, high: Number) -> list[Number]:
    """Where in [low, high] a polynomial passes between negative and not, ascending, each from its left.

    It is monotone between the sign changes of its derivative, so none is missed, however close two are.
    """
    if len(coefficients) < 2:
        return []

    def value(t: Number) -> Number:
        return polynomial_value(coefficients, t)

    numbers = arithmetic_of(coefficients[0])
    low, high = numbers.number(low), numbers.number(high)
    knots = [low, *sign_changes(derivative(coefficients), low, high), high]
    return [bracketed_root(value, a, b) for a, b in pairwise(knots) if (value(a) < 0) != (value(b) < 0)]


def falling_root(a: Number, b: Number, c: Number) -> Number:
    """Where aα² + bα + c passes from positive to negative; 0 if it never does for α > 0."""
    discriminant = b * b - 4 * a * c
    if discriminant < 0 or (a >= 0 and b >= 0):
        return 0
    root = np.sqrt(discriminant)
    return 2 * c / (root - b) if b < 0 else -(b + root) / (2 * a)
