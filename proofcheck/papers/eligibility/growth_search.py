"""Finds growth constants for an eligible kernel, proves them, and says what is left where it fails."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import sympy
from sympy import Gt, Le, Rational, log

from proofcheck.claims.from_sympy import to_sympy
from proofcheck.claims.printing import ascii_text
from proofcheck.kernel.logic.nodes import Node
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import Relation, var
from proofcheck.papers.eligibility.asymptotics import AT_INFINITY, AT_ZERO, Sampler, as_term, rounded_up, t
from proofcheck.papers.eligibility.barrier_shapes import BarrierShape, barrier_shapes, moving_terms
from proofcheck.papers.eligibility.conditions import has_waves
from proofcheck.papers.eligibility.deciding import Decider
from proofcheck.papers.eligibility.derivations import Derivations
from proofcheck.papers.eligibility.growth import KernelGrowth
from proofcheck.papers.eligibility.growth_proofs import ABOVE, BELOW, FIRST, SECOND, GrowthProofs
from proofcheck.papers.symbols.atoms import Expr

_ONE, _MOST_SCALES = sympy.S.One, 2


def text_of(expr: Expr) -> str:
    return ascii_text(as_term(expr))


def tidy(expr: Expr) -> Expr:
    return min([sympy.factor(expr), expr], key=sympy.count_ops)


class GrowthSearch:
    """Constants count only once the kernel has derived their conditions. `left` lists what was not proved."""

    def __init__(self, lines: Derivations, decider: Decider) -> None:
        self._lines, self._decider, self._proofs = lines, decider, GrowthProofs(lines)
        formula = lines.formula
        plain = {name: sympy.Symbol(name) for name in (*formula.parameters, "t")}
        self._parameters = [plain[name] for name in sorted(formula.psi.variables - {"t"})]
        self._first, self._second = (to_sympy(each, plain) for each in formula.derivatives[:2])
        self._sampler = Sampler(formula.claim(Relation(var(n), "==", var(n)) for n in formula.parameters))
        self.left: list[str] = []
        self.is_certified = True

    def _written_out(self, expr: Expr) -> Expr:
        return expr.xreplace({FIRST: self._first, SECOND: self._second})

    def _holds(self, line: Sequent, where: Sequence[Node]) -> bool:
        results = self._decider.results(self._lines.claims_of(line))
        if holds := self._lines.supposes_only(line, where) and all(results):
            self.is_certified &= all(result.certified for result in results)
        return holds

    def _shown(self, where: Sequence[Node], goals: Sequence[Node]) -> tuple[int, Sequent] | None:
        """The first of these ever weaker goals that is proved, with its place."""
        lines = [self._proofs.claimed(where, goal) for goal in goals]
        claims = [claim for line in lines for claim in self._lines.claims_of(line)]
        proved = self._decider.first_proved(claims)
        return (claims.index(proved), lines[claims.index(proved)]) if proved else None

    def _scales(self, *own: Expr) -> Iterator[Expr]:
        """Expressions in the parameters, of which a constant may be a multiple."""
        yield _ONE
        if self._parameters:
            size = 1 + sum(each**2 for each in self._parameters)
            for scale in (*own, self._curvature, 1 / self._curvature, *self._parameters):
                yield from (tidy(scale), tidy(1 + scale))
            yield from (1 + sum(own) + self._curvature, size, size**2, size * (1 + sum(own)))

    def _factor(self, small: Expr, large: Expr, end: int, *scales: Expr) -> tuple[Expr, Sequent] | None:
        """A constant c, and a line that shows `small` ≤ c·`large` between 1 and that end."""
        ratio, where = self._written_out(small / large), BELOW if end == AT_ZERO else ABOVE
        closest = self._sampler.upper_bounds(ratio, end, self._scales(*scales))[:_MOST_SCALES]
        # A trigonometric claim is slow to prove unless it has room.
        rooms = (2, 6, 30) if end == AT_ZERO and has_waves(ratio) else (1, 3, 12)
        guesses = [room * each for room in rooms for each in closest[: 1 if room == 1 else _MOST_SCALES]]
        goals = [self._proofs.formula(Le(small, c * large, evaluate=False)) for c in guesses]
        if found := self._shown(where, goals):
            return guesses[found[0]], found[1]
        factor, side = text_of(guesses[-1]) if guesses else "c", "0 < t <= 1" if end == AT_ZERO else "t >= 1"
        relation = f"{text_of(small)} <= ({factor})*({text_of(large)})"
        relation = relation.replace(FIRST.name, "ψ′(t)").replace(SECOND.name, "ψ″(t)")
        self.left.append(f"{relation} for {side}" + ", with some constant c" * (not guesses))
        return None

    def _bound_on(self, value: Expr) -> Expr:
        """A short number in place of a value with no parameter in it."""
        if value.free_symbols or value.is_Rational:
            return tidy(value)
        return rounded_up(float(value) * 1.001, 3)

    @cached_property
    def _curvature(self) -> Expr:
        return self._bound_on(self._second.subs(t, 1))

    def _with_shape(self, shape: BarrierShape) -> KernelGrowth | None:
        z, share, (a, nu) = 1 - FIRST, 1 / shape.coefficient, shape.exponents
        terms = [each.as_independent(t, as_Add=False)[0] for each in moving_terms(self._second)]
        sizes = {each if self._sampler.is_mostly_positive(each) else -each for each in terms}
        power, slope = shape.u**shape.n, -shape.u.diff(t).subs(t, 1)
        scales = sum(sizes) * share, slope, slope * self._curvature
        if not (
            (positive := self._shown(BELOW, [self._proofs.formula(Gt(shape.u, 0, evaluate=False))]))
            and (barrier := self._factor(shape.barrier, z, AT_ZERO, share))
            and (ratio := self._factor(shape.ratio, power, AT_ZERO, slope**-shape.n, slope))
            and (curvature := self._factor(SECOND, z * shape.ratio, AT_ZERO, *scales))
        ):
            return None
        A1, D, C = (each[0] for each in (curvature, ratio, barrier))
        if shape.k is None:
            lam = self._bound_on(shape.n + log(sympy.Max(1, C)))
            growth = KernelGrowth(self._bound_on(A1 * D), a, self._curvature, nu, lam)
        else:
            growth = KernelGrowth(self._bound_on(A1 * D * C ** (shape.n / shape.k)), a, self._curvature)
        line = self._proofs.below_one(
            growth, shape, (A1, D, C), [each[1] for each in (positive, curvature, ratio, barrier)]
        )
        if self._holds(line, BELOW):
            return growth
        self.left.append("that the three bounds below 1 combine: " + self._open_claim(line))
        return None

    def _open_claim(self, line: Sequent) -> str:
        claims = [claim for claim in self._lines.claims_of(line) if not self._decider.known[claim]]
        return " and ".join(map(ascii_text, claims[0].goals)) if claims else ""

    def by_shape(self) -> KernelGrowth | None:
        """Constants for the condition below 1, with the exponents of the barrier."""
        shapes = barrier_shapes(self._first, self._sampler)
        if not shapes:
            self.left.append("how fast ψ′ falls at 0, where it is like neither a power nor an exponential")
        return next(filter(None, map(self._with_shape, shapes)), None)

    def by_17_c(self) -> KernelGrowth | None:
        """Constants for the condition below 1 that any eligible kernel has."""
        first, second = (each.subs(t, Rational(1, 2)) for each in (self._first, self._second))
        A = second * (1 + 1 / first**2)
        growth = KernelGrowth(A if A.free_symbols else self._bound_on(A), sympy.Integer(2), self._curvature)
        line = self._proofs.below_one_by_17_c(growth)
        if self._holds(line, BELOW):
            return growth
        self.left.append(self._open_claim(line))
        return None

    def _least_slope(self, growth: KernelGrowth) -> KernelGrowth | None:
        """With p given, a B for the lower bound on ψ′ above 1."""
        least, proofs = growth._replace(B=_ONE).least_slope(t), self._proofs
        lead = self._sampler.largest(moving_terms(self._first), AT_INFINITY).as_independent(t, as_Add=False)[
            0
        ]
        scales = (1 / lead, 1 / lead + 1 / self._curvature)

        def with_factor(factor: Expr) -> tuple[KernelGrowth, Node]:
            is_large = all(x >= 1 for x in self._sampler.numbers(factor)) and not factor.free_symbols
            found = growth._replace(B=factor if is_large else sympy.Max(1, factor))
            return found, proofs.conditions(found, "above 1")[0]

        if growth.p == 1 and (found := self._factor(_ONE, SECOND, AT_INFINITY, *scales)):
            result, goal = with_factor(found[0])
            if self._holds(proofs.above_one_from_curvature(goal, found[1]), ABOVE):
                return result
        if found := self._factor(least, FIRST, AT_INFINITY, *scales):
            result, goal = with_factor(found[0])
            facts = [*self._lines.given, *self._lines.suppose(ABOVE), found[1]]
            if self._holds(self._lines.abstractly([goal], facts)[0], ABOVE):
                return result
        return None

    def _most_slope(self, growth: KernelGrowth) -> KernelGrowth | None:
        """C is ψ″(1) at worst, and a number keeps the parameters out of the count."""
        proofs, fallback = self._proofs, growth._replace(C=growth.H)
        numbers = self._sampler.upper_bounds(self._first / t, AT_INFINITY, [_ONE])
        for C in (room * each for each in numbers for room in (1, 2)):
            line = proofs.claimed(ABOVE, proofs.conditions(growth._replace(C=C), "above 1")[1])
            (claim,) = self._lines.claims_of(line)
            if result := self._decider.guess(claim):
                self._decider.known[claim] = result
                return growth._replace(C=C) if self._holds(line, ABOVE) else None
        goal = proofs.conditions(fallback, "above 1")[1]
        line = proofs.above_one_from_curvature(goal, proofs.curvature_above_one(growth.H))
        if self._holds(line, ABOVE):
            return fallback
        self.left.append(self._open_claim(line))
        return None

    @cached_property
    def power_at_infinity(self) -> Expr:
        order = self._sampler.order(
            self._sampler.largest(moving_terms(self._first), AT_INFINITY), AT_INFINITY
        )
        return sympy.S.Zero if order is None else order

    def completed(self, growth: KernelGrowth, p: Expr) -> KernelGrowth | None:
        """With the constants for the conditions above 1 and at 1 too."""
        found = self._least_slope(growth._replace(p=p))
        if found is None or (found := self._most_slope(found)) is None:
            return None
        line = self._lines.both(
            [self._proofs.claimed([], each) for each in self._proofs.conditions(found, "at 1")]
        )
        if self._holds(line, []):
            return found
        self.left.append(self._open_claim(line))
        return None

    def shortened(self, value: Expr) -> Expr:
        """A short number that is proved to be no less, or else the value itself."""
        if value.free_symbols:
            return value
        short = rounded_up(float(value) * 1.001)
        goal = self._proofs.formula(Le(value, short, evaluate=False))
        return short if self._holds(self._proofs.claimed([], goal), []) else value
