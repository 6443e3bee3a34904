"""A paper's symbols, and what an expression in them depends on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.claims.reading import canonical_name
from proofcheck.errors import InputError
from proofcheck.papers.errors import PaperError, suggestion
from proofcheck.papers.symbols.atoms import (
    OVER_INDEX,
    OVER_VECTORS,
    Expr,
    Largest,
    Least,
    Total,
    linear_parts,
)
from proofcheck.papers.symbols.facts import Fact, exact
from proofcheck.papers.symbols.measuring import Measure, Measuring

Role = Literal["parameter", "constant", "abbreviation", "quantity", "function", "vector", "variable", "range"]
_MEASURED = ("quantity", "function", "vector", "range")


@dataclass(frozen=True)
class IndexSet:
    """An index set, or the part of one where `condition` holds."""

    symbol: Expr
    size: Expr | None = None
    whole: IndexSet | None = None
    condition: Fact | None = None

    @property
    def index(self) -> Expr:
        return self.symbol if self.whole is None else self.whole.symbol

    @property
    def contains(self) -> tuple[Fact, ...]:
        """The hypothesis that the current index lies in this range."""
        return () if self.condition is None else (self.condition,)

    def sum(self, term: Expr) -> Expr:
        return Total(exact(term), self.symbol)

    def least(self, term: Expr) -> Expr:
        return Least(exact(term), self.symbol)

    def largest(self, term: Expr) -> Expr:
        return Largest(exact(term), self.symbol)


Range = IndexSet  # Its released name.


@dataclass(frozen=True)
class Operation:
    """What makes a function one of vectors. `linear` is as in the kernel's `Symbol`.

    Its rounding error is of the size of its arguments' norms to the powers in `degrees`, if there are any.
    """

    arity: int
    gives_vector: bool
    measure: Measure
    linear: int = 0
    degrees: tuple[int, ...] = ()


@dataclass(frozen=True)
class Declaration:
    """One symbol. `bounds` is a parameter's domain or a quantity's sign, and `value` defines a constant.

    A symbol that `stands_for` a term is that term, in proofs and on runs. A function's is a sympy Lambda.
    No proof is given its declared sign.
    """

    name: str
    role: Role
    meaning: str = ""
    latex: str | None = None
    bounds: tuple[Fact, ...] = ()
    is_integer: bool = False
    value: Expr | None = None
    is_smaller_better: bool = False
    at: tuple[tuple[Expr, Expr], ...] = ()
    over: IndexSet | None = None
    samples: tuple[Expr, ...] = ()
    is_nonnegative: bool = False
    is_continuous: bool = False
    derivative: Expr | None = None
    operation: Operation | None = None
    stands_for: Expr | None = None
    takes_stacks: bool = False

    @property
    def sign(self) -> Fact:
        """The declared sign of a quantity, or of a function at any arguments."""
        if self.role == "function":
            return Fact(sympy.Function(self.name)(), ">=", sympy.S.Zero)
        return self.bounds[0]


def _name(leaf: Expr) -> str:
    return str(leaf.func.__name__ if isinstance(leaf, AppliedUndef) else leaf.name)


class Notation:
    def __init__(self) -> None:
        self.declarations: dict[str, Declaration] = {}
        self.ranks: dict[str, int] = {}  # in the order of declaration
        self.measures: dict[str, Measuring] = {}
        self.counter: Expr | None = None
        # The symbols that statements hold for all values of, each with the hypotheses that come with it.
        self.arbitrary: dict[Expr, tuple[Fact, ...]] = {}
        # For each paper whose operations this one has adopted, our symbol for each that the two share.
        self.adopted: dict[Notation, dict[Expr, Expr]] = {}
        self._leaves: dict[Expr, frozenset[str]] = {}
        self._roles: dict[Expr, frozenset[Role]] = {}
        self.known_vectors: set[Expr] = set()  # those that were found well formed
        self.known_scalars: set[Expr] = set()
        self._spelt_out: dict[Expr, Expr] = {}
        self._is_vector: dict[Expr, bool] = {}
        self._indices: dict[Expr, frozenset[Expr]] = {}

    def __getitem__(self, leaf: Expr) -> Declaration:
        """The declaration of a symbol, or of the function in an application."""
        name = _name(leaf)
        if name not in self.declarations:
            hint = suggestion(name, self.declarations)
            raise PaperError(f"`{name}` is not declared in this paper. {hint}")
        declaration = self.declarations[name]
        if leaf.is_Symbol and (leaf != sympy.Symbol(name) or declaration.role == "function"):
            raise PaperError(f"this `{name}` is not the symbol that the paper declared under that name")
        return declaration

    def with_role(self, *roles: Role) -> list[Declaration]:
        return [declaration for declaration in self.declarations.values() if declaration.role in roles]

    def add(self, declaration: Declaration) -> None:
        name = declaration.name
        try:
            canonical = canonical_name(name)
        except InputError as error:
            raise PaperError(f"`{name}` cannot name a symbol: {error}") from None
        if canonical.rstrip("_") != name:
            raise PaperError(f"write the name `{name}` as `{canonical.rstrip('_')}`")
        if name in self.declarations:
            raise PaperError(f"`{name}` is declared twice")
        self.declarations[name], self.ranks[name] = declaration, len(self.ranks)

    def range(self, symbol: Expr) -> IndexSet:
        declaration = self[symbol]
        if declaration.role != "range" or declaration.over is None:
            raise PaperError(f"`{symbol}` is not an index set")
        return declaration.over

    def _children(self, expr: Expr) -> Iterator[Expr]:
        if isinstance(expr, sympy.Limit):
            yield expr.args[0]
        elif not expr.is_Symbol:
            yield from expr.args
        elif (value := self[expr].value) is not None:
            yield value

    def leaves(self, expr: Expr) -> frozenset[str]:
        """The names that `expr` depends on, those behind its constants included."""
        if expr not in self._leaves:
            own = {self[expr].name} if expr.is_Symbol or isinstance(expr, AppliedUndef) else ()
            names = frozenset(own).union(*map(self.leaves, self._children(expr)))
            point = self[expr].at if expr.is_Symbol else ()
            names -= {symbol.name for symbol, _ in point}
            self._leaves[expr] = names.union(*(self.leaves(value) for _, value in point))
        return self._leaves[expr]

    def leaves_with_domains(self, expressions: Iterable[Expr]) -> frozenset[str]:
        """Their leaves, and those of the bounds on these."""
        names = frozenset().union(*map(self.leaves, expressions))
        for declaration in reversed(self.declarations.values()):
            if declaration.name in names:
                names = names.union(*(self.leaves(fact.right) for fact in declaration.bounds))
        return names

    def mentions(self, expressions: Iterable[Expr], *roles: Role) -> list[Declaration]:
        names = frozenset().union(*map(self.leaves, expressions))
        found = [name for name in names if self.declarations[name].role in roles]
        return [self.declarations[name] for name in sorted(found, key=self.ranks.__getitem__)]

    def roles(self, expr: Expr) -> frozenset[Role]:
        """Those of its leaves."""
        if expr not in self._roles:
            self._roles[expr] = frozenset(self.declarations[name].role for name in self.leaves(expr))
        return self._roles[expr]

    def is_measured(self, *expressions: Expr) -> bool:
        """Whether their values come from a problem instance, rather than from numbers chosen freely."""
        return not all(self.roles(expr).isdisjoint(_MEASURED) for expr in expressions)

    def is_fixed(self, *expressions: Expr) -> bool:
        """Whether they keep one value throughout a run."""
        return all(self.roles(expr).isdisjoint((*_MEASURED, "variable")) for expr in expressions)

    def indices(self, *expressions: Expr) -> frozenset[Expr]:
        """The indices that are free in them."""
        for expr in expressions:
            if expr not in self._indices:
                found = self.indices(*self._children(expr))
                if isinstance(expr, OVER_INDEX):
                    found -= {self.range(expr.args[1]).index}
                elif (expr.is_Symbol or isinstance(expr, AppliedUndef)) and (over := self[expr].over):
                    found |= {over.index}
                self._indices[expr] = found
        return frozenset().union(*(self._indices[expr] for expr in expressions))

    def operation(self, expr: Expr) -> Operation | None:
        """The operation that `expr` is an application of, if it is one."""
        return self[expr].operation if isinstance(expr, AppliedUndef) else None

    def spelt_out(self, expr: Expr) -> Expr:
        """`expr` with each symbol that stands for a term replaced by that term."""
        if expr not in self._spelt_out:
            self._spelt_out[expr] = self._spelling_out(expr)
        return self._spelt_out[expr]

    def _spelling_out(self, expr: Expr) -> Expr:
        terms = {}
        for leaf in expr.atoms(sympy.Symbol, AppliedUndef):
            if (term := self[leaf].stands_for) is not None:
                terms[leaf] = self.spelt_out(term if leaf.is_Symbol else term(*leaf.args))
        return expr.xreplace(terms)

    def domain(self, expressions: Iterable[Expr]) -> tuple[Fact, ...]:
        """The hypotheses that come with the arbitrary symbols behind these expressions."""
        if not self.arbitrary:
            return ()
        symbols = set().union(*(self.spelt_out(expr).free_symbols for expr in expressions))
        return tuple(dict.fromkeys(f for s, facts in self.arbitrary.items() if s in symbols for f in facts))

    def is_vector(self, expr: Expr) -> bool:
        if expr not in self._is_vector:
            parts = () if isinstance(expr, (*OVER_VECTORS, sympy.Limit)) else expr.args
            if operation := self.operation(expr):
                found = operation.gives_vector
            else:
                found = self[expr].role == "vector" if expr.is_Symbol else any(map(self.is_vector, parts))
            self._is_vector[expr] = found
        return self._is_vector[expr]

    def combination(self, vector: Expr) -> dict[Expr, Expr]:
        """The coefficient of each of the paper's vectors in a linear combination of them."""
        parts = linear_parts(exact(vector), self.is_vector)
        if not all(part.is_Symbol or self.operation(part) for part in parts):
            raise PaperError(f"`{vector}` is not a linear combination of the paper's vectors")
        return parts

    def terms(self, total: Expr) -> dict[Expr, Expr]:
        """A sum's summand, as a map from what depends on the index to its coefficient."""
        index = self.range(total.args[1]).index
        return linear_parts(total.args[0], lambda expr: index in self.indices(expr))
