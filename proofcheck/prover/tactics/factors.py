"""Divides out common factors, factorises, and clears denominators."""

from __future__ import annotations

from proofcheck.kernel.context import Fact
from proofcheck.kernel.forms import Form, number, whole_power
from proofcheck.kernel.goals import Goal
from proofcheck.prover.tactics.common.closing import rescale
from proofcheck.prover.tactics.common.polynomials import Factors, core, expanded, factored, multiplied
from proofcheck.prover.tactics.common.samples import sign
from proofcheck.prover.tactics.common.shapes import common_powers, divided, monomial, shown_sign, size
from proofcheck.prover.tactics.common.steps import Moves, Step, combine, have, optional, split


def divide_out(goal: Goal) -> Moves:
    """Removes the powers that every term holds."""
    if goal.op == "!=" or len(goal.form.terms) < 2:
        return
    everywhere = [(a, k) for a, k in common_powers(goal.form) if all(a in dict(m) for m in goal.form.terms)]
    signs = [shown_sign(goal.context, monomial([power])) for power in everywhere]
    common = [p for p, shown in zip(everywhere, signs, strict=True) if shown and p[0].variables and shown[1] in (">", goal.op)]
    if common and (step := rescale(goal, divided(goal.form, common), monomial(common))):
        yield step.saying("Divide by {}.", monomial(common), sure=True)


@optional
def _by_factors(goal: Goal, side: int, factors: Factors, signs: dict[Form, int | None], size: Form) -> Step | None:
    facts, unsure = [Fact(size, ">")], {}
    for part, k in factors.items():
        s = signs[part]
        if k % 2 and not s:
            unsure[part] = 1
        elif k % 2:
            facts.append(Fact(part.scaled(s or 1), goal.op))
            side *= s or 1
        if even := k - k % 2:
            facts.append(Fact(whole_power(part, even), goal.op))
    if unsure:
        facts.append(Fact(expanded(multiplied(side, unsure)), goal.op))
    return combine(goal, facts) if unsure or side > 0 else None


def factorise(goal: Goal) -> Moves:
    if goal.op not in (">=", ">") or not goal.form.terms or not core(goal.form)[0].terms:
        return
    content, factors = factored(goal.form)
    sums = [k for part, k in factors.items() if k > 0 and len(part.terms) > 1]
    if sum(sums) < 2 and len(goal.form.terms) > 1 and not any(k > 0 and len(p.terms) == 1 and p.variables for p, k in factors.items()):
        return
    if len(factors) == 1 and goal.op == ">" and (power := next(iter(factors.items())))[1] % 2 == 0:
        part = power[0]
        yield split(goal, part, "==").at(-2, lambda g: have(g, Fact(part, "!="))).at(-1, lambda g: split(g, part))
    signs = {part: sign(goal.context, part) for part in factors}
    if step := _by_factors(goal, 1 if content > 0 else -1, factors, signs, number(abs(content))):
        yield step.saying("Factorise, as {}.", multiplied(content, factors))
    unsure = [part for part, k in factors.items() if k % 2 and signs[part] is None]
    if len(unsure) > 1 and (step := optional(split)(goal, min(unsure, key=size))):
        yield step.saying("Take the two cases of the sign of the factor {}.", min(unsure, key=size))


def clear_denominators(goal: Goal) -> Moves:
    if goal.op == "!=" or not goal.form.terms:
        return
    top, factor = core(goal.form)
    if top.terms and (factor.atoms or len(top.terms) != len(goal.form.terms) or top.atoms != goal.form.atoms):
        if step := optional(rescale)(goal, top, factor):
            yield step.saying("Clear denominators and multiply out.")
        elif unsure := [part for part, k in factored(factor)[1].items() if k % 2 and not sign(goal.context, part)]:
            yield optional(split)(goal, unsure[0])
