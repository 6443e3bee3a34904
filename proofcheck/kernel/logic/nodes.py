"""Terms and formulas, as one kind of tree. Building one simplifies nothing."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import ClassVar
from weakref import WeakValueDictionary

from proofcheck.kernel.errors import require
from proofcheck.kernel.scalars.terms import FUNCTIONS, RELATIONS

# The operations that the scalar kernel knows, with their numbers of arguments.
ARITHMETIC = {
    **dict.fromkeys(("num", "pi", "e"), 0),
    **dict.fromkeys(("neg", "ipow", "floor", "ceil", *FUNCTIONS), 1),
    **dict.fromkeys(("add", "sub", "mul", "div", "pow", "min", "max"), 2),
}
OVER_INDEX = ("sum", "least", "largest")
LIMITS = ("diverges_at_zero", "diverges_at_infinity")
BINDERS = (*OVER_INDEX, *LIMITS, "forall")
_OPPOSITE = dict(zip(RELATIONS, (">=", ">", "<=", "<", "!=", "=="), strict=True))
_MOST_NODES, _MOST_DEPTH = 200_000, 180


class Node:
    """Equal trees are one object, so `is` and `==` agree.

    `name` is that of a "var", of the symbol in an "app", or of the variable that a binder binds. `number`
    is a num's value or an ipow's exponent. A sum has its summand and then any guard, which is a relation.
    """

    __slots__ = ("__weakref__", "args", "depth", "free", "name", "number", "op", "size")
    _made: ClassVar[WeakValueDictionary[object, Node]] = WeakValueDictionary()
    op: str
    args: tuple[Node, ...]
    name: str
    number: Fraction
    free: frozenset[str]
    size: int
    depth: int

    def __new__(cls, op: str, *args: Node, name: str = "", number: Fraction | int = 0) -> Node:
        node = cls._made.get(key := (op, args, name, number))
        if node is None:
            node = super().__new__(cls)
            node.op, node.args, node.name, node.number = op, args, name, Fraction(number)
            node.size, node.depth = 1 + sum(a.size for a in args), 1 + max((a.depth for a in args), default=0)
            require(node.size <= _MOST_NODES and node.depth <= _MOST_DEPTH, "an expression is too large")
            free = frozenset([name]) if op == "var" else frozenset().union(*(a.free for a in args))
            node.free = free - {name} if op in BINDERS else free
            cls._made[key] = node
        return node

    def with_args(self, *args: Node) -> Node:
        return Node(self.op, *args, name=self.name, number=self.number or 0)  # An int is quicker to hash.

    def substitute(self, values: Mapping[str, Node]) -> Node:
        """Puts terms for free variables, and refuses where a binder would capture one of theirs."""
        values = {name: value for name, value in values.items() if name in self.free}
        if not values:
            return self
        if self.op == "var":
            return values[self.name]
        if self.op in BINDERS:
            require(all(self.name not in v.free for v in values.values()), f"{self.name} would be captured")
        return self.with_args(*(arg.substitute(values) for arg in self.args))

    def __add__(self, other: Node) -> Node:
        return Node("add", self, other)

    def __sub__(self, other: Node) -> Node:
        return Node("sub", self, other)

    def __mul__(self, other: Node) -> Node:
        return Node("mul", self, other)

    def __truediv__(self, other: Node) -> Node:
        return Node("div", self, other)

    def __neg__(self) -> Node:
        return Node("neg", self)

    def __pow__(self, exponent: int) -> Node:
        return Node("ipow", self, number=exponent)


def number(value: Fraction | int) -> Node:
    return Node("num", number=value)


def variable(name: str) -> Node:
    return Node("var", name=name)


ZERO, ONE, ZERO_VECTOR = number(0), number(1), Node("zero")


def conjunction(*formulas: Node) -> Node:
    return formulas[0] if len(formulas) == 1 else Node("and", *formulas)


def conjuncts(formula: Node) -> tuple[Node, ...]:
    return formula.args if formula.op == "and" else (formula,)


def implication(hypotheses: tuple[Node, ...], conclusion: Node) -> Node:
    return Node("implies", conjunction(*hypotheses), conclusion) if hypotheses else conclusion


def for_all(name: str, formula: Node) -> Node:
    return Node("forall", formula, name=name)


def within(low: Node, middle: Node, high: Node) -> tuple[Node, Node]:
    return Node("<=", low, middle), Node("<=", middle, high)


def opposite(relation: Node) -> Node:
    """It holds where both sides have values and the relation does not hold."""
    require(relation.op in RELATIONS, "only a relation has an opposite")
    return Node(_OPPOSITE[relation.op], *relation.args)
