"""Uses that a variable is whole: rounds its bounds, and splits where the goal fails between whole numbers."""

from __future__ import annotations

from dataclasses import replace as changed
from math import lcm

import numpy as np

from proofcheck.kernel.context import Fact
from proofcheck.kernel.forms import ONE, Form, number, variable
from proofcheck.kernel.goals import Goal
from proofcheck.prover.tactics.common.closing import enclosed
from proofcheck.prover.tactics.common.polynomials import expanded
from proofcheck.prover.tactics.common.ranges import range_of
from proofcheck.prover.tactics.common.samples import samples
from proofcheck.prover.tactics.common.shapes import variables_of
from proofcheck.prover.tactics.common.steps import Moves, Step, refresh, split


def _rounded(goal: Goal, fact: Fact) -> Form | None:
    """A form that is ≥ 0 for whole numbers that meet the fact, if that says more than the fact."""
    form = expanded(fact.form)
    if not all(a.kind == "var" and a.value in goal.context.integers and isinstance(k, int) and k > 0 for m in form.terms for a, k in m):
        return None
    form = form.scaled(lcm(*(int(c.q) for m, c in form.terms.items() if m)))
    constant = form.terms.get((), ONE.terms[()] * 0)
    if constant.q == 1:
        return form - ONE if fact.op == ">" else None
    return form - number(constant - constant.floor())


def _range_facts(goal: Goal, name: str) -> list[Fact]:
    lo, hi, lo_open, hi_open = range_of(goal.context, name)
    ends = ((lo, lo_open, 1), (hi, hi_open, -1))
    return [
        Fact(variable(name).scaled(side) - number((side * end).floor()), ">" if is_open or end.q > 1 else ">=")
        for end, is_open, side in ends
        if end is not None
    ]


def round_bounds(goal: Goal) -> Moves:
    names = [name for name in variables_of(goal) if name in goal.context.integers]
    ranges = [fact for name in names for fact in _range_facts(goal, name)]
    for fact in (*ranges, *goal.context.facts) if names else ():
        form = _rounded(goal, fact) if fact.op in (">=", ">") and fact.form.weight < 20 else None
        if form is not None and not goal.context.shows(Fact(form, ">=")):
            step = split(goal, form)
            yield step.saying("As a whole number, {}.", Fact(form, ">="), sure=bool(enclosed(step.rest)))


def _split_at(goal: Goal, name: str, k: int) -> Step:
    step = split(goal, variable(name) - number(k)).at(-2, refresh).at(-1, refresh)
    return step.saying("Treat {} ≥ {} and {} ≤ {} apart.", name, k, name, k - 1)


def split_integers(goal: Goal) -> Moves:
    names = [name for name in variables_of(goal) if name in goal.context.integers]
    if not names:
        return
    reals = samples(changed(goal.context, integers=frozenset()))
    signs = reals.signs(goal.form)
    failing = np.flatnonzero(signs < 0 if goal.op in (">=", ">") else signs != 0 if goal.op == "==" else signs != signs[0])
    for name in names if reals.found and len(failing) else ():
        x = reals.column(name)[0][failing]
        if len(x := x[(x != np.round(x)) & (np.abs(x) < 1e6)]) and np.ptp(x) < 40:
            yield _split_at(goal, name, int(np.ceil(np.median(x) if np.ptp(x) < 1 else x.max())))
    yield 1.5
    for name in names:
        lo, hi, _, _ = range_of(goal.context, name)
        if lo is not None and lo != hi:
            yield _split_at(goal, name, int(lo.floor()) + 1)
