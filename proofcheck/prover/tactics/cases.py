"""Removes an absolute value, a minimum or a maximum by its two cases; and treats a power of zero apart."""

from __future__ import annotations

from proofcheck.kernel.context import Fact
from proofcheck.kernel.forms import Atom, Form
from proofcheck.kernel.goals import Goal
from proofcheck.prover.tactics.common.samples import samples, seems_false
from proofcheck.prover.tactics.common.shapes import all_atoms
from proofcheck.prover.tactics.common.steps import Moves, Step, have, optional, refresh, replace, split


@optional
def _by_sign(goal: Goal, inner: Form, in_goal: bool) -> Step:
    step = split(goal, inner).at(-2, refresh).at(-1, refresh)
    return step.saying("Take the two cases of the sign of {}.", inner, sure=in_goal)


@optional
def _known(goal: Goal, fact: Fact) -> Step:
    return have(goal, fact).then(refresh).saying("Note that {}.", fact)


@optional
def _by_base(goal: Goal, base: Form) -> Step:
    zero = base - base
    step = split(goal, base, "==").at(-2, lambda g: replace(g, {base: zero})).at(-1, refresh)
    return step.saying("Treat apart the case {} = 0.", base, sure=True)


def _moves(goal: Goal, a: Atom, in_goal: bool) -> Moves:
    inner = a.args[0]
    if goal.context.shows(Fact(inner, ">")) or (a.kind == "abs" and goal.context.shows(Fact(-inner, ">="))):
        yield refresh(goal).saying("", sure=True)
    elif a.kind == "pow":
        if not seems_false(Goal(goal.context, inner, ">")):
            yield _known(goal, Fact(inner, ">"))
        yield _by_base(goal, inner)
    else:
        if side := samples(goal.context).sign(inner):
            yield _known(goal, Fact(inner.scaled(side), ">="))
        yield _by_sign(goal, inner, in_goal)


def take_cases(goal: Goal) -> Moves:
    for form in (goal.form, *(fact.form for fact in goal.context.facts)):
        if a := next((a for a in all_atoms(form) if a.kind in ("abs", "pow")), None):
            if form is not goal.form:
                yield 0.05
            yield from _moves(goal, a, form is goal.form)
            return
