"""When a term has a value: a list of conditions, and a test of whether known facts already give them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

from proofcheck.kernel.errors import Rejected, allowance, spend
from proofcheck.kernel.logic.nodes import (
    ONE,
    OVER_INDEX,
    ZERO,
    Node,
    for_all,
    implication,
)
from proofcheck.kernel.logic.normal_forms import UNIT, Normaliser, Polynomial, scaled
from proofcheck.kernel.logic.signature import INDEX, Signature
from proofcheck.kernel.scalars.terms import RELATIONS

_WORK_ON_A_FACT, _WORK_ON_A_TERM = 5_000, 50


def _own(term: Node) -> list[tuple[str, Node]]:
    """What the outermost operation needs of its arguments: each pair is `op` and t in "t op 0"."""
    match term.op, term.args:
        case "div", (_, divisor):
            return [("!=", divisor)]
        case "ipow", (base,) if term.number <= 0:
            return [("!=", base)]
        case "sqrt", (radicand,):
            return [(">=", radicand)]
        case "log", (argument,):
            return [(">", argument)]
        case "pow", (base, exponent) if exponent.op == "num":
            return [(">=" if exponent.number > 0 else ">", base)]
        case "pow", (base, exponent):
            return [(">=", base), (">", Node("max", base, exponent))]
        case "tan", (angle,):
            return [("!=", Node("cos", angle))]
        case "asin", (sine,):
            return [(">=", ONE + sine), (">=", ONE - sine)]
    return []


class Conditions:
    """Each condition is "t op 0", perhaps under `forall` and a guard.

    It takes every index set to have an index, and the rules that use it make that a hypothesis.
    """

    def __init__(self, signature: Signature) -> None:
        self.signature, self.normal = signature, Normaliser(signature)
        self._of: dict[Node, tuple[Node, ...]] = {}

    def of(self, term: Node) -> tuple[Node, ...]:
        """Innermost first. Together they say exactly that the term has a value."""
        if term not in self._of:
            spend(_WORK_ON_A_TERM)
            if (value := self.signature.unfolded(term)) is not None:
                found = [*self.of(value)]
            elif term.op in OVER_INDEX:
                found = [self._at_every(term.name, term.args[1:], each) for each in self.of(term.args[0])]
            else:
                found = [each for arg in term.args for each in self.of(arg)]
                found += (Node(op, t, ZERO) for op, t in _own(term))
            self._of[term] = tuple(dict.fromkeys(found))
        return self._of[term]

    def _at_every(self, index: str, guard: tuple[Node, ...], condition: Node) -> Node:
        is_everywhere_alike = not guard and index not in condition.free
        return condition if is_everywhere_alike else for_all(index, implication(guard, condition))

    def given_by(self, fact: Node) -> Iterator[Node]:
        """A relation that holds has sides with values, and may itself be a condition."""
        if fact.op in RELATIONS:
            yield from (*self.of(fact), fact)
        elif fact.op == "and":
            yield from (each for part in fact.args for each in self.given_by(part))
        elif fact.op == "forall" and self.signature.kind(fact.name) == INDEX:
            guard, body = _guarded(fact.args[0])
            yield from (self._at_every(fact.name, guard, each) for each in self.given_by(body))

    def keys(self, condition: Node) -> set[Hashable] | None:
        """It holds if and only if all its keys do, once its terms have values. None for other formulas."""
        if condition.op == "forall":
            guard, body = _guarded(condition.args[0])
            keys = self.keys(body)
            return None if keys is None else {(condition.name, guard, key) for key in keys}
        if condition.op not in (">", ">=", "!=") or condition.args[1] is not ZERO:
            return None
        p = self.normal(condition.args[0])
        keys = set() if condition.op == ">=" else _nonzero(p)
        if condition.op != "!=" and any(monomial != UNIT or c < 0 for monomial, c in p):
            keys.add((">=", p))
        return keys


def _nonzero(p: Polynomial) -> set[Hashable]:
    if len(p) != 1:
        size = max((abs(Fraction(c)) for _, c in p), default=Fraction(1))
        return {("!=", frozenset({scaled(p, Fraction(1, size)), scaled(p, Fraction(-1, size))}))}
    factors = [factor for monomial, _ in p for factor, _ in monomial]
    of_bases = [key for f in factors if f.op == "base" for base in f.args for key in _nonzero(base)]
    return {*of_bases, *(("!=", factor) for factor in factors if factor.op != "base")}


def _guarded(formula: Node) -> tuple[tuple[Node, ...], Node]:
    return (formula.args[:1], formula.args[1]) if formula.op == "implies" else ((), formula)


class Knowledge:
    """The conditions that some facts give."""

    def __init__(self, conditions: Conditions, facts: Iterable[Node]) -> None:
        self._conditions = conditions
        self._given = {each for fact in facts for each in conditions.given_by(fact)}

    @cached_property
    def _keys(self) -> set[Hashable]:
        keys: set[Hashable] = set()
        for each in self._given:
            with suppress(Rejected), allowance(_WORK_ON_A_FACT):
                keys.update(self._conditions.keys(each) or ())
        return keys

    def _has(self, key: Hashable) -> bool:
        if key in self._keys:
            return True
        match key:
            case (str(index), tuple(), inner):  # What holds at every index holds at those of a part.
                return (index, (), inner) in self._keys
        return any((index, (), key) in self._keys for index in self._conditions.signature.variables)

    def gives(self, condition: Node) -> bool:
        if condition in self._given:
            return True
        if condition.op == "forall":
            body = _guarded(condition.args[0])[1]
            if condition.name not in body.free and self.gives(body):
                return True
        keys = self._conditions.keys(condition)
        return keys is not None and all(map(self._has, keys))

    def missing(self, terms: Iterable[Node]) -> list[Node]:
        """If there is none, the terms have values wherever the facts hold."""
        needed = dict.fromkeys(each for term in terms for each in self._conditions.of(term))
        return [each for each in needed if not self.gives(each)]
