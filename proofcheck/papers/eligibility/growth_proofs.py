"""Derives the conditions of `KernelGrowth` for a user's ψ, in the kernel's logic, from simpler claims."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import sympy
from sympy import Eq, Ge, Gt, Le, exp, log

from proofcheck.kernel.logic.nodes import ONE, ZERO, Node, number
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.logic.signature import REAL, Variable
from proofcheck.papers.eligibility.asymptotics import as_term
from proofcheck.papers.eligibility.barrier_shapes import BarrierShape
from proofcheck.papers.eligibility.derivations import POSITIVE, Derivations, t, x
from proofcheck.papers.eligibility.growth import KernelGrowth
from proofcheck.papers.symbols.atoms import Expr

# They stand for ψ′(t) and ψ″(t) in sympy's expressions.
FIRST, SECOND = sympy.symbols("first_ second_")
BELOW, ABOVE = [POSITIVE, Node("<=", t, ONE)], [POSITIVE, Node(">=", t, ONE)]
_t, _HALF = sympy.Symbol("t"), number(1) / number(2)
_LAW = _s, _z, _w, _u, _k, _n, _A1, _D, _C, _A, _a, _lam = sympy.symbols(
    "s_ z_ w_ u_ k_ n_ A1_ D_ C_ A_ a_ lam_"
)
_SHARED = [Ge(_z, 1), Gt(_u, 0), Ge(_n, 0), Gt(_A1, 0), Gt(_D, 0), Gt(_C, 0)]
_SHARED += [Le(_s, _A1 * _z * _w), Le(_w, _D * _u**_n)]
# For each kind of barrier: the hypotheses, the steps of the proof, and the conclusion.
_POWER = (
    [*_SHARED, Le(_u**_k, _C * _z), Gt(_k, 0), Eq(_a, 1 + _n / _k), Le(_A1 * _D * _C ** (_n / _k), _A)],
    Le(_u**_n, _C ** (_n / _k) * _z ** (_n / _k)),
    Le(_s, _A * _z**_a),
)
_EXPONENTIAL = (
    [*_SHARED, Le(exp(_u - 1), _C * _z), Le(1 + log(_C), _lam), Le(_A1 * _D, _A)],
    Le(_u**_n, (_lam + log(_z)) ** _n),
    Le(_s, _A * _z * (_lam + log(_z)) ** _n),
)


class GrowthProofs:
    """A line about t supposes `BELOW` or `ABOVE`."""

    def __init__(self, lines: Derivations) -> None:
        self.lines = lines
        for symbol in (FIRST, SECOND, *_LAW):
            lines.signature.declare(symbol.name, Variable(REAL))

    def node(self, expr: Expr) -> Node:
        values = {FIRST.name: self.lines.psi(1), SECOND.name: self.lines.psi(2)}
        return self.lines.node(as_term(expr)).substitute(values)

    def formula(self, relation: sympy.Rel) -> Node:
        return Node(relation.rel_op, self.node(relation.lhs), self.node(relation.rhs))

    def conditions(self, growth: KernelGrowth, place: str) -> list[Node]:
        """As the catalogue's theorem assumes them."""
        second = sympy.Function("second")(_t) if place == "at 1" else SECOND
        states = growth.conditions(FIRST, second, _t)[place].states
        if place != "at 1":
            return [*map(self.formula, states)]
        at_one = Node("<=", self.lines.psi(2, ONE), self.node(states[0].rhs))
        return [at_one, *map(self.formula, states[1:])]

    def claimed(self, where: Sequence[Node], *goals: Node) -> Sequent:
        return self.lines.by_a_claim(where, *goals)[0]

    def _slope_sign(self, facts: list[Sequent]) -> Sequent:
        """ψ′(t) ≤ 0 below 1."""
        lines = self.lines
        at_x = lines.suppose(each.substitute({t.name: x}) for each in BELOW)
        risen = lines.rises(lines.psi(1), (x, ONE), at_x, lambda here: [lines.condition_at("16-b", t, here)])
        goal = Node("<=", lines.psi(1, x), ZERO)
        return self._at_t(lines.abstractly([goal], [risen, lines.parts(lines.at_one)[1]])[0], BELOW, facts)

    def _at_t(self, line: Sequent, where: Sequence[Node], facts: list[Sequent]) -> Sequent:
        return self.lines.granted(line, [each.substitute({t.name: x}) for each in where], facts, {x.name: t})

    def _curvature_falls(self, low: Node, high: Node, facts: list[Sequent]) -> Sequent:
        lines = self.lines
        return lines.rises(
            -lines.psi(2), (low, high), facts, lambda here: [lines.condition_at("17-b", t, here)]
        )

    def below_one(
        self, growth: KernelGrowth, shape: BarrierShape, constants: Sequence[Expr], claims: Sequence[Sequent]
    ) -> Sequent:
        """From the `claims` that u > 0, ψ″ ≤ A₁·z·ratio, ratio ≤ D·uⁿ and barrier ≤ C·z."""
        lines, (hypotheses, step, conclusion) = self.lines, _EXPONENTIAL if shape.k is None else _POWER
        terms = (SECOND, 1 - FIRST, shape.ratio, shape.u, shape.k or 1, shape.n, *constants)
        terms += (growth.A, growth.a, growth.lam)
        values = {name.name: self.node(sympy.sympify(term)) for name, term in zip(_LAW, terms, strict=True)}
        needed = [*map(self.formula, hypotheses)]
        supposed = lines.suppose(needed)
        steps = lines.leaf([self.formula(step)], [supposed[n] for n in (0, 1, 2, 5, 8, 9)])
        (bounded,) = lines.leaf([self.formula(Le(_s, _A1 * _D * _z * step.rhs))], [*supposed[:8], *steps])
        law = lines.leaf([self.formula(conclusion)], [*supposed[:6], *supposed[9:], *steps, bounded])[0]
        here = lines.suppose(BELOW)
        sign, valued = self._slope_sign(here), lines.granted(lines.calculus, [POSITIVE], here)
        sources = dict(zip((0, 1, 6, 7, 8), (sign, *claims), strict=True))
        facts = [
            self._restated(
                each.substitute(values), [sources[n], sources[1]] if n in sources else [], values, valued
            )
            for n, each in enumerate(needed)
        ]
        instance = lines.granted(law, needed, [*facts, valued], values)
        return self._restated(self.conditions(growth, "below 1")[0], [instance, facts[0]], values, valued)

    def _restated(
        self, goal: Node, facts: list[Sequent], values: Mapping[str, Node], valued: Sequent
    ) -> Sequent:
        """The goal, which differs from the first fact only in its form, or is about the parameters alone."""
        lines = self.lines
        if facts and facts[0].conclusion is goal:
            return facts[0]
        here = lines.suppose(BELOW) if facts else []
        return lines.leaf(
            [goal], [*lines.given, *here, *facts], using=[valued] if facts else [], is_abstract=True
        )[0]

    def below_one_by_17_c(self, growth: KernelGrowth) -> Sequent:
        """For any eligible ψ, with a = 2. Below 1/2, ψ″/ψ′² rises with t, and above it ψ″ falls."""
        lines, psi = self.lines, self.lines.psi
        at_x = lines.suppose(each.substitute({t.name: x}) for each in BELOW)
        least, is_near = self.node(growth.A), Node("<=", x, _HALF)
        at_half = [
            lines.condition_at("16-b", _HALF, []),
            lines.first_derivative_against_one(_HALF, [], is_above=False),
        ]
        enough = [Node(">=", least, psi(2, _HALF)), Node(">=", least * psi(1, _HALF) ** 2, psi(2, _HALF))]
        goal = self.conditions(growth, "below 1")[0].substitute({t.name: x})
        facts = [
            *at_half,
            *lines.parts(self.claimed([], *enough)),
            lines.condition_at("16-b", x, at_x),
            lines.granted(self._slope_sign(lines.suppose(BELOW)), BELOW, at_x, {t.name: x}),
        ]

        def reasons(here: list[Sequent]) -> list[Sequent]:
            sign = lines.granted(self._slope_sign(lines.suppose(BELOW)), BELOW, here)
            return [sign, *(lines.condition_at(label, t, here) for label in ("16-b", "17-c"))]

        cases = []
        for case in (is_near, Node(">", x, _HALF)):
            known = at_x + lines.suppose([case])
            compared = (
                lines.rises(-(psi(1) ** 2) / psi(2), (x, _HALF), known, reasons)
                if case is is_near
                else self._curvature_falls(_HALF, x, known)
            )
            cases.append(lines.discharge([case], lines.abstractly([goal], [*known, *facts, compared])[0]))
        return self._at_t(lines.by("cases", *cases, []), BELOW, lines.suppose(BELOW))

    def above_one_from_curvature(self, goal: Node, bound: Sequent) -> Sequent:
        """A goal f ≤ g that holds at 1 by (16-a), from a `bound` on ψ″ by which g − f rises."""
        lines, gap = self.lines, goal.args[1] - goal.args[0]
        at_x = lines.given + lines.suppose(each.substitute({t.name: x}) for each in ABOVE)
        risen = lines.rises(gap, (ONE, x), at_x, lambda here: [lines.granted(bound, ABOVE, here)])
        facts = [*at_x, risen, lines.parts(lines.at_one)[1]]
        return self._at_t(
            lines.abstractly([goal.substitute({t.name: x})], facts)[0], ABOVE, lines.suppose(ABOVE)
        )

    def curvature_above_one(self, most: Expr) -> Sequent:
        """ψ″(t) ≤ `most` above 1, for a positive bound on ψ″(1)."""
        lines, top = self.lines, self.node(most)
        at_x = lines.suppose(each.substitute({t.name: x}) for each in ABOVE)
        facts = [self._curvature_falls(ONE, x, at_x), self.claimed([], Node("<=", lines.psi(2, ONE), top))]
        return self._at_t(
            lines.abstractly([Node("<=", lines.psi(2, x), top)], facts)[0], ABOVE, lines.suppose(ABOVE)
        )
