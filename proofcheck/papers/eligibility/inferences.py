"""Ways from claims about ψ to (16-c) and (17-d). Each is derived by the mean value theorem, in the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from proofcheck.claims.reading import read_term
from proofcheck.kernel.logic.nodes import ZERO, Node, conjuncts, number
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.papers.eligibility.derivations import ABOVE_ONE, Derivations, t, x
from proofcheck.papers.eligibility.formula import KernelFormula

Reasons = Callable[[list[Sequent]], list[Sequent]]


class Inference(NamedTuple):
    """Once the conditions in `needs` and the `claim` are proved, `derive` writes out what `says` says.

    What is derived holds `where` these hypotheses do.
    """

    says: str
    derive: Callable[[], Sequent]
    claim: Claim | None = None
    needs: tuple[str, ...] = ()
    witness: dict[str, str] | None = None
    where: Sequence[Node] = ()


class Boundary(NamedTuple):
    """An end of (0, ∞). `sign` is that of log t near it, and `edges` are ever nearer to it."""

    name: str
    sign: int
    edges: tuple[Fraction, ...]

    def past(self, edge: Fraction, at: Node = t) -> list[Node]:
        return [Node(">", at, ZERO), Node(">=" if self.sign > 0 else "<=", at, number(edge))]

    def says_past(self, edge: Fraction) -> str:
        return f"For t {'>=' if self.sign > 0 else '<='} {edge}"

    def signed(self, term: Node) -> Node:
        return term if self.sign > 0 else -term

    def slope(self, lines: Derivations, at: Node = t) -> Node:
        """The derivative of ψ with respect to |log t|."""
        return self.signed(at * lines.psi(1, at))

    @property
    def slope_name(self) -> str:
        return "tψ′" if self.sign > 0 else "−tψ′"

    def grows(
        self, lines: Derivations, f: Node, edge: Fraction, facts: list[Sequent], reasons: Reasons
    ) -> Sequent:
        """f is no less at x, which is past the edge, than at the edge."""
        ends = (number(edge), x) if self.sign > 0 else (x, number(edge))
        return lines.rises(self.signed(f), ends, facts + lines.suppose(self.past(edge, x)), reasons)


Argument, End = Inference, Boundary  # They were released under these names.
ENDS = (
    Boundary("0", -1, (Fraction(1, 2), Fraction(1, 1000))),
    Boundary("∞", 1, (Fraction(2), Fraction(1000))),
)


def _lines_about(psi: Derivations | KernelFormula) -> Derivations:
    return psi if isinstance(psi, Derivations) else Derivations(psi)


def _diverges(
    lines: Derivations, end: Boundary, edge: Fraction, steep: Sequent, is_positive: Sequent
) -> Sequent:
    """From a slope of at least a > 0 past the edge, by the minorant a·|log t| − b."""
    a, past, at_edge = is_positive.conclusion.args[0], end.past(edge), number(edge)
    factor = end.signed(a)
    f = lines.psi(0) - factor * Node("log", t)
    above = end.grows(lines, f, edge, [is_positive], lambda here: [lines.granted(steep, past, here)])
    limit = Node("diverges_at_infinity" if end.sign > 0 else "diverges_at_zero", lines.psi(0, x), name=x.name)
    law = lines.by("minorant", limit, Node("log", x), factor, -f.substitute({t.name: at_edge}), at_edge)
    *signs, throughout = conjuncts(law.conclusion.args[0])
    near = end.past(edge, x)
    (is_above,) = lines.abstractly(throughout.args[0].args[1:], [above, *lines.suppose(near)])
    return lines.apply(law, [*lines.abstractly(signs, [is_positive]), lines.for_all(x.name, near, is_above)])


def _diverges_by_the_conditions(lines: Derivations, end: Boundary) -> Sequent:
    edge, is_above = end.edges[0], end.sign > 0
    at_edge, near = end.slope(lines, number(edge)), end.past(edge, x)
    sign = lines.first_derivative_against_one(number(edge), (), is_above=is_above)
    f, label = (lines.psi(1), "16-b") if is_above else (end.slope(lines), "17-a")
    grown = end.grows(lines, f, edge, [], lambda here: [lines.condition_at(label, t, here)])
    (steep,) = lines.abstractly(
        [Node(">=", end.slope(lines, x), at_edge)], [grown, sign, *lines.suppose(near)]
    )
    steep = lines.granted(steep, near, lines.suppose(end.past(edge)), {x.name: t})
    return _diverges(lines, end, edge, steep, *lines.abstractly([Node(">", at_edge, ZERO)], [sign]))


def _diverges_by_a_claim(lines: Derivations, end: Boundary, edge: Fraction, line: Sequent) -> Sequent:
    is_positive, steep = lines.parts(line)
    # The first part does not speak of t, so it is taken at the edge.
    law = lines.discharge(end.past(edge), is_positive)
    law = lines.by("specialise", lines.by("generalise", t.name, law), number(edge), [])
    return _diverges(
        lines, end, edge, steep, lines.apply(law, lines.leaf(conjuncts(law.conclusion.args[0]), ()))
    )


def for_divergence(lines: Derivations | KernelFormula, end: Boundary) -> Iterator[Inference]:
    lines = _lines_about(lines)
    needs = ("16-a", "16-b") if end.sign > 0 else ("16-a", "16-b", "17-a")
    conclusion = "So ψ exceeds a positive multiple of |log t|, less a constant."
    yield Inference(
        f"{end.says_past(end.edges[0])}, {end.slope_name} is at least its value at {end.edges[0]}, which is "
        f"positive, by ({'), ('.join(needs[:-1])}) and ({needs[-1]}). {conclusion}",
        partial(_diverges_by_the_conditions, lines, end),
        needs=needs,
    )
    for edge in end.edges:
        least = end.slope(lines, number(edge)) / number(2)
        line, claim = lines.by_a_claim(
            end.past(edge), Node(">", least, ZERO), Node(">=", end.slope(lines), least)
        )
        yield Inference(
            f"{end.says_past(edge)}, {end.slope_name} is at least half its value at {edge}, "
            f"which is positive. {conclusion}",
            partial(_diverges_by_a_claim, lines, end, edge, line),
            claim,
        )


def against_divergence(
    lines: Derivations | KernelFormula, end: Boundary, point: Mapping[str, str]
) -> Iterator[Inference]:
    """Bounds on ψ near the end, at a `point` of the parameters that is known to meet the hypotheses."""
    lines, edge = _lines_about(lines), end.edges[0]
    past, witness = end.past(edge), {**point, "t": str(edge)}
    values = lines.suppose(
        Node("==", *(lines.node(read_term(text)) for text in each)) for each in point.items()
    )

    where = [*past, *end.past(edge, x), *(each.conclusion for each in values)]

    def bound(smaller: Node, larger: Node, says: str, derive: Callable[[Sequent], Sequent]) -> Inference:
        (line,) = lines.leaf([Node("<=", smaller, larger)], lines.suppose(past), equations=values)
        says = f"{end.says_past(edge)}, {says}, so ψ stays bounded above near {end.name}."
        return Inference(says, partial(derive, line), lines.claims_of(line)[0], (), witness, where)

    for ceiling in () if lines.formula.has_integral else (1, 1000, 10**9):
        yield bound(lines.psi(0), number(ceiling), f"ψ(t) ≤ {ceiling}", lambda line: line)
    decay = Node("pow", t, number(Fraction(-end.sign, 10)))

    def is_bounded(line: Sequent) -> Sequent:
        falls = -(lines.psi(0) + number(10_000) * decay)
        return end.grows(lines, falls, edge, [], lambda here: [lines.granted(line, past, here)])

    says = f"{end.slope_name} ≤ 1000*t^({Fraction(-end.sign, 10)})"
    yield bound(end.slope(lines), number(1000) * decay, says, is_bounded)


def _stretched(lines: Derivations, f: Node, reasons: Reasons, at_x: Reasons) -> Sequent:
    """(17-d) at x, from a function f of t that rises from x to βx."""
    (hypotheses, goal), beyond = lines.conditions["17-d"], lines.beta * x
    facts = lines.suppose(each.substitute({t.name: x}) for each in hypotheses)
    facts += [lines.first_derivative_against_one(x, facts, is_above=True), *at_x(facts)]
    facts += [lines.first_derivative_against_one(beyond, facts[:2], is_above=True)]
    risen = lines.rises(f, (x, beyond), facts, reasons, is_strict=True)
    return lines.abstractly([goal.substitute({t.name: x})], [risen, *facts], x, beyond)[0]


def for_17_d(lines: Derivations | KernelFormula) -> Iterator[Inference]:
    """Each has one variable fewer than the condition."""
    lines = _lines_about(lines)
    psi, where = lines.psi, [each.substitute({t.name: x}) for each in lines.conditions["17-d"][0]]
    first, second, third = (psi(order) for order in (1, 2, 3))
    excess, excess_claim = lines.by_a_claim([ABOVE_ONE], Node(">=", t * second - first, ZERO))
    yield Inference(
        "tψ″ ≥ ψ′ for t > 1. With (16-a), (16-b) and (17-b), the left side grows with β from 0 at β = 1.",
        lambda: _stretched(
            lines,
            x * psi(2, x) * first - t * psi(1, x) * second,
            lambda here: [lines.condition_at(label, t, here) for label in ("16-b", "17-b")],
            lambda facts: [lines.granted(excess, [ABOVE_ONE], facts, {t.name: x})],
        ),
        excess_claim,
        ("16-a", "16-b", "17-b"),
        where=where,
    )
    fall, fall_claim = lines.by_a_claim(
        [ABOVE_ONE], Node(">", t * second**2 - first * second - t * first * third, ZERO)
    )
    above = [ABOVE_ONE.substitute({t.name: x})]

    def reasons(here: list[Sequent]) -> list[Sequent]:
        is_rising = lines.first_derivative_against_one(x, lines.suppose(above), is_above=True)
        return [lines.granted(fall, [ABOVE_ONE], here), lines.granted(is_rising, above, here, {x.name: t})]

    yield Inference(
        "tψ″/ψ′ has a negative derivative for t > 1, where ψ′ > 0 by (16-a) and (16-b).",
        lambda: _stretched(lines, -(t * second / first), reasons, lambda _: []),
        fall_claim,
        ("16-a", "16-b"),
        where=where,
    )
