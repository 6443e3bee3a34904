"""A normal form under the laws of a ring, of a bilinear inner product, and of linear sums and symbols.

Invariant: where a term has a value, its normal form has the same one. It may have one elsewhere too, since
x/x becomes 1, so equal normal forms show nothing until both terms are known to have values.

A factor that is taken out of a sum over no indices may have no value. But it then stands beside that sum,
which is 0, and nothing can cancel the sum: no negative power of a sum is ever taken out of another.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Collection, Iterable, Mapping
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from proofcheck.kernel.errors import spend
from proofcheck.kernel.logic.nodes import BINDERS, Node
from proofcheck.kernel.logic.signature import VECTOR, Signature


class Factor(NamedTuple):
    """An operation on normal forms that the laws leave alone. A "base" is its one argument, kept whole.

    `args` is a set where the order does not matter. A sum's `guard` stays as it was written,
    since where it holds depends on where its sides have values.
    """

    op: str
    args: tuple[Polynomial, ...] | frozenset[Polynomial]
    free: frozenset[str]
    name: str = ""
    is_vector: bool = False
    guard: tuple[Node, ...] = ()


# A whole number is an int, which is far quicker. So a quotient is written Fraction(a, b), and never a / b.
Rational = Fraction | int
Monomial = frozenset[tuple[Factor, Rational]]
Polynomial = frozenset[tuple[Monomial, Rational]]
UNIT: Monomial = frozenset()
_HALF = Fraction(1, 2)


def _free(polynomials: Iterable[Polynomial]) -> frozenset[str]:
    return frozenset(
        n for p in polynomials for monomial, _ in p for factor, _ in monomial for n in factor.free
    )


def _total(terms: Iterable[tuple[Monomial, Rational]]) -> Polynomial:
    coefficients: dict[Monomial, Rational] = {}
    for monomial, c in terms:
        spend(1 + len(monomial) + (c.numerator.bit_length() + c.denominator.bit_length()) // 64)
        coefficients[monomial] = coefficients.get(monomial, 0) + c
    return frozenset((m, c.numerator if c.denominator == 1 else c) for m, c in coefficients.items() if c)


def _constant(value: Rational) -> Polynomial:
    return _total([(UNIT, value)])


def single(monomial: Iterable[tuple[Factor, Rational]]) -> Polynomial:
    return frozenset([(frozenset(monomial), 1)])


def _applied(op: str, *args: Polynomial, power: Rational = 1, is_symmetric: bool = False) -> Polynomial:
    return single([(Factor(op, frozenset(args) if is_symmetric else args, _free(args)), power)])


def scaled(p: Polynomial, c: Rational) -> Polynomial:
    return _total((monomial, c * d) for monomial, d in p)


def _merged(first: Monomial, second: Monomial) -> Polynomial:
    powers = dict(first)
    for factor, k in second:
        powers[factor] = powers.get(factor, 0) + k
    whole = {factor: int(k) for factor, k in powers.items() if factor.op == "base" and k >= 1}
    rest = single((factor, left) for factor, k in powers.items() if (left := k - whole.get(factor, 0)))
    return reduce(product, (_power(p, k) for factor, k in whole.items() for p in factor.args), rest)


def product(p: Polynomial, q: Polynomial) -> Polynomial:
    return _total((m, c * d * e) for a, c in p for b, d in q for m, e in _merged(a, b))


def _inverse(p: Polynomial) -> Polynomial:
    if len(p) == 1:
        ((monomial, c),) = p
        return product(single((factor, -k) for factor, k in monomial), _constant(Fraction(1, c)))
    size = max((abs(Fraction(c)) for _, c in p), default=Fraction(1))
    return scaled(_applied("base", scaled(p, Fraction(1, size)), power=-1), Fraction(1, size))


def _power(p: Polynomial, k: int) -> Polynomial:
    spend(abs(k))
    return reduce(product, [p if k > 0 else _inverse(p)] * abs(k), _constant(1))


def _root(p: Polynomial, k: Rational) -> Polynomial:
    """p is not negative. Its factors may be, so only a lone one takes the exponent itself."""
    factors = [factor for monomial, _ in p for factor, _ in monomial]
    if len(factors) == 1 and p == single([(factors[0], 1)]):
        return single([(factors[0], k)] if k else [])
    return product(_applied("base", p, power=k), _constant(1))


def _linear(function: Callable[..., Polynomial], *vectors: Polynomial) -> Polynomial:
    """A function that is linear in each vector, multiplied out.

    Each monomial of a vector has one factor that is a vector, to the power 1.
    """
    terms: list[tuple[Monomial, Rational]] = []
    for choice in itertools.product(*vectors):
        numbers = (scaled(single(f for f in m if not f[0].is_vector), c) for m, c in choice)
        value = function(*(single(f for f in m if f[0].is_vector) for m, _ in choice))
        term = reduce(product, numbers, value)
        terms += term
    return _total(terms)


def _summed(index: str, summand: Polynomial, guard: tuple[Node, ...]) -> Polynomial:
    terms: list[tuple[Monomial, Rational]] = []
    for monomial, c in summand:
        inside = frozenset((f, k) for f, k in monomial if index in f.free or (f.op == "sum" and k < 0))
        free = _free([single(inside)]).union(*(each.free for each in guard)) - {index}
        total = single([(Factor("sum", (single(inside),), free, index, guard=guard), 1)])
        terms += scaled(product(single(monomial - inside), total), c)
    return _total(terms)


class Normaliser:
    """It first replaces each key of `rewrites` by its value, and each name in `unfolding` by its term.

    A key that applies a symbol to vectors is also replaced where it only shows after multiplying out.
    """

    def __init__(
        self,
        signature: Signature,
        rewrites: Mapping[Node, Node] | None = None,
        unfolding: Collection[str] = (),
    ) -> None:
        self._signature, self._rewrites, self._unfolding = signature, rewrites or {}, unfolding
        self._found: dict[Node, Polynomial] = {}
        self._applications: dict[Polynomial, Node] = {}
        for old, new in self._rewrites.items():
            if old.op == "app" and VECTOR in map(signature.sort, old.args):
                self._applications[self._computed(old)] = new
                self._found.clear()

    def __call__(self, term: Node) -> Polynomial:
        if term not in self._found:
            same = self._signature.unfolded(term) if term.name in self._unfolding else None
            same = self._rewrites.get(term, same)
            self._found[term] = self._computed(term) if same is None else self(same)
        return self._found[term]

    def _under(self, name: str) -> Normaliser:
        """An equation about the current value of a variable says nothing where the variable is bound."""
        kept = {old: new for old, new in self._rewrites.items() if name not in old.free | new.free}
        return (
            self if len(kept) == len(self._rewrites) else Normaliser(self._signature, kept, self._unfolding)
        )

    def _computed(self, term: Node) -> Polynomial:
        op = term.op
        args = (self._under(term.name)(term.args[0]),) if op in BINDERS else tuple(map(self, term.args))
        match op:
            case "num" | "zero":
                return _constant(term.number)
            case "neg":
                return scaled(args[0], -1)
            case "add" | "sub":
                return _total([*args[0], *scaled(args[1], 1 if op == "add" else -1)])
            case "mul" | "div":
                return product(args[0], args[1] if op == "mul" else _inverse(args[1]))
            case "ipow":
                return _power(args[0], int(term.number))
            case "sqrt":
                return _root(args[0], _HALF)
            case "pow" if term.args[1].op == "num":
                return _root(args[0], term.args[1].number)
            case "inner":
                return _linear(lambda u, v: _applied("inner", u, v, is_symmetric=True), *args)
            case "norm" | "abs":
                return args[0] and _applied(op, args[0], scaled(args[0], -1), is_symmetric=True)
            case "min" | "max":
                return _applied(op, *args, is_symmetric=True)
            case "sum":
                return _summed(term.name, args[0], term.args[1:])
            case "app" if linear := self._signature.symbols[term.name].linear:
                rest = args[:-linear]
                return _linear(
                    lambda *v: self._whole(term, *rest, _applied("set", *v, is_symmetric=True)),
                    *args[-linear:],
                )
        return self._whole(term, *args)

    def _whole(self, term: Node, *args: Polynomial) -> Polynomial:
        """The term's outermost operation, applied to these arguments."""
        op, name = term.op, term.name
        free = (_free(args) | ({name} if op == "var" else set())) - {name if op in BINDERS else ""}
        p = single([(Factor(op, args, free, name, self._signature.sort(term) == VECTOR), 1)])
        return self(self._applications[p]) if p in self._applications else p
