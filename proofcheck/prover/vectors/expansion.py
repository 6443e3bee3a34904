"""Sums and inner products multiplied out, once the vector equations have been substituted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction

from proofcheck.kernel.logic.nodes import ONE, ZERO, Node
from proofcheck.kernel.logic.normal_forms import UNIT, Monomial, Polynomial, Rational, scaled, single
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.prover.lines.abstraction import Span
from proofcheck.prover.lines.lines import Lines
from proofcheck.prover.lines.polynomials import Expander
from proofcheck.prover.vectors.problem import Problem, replaced

Row = dict[Node, Rational]


def added(terms: Sequence[Node]) -> Node:
    return sum(terms[1:], terms[0]) if terms else ZERO


def _less(row: Row, c: Fraction, other: Row) -> Row:
    return {k: x for k in row | other if (x := row.get(k, Fraction(0)) - c * other.get(k, Fraction(0)))}


class _Basis:
    """Echelon rows, each with the combination of chosen terms that it stands for."""

    def __init__(self) -> None:
        self._rows: list[tuple[Node, Row, Row]] = []

    def reduced(self, row: Row) -> tuple[Row, Row]:
        """What is outside the span, and the combination that makes the rest."""
        combination: Row = {}
        for pivot, other, meaning in self._rows:
            if pivot in row:
                c = Fraction(row[pivot], other[pivot])
                row, combination = _less(row, c, other), _less(combination, -c, meaning)
        return row, combination

    def offer(self, term: Node, row: Row) -> bool:
        left, combination = self.reduced(row)
        if left:
            self._rows.append((next(iter(left)), left, _less({term: Fraction(1)}, Fraction(1), combination)))
        return bool(left)


class Expansion:
    """A *monomial* here is a sum of one product of powers, or an inner product of two plain vectors."""

    def __init__(
        self,
        problem: Problem,
        lines: Lines,
        facts: Sequence[Sequent],
        valued: Callable[[Sequence[Node]], list[Sequent]],
    ) -> None:
        self._problem, self._lines, self._valued = problem, lines, valued
        self.span, self.normal = Span(lines, facts), Expander(lines.signature, {})
        self._monomials: dict[Monomial, Node] = {}
        self._parts: dict[Node, dict[Node, Polynomial]] = {}
        self._expanded: dict[Node, Node | None] = {}
        self._values: dict[Node, Node] = {}
        self._solved: list[Sequent] = []
        for fact in facts:
            if fact.conclusion.op == "==" and problem.varies(fact.conclusion):
                self._solve(fact, facts)

    def _solve(self, fact: Sequent, facts: Sequence[Sequent]) -> None:
        """For a vector that the equation is linear in, with a coefficient that is the same everywhere."""
        problem, normal, (left, right) = self._problem, self.normal, fact.conclusion.args
        if not problem.signature.is_comparison(fact.conclusion):
            return
        p = normal(self.substituted(left - right))
        uses = Counter(symbol for each in facts for symbol in problem.symbols(each.conclusion))
        symbols = [each for each in problem.symbols(normal.term(p)) if problem.varies(each)]
        for pivot in sorted(symbols, key=lambda each: (each is not left, uses[each])):
            ((power, _),) = normal(pivot)
            own = frozenset((m, c) for m, c in p if power <= m)
            coefficient = normal.term(frozenset((m - power, c) for m, c in own))
            value = normal.term(scaled(p - own, -1))
            value = value if coefficient is ONE else value / coefficient
            if len(own) != 1 or problem.varies(coefficient) or pivot in problem.symbols(value):
                continue
            if not self._lines.missing([value], facts):
                lines, equation = self._lines, Node("==", pivot, value)
                multiple = Node("==", left / coefficient, right / coefficient)
                divided = lines.rearranged(multiple, facts, equations=[fact]) if left.op != "num" else None
                if divided and not any(t is left for t in problem.subterms(right, coefficient)):
                    self._solved.append(lines.rearranged(equation, facts, divided, equations=self._solved))
                    self._values[pivot] = value
                return

    def substituted(self, term: Node) -> Node:
        for pivot, value in self._values.items():
            term = replaced(term, {pivot: value})
        return term

    def parts(self, term: Node) -> dict[Node, Polynomial]:
        """The coefficient of each monomial in a sum or an inner product."""
        if term not in self._parts:
            is_sum, index = term.op == "sum", self._problem.index
            normal = self.normal if is_sum else self.span.normal
            groups: dict[Node, set[tuple[Monomial, Rational]]] = {}
            for m, c in normal(self.substituted(term.args[0]) if is_sum else term):
                own = frozenset(
                    (f, k)
                    for f, k in m
                    if ((index in f.free or (f.op == "sum" and k < 0)) if is_sum else f.op == "inner")
                )
                if own not in self._monomials:
                    written = normal.term(single(own))
                    self._monomials[own] = self._problem.total(written) if is_sum else written
                    self._parts[self._monomials[own]] = {self._monomials[own]: single(UNIT)}
                groups.setdefault(self._monomials[own], set()).add((m - own, c))
            ordered = sorted(groups, key=lambda each: (each.size, self.normal.text(each)))
            self._parts.setdefault(term, {each: frozenset(groups[each]) for each in ordered})
        return self._parts[term]

    def is_linear(self, term: Node) -> bool:
        return term.op == "inner" or self._problem.is_total(term)

    def _times(self, owner: Node, coefficient: Polynomial, term: Node) -> Node:
        factor = (self.normal if owner.op == "sum" else self.span.normal).term(coefficient)
        return term if factor is ONE else factor * term

    def rewritten(self, term: Node) -> Node | None:
        """The term over monomials, or None if it is to stay."""
        if not self.is_linear(term):
            return self._problem.unfolded(term)
        if term not in self._expanded:
            value = added([self._times(term, c, each) for each, c in self.parts(term).items()])
            is_count = term is self._problem.total(ONE)
            self._expanded[term] = self._problem.size if is_count else None if value is term else value
        return self._expanded[term]

    def leaves(self, *nodes: Node) -> dict[Node, None]:
        """What is left as variables once everything is multiplied out."""
        found: dict[Node, None] = {}
        for term in filter(self._problem.is_leaf, self._problem.subterms(*nodes, is_deep=False)):
            same = self.rewritten(term)
            found |= {term: None} if same is None else self.leaves(same)
        return found

    def in_few_terms(self, terms: Sequence[Node]) -> dict[Node, Node]:
        """Values for those that are combinations of the others. The earlier are kept as they are written."""
        problem, count = self._problem, self._problem.total(ONE)
        factors = (self._times(t, c, ONE) for t in terms for c in self.parts(t).values())
        inside = [each for each in problem.subterms(*factors, is_deep=False) if self.is_linear(each)]
        left = [*dict.fromkeys([*([count] if problem.index else []), *inside, *terms])]
        while True:
            uses = Counter(each for term in left for each in self.parts(term))
            tied = [t for t in left if t is count or all(uses[each] > 1 for each in self.parts(t))]
            if tied == left:
                break
            left = tied
        rows: dict[Node, dict[Monomial, Row]] = {term: {} for term in left}
        for term in left:
            for each, coefficient in self.parts(term).items():
                for m, c in coefficient:
                    rows[term].setdefault(m, {})[each] = c
        basis = _Basis()
        kept = {t for t in left if rows[t].keys() == {UNIT} and basis.offer(t, rows[t][UNIT])}
        values = {}
        for term in (term for term in left if term not in kept):
            coefficients: dict[Node, set[tuple[Monomial, Rational]]] = {}
            if any(basis.reduced(row)[0] for row in rows[term].values()):
                for each in self.parts(term):
                    basis.offer(each, {each: Fraction(1)})
            for m, row in rows[term].items():
                for each, c in basis.reduced(row)[1].items():
                    coefficients.setdefault(each, set()).add((m, c))
            ordered = sorted(coefficients, key=self.normal.text)
            values[term] = added([self._times(term, frozenset(coefficients[t]), t) for t in ordered])
        return values

    def equation(self, term: Node, value: Node) -> Sequent:
        """That a sum or an inner product equals a combination of others."""
        lines, problem, equations = self._lines, self._problem, [*self.span.solved]
        for total in filter(problem.is_total, problem.subterms(term, value, is_deep=False)):
            if (summand := self.substituted(total.args[0])) is not total.args[0]:
                same = Node("==", total.args[0], summand)
                each = lines.rearranged(
                    same, self._valued([total, problem.total(summand)]), equations=self._solved
                )
                equations.append(lines.by("add_up", lines.for_all(problem.index, (), each)))
        return lines.rearranged(Node("==", term, value), self._valued([term, value]), equations=equations)
