"""The rules that close a goal by computation. Each returns no goals, or rejects."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb, factorial, gcd, lcm, prod

from flint import fmpq, fmpq_mpoly_ctx

from proofcheck.kernel import intervals as iv
from proofcheck.kernel.calculus import derivative, domain
from proofcheck.kernel.context import Context, Fact, within
from proofcheck.kernel.errors import require, spend
from proofcheck.kernel.forms import Atom, Exponent, Form, is_zero, term
from proofcheck.kernel.goals import Goal


def enclose(goal: Goal, bits: int) -> list[Goal]:
    """Intervals show the goal, or that a fact fails everywhere; or the form is identically 0."""
    require(16 <= bits <= 4096, "the precision is out of range")
    context = goal.context if bits == goal.context.bits else replace(goal.context, bits=bits)
    shown = context.shows(Fact(goal.form, goal.op)) or any(map(context.excludes, context.facts))
    require(shown or (goal.op in (">=", "==") and is_zero(goal.form)), "the enclosure does not show the goal")
    return []


def expansion(form: Form, context: Context, names: list[str], order: int) -> iv.Interval:
    """Encloses the form by Taylor's theorem in these variables, about the middle of the box."""
    require(1 <= order <= 16 and len(set(names)) == len(names), "the order or the variables are unfit")
    spend(comb(len(names) + order, order))
    middle, steps, whole = dict(context.box), {}, replace(context, facts=()) if context.facts else context
    for name in names:
        lo, hi, _, _ = context.box.get(name, iv.REALS)
        require(lo is not None and hi is not None, "a variable is unbounded")
        middle[name], steps[name] = iv.point((lo + hi) / 2), iv.Interval((lo - hi) / 2, (hi - lo) / 2)  # type: ignore[operator]
    require(
        all(map(whole.shows, domain(form) + domain(form, frozenset(names)))), "the form may not be smooth"
    )
    centre, values, partials = replace(whole, box=middle), iv.ZERO, dict[tuple[str, ...], Form]()
    for size in range(order + 1):
        for index in combinations_with_replacement(names, size):
            partials[index] = derivative(partials[index[:-1]], index[-1]) if index else form
            part = (whole if size == order else centre).enclose(partials[index])
            for name, k in Counter(index).items():
                part = iv.mul(part, iv.scale(iv.power(steps[name], k, whole.bits), fmpq(1, factorial(k))))
            values = iv.add(values, part)
    return values


def taylor(goal: Goal, names: list[str], order: int) -> list[Goal]:
    require(
        within(expansion(goal.form, goal.context, names, order), goal.op),
        "the expansion does not show the goal",
    )
    return []


def coefficients(goal: Goal) -> list[Goal]:
    """The form, as a polynomial in powers y of atoms, has no negative coefficient in Bernstein's basis.

    Each y becomes (lo + hi·u)/(1 + u), lo + u or hi − u, with u ≥ 0.
    """
    require(goal.op in (">=", ">"), "only an inequality follows from coefficients")
    seen: dict[tuple[Atom, bool], list[Exponent]] = {}
    for a, k in (power for m, _ in goal.form.ordered for power in m):
        seen.setdefault((a, k > 0), []).append(k)
    ring = fmpq_mpoly_ctx.get(("u", 2 * len(seen) + 1))
    tops, bottoms, units, degrees, closed = [], [], [], [], []
    for ((a, up), ks), u in zip(seen.items(), ring.gens(), strict=False):
        unit = Fraction(gcd(*(k.numerator for k in ks)), lcm(*(k.denominator for k in ks))) * (
            1 if up else -1
        )
        lo, hi, lo_open, hi_open = goal.context.enclose(term(1, [(a, unit)]))
        require(lo is not None or hi is not None, "an atom has no bound")
        degree, bounded = max(int(k / unit) for k in ks), lo is not None and hi is not None
        tops.append(lo + hi * u if bounded else hi - u if lo is None else lo + u)
        bottoms.append(1 + u if bounded else u**0)
        first = set() if (hi_open if lo is None else lo_open) else {0}
        closed.append(first | {degree} if bounded and not hi_open else first)
        units.append(unit)
        degrees.append(degree)
    bits = sum(
        d * max(c.height_bits() for c in top.coeffs() or [fmpq(1)])
        for d, top in zip(degrees, tops, strict=True)
    )
    spend(prod(d + 1 for d in degrees) * (1 + bits // 1024) // 8)
    rows = {}
    for m, c in goal.form.terms.items():
        powers = {(a, k > 0): k for a, k in m}
        row = [int(powers[key] / unit) if key in powers else 0 for key, unit in zip(seen, units, strict=True)]
        rows[(*row, *(d - j for d, j in zip(degrees, row, strict=True)), 0)] = c
    shifted = ring.from_dict(rows).compose(*tops, *bottoms, ring.gens()[-1])
    require(all(c > 0 for c in shifted.coeffs()), "a coefficient is negative")
    if goal.op == ">":
        # At each corner that belongs to the box, some term must not vanish.
        corners = {tuple(j for j, ends in zip(row, closed, strict=False) if ends) for row in shifted.monoms()}
        needed = [ends for ends in closed if ends]
        reached = sum(all(j in ends for j, ends in zip(row, needed, strict=True)) for row in corners)
        require(reached == prod(map(len, needed)), "the form may vanish")
    return []
