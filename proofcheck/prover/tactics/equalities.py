"""Solves an equation among the hypotheses for one variable, and puts the solution in its place."""

from __future__ import annotations

from proofcheck.kernel.context import Fact
from proofcheck.kernel.forms import ZERO, Form, number, product, variable
from proofcheck.kernel.goals import Goal
from proofcheck.prover.tactics.common.bounds import times
from proofcheck.prover.tactics.common.polynomials import core
from proofcheck.prover.tactics.common.ranges import range_of
from proofcheck.prover.tactics.common.samples import samples
from proofcheck.prover.tactics.common.shapes import atom_named, by_exponent, inverse, size, stands_alone, variables_of
from proofcheck.prover.tactics.common.solving import roots
from proofcheck.prover.tactics.common.steps import Moves, Step, combine, optional, replace, split


@optional
def _put(goal: Goal, name: str, value: Form, sure: bool, reason: list[Fact] | None = None) -> Step:
    step = replace(goal, {variable(name): value})
    if reason and len(step.children) > 1 and step.children[-2][1:] == (variable(name) - value, "=="):  # type: ignore[index]
        step.at(-2, lambda g: combine(g, reason))
    return step.saying("Put {} = {}.", name, value, sure=sure, cost=-0.1)


def _linear_solutions(goal: Goal, fact: Fact) -> list[tuple[float, str, Form, Form, Fact]]:
    """(awkwardness, variable, its coefficient, its value, the fact) for each variable in which it is linear."""
    found = []
    for name in sorted(fact.form.variables):
        groups = by_exponent(fact.form, atom_named(name))
        if set(groups) - {0} == {1} and stands_alone(fact.form, atom_named(name)):
            slope, values = groups[1], range_of(goal.context, name)
            awkwardness = 100 * (not goal.context.shows(Fact(slope, "!="))) + size(slope) + size(fact.form) / 100
            awkwardness += 20 * (name in goal.context.integers) + (values.lo is not None) + (values.hi is not None)
            awkwardness += sum(name in other.form.variables for other in goal.context.facts) / 4
            found.append((awkwardness, name, slope, times(-groups.get(0, ZERO), inverse(slope)), fact))
    return found


def _by_roots(goal: Goal, fact: Fact) -> Moves:
    points = samples(goal.context)
    for name in sorted(fact.form.variables):
        found = roots(fact.form, name, goal.context)
        for root in found:
            if points.found and points.sign(variable(name) - root) == 0:
                yield _put(goal, name, root, sure=False)
        if len(found) == 2 and points.sign(middle := variable(name).scaled(2) - found[0] - found[1]) is None:
            yield optional(split)(goal, product(*core(middle)))


def solve_equation(goal: Goal) -> Moves:
    for name in variables_of(goal):
        values = range_of(goal.context, name)
        if values.lo is not None and values.lo == values.hi:
            yield _put(goal, name, number(values.lo), sure=True)
    equations = [fact for fact in goal.context.facts if fact.op == "=="]
    options = sorted((s for fact in equations for s in _linear_solutions(goal, fact)), key=lambda s: s[:2])
    for awkwardness, name, slope, value, fact in options[:3]:
        if awkwardness < 100:
            yield _put(goal, name, value, True, [fact, Fact(inverse(slope), "!=")])
    if equations:
        yield 0.1
    for _, name, slope, _, _ in options[:2]:
        if not goal.context.shows(Fact(slope, "!=")) and (step := optional(split)(goal, slope, "==")):
            yield step.saying("Treat apart the case {} = 0, and otherwise solve for {}.", slope, name)
    for fact in equations:
        yield from _by_roots(goal, fact)
