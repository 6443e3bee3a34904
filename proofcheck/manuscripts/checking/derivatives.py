"""Derivatives of the functions that a manuscript defines. The kernel takes them."""

from __future__ import annotations

from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.logic.analysis import derivative
from proofcheck.kernel.logic.nodes import ARITHMETIC, ONE, ZERO, Node, number, variable
from proofcheck.kernel.logic.signature import Signature, Symbol
from proofcheck.kernel.scalars.terms import Term, num
from proofcheck.manuscripts.formulas.terms import EACH, FUNCTION, all_atoms_of, atom, kind_of, sort_of

_MOVING = "t"


class _Translation:
    def __init__(self, moving: Term) -> None:
        self.signature, self._moving = Signature(), moving
        self._terms: dict[str, Term] = {}

    def _symbol(self, term: Term, *args: Node) -> Node:
        name = f"a{len(self._terms)}"
        self._terms[name] = term
        self.signature.symbols[name] = Symbol((_MOVING,) * len(args))
        return Node("app", *args, name=name)

    def node(self, term: Term) -> Node:
        if term == self._moving:
            return variable(_MOVING)
        if term.op == "num":
            return number(term.value)
        if self._moving not in all_atoms_of(term):
            return self._symbol(term)
        if (
            kind_of(term) in (FUNCTION, EACH)
            and len(term.args) == 1
            and sort_of(term) == sort_of(term.args[0])
        ):
            value = self._symbol(term, self.node(term.args[0]))
            slope = atom(kind_of(term), term.value.name + "_prime", sort_of(term))
            self.signature.derivatives[value.name] = self._symbol(slope, variable(_MOVING))
            return value
        if term.op not in ARITHMETIC:
            raise Rejected("it has no known derivative")
        return Node(term.op, *map(self.node, term.args), number=term.value or 0)

    def term(self, node: Node) -> Term:
        args = tuple(map(self.term, node.args))
        if node.op == "var":
            return self._moving
        if node.op == "app":
            return Term("atom", args, self._terms[node.name].value) if args else self._terms[node.name]
        if node.op == "num":
            return num(node.number)
        if (node.op in ("add", "sub") and node.args[1] is ZERO) or (node.op == "mul" and node.args[1] is ONE):
            return args[0]
        return Term(node.op, args, int(node.number) if node.op == "ipow" else None)


def derivative_of(body: Term, moving: Term) -> Term | None:
    """With respect to a number, or to each coordinate of a vector on which the body acts coordinatewise."""
    translation = _Translation(moving)
    try:
        return translation.term(derivative(translation.signature, translation.node(body), _MOVING))
    except Rejected:
        return None
