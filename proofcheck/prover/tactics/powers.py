"""Squares, or takes logarithms or exponentials of, both sides."""

from __future__ import annotations

from functools import partial
from math import lcm

from flint import fmpq

from proofcheck.kernel import rules
from proofcheck.kernel.context import Fact
from proofcheck.kernel.forms import ONE, Form, number, product, total
from proofcheck.kernel.goals import Goal
from proofcheck.prover.tactics.common.closing import closed, rescale
from proofcheck.prover.tactics.common.polynomials import core, factored
from proofcheck.prover.tactics.common.samples import samples, sign
from proofcheck.prover.tactics.common.shapes import by_exponent, monomial, shown_sign, size, terms_of, transcendentals
from proofcheck.prover.tactics.common.steps import Moves, Step, apply, combine, have, keep, optional, split

_WORDS = {"log": "Take logarithms of both sides.", "exp": "Exponentiate both sides."}


@optional
def _compare(goal: Goal, left: Form, through: str, power: int = 1) -> Step:
    step = apply(rules.compare, goal, left=left, through=through, power=number(power))
    words = "Square both sides." if power == 2 else f"Raise both sides to the power {power}."
    return step.saying(_WORDS.get(through, words))


def _root_order(form: Form, kinds: tuple[str, ...], constants: bool) -> int:
    return lcm(*(k.denominator for m in form.terms for a, k in m if a.kind in kinds and (a.variables or constants)))


def _whole_sides(goal: Goal) -> Moves:
    """For goals in which a side is one product."""
    parts = list(terms_of(goal.form))
    if any(a.kind == "log" for a in goal.form.atoms) and all(
        not m or (len(m) == 1 and m[0][0].kind == "log" and m[0][1] == 1 and c.height_bits() < 6)
        for m, c in goal.form.terms.items()
    ):
        yield _compare(goal, total(part for part in parts if part.ordered[0][1] > 0), "exp")
    signs = [sign(goal.context, part) for part in parts]
    lefts = [part for part, s in zip(parts, signs, strict=True) if s == 1]
    rights = [part for part, s in zip(parts, signs, strict=True) if s == -1]
    options = [part for part in lefts if len(parts) <= 4 or len(lefts) == 1]
    options += [goal.form - part for part in rights if len(parts) <= 4 or len(rights) == 1]
    for left in dict.fromkeys(options):
        single = total(side for side in (left, left - goal.form) if len(side.terms) == 1)
        if sign(goal.context, left) != 1 or sign(goal.context, left - goal.form) != 1:
            continue
        if goal.form.variables and not single.variables and len(parts) > 2:
            continue
        if any(a.kind == "exp" and (a.variables or len(parts) == 2) for a in single.atoms):
            crowded = [side for side in (left, left - goal.form) if len(side.terms) > 1]
            yield 1.0 if crowded and transcendentals(crowded[0]) else 0.2 if crowded else None
            yield _compare(goal, left, "log")
            continue
        kinds = ("sum", "var", "num", "sin", "cos", "log") if len(parts) <= 2 else ("sum",)
        order = _root_order(single, kinds, constants=size(goal.form) < 10 or not goal.form.variables)
        if 1 < order <= (60 if len(parts) <= 2 else 4) and (order > 2 or len(parts) <= 2):
            yield _compare(goal, left, "pow", order)
        elif goal.op == "==" and len(parts) == 2:
            yield _compare(goal, left, "pow", 2)


def _signed_parts(goal: Goal, plain: Form, slope: Form, root: Form) -> Step | None:
    """For the goal plain + slope·root."""
    a, b = sign(goal.context, plain), sign(goal.context, slope)
    if a is None or b is None:
        unsure = slope if b is None else plain
        return optional(split)(goal, unsure) if samples(goal.context).found else None
    if a == b == 1 and goal.op != "==":
        return optional(combine)(goal, [Fact(plain, goal.op)], [Fact(slope, ">="), Fact(root, ">=")])
    return _compare(goal, plain if a == 1 else product(slope, root), "pow", 2)


def _square_roots(goal: Goal) -> Moves:
    top, factor = core(goal.form)
    options = []
    for a in top.atoms:
        groups = by_exponent(top, a)
        is_root = a.kind == "sum" or (a.kind == "num" and not goal.context.facts)
        if is_root and len(groups) == 2 and 0 in groups and 2 * max(groups) == 1:
            options.append((not a.variables, -a.depth, size(groups[max(groups)]), a.key, a, groups))
    for *_, a, groups in sorted(options)[:2]:
        side = 1 if goal.op == "==" else sign(goal.context, factor)
        if not side:
            return
        plain, slope = (part.scaled(side) for part in groups.values())
        scaled = goal._replace(form=top.scaled(side))
        if step := _signed_parts(scaled, plain, slope, monomial([(a, max(groups))])):
            if not a.variables:
                yield 1.0
            yield step if factor == ONE else _after_clearing(goal, top, factor, plain, slope, monomial([(a, max(groups))]))


@optional
def _after_clearing(goal: Goal, top: Form, factor: Form, plain: Form, slope: Form, root: Form) -> Step | None:
    step = rescale(goal, top, factor)
    if not step or not step.children or step.rest.form not in (top, -top):
        return step
    inner = _signed_parts(step.rest, plain, slope, root)
    return inner and step.then(lambda _: inner)


@optional
def _roots_of(goal: Goal, fact: Fact) -> Step | None:
    """A² ≥ B², with A ≥ 0, is A ≥ B and A ≥ −B."""
    content, factors = factored(fact.form)
    if list(factors.values()) != [1, 1] or any(len(part.terms) == 1 for part in factors):
        return None
    first, second = factors
    for ratio in dict.fromkeys(-c / second.terms[m] for m, c in first.ordered if m in second.terms):
        shown = shown_sign(goal.context, middle := (first + second.scaled(ratio)).scaled(fmpq(1, 2)))
        if shown and ratio * content > 0:
            square = partial(apply, rules.compare, left=middle.scaled(shown[0]), through="pow", power=number(2))
            one, other = (Fact(part.scaled(shown[0]), fact.op) for part in (first, second.scaled(ratio)))
            step = have(goal, one, square).then(lambda g: have(g, other, square))  # noqa: B023
            return step.then(lambda g: keep(g, fact.__ne__)).saying("Take square roots in {}.", fact, sure=True)
    return None


def take_roots(goal: Goal) -> Moves:
    for fact in goal.context.facts:
        if fact.op in (">=", ">") and fact.form.weight <= 8 and any(k == 2 for m in fact.form.terms for _, k in m):
            yield _roots_of(goal, fact) if len(fact.form.variables) > 1 else None


def undo_square(goal: Goal) -> Moves:
    """Squares the goal where that turns it into a hypothesis."""
    squared = {a for fact in goal.context.facts for m in fact.form.terms for a, k in m if k == 2}
    parts = list(terms_of(goal.form)) if goal.op != "!=" and len(goal.form.terms) <= 12 else []
    for part in parts:
        if any(a in squared and k == 1 for a, k in part.ordered[0][0]):
            for left in (goal.form - part, part):
                if goal.context.enclose(left).nonnegative or (len(parts) <= 4 and sign(goal.context, left) == 1):
                    step = _compare(goal, left, "pow", 2)
                    if step and closed(step.rest):
                        yield step


def compare_sides(goal: Goal) -> Moves:
    if goal.op != "!=" and 0 < len(goal.form.terms) <= 40:
        yield from _whole_sides(goal)


def square_out_roots(goal: Goal) -> Moves:
    if goal.op != "!=" and goal.form.terms:
        yield 1.0 if transcendentals(goal.form) else None
        yield from _square_roots(goal)
