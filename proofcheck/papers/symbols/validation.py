"""Refuses expressions and relations that have no meaning in a paper's notation."""

from __future__ import annotations

import sympy
from sympy.core.function import AppliedUndef

from proofcheck.papers.errors import PaperError
from proofcheck.papers.symbols.atoms import OVER_INDEX, OVER_VECTORS, Carried, Expr, Total
from proofcheck.papers.symbols.facts import ExprLike, Fact, Relations, exact, facts_of
from proofcheck.papers.symbols.notation import Notation

_SUPPORTED = (
    *(sympy.Add, sympy.Mul, sympy.Pow, sympy.Abs, sympy.Min, sympy.Max, Carried),
    *(sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.tan, sympy.atan, sympy.asin),
)


def _check_operands(notation: Notation, application: Expr) -> None:
    operation = notation.operation(application)
    if operation is None or len(application.args) != operation.arity:
        raise PaperError(f"`{application}` has the wrong number of arguments")
    for vector in application.args:
        checked_vector(notation, vector)


def checked_vector(notation: Notation, vector: ExprLike) -> Expr:
    if (vector := exact(vector)) in notation.known_vectors:
        return vector
    for part, coefficient in notation.combination(vector).items():
        if part.args:
            _check_operands(notation, part)
        if notation.indices(checked_scalar(notation, coefficient)) - notation.indices(part):
            raise PaperError(f"the coefficient `{coefficient}` of a vector depends on an index")
    notation.known_vectors.add(vector)
    return vector


def checked_scalar(notation: Notation, value: ExprLike) -> Expr:
    if (expr := exact(value)) in notation.known_scalars:
        return expr
    if expr.is_Float:
        raise PaperError(
            f"the Python float {float(expr)} is not exact: write a fraction such as 1/3 as Rational(1, 3)"
        )
    if expr.is_Symbol:
        if notation[expr].role in ("vector", "range"):
            raise PaperError(f"`{expr}` is a {notation[expr].role}, and a number is needed here")
    elif isinstance(expr, OVER_VECTORS):
        for vector in expr.args:
            checked_vector(notation, vector)
    elif notation.operation(expr):
        if notation.is_vector(expr):
            raise PaperError(f"`{expr}` is a vector, and a number is needed here")
        _check_operands(notation, expr)
    elif isinstance(expr, OVER_INDEX):
        term, over = checked_scalar(notation, expr.args[0]), notation.range(expr.args[1])
        if notation.indices(term) - {over.index}:
            raise PaperError(f"`{term}` depends on an index other than {over.index}")
        if over.whole is not None and not isinstance(expr, Total):
            raise PaperError(f"{over.symbol} may be empty, so it has no least or largest term")
    elif isinstance(expr, (*_SUPPORTED, AppliedUndef)):
        if isinstance(expr, AppliedUndef) and notation[expr].role != "function":
            raise PaperError(f"`{expr.func}` is not a function")
        for argument in expr.args:
            checked_scalar(notation, argument)
    elif not (expr.is_Rational or expr in (sympy.pi, sympy.E)):
        what = f"the function {expr.func.__name__} in `{expr}`" if expr.args else f"`{expr}`"
        raise PaperError(
            f"{what} is not supported: statements may use arithmetic, powers, "
            "sqrt, exp, log, sin, cos, tan, atan, asin, Abs, Min and Max"
        )
    notation.known_scalars.add(expr)
    return expr


def checked_closed(notation: Notation, value: ExprLike, what: str) -> Expr:
    """A number that has one value in each iteration."""
    expr = checked_scalar(notation, value)
    if notation.indices(expr) or notation.mentions([expr], "variable"):
        raise PaperError(f"{what} may not depend on an index or a variable, and `{expr}` does")
    return expr


def checked_fixed(notation: Notation, value: ExprLike, what: str) -> Expr:
    expr = checked_scalar(notation, value)
    if not notation.is_fixed(expr):
        raise PaperError(f"{what} may depend on parameters alone, and `{expr}` does not")
    return expr


def checked_variable(notation: Notation, symbol: Expr) -> Expr:
    if not isinstance(symbol, sympy.Symbol) or notation[symbol].role != "variable":
        raise PaperError(f"`{symbol}` is not a variable: declare one with paper.variable")
    return symbol


def is_vector_equation(notation: Notation, fact: Fact) -> bool:
    return any(map(notation.is_vector, fact.sides))


def _as_sums(notation: Notation, expr: Expr) -> Expr:
    """With each norm and inner product of indexed quantities written as a sum. Nothing is simplified."""
    if not expr.has(*OVER_VECTORS):
        return expr
    args = tuple(_as_sums(notation, arg) for arg in expr.args)
    is_of_numbers = isinstance(expr, OVER_VECTORS) and not any(map(notation.is_vector, args))
    if is_of_numbers and len(indices := notation.indices(*args)) == 1:
        if len(args) == 2:
            return Total(sympy.Mul(*args, evaluate=False), *indices)
        return sympy.sqrt(Total(sympy.Pow(args[0], 2, evaluate=False), *indices))
    return expr if args == expr.args else expr.func(*args, evaluate=False)


def checked_facts(notation: Notation, relations: Relations) -> tuple[Fact, ...]:
    facts = tuple(
        fact
        if fact.is_limit
        else Fact(_as_sums(notation, exact(fact.left)), fact.op, _as_sums(notation, exact(fact.right)))
        for fact in facts_of(relations)
    )
    for fact in facts:
        if fact.is_limit:
            if fact.op != "==" or fact.right != sympy.oo:
                raise PaperError("the only statement about a limit is Eq(Limit(...), oo, evaluate=False)")
            if (fact.left.args[2], str(fact.left.args[3])) not in ((0, "+"), (sympy.oo, "-")):
                raise PaperError("a limit is taken at 0 from above, or at oo")
            checked_scalar(notation, fact.left.args[0])
            checked_variable(notation, fact.left.args[1])
        elif is_vector_equation(notation, fact):
            if fact.op != "==":
                raise PaperError("vectors have no order: relate them by Eq, or compare their norms")
            for side in fact.sides:
                checked_vector(notation, side)
        else:
            for side in fact.sides:
                checked_scalar(notation, side)
    return facts
