"""Relations between sympy expressions, held so that sympy cannot decide them on substitution."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import sympy

from proofcheck.kernel.scalars.terms import RELATIONS
from proofcheck.papers.errors import PaperError
from proofcheck.papers.symbols.atoms import Expr

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


class Fact(NamedTuple):
    left: Expr
    op: str
    right: Expr

    @property
    def sides(self) -> tuple[Expr, Expr]:
        return self.left, self.right

    @property
    def is_limit(self) -> bool:
        return isinstance(self.left, sympy.Limit)

    def at(self, values: Mapping[Expr, Expr]) -> Fact:
        if self.is_limit:
            values = {old: new for old, new in values.items() if old != self.left.args[1]}
        return Fact(self.left.xreplace(values), self.op, self.right.xreplace(values))

    def negated(self) -> Fact:
        return Fact(self.left, _OPPOSITE[self.op], self.right)

    def ascending(self) -> Fact:
        """The same fact with the side that it claims to be smaller on the left."""
        return Fact(self.right, self.op.replace(">", "<"), self.left) if ">" in self.op else self


# What an author may write for an expression, and for one relation or several.
ExprLike: TypeAlias = Expr | int | Fraction
Relations: TypeAlias = "sympy.Rel | sympy.And | Fact | Sequence[Relations]"


def exact(value: object) -> Expr:
    """A sympy expression for an expression or an exact number. Text is never evaluated."""
    if isinstance(value, sympy.Expr):
        return value
    if isinstance(value, int | float | Fraction) and not isinstance(value, bool):
        return sympy.sympify(value, strict=True)
    raise PaperError(f"expected a sympy expression or a whole number, not {value!r}")


def sides_of(facts: Iterable[Fact]) -> list[Expr]:
    return [side for fact in facts for side in fact.sides]


def between(low: ExprLike, middle: Expr, high: ExprLike) -> tuple[Fact, Fact]:
    return Fact(exact(low), "<=", middle), Fact(middle, "<=", exact(high))


def facts_of(relations: Relations) -> tuple[Fact, ...]:
    """The facts in a sympy relation, an And of them, or a list of either."""
    if isinstance(relations, Fact):
        return (relations,)
    if isinstance(relations, list | tuple | sympy.And):
        parts = relations.args if isinstance(relations, sympy.And) else relations
        return tuple(dict.fromkeys(fact for part in parts for fact in facts_of(part)))
    if isinstance(relations, bool | sympy.logic.boolalg.BooleanAtom):
        raise PaperError(
            f"this relation was already evaluated to {relations}: write Eq(a, b) for a == b, "
            "and pass evaluate=False to Eq, Le or Lt where sympy decides it at once"
        )
    if isinstance(relations, Sequence) or getattr(relations, "rel_op", None) not in RELATIONS:
        raise PaperError(f"expected a sympy relation such as a <= b, or a list of them, not {relations!r}")
    return (Fact(relations.lhs, relations.rel_op, relations.rhs),)
