"""From the kernel's normal forms back to terms."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from fractions import Fraction
from functools import reduce

from proofcheck.kernel.logic.nodes import ZERO, ZERO_VECTOR, Node, number
from proofcheck.kernel.logic.normal_forms import Factor, Monomial, Normaliser, Polynomial, Rational
from proofcheck.kernel.logic.signature import VECTOR, Signature
from proofcheck.kernel.logic.syntax import written


def lone_factor(p: Polynomial) -> Factor | None:
    match [(factor, k, c, len(monomial)) for monomial, c in p for factor, k in monomial]:
        case [(factor, 1, 1, 1)] if len(p) == 1:
            return factor
    return None


def _raised(base: Node, k: Rational) -> Node:
    if k.denominator == 1:
        return base if k == 1 else base ** int(k)
    return Node("sqrt", base) if k == Fraction(1, 2) else Node("pow", base, number(k))


class Expander(Normaliser):
    """A normaliser that remembers a term for each factor, so that it can write a normal form out."""

    def __init__(self, signature: Signature, rewrites: Mapping[Node, Node]) -> None:
        self._terms: dict[Factor, Node] = {}
        self._texts: dict[Node, str] = {}
        super().__init__(signature, rewrites)

    def _computed(self, term: Node) -> Polynomial:
        p = super()._computed(term)
        factor = lone_factor(p)
        if (
            factor
            and factor.op == term.op
            and (factor not in self._terms or term.size < self._terms[factor].size)
        ):
            self._terms[factor] = term
        return p

    def text(self, node: Node) -> str:
        if node not in self._texts:
            self._texts[node] = written(self._signature, node)
        return self._texts[node]

    def _application(self, factor: Factor) -> Node:
        """One that no term showed, since it came of multiplying out."""
        symbol, args = self._signature.symbols[factor.name], [*factor.args]
        last = lone_factor(args.pop()) if symbol.linear else None
        vectors = sorted(map(self.term, last.args), key=self.text) if last else []
        kinds = map(self._signature.kind, symbol.arguments)
        others = (self.term(p, is_vector=kind == VECTOR) for p, kind in zip(args, kinds, strict=False))
        return Node("app", *others, *(vectors * 2)[: symbol.linear], name=factor.name)

    def factor(self, factor: Factor) -> Node:
        if factor.op == "app" and factor not in self._terms:
            return self._application(factor)
        if factor.op not in ("base", "sum", "inner"):
            return self._terms[factor]
        args = sorted(map(self.term, factor.args), key=self.text)
        if factor.op == "inner":
            return Node("inner", args[0], args[-1])
        return args[0] if factor.op == "base" else Node("sum", args[0], *factor.guard, name=factor.name)

    def _monomial(self, monomial: Monomial, c: Rational) -> Node:
        """Without its sign."""
        powers = [(self.factor(factor), k) for factor, k in monomial]
        # A product of sums in one divisor would be multiplied out, and so have another normal form.
        sums = {self.factor(f): int(-k) for f, k in monomial if f.op == "base" and k <= -1}
        powers = [(base, left) for base, k in powers if (left := k + sums.get(base, 0))]
        powers.sort(key=lambda power: self.text(power[0]))
        above = [_raised(base, k) for base, k in powers if k > 0]
        below = [_raised(base, -k) for base, k in powers if k < 0]
        top = reduce(operator.mul, above if above and abs(c) == 1 else [number(abs(Fraction(c))), *above])
        divisors = [base for base in sorted(sums, key=self.text) for _ in range(sums[base])]
        return reduce(operator.truediv, divisors, top / reduce(operator.mul, below) if below else top)

    def term(self, p: Polynomial, *, is_vector: bool = False) -> Node:
        terms = [(c < 0, self._monomial(monomial, c)) for monomial, c in p]
        terms.sort(key=lambda pair: (pair[0], self.text(pair[1])))
        if not terms:
            return ZERO_VECTOR if is_vector else ZERO
        total = -terms[0][1] if terms[0][0] else terms[0][1]
        for is_negative, term in terms[1:]:
            total = total - term if is_negative else total + term
        return total
