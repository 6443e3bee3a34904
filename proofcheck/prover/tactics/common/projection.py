"""Eliminating a variable from the facts, after Fourier and Motzkin."""

from __future__ import annotations

from functools import lru_cache

from proofcheck.kernel.context import Context, Fact
from proofcheck.kernel.forms import Exponent, Form, total
from proofcheck.prover.tactics.common.polynomials import core
from proofcheck.prover.tactics.common.ranges import box_facts
from proofcheck.prover.tactics.common.shapes import atom_named, by_exponent, monomial, shown_sign, stands_alone
from proofcheck.prover.tactics.common.steps import optional

Consequence = tuple[Fact, list[list[Fact]]]


@lru_cache(maxsize=4096)
def _linear(form: Form, name: str) -> tuple[Exponent, Form] | None:
    """(k, c) if the variable occurs only in c·x^k."""
    groups = {k: part for k, part in by_exponent(form, atom_named(name)).items() if k}
    return next(iter(groups.items())) if len(groups) == 1 and stands_alone(form, atom_named(name)) else None


@optional
def consequences(context: Context, name: str) -> list[Consequence] | None:
    """What the facts on a variable say of the others, each with the sum of products that shows it."""
    facts = [fact for fact in context.facts if name in fact.form.variables and fact.op != "!="]
    shapes = [_linear(fact.form, name) for fact in facts]
    if not facts or any(fact.op == "==" for fact in facts) or None in shapes:
        return None
    if len(exponents := {shape[0] for shape in shapes if shape}) > 1:
        return None
    lower: list[tuple[Fact, Fact]] = []
    upper: list[tuple[Fact, Fact]] = []
    for fact in (*facts, *box_facts(context, monomial([(atom_named(name), exponents.pop())]))):
        _, slope = _linear(fact.form, name)  # type: ignore[misc]
        if not (shown := shown_sign(context, slope)):
            return None
        (lower if shown[0] > 0 else upper).append((fact, Fact(slope.scaled(shown[0]), shown[1])))
    found = []
    for low, a in lower:
        for high, b in upper:
            strict = (low.op, b.op) == (">", ">") or (high.op, a.op) == (">", ">")
            fact = Fact(total([low.form * b.form, high.form * a.form]), ">" if strict else ">=")
            if not context.shows(fact) and core(fact.form)[0].terms:
                found.append((fact, [[low, b], [high, a]]))
    return found
