"""Declaring a paper's symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

import sympy

from proofcheck.papers.errors import PaperError
from proofcheck.papers.symbols.adopting import adopt
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.papers.symbols.facts import ExprLike, Fact, Relations, exact, sides_of
from proofcheck.papers.symbols.measuring import Measure, Measuring
from proofcheck.papers.symbols.notation import Declaration, IndexSet, Notation, Operation
from proofcheck.papers.symbols.validation import (
    checked_closed,
    checked_facts,
    checked_fixed,
    checked_scalar,
    checked_variable,
    checked_vector,
    is_vector_equation,
)


class Symbols:
    """The symbols carry no sympy assumptions, so sympy never decides a relation or drops a case."""

    def __init__(self) -> None:
        self.notation = Notation()

    def _declare(
        self, declaration: Declaration, measure: Measure | None = None, per_run: bool = False
    ) -> Expr:
        if declaration.stands_for is not None:
            _check_term(self.notation, declaration, is_measured=measure is not None)
        self.notation.add(declaration)
        if measure:
            self.measure(declaration.name, measure, per_run=per_run)
        return sympy.Symbol(declaration.name)

    def measure(self, name: str, measure: Measure, *, per_run: bool = False) -> None:
        """Say how to find a value on a run: a symbol's, or one that only other measures use.

        It is found once in each iteration that needs it, or with `per_run` once in all.
        """
        if name in self.notation.measures:
            raise PaperError(f"`{name}` is measured twice")
        self.notation.measures[name] = Measuring(measure, per_run)

    def parameter(
        self,
        name: str,
        meaning: str = "",
        *,
        above: ExprLike | None = None,
        at_least: ExprLike | None = None,
        below: ExprLike | None = None,
        at_most: ExprLike | None = None,
        integer: bool = False,
        measure: Measure | None = None,
        latex: str | None = None,
    ) -> Expr:
        """A number that is fixed for a run. Every statement is proved for all of its values."""
        limits = ((">", above), (">=", at_least), ("<", below), ("<=", at_most))
        bounds = tuple(
            Fact(sympy.Symbol(name), op, checked_fixed(self.notation, limit, "a parameter's bound"))
            for op, limit in limits
            if limit is not None
        )
        return self._declare(
            Declaration(name, "parameter", meaning, latex, bounds, integer), measure, per_run=True
        )

    def constant(
        self,
        name: str,
        value: ExprLike,
        meaning: str = "",
        *,
        smaller_is_better: bool = False,
        latex: str | None = None,
    ) -> Expr:
        """A value that the paper chooses, and that `--set` can change. The report seeks its best value."""
        value = checked_closed(self.notation, value, "a constant")
        return self._declare(
            Declaration(name, "constant", meaning, latex, value=value, is_smaller_better=smaller_is_better)
        )

    def abbreviation(
        self,
        name: str,
        value: ExprLike,
        meaning: str = "",
        *,
        at: Mapping[Expr, ExprLike] | None = None,
        latex: str | None = None,
    ) -> Expr:
        """A name for an expression, or for its value `at` other arguments. It follows its constants."""
        value = checked_closed(self.notation, value, "an abbreviation")
        point = tuple((s, checked_fixed(self.notation, v, "a value in `at`")) for s, v in (at or {}).items())
        if not all(s.is_Symbol and self.notation[s].role in ("parameter", "quantity") for s, _ in point):
            raise PaperError("`at` gives values to parameters and quantities")
        symbol = self._declare(Declaration(name, "abbreviation", meaning, latex, value=value, at=point))
        return checked_fixed(self.notation, symbol, "an abbreviation with `at`") if point else symbol

    def quantity(
        self,
        name: str,
        meaning: str = "",
        *,
        positive: bool = False,
        nonnegative: bool = False,
        integer: bool = False,
        over: IndexSet | None = None,
        measure: Measure | None = None,
        per_run: bool = False,
        stands_for: Expr | None = None,
        latex: str | None = None,
    ) -> Expr:
        """A number that is measured in each iteration, or one for each index of `over`.

        Declare a sign only if it holds by definition: every proof may use it. With `per_run`, the
        measure is taken once in a run, which saves time and tells the prover nothing.
        """
        sign = Fact(sympy.Symbol(name), ">" if positive else ">=", sympy.S.Zero)
        bounds = (sign,) if positive or nonnegative else ()
        return self._declare(
            Declaration(
                name, "quantity", meaning, latex, bounds, integer, over=_index(over), stands_for=stands_for
            ),
            measure,
            per_run,
        )

    def function(
        self,
        name: str,
        meaning: str = "",
        *,
        nonnegative: bool = False,
        continuous: bool = False,
        derivative: Callable[[Expr], Expr] | None = None,
        over: IndexSet | None = None,
        measure: Measure | None = None,
        stands_for: Expr | None = None,
        takes_stacks: bool = False,
        latex: str | None = None,
    ) -> Callable[..., Expr]:
        """A measured quantity with arguments, such as μ(α). `derivative` is a function or a sympy Lambda.

        In `latex`, `#1` and `#2` stand for the arguments, and `##1` for the first as a factor.
        If it `takes_stacks`, it is the same in every iteration, and acts on arrays entry by entry.
        """
        declaration = Declaration(
            name,
            "function",
            meaning,
            latex,
            over=_index(over),
            is_nonnegative=nonnegative,
            is_continuous=continuous or derivative is not None,
            derivative=derivative,
            stands_for=stands_for,
            takes_stacks=takes_stacks,
        )
        self._declare(declaration, measure)
        return sympy.Function(name)

    def vector(
        self,
        name: str,
        meaning: str = "",
        *,
        measure: Measure | None = None,
        per_run: bool = False,
        stands_for: Expr | None = None,
        latex: str | None = None,
    ) -> Expr:
        """A measured element of the paper's inner product space, of any dimension."""
        return self._declare(
            Declaration(name, "vector", meaning, latex, stands_for=stands_for), measure, per_run
        )

    def operation(
        self,
        name: str,
        meaning: str = "",
        *,
        arity: int,
        measure: Measure,
        gives_vector: bool = True,
        linear: int = 0,
        over: IndexSet | None = None,
        degrees: tuple[int, ...] = (),
        takes_stacks: bool = False,
        latex: str | None = None,
    ) -> Callable[..., Expr]:
        """A function of vectors, such as a Jordan product. Its measure returns a Python function.

        Every proof may use that it is linear in each of its last `linear` arguments, and symmetric in
        them if they are two. Its rounding error is like the arguments' norms to the powers in `degrees`.
        If it `takes_stacks`, it is the same in every iteration, and broadcasts over leading axes.
        """
        if linear not in range(min(arity, 2) + 1) or len(degrees) not in (0, arity):
            raise PaperError(f"`linear` or `degrees` does not fit the {arity} arguments of `{name}`")
        operation = Operation(arity, gives_vector, measure, linear, degrees)
        self._declare(
            Declaration(
                name,
                "function",
                meaning,
                latex,
                over=_index(over),
                operation=operation,
                takes_stacks=takes_stacks,
            )
        )
        return sympy.Function(name)

    def arbitrary(self, *symbols: Expr, given: Relations = ()) -> None:
        """Let statements hold for all values of these vectors or quantities, as they do for a variable.

        A statement that depends on one gains the hypotheses `given`, and the symbol's declared sign.
        """
        for symbol in symbols:
            declaration = self.notation[symbol]
            is_plain = (
                declaration.over is None and declaration.stands_for is None and not declaration.is_integer
            )
            if declaration.role not in ("vector", "quantity") or not is_plain:
                raise PaperError(f"`{symbol}` cannot be arbitrary: it must be a vector or a real quantity")
            facts = (*declaration.bounds, *checked_facts(self.notation, given))
            self.notation.arbitrary[symbol] = (*facts, *self.notation.domain(sides_of(facts)))

    def adopt(self, other: Symbols, shared: Mapping[Expr | IndexSet, Expr | IndexSet]) -> None:
        """Work in the structure that another paper describes, with its operations and under its axioms.

        `shared` gives our symbol for each of its parameters, index sets and fixed vectors that we need.
        Its statements can then be premises, and `cite` has the kernel check their instances.
        """
        adopt(self.notation, other.notation, shared)

    def variable(
        self, name: str, meaning: str = "", *, samples: Iterable[ExprLike] = (), latex: str | None = None
    ) -> Expr:
        """A real number that a statement holds for all values of, within the statement's `given`.

        On a run it takes each of the `samples`, and any values that the observation lists under its name.
        """
        values = tuple(checked_closed(self.notation, sample, "a sample") for sample in samples)
        return self._declare(Declaration(name, "variable", meaning, latex, samples=values))

    def index(self, name: str, meaning: str = "", *, size: ExprLike, latex: str | None = None) -> IndexSet:
        """An index over `size` coordinates, eigenvalues or blocks. There is at least one."""
        whole = IndexSet(sympy.Symbol(name), checked_fixed(self.notation, size, "the size of an index set"))
        self._declare(Declaration(name, "range", meaning, latex, over=whole))
        return whole

    def split(
        self, whole: IndexSet, on: Relations, *, names: tuple[str, str], latex: tuple[str, str] | None = None
    ) -> tuple[IndexSet, IndexSet]:
        """The indices at which the relation `on` holds, and the others."""
        _index(whole)
        condition, *others = checked_facts(self.notation, on)
        is_plain = not (others or condition.is_limit or is_vector_equation(self.notation, condition))
        if not is_plain or self.notation.mentions(condition.sides, "variable"):
            raise PaperError("an index set is split by one relation between numbers, with no variable in it")
        if self.notation.indices(*condition.sides) != {whole.symbol}:
            raise PaperError(f"the condition must depend on the index {whole.symbol}, and on no other")
        first = IndexSet(sympy.Symbol(names[0]), whole=whole, condition=condition)
        second = IndexSet(sympy.Symbol(names[1]), whole=whole, condition=condition.negated())
        for part, name, shown in zip((first, second), names, latex or (None, None), strict=True):
            self._declare(Declaration(name, "range", latex=shown, over=part))
        return first, second

    @cached_property
    def k(self) -> Expr:
        """The number of iterations before the current one. A run supplies it."""
        counter = self.quantity("k", "the number of earlier iterations", nonnegative=True, integer=True)
        self.notation.counter = counter
        return counter


def _check_term(notation: Notation, declaration: Declaration, *, is_measured: bool) -> None:
    name, term = declaration.name, exact(declaration.stands_for)
    promises = declaration.is_integer, declaration.is_continuous, is_measured
    if any(promises) or isinstance(term, sympy.Lambda) != (declaration.role == "function"):
        raise PaperError(f"`{name}` only stands for a term, which for a function is a sympy Lambda")
    body, bound = (term.expr, term.variables) if isinstance(term, sympy.Lambda) else (term, ())
    (checked_vector if declaration.role == "vector" else checked_scalar)(notation, body)
    for argument in bound:
        checked_variable(notation, argument)
    variables = {sympy.Symbol(each.name) for each in notation.mentions([body], "variable")}
    if variables - {*bound} or notation.indices(body) != (
        {declaration.over.index} if declaration.over else set()
    ):
        raise PaperError(f"the term for `{name}` depends on an index or a variable that `{name}` does not")


def _index(over: IndexSet | None) -> IndexSet | None:
    if over is not None and (not isinstance(over, IndexSet) or over.whole is not None):
        raise PaperError(f"`{over}` is not a whole index set: declare one with paper.index")
    return over
