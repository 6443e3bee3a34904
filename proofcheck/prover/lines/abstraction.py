"""Chooses the variables of a scalar claim: one for each norm, inner product, sum or value of a function.

Terms that are equal by linearity, or by the vector equations at hand, are rewritten to share variables.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction

from proofcheck.kernel.logic.nodes import ARITHMETIC, ONE, ZERO, Node
from proofcheck.kernel.logic.normal_forms import Polynomial, scaled
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.kernel.logic.signature import VECTOR
from proofcheck.prover.lines.lines import Lines
from proofcheck.prover.lines.polynomials import Expander, lone_factor

# Given terms, and a term that the facts used may not mention, it returns lines by which they have values.
Valued = Callable[[Sequence[Node], Node], list[Sequent]]


def mentions(node: Node, term: Node, unfolded: Callable[[Node], Node | None]) -> bool:
    if node is term:
        return True
    same = unfolded(node)
    return any(mentions(part, term, unfolded) for part in (node.args if same is None else [same]))


class Span:
    """The vector equations among some facts, each solved for one vector. Only a number is divided by."""

    def __init__(self, lines: Lines, facts: Sequence[Sequent]) -> None:
        self._lines, self._rewrites = lines, dict[Node, Node]()
        self.solved: list[Sequent] = []
        self.normal = Expander(lines.signature, {})
        for fact in facts:
            if fact.conclusion.op == "==" and lines.signature.sort(fact.conclusion.args[0]) == VECTOR:
                self._solve(fact, facts)

    def _solve(self, fact: Sequent, facts: Sequence[Sequent]) -> None:
        lines, (left, right) = self._lines, fact.conclusion.args
        p = self.normal(left - right)
        alone = [(self.normal.factor(f), m, c) for m, c in p for f, _ in m if len(m) == 1]
        for pivot, monomial, c in sorted(
            alone, key=lambda each: (each[0] is left, each[0].name), reverse=True
        ):
            value = self.normal.term(scaled(p - {(monomial, c)}, Fraction(-1, c)), is_vector=True)
            equation = Node("==", pivot, value)
            if not mentions(value, pivot, self._rewrites.get) and not lines.missing([value], facts):
                is_solved = equation is fact.conclusion
                self.solved.append(
                    fact if is_solved else lines.rearranged(equation, facts, fact, equations=self.solved)
                )
                self._rewrites = self._rewrites | {pivot: value}
                self.normal = Expander(lines.signature, self._rewrites)
                return

    def restating(self, goal: Node, facts: Sequence[Sequent]) -> Sequent | None:
        """A vector equation that could not be solved, and that the solved ones turn into the goal."""
        p, sort = self.normal(goal.args[0] - goal.args[1]), self._lines.signature.sort
        for fact in (each for each in facts if p and each.conclusion.op == "=="):
            left, right = fact.conclusion.args
            if sort(left) == VECTOR and self.normal(left - right) in (p, scaled(p, -1)):
                return fact
        return None

    def coefficients(self, vector: Node) -> dict[Node, Node]:
        """The coefficient of each vector that is left in it."""
        by_vector: dict[Node, set] = {}
        for monomial, c in self.normal(vector):
            (power,) = (power for power in monomial if power[0].is_vector)
            by_vector.setdefault(self.normal.factor(power[0]), set()).add((monomial - {power}, c))
        return {v: self.normal.term(frozenset(by_vector[v])) for v in sorted(by_vector, key=lambda v: v.name)}


class Abstraction:
    """`named` lists the terms that become variables, and `equations` rewrite the others into them."""

    def __init__(
        self, lines: Lines, span: Span, valued: Valued, opaque: Collection[Node], equations: Sequence[Sequent]
    ) -> None:
        self._lines, self._span, self._valued, self._opaque = lines, span, valued, opaque
        self.equations = {each.conclusion.args[0]: each for each in equations}
        self.named: list[Node] = []
        self._first: dict[object, Node] = {}
        self._seen: set[Node] = set()

    def read(self, term: Node) -> None:
        if term in self._seen:
            return
        self._seen.add(term)
        if term in self.equations:
            self.read(self.equations[term].conclusion.args[1])
        elif term in self._opaque:
            self.named.append(term)
        elif (same := self._lines.signature.unfolded(term)) is not None:
            self.read(same)
        elif term.op in ARITHMETIC:
            for arg in term.args:
                self.read(arg)
        elif (equation := self._equation(term)) is not None:
            self.equations[term] = equation
            self.read(equation.conclusion.args[1])
        else:
            self.named.append(term)

    def _equal(self, term: Node, value: Node, *source: Sequent) -> Sequent | None:
        if value is term:
            return None
        using = self._valued([term, value], term)
        return self._lines.rearranged(Node("==", term, value), using, *source, equations=self._span.solved)

    def _inner(self, term: Node, p: Polynomial, q: Polynomial) -> Sequent | None:
        first, opposite = term.args[0], scaled(q, -1)
        if not (p and q):
            return self._equal(term, ZERO)
        if p in (q, opposite):
            square = Node("norm", first) ** 2
            is_square = self._lines.length(first, self._valued([first], term))[1]
            return self._equal(term, square if p == q else -square, is_square)
        # Each key stands for a pair of vectors up to the signs of both.
        same, negated = (
            frozenset({frozenset({p, r}), frozenset({scaled(p, -1), scaled(r, -1)})}) for r in (q, opposite)
        )
        if negated in self._first:
            return self._equal(term, -self._first[negated])
        return self._equal(term, self._first.setdefault(same, term))

    def _equation(self, term: Node) -> Sequent | None:
        """None if the term is to be a variable itself."""
        normal = self._span.normal
        if term.op == "inner":
            return self._inner(term, *map(normal, term.args))
        if term is Node("sum", ONE, name=term.name):
            return self._lines.by("count", term.name)
        p = normal(term)
        factor = lone_factor(p)
        if factor is None or factor.op != term.op:
            return self._equal(term, normal.term(p))
        is_count = term.op == "sum" and normal.factor(factor).args[0] is ONE
        return self._equal(term, normal.factor(factor) if is_count else self._first.setdefault(p, term))
