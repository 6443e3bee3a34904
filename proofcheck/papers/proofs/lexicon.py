"""A paper's symbols and expressions in the kernel's logic, and back.

What is measured depends on the iteration, and perhaps on an index: the paper's x is x(k, i) there.
"""

from __future__ import annotations

import keyword
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import count

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.claims.from_sympy import term_of
from proofcheck.kernel.logic.nodes import ZERO_VECTOR, Node, number, variable
from proofcheck.kernel.logic.signature import INDEX, ITERATION, REAL, VECTOR, Signature, Symbol, Variable
from proofcheck.kernel.logic.syntax import RESERVED
from proofcheck.kernel.scalars.terms import FUNCTIONS, Term
from proofcheck.papers.symbols.atoms import ATOMS, Expr, Inner, Largest, Least, Norm, Total
from proofcheck.papers.symbols.facts import Fact
from proofcheck.papers.symbols.notation import Declaration, IndexSet, Notation, Operation
from proofcheck.papers.symbols.settings import Settings
from proofcheck.papers.symbols.validation import is_vector_equation

_OPS = {Norm: "norm", Inner: "inner", Total: "sum", Least: "least", Largest: "largest"}
_IN_SYMPY: dict[str, Callable[..., Expr]] = {
    **{op: atom for atom, op in _OPS.items()},
    **{op: getattr(sympy, op) for op in FUNCTIONS if op != "abs"},
    **{op: getattr(operator, op) for op in ("add", "sub", "mul", "neg", "pow")},
    "div": operator.truediv,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    "floor": sympy.floor,
    "ceil": sympy.ceiling,
    "pi": lambda: sympy.pi,
    "e": lambda: sympy.E,
    "zero": lambda: sympy.S.Zero,
}


def _atoms(expr: Expr) -> set[Expr]:
    return {expr} if isinstance(expr, ATOMS) else {atom for part in expr.args for atom in _atoms(part)}


@lru_cache(maxsize=8192)
def _with_slots(expr: Expr) -> tuple[Term, dict[str, Expr]]:
    """With a variable for each outermost atom, so that sympy cancels nothing among them."""
    atoms = _atoms(expr)
    ordered = sorted(atoms, key=sympy.default_sort_key) if len(atoms) > 1 else atoms
    slots = {f"slot_{n}_": atom for n, atom in enumerate(ordered)}
    return term_of(expr.xreplace({atom: sympy.Symbol(name) for name, atom in slots.items()})), slots


def node_of_term(term: Term, leaf: Callable[[str], Node]) -> Node:
    if term.op == "var":
        return leaf(term.value)
    if term.op == "num":
        return number(term.value)
    return Node(term.op, *(node_of_term(arg, leaf) for arg in term.args), number=term.value or 0)


class Lexicon:
    """It declares each symbol in `signature` on first use. No paper's name ends in an underscore."""

    def __init__(self, notation: Notation, settings: Settings) -> None:
        self.notation, self.settings, self.signature = notation, settings, Signature()
        is_taken = "k" in notation.declarations and notation.counter is None
        self.k = variable("k_" if is_taken else "k")
        self.signature.declare(self.k.name, Variable(ITERATION))
        self._originals = {self.k.name: "k"}  # the paper's name for each of the signature's
        self._parts: dict[Node, Expr] = {}
        self._functions: dict[tuple[str, int], str] = {}
        self._foreign: dict[tuple[str, str], str] = {}
        self._nodes: dict[Expr, Node] = {}
        self._exprs: dict[Node, Expr] = {}

    def spare(self, place: int, kind: str = REAL) -> Node:
        """A variable that no statement mentions."""
        name = f"{'u' if kind == VECTOR else 'x'}{place}_"
        if name not in self.signature.variables:
            self.signature.declare(name, Variable(kind))
        return variable(name)

    def _new_name(self, name: str) -> str:
        taken = self.signature.symbols, self.signature.variables, RESERVED, keyword.kwlist
        spellings = (name + "_" * length for length in count())
        spelt = next(each for each in spellings if not any(each in names for names in taken))
        self._originals[spelt] = name
        return spelt

    def original(self, node: Node) -> str:
        """The paper's name for a symbol or a variable."""
        return self._originals.get(node.name, node.name)

    def declaration(self, node: Node) -> Declaration | None:
        is_own = node.op in ("app", "var") and node is not self.k
        return self.notation.declarations.get(self.original(node)) if is_own else None

    def _place(self, declaration: Declaration) -> tuple[Node, ...]:
        """The iteration and the index that its value depends on."""
        if (
            self.notation.is_fixed(sympy.Symbol(declaration.name))
            if declaration.role != "function"
            else False
        ):
            return ()
        return (self.k, self.node(declaration.over.index)) if declaration.over else (self.k,)

    def _value(self, declaration: Declaration, leaf: Callable[[str], Node]) -> Node:
        """A constant's value, as `--set` leaves it."""
        name = declaration.name
        if declaration.at:
            point = {symbol.name: self._built(value, leaf) for symbol, value in declaration.at}

            def at_point(other: str) -> Node:
                inner = self.notation.declarations.get(other)
                if other in point or inner is None or inner.value is None:
                    return point.get(other) or leaf(other)
                return self._value(inner, at_point)

            return self._built(declaration.value, at_point)
        printed = self._built(declaration.value, leaf)
        if name not in self.settings:
            return printed
        return node_of_term(self.settings[name], lambda other: printed if other == name else leaf(other))

    def _symbol(self, symbol: Expr) -> Node:
        # A search for the best constant has an unknown, which the paper does not declare.
        declaration = self.notation.declarations.get(symbol.name) or Declaration(symbol.name, "parameter")
        if symbol == self.notation.counter:
            return self.k
        if symbol in self.notation.arbitrary:
            kind = VECTOR if declaration.role == "vector" else REAL
            self.signature.declare(name := self._new_name(symbol.name), Variable(kind))
            return variable(name)
        if declaration.role in ("variable", "range"):
            size = self.node(declaration.over.size) if declaration.over else None
            self.signature.declare(
                name := self._new_name(symbol.name), Variable(INDEX if size else REAL, size)
            )
            return variable(name)
        place = () if declaration.role == "parameter" else self._place(declaration)
        value = None if declaration.value is None else self._value(declaration, self._named)
        sort = VECTOR if declaration.role == "vector" else REAL
        meaning = Symbol(tuple(each.name for each in place), sort, value, declaration.is_integer)
        self.signature.declare(name := self._new_name(symbol.name), meaning)
        return Node("app", *place, name=name)

    def _named(self, name: str) -> Node:
        return (
            variable(name)
            if name.endswith("_") and name in self.signature.variables
            else self.node(sympy.Symbol(name))
        )

    def operation(self, declaration: Declaration, operation: Operation) -> str:
        """Its name in the signature."""
        if (key := (declaration.name, operation.arity)) not in self._functions:
            slots = [*self._place(declaration), *(self.spare(n + 1, VECTOR) for n in range(operation.arity))]
            sort = VECTOR if operation.gives_vector else REAL
            self._functions[key] = self._new_name(declaration.name)
            self.signature.declare(
                self._functions[key],
                Symbol(tuple(each.name for each in slots), sort, linear=operation.linear),
            )
        return self._functions[key]

    def foreign_variable(self, paper: str, name: str, kind: str) -> str:
        """Our name for a variable of an adopted paper."""
        if (key := (paper, name)) not in self._foreign:
            self._foreign[key] = self._new_name(f"{re.sub('[^A-Za-z]', '', paper) or 'their'}_{name}_")
            self.signature.declare(self._foreign[key], Variable(kind))
        return self._foreign[key]

    def _applied(self, application: Expr) -> Node:
        declaration, arity = self.notation[application], len(application.args)
        place, key = self._place(declaration), (declaration.name, arity)
        if declaration.operation:
            name = self.operation(declaration, declaration.operation)
            return Node("app", *place, *map(self.vector, application.args), name=name)
        if key not in self._functions:
            slots = [self.spare(n) for n in range(1, arity + 1)]
            name = self._functions[key] = self._new_name(declaration.name)
            arguments = tuple(each.name for each in (*place, *slots))
            self.signature.declare(name, Symbol(arguments, is_continuous=declaration.is_continuous))
            if declaration.derivative and arity == 1:
                slope = sympy.sympify(declaration.derivative(sympy.Symbol(slots[0].name)), strict=True)
                self.signature.declare_derivative(name, self.node(slope))
        return Node("app", *place, *map(self.node, application.args), name=self._functions[key])

    def guard(self, over: IndexSet) -> tuple[Node, ...]:
        guard = tuple(map(self.formula, over.contains))
        self._parts.update(dict.fromkeys(guard, over.symbol))
        return guard

    def _built(self, expr: Expr, leaf: Callable[[str], Node]) -> Node:
        term, slots = _with_slots(expr)
        return node_of_term(term, lambda name: self.node(slots[name]) if name in slots else leaf(name))

    def _found(self, expr: Expr) -> Node:
        if expr.is_Symbol or isinstance(expr, AppliedUndef):
            declaration = self.notation.declarations.get(expr.name)
            if declaration and declaration.stands_for is not None:
                return self._stood_for(declaration.stands_for, expr)
        if expr.is_Symbol:
            return (
                variable(expr.name)
                if expr.name.endswith("_") and expr.name in self.signature.variables
                else self._symbol(expr)
            )
        if isinstance(expr, AppliedUndef):
            return self._applied(expr)
        if isinstance(expr, Norm | Inner):
            return Node(_OPS[expr.func], *map(self.vector, expr.args))
        if isinstance(expr, Total | Least | Largest):
            over = self.notation.range(expr.args[1])
            return Node(
                _OPS[expr.func], self.node(expr.args[0]), *self.guard(over), name=self.node(over.index).name
            )
        return self._built(expr, self._named)

    def _stood_for(self, term: Expr, expr: Expr) -> Node:
        if isinstance(term, sympy.Lambda):
            return self.node(term.expr).substitute(
                self.values(dict(zip(term.variables, expr.args, strict=True)))
            )
        return self.vector(term) if self.notation.is_vector(expr) else self.node(term)

    def node(self, expr: Expr) -> Node:
        if expr not in self._nodes:
            self._nodes[expr] = self._found(expr)
        return self._nodes[expr]

    def vector(self, expr: Expr) -> Node:
        return ZERO_VECTOR if expr == 0 else self.node(expr)

    def formula(self, fact: Fact) -> Node:
        if fact.is_limit:
            f, t, point, side = fact.left.args
            op = {(sympy.S.Zero, "+"): "diverges_at_zero", (sympy.oo, "-"): "diverges_at_infinity"}[
                point, str(side)
            ]
            return Node(op, self.node(f), name=self.node(t).name)
        return Node(
            fact.op, *map(self.vector if is_vector_equation(self.notation, fact) else self.node, fact.sides)
        )

    def _expr(self, node: Node) -> Expr:
        if node.op == "num":
            return sympy.Rational(node.number.numerator, node.number.denominator)
        if node.op in ("var", "app"):
            name, declaration = self.original(node), self.declaration(node)
            if declaration is None or declaration.role != "function":
                return sympy.Symbol(name)
            return sympy.Function(name)(*map(self.expr, node.args[len(self._place(declaration)) :]))
        if node.name:
            over = self._parts[node.args[1]] if node.args[1:] else sympy.Symbol(self.original(node))
            return _IN_SYMPY[node.op](self.expr(node.args[0]), over)
        args = [*map(self.expr, node.args)]
        return args[0] ** int(node.number) if node.op == "ipow" else _IN_SYMPY[node.op](*args)

    def expr(self, node: Node) -> Expr:
        """For showing only, since sympy simplifies it."""
        if node not in self._exprs:
            self._exprs[node] = self._expr(node)
        return self._exprs[node]

    def fact(self, relation: Node) -> Fact:
        return Fact(self.expr(relation.args[0]), relation.op, self.expr(relation.args[1]))

    def values(self, values: Mapping[Expr, Expr]) -> dict[str, Node]:
        return {self.node(symbol).name: self.node(value) for symbol, value in values.items()}
