"""Cuts a variable's range, so that each place where the goal is tight has a piece of its own.

>>> preview(cut_range, "log(x) <= x - 1", "x > 0")
Split the range of x at 1.
Left: x ≥ 1 + log(x), given x > 0, x < 1
Left: x ≥ 1 + log(x), given x ≥ 1
"""

from collections.abc import Iterator

import numpy as np
from flint import fmpq

from proofcheck.kernel.scalars.calculus import derivative
from proofcheck.kernel.scalars.context import Context
from proofcheck.kernel.scalars.forms import ONE, PI, Form, is_zero, number, variable
from proofcheck.kernel.scalars.functions import substitute
from proofcheck.kernel.scalars.goals import Goal
from proofcheck.prover.algebra.form_roots import roots
from proofcheck.prover.algebra.ranges import exactly, float_ends, near, range_of, simplest
from proofcheck.prover.algebra.structure import size, transcendentals
from proofcheck.prover.numeric.floats import EPSILON, Array, Points
from proofcheck.prover.numeric.samples import samples
from proofcheck.prover.steps.bounds import bounds
from proofcheck.prover.steps.partial_proofs import Moves, ProofStep, cases, optional
from proofcheck.prover.steps.scalings import scalings

_SHARES = np.sort(
    [*{*np.logspace(-7, -2, 40), *np.linspace(0.01, 0.99, 400), *(1 - np.logspace(-7, -2, 40))}]
)
_DISTANCES = np.sort([*{*np.logspace(-7, 9, 200), *np.linspace(0.02, 12, 400)}])


def _on_line(name: str, x: Array) -> Points:
    return Points({name: (x, np.full(len(x), EPSILON))}, len(x))


def _grid(context: Context, name: str) -> Array:
    """Increasing points inside the variable's range. Random samples would not show where a function turns."""
    lo, hi = float_ends(range_of(context, name))
    if np.isinf(lo) and np.isinf(hi):
        return np.concatenate([-_DISTANCES[::-1], _DISTANCES])
    if np.isinf(lo) or np.isinf(hi):
        return lo + _DISTANCES * max(1, abs(lo)) if np.isinf(hi) else hi - _DISTANCES[::-1] * max(1, abs(hi))
    near_ends = np.concatenate([lo + _DISTANCES, hi - _DISTANCES]) if hi - lo > 20 else np.array([])
    return np.unique([*(lo + (hi - lo) * _SHARES), *near_ends[(lo < near_ends) & (near_ends < hi)]])


@optional
def _vanishes_at(goal: Goal, form: Form, name: str, place: Form) -> bool:
    return is_zero(substitute(form, {variable(name): place}, goal.context))


def _between(a: float, b: float) -> Form:
    return number(simplest(*sorted((exactly(a), exactly(b)))))


def _inner_zeros(goal: Goal, form: Form, name: str, x: Array) -> Iterator[Form]:
    value, error = _on_line(name, x).evaluate(form)
    dips = np.flatnonzero(
        (value[1:-1] <= value[:-2]) & (value[1:-1] <= value[2:]) & (value[1:-1] < 1e13 * error[1:-1])
    )
    places = [number(0), number(1), *roots(derivative(form, name), name, goal.context)]
    for i in dips[:: 1 + len(dips) // 6]:
        middle, width = x[i + 1], x[i + 2] - x[i]
        places += [number(near(middle, width)), PI.scaled(near(middle / np.pi, width / np.pi))]
    for place in dict.fromkeys(places):
        if x[0] < _on_line(name, x[:1]).values(place)[0] < x[-1] and _vanishes_at(goal, form, name, place):
            yield place


def _end_of_descent(x: Array, slopes: Array, start: float) -> Form | None:
    """A place part of the way to where the function, followed from `start` along x, first goes down."""
    wrong = np.flatnonzero(slopes < 0)
    if not len(wrong) or not (slopes[: wrong[0]] > 0).any():
        return None
    reach = x[wrong[0] - 1] - start
    return _between(start + 0.4 * reach, start + 0.8 * reach)


def _beside_ends(goal: Goal, form: Form, name: str, x: Array) -> Iterator[tuple[bool, Form]]:
    """Cuts, each with whether it sets apart an end at which the form vanishes."""
    slopes, values = _on_line(name, x).signs(derivative(form, name)), range_of(goal.context, name)
    for bound in bounds(goal.context, name):
        if not bound.value.variables:
            start, side = _on_line(name, x[:1]).values(bound.value)[0], bound.side
            tight = _vanishes_at(goal, form, name, bound.value)
            # None means that the form has no value at the end, so it may go either way from there.
            for direction in {None: (1, -1), True: (1,), False: ()}[tight]:
                if place := _end_of_descent(x[::side], direction * side * slopes[::side], start):
                    yield bool(tight), place
    for end, side in ((values.hi, 1), (values.lo, -1)):
        clear = np.flatnonzero(np.abs(slopes[::side]) == 1)
        turns = np.flatnonzero(np.diff(slopes[::side][clear]))
        if end is None and len(turns):
            last = x[::side][clear[turns[-1] + 1]]
            if abs(last) < 1e7:
                yield False, _between(last + side * (0.2 * abs(last) + 0.1), last + side * (abs(last) + 1))


@optional
def _cut(goal: Goal, name: str, place: Form) -> ProofStep:
    return cases(goal, variable(name) - place).saying("Split the range of {} at {}.", name, place)


def _cuts_of_line(goal: Goal, name: str) -> Moves:
    x = _grid(goal.context, name)
    forms = [form for form, _ in scalings(goal.context, goal.form, name)]
    forms.sort(key=lambda form: (len(transcendentals(derivative(form, name))), size(form)))
    inner = next((place for form in forms for place in _inner_zeros(goal, form, name, x)), None)
    if inner is not None:
        yield _cut(goal, name, inner)
    found = [cut for form in forms for cut in _beside_ends(goal, form, name, x)]
    for place in dict.fromkeys(place for _, place in sorted(found, key=lambda cut: not cut[0])):
        yield _cut(goal, name, place)


def cut_range(goal: Goal) -> Moves:
    names = sorted(goal.form.variables)
    if goal.op == "==" or not names or not samples(goal.context).found:
        return
    if len(names) == 1:
        yield from _cuts_of_line(goal, names[0])
    is_tight_at_one = (samples(goal.context).moved(goal.form, dict.fromkeys(names, ONE)) == 0).all()
    is_positive = all(range_of(goal.context, name).nonnegative for name in names)
    yield None if is_tight_at_one and is_positive else 0.4
    for at in (0, 1, -1):
        for name in names if len(names) <= 4 else ():
            lo, hi, _, _ = range_of(goal.context, name)
            inside = (lo is None or lo < at) and (hi is None or at < hi)
            if inside and (at >= 0 or lo is None) and (at == 0 or None in (lo, hi) or len(names) > 1):
                yield _cut(goal, name, number(fmpq(at)))
