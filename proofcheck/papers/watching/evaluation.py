"""The values of a paper's expressions in one iteration of a run."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from fractions import Fraction
from functools import cache, reduce

import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from proofcheck.errors import InputError
from proofcheck.papers.model.precision import Numbers, Value
from proofcheck.papers.symbols.atoms import ATOMS, Carried, Expr, Inner, Largest, Least, Norm, Total
from proofcheck.papers.symbols.measuring import Measure, Measurements, Unmeasured
from proofcheck.papers.symbols.notation import Notation
from proofcheck.papers.symbols.settings import Settings, definition

COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_FOLDS: dict[type, Callable[[Value, Value], Value]] = {
    sympy.Add: operator.add,
    sympy.Mul: operator.mul,
    sympy.Min: np.minimum,
    sympy.Max: np.maximum,
}
_OVER_INDEX: dict[type, Callable[[Value], Value]] = {
    Total: np.add.reduce,
    Least: np.minimum.reduce,
    Largest: np.maximum.reduce,
}
_LONGEST_CHAIN = 4


class Moment:
    """One iteration: its observation, the values found so far, and the variables' current values."""

    def __init__(
        self, observation: object, previous: Moment | None, notation: Notation | None = None
    ) -> None:
        self.observation, self.previous = observation, previous
        measures = notation.measures if notation else {}
        self._at: Measurements = Measurements(observation, measures, previous._at if previous else None)
        self.number: int = previous.number + 1 if previous else 0
        self.fixed: dict[Hashable, Value] = previous.fixed if previous else {}
        self.values: dict[Hashable, Value] = {}
        self.variables: dict[str, Value] = {}
        self.coarse: set[str] = set()
        if previous:
            previous.previous = None

    def get(self, name: str) -> Value:
        """None if it has no value."""
        try:
            return getattr(self._at, name)
        except Unmeasured:
            return None

    def measured(self, name: str) -> Value:
        return getattr(self._at, name)

    def taken(self, measure: Measure) -> Value:
        return measure(self._at)

    def numbered(self, number: int) -> Moment:
        """A stand-in for that iteration of the same run, from which later ones can follow."""
        stand_in = copy(self)
        stand_in.number, stand_in.values = number, {}
        return stand_in


Compiled = Callable[[Moment], Value]


def _folded(fold: Callable[[Value, Value], Value], parts: Sequence[Compiled]) -> Compiled:
    def joined(first: Compiled, second: Compiled) -> Compiled:
        return lambda moment: fold(first(moment), second(moment))

    if len(parts) <= _LONGEST_CHAIN:
        return reduce(joined, parts)
    return lambda moment: reduce(fold, [part(moment) for part in parts])


def is_sparse(value: Value) -> bool:
    """Whether it stands for an array of rows, as `numerics.ascending_frame` may give for a large frame."""
    return hasattr(value, "is_sparse")


def _times_rows(rows: Value, numbers: Value) -> Value:
    return rows * numbers[:, None]


class Evaluator:
    """Compiles expressions to closures. A parameter is read once, so a run cannot vary it unnoticed."""

    def __init__(self, notation: Notation, settings: Settings, numbers: Numbers) -> None:
        self.notation, self.numbers, self.settings = notation, numbers, settings
        self._compiled: dict[Expr, Compiled] = {}
        self._sizes: dict[Expr, Compiled] = {}
        self._combination = cache(notation.combination)

    def value(self, expr: Expr) -> Compiled:
        if expr not in self._compiled:
            self._compiled[expr] = self._worth_remembering(expr, self._compile(expr))
        return self._compiled[expr]

    def _worth_remembering(self, expr: Expr, compute: Compiled) -> Compiled:
        is_cheap = not isinstance(expr, ATOMS) and "variable" in self.notation.roles(expr)
        return compute if expr.is_Number or is_cheap else self.remembered(compute, expr)

    def remembered(self, compute: Compiled, *depends_on: Expr) -> Compiled:
        """`compute`, done once for each iteration and value of the variables, or once if all is fixed."""
        token, is_fixed = object(), self.notation.is_fixed(*depends_on)
        varying = [expr for expr in depends_on if "variable" in self.notation.roles(expr)]
        variables = [d.name for d in self.notation.mentions(varying, "variable")] if varying else ()
        values_of = operator.itemgetter(*variables) if variables else None

        def recall(moment: Moment) -> Value:
            store = moment.fixed if is_fixed else moment.values
            key = (token, values_of(moment.variables)) if values_of else token
            value = store.get(key)
            if value is None:
                value = store[key] = compute(moment)
            return value

        return recall

    def _compile(self, expr: Expr) -> Compiled:
        numbers = self.numbers
        if self._stands_for_a_term(expr):
            return self._any(self.notation.spelt_out(expr))
        if expr.is_Symbol:
            return self._symbol(expr)
        if isinstance(expr, ATOMS):
            return self._atom(expr)
        if not expr.args:
            if not (expr.is_Rational or expr.is_NumberSymbol):
                return lambda _: numbers.of(float("nan"))
            rational = expr if expr.is_Rational else sympy.Rational(expr.evalf(max(numbers.digits, 30)))
            number = numbers.of(Fraction(rational.p, rational.q))
            return lambda _: number
        parts = [self.value(argument) for argument in expr.args]
        if expr.func in _FOLDS:
            return _folded(_FOLDS[expr.func], parts)
        if expr.is_Pow:
            # The operator is many times faster than numpy's function, and as safe for these exponents.
            is_product = expr.exp.is_Integer and expr.exp > 0
            return _folded(operator.pow if is_product else numbers.function("power"), parts)
        (argument,), name = parts, expr.func.__name__
        function = abs if name == "Abs" else numbers.function(name)
        return lambda moment: function(argument(moment))

    def _stands_for_a_term(self, expr: Expr) -> bool:
        return (expr.is_Symbol or isinstance(expr, AppliedUndef)) and self.notation[
            expr
        ].stands_for is not None

    def _any(self, expr: Expr) -> Compiled:
        return self._vector(expr) if self.notation.is_vector(expr) else self.value(expr)

    def _read(self, moment: Moment, name: str, value: Value) -> Value:
        try:
            number = self.numbers.of(value)
        except (TypeError, ValueError):
            raise InputError(
                f"iteration {moment.number}: {name} is {value!r}, which is not a number"
            ) from None
        if self.numbers.is_coarse(value):
            moment.coarse.add(name)
        return number

    def _symbol(self, symbol: Expr) -> Compiled:
        name, declaration = symbol.name, self.notation[symbol]
        if declaration.value is not None:
            return self.value(definition(self.notation, self.settings, name))
        if declaration.role == "variable":
            return self._variable(name)
        return self._counter if symbol == self.notation.counter else self._measured(symbol)

    def _variable(self, name: str) -> Compiled:
        return lambda moment: moment.variables[name]

    def _counter(self, moment: Moment) -> Value:
        return self.numbers.of(moment.number)

    def _measured(self, symbol: Expr) -> Compiled:
        name, declaration = symbol.name, self.notation[symbol]
        is_list = declaration.role == "vector" or declaration.over is not None

        def measure(moment: Moment) -> Value:
            value = self._read(moment, name, moment.measured(name))
            if getattr(value, "ndim", 0) != is_list:
                shape = "one number" if np.ndim(value) else "a list of numbers"
                raise InputError(f"iteration {moment.number}: {name} must be {shape}")
            return value

        return measure

    def _vector(self, vector: Expr) -> Compiled:
        """One that depends on an index has a row for each."""
        parts = [
            self.value(v) if c == 1 else _folded(self._scaling(c), [self.value(v), self.value(c)])
            for v, c in self._combination(vector).items()
        ]
        return _folded(operator.add, parts)

    def _scaling(self, coefficient: Expr) -> Callable[[Value, Value], Value]:
        return _times_rows if self.notation.indices(coefficient) else operator.mul

    def _product(self, moment: Moment, first: Value, second: Value) -> Value:
        if first.ndim > 1 or second.ndim > 1:
            return (first * second).sum(axis=-1)
        return self.numbers.of((moment.get("inner") or np.dot)(first, second))

    def _folded_over(self, kind: type, symbol: Expr, term: Compiled) -> Compiled:
        """The sum, the least or the largest of the term's values at the indices of a range."""
        over, fold = self.notation.range(symbol), _OVER_INDEX[kind]
        size = self.value((over.whole or over).size)
        tests = [(self.value(left), COMPARE[op], self.value(right)) for left, op, right in over.contains]

        def folded(moment: Moment) -> Value:
            values, length = term(moment), int(size(moment))
            if np.ndim(values) == 0:
                values = np.full(length, values)
            elif len(values) != length:
                raise InputError(
                    f"iteration {moment.number}: {symbol} has {length} values, not {len(values)}"
                )
            for left, compare, right in tests:
                values = values[np.asarray(compare(left(moment), right(moment)), dtype=bool)]
            return self.numbers.of(fold(values))

        return folded

    def function_of(self, expr: Expr) -> Compiled:
        """The Python function behind an application."""
        name, operation = expr.func.__name__, self.notation.operation(expr)
        return lambda moment: moment.taken(operation.measure) if operation else moment.measured(name)

    def applying(self, expr: Expr) -> Callable[[Moment, Sequence[Value]], Value]:
        """An application's value, from those of its arguments."""
        declaration, function_of = self.notation[expr], self.function_of(expr)
        takes_arrays = declaration.operation or declaration.takes_stacks
        is_by_entry = not takes_arrays and bool(self.notation.indices(*expr.args))

        def apply(moment: Moment, values: Sequence[Value]) -> Value:
            function = function_of(moment)
            function = np.frompyfunc(function, len(values), 1) if is_by_entry else function
            rows = next(filter(is_sparse, values), None)
            try:
                value = function(*values) if rows is None else rows.applied(function, values)
            except (ArithmeticError, ValueError):
                value = None
            if value is None:
                raise Unmeasured(declaration.name)
            return value if is_sparse(value) else self._read(moment, declaration.name, value)

        return apply

    def _application(self, expr: Expr) -> Compiled:
        arguments = [(self._vector if self.notation.operation(expr) else self.value)(a) for a in expr.args]
        apply = self.applying(expr)
        return lambda moment: apply(moment, [argument(moment) for argument in arguments])

    def _carried(self, expr: Expr) -> Compiled:
        following, start = map(self.value, expr.args)
        return lambda moment: following(moment.previous) if moment.previous else start(moment)

    def _atom(self, expr: Expr) -> Compiled:
        if isinstance(expr, AppliedUndef):
            return self._application(expr)
        if isinstance(expr, Carried):
            return self._carried(expr)
        if isinstance(expr, Total | Least | Largest):
            return self._folded_over(expr.func, expr.args[1], self.value(expr.args[0]))
        if any(not self._combination(vector) for vector in expr.args):
            return self.value(sympy.S.Zero)
        first, root = self._vector(expr.args[0]), self.numbers.function("sqrt")
        if isinstance(expr, Inner):
            last = self._vector(expr.args[1])
            return lambda moment: self._product(moment, first(moment), last(moment))
        return lambda moment: root(self._product(moment, vector := first(moment), vector))

    def size(self, expr: Expr) -> Compiled:
        """What `expr` would come to if nothing in it cancelled: the scale of its rounding error."""
        if expr not in self._sizes:
            compute = self._size(expr)
            self._sizes[expr] = self._worth_remembering(expr, compute)
        return self._sizes[expr]

    def _size(self, expr: Expr) -> Compiled:
        if self._stands_for_a_term(expr):
            return self.size(self.notation.spelt_out(expr))
        if isinstance(expr, Norm) and self._stands_for_a_term(expr.args[0]):
            return self.size(self.notation.spelt_out(expr))
        applied = expr.args[0] if isinstance(expr, Norm | Least | Largest) else expr
        applied = self.notation.spelt_out(applied) if self._stands_for_a_term(applied) else applied
        if operation := self.notation.operation(applied):
            if operation.degrees:
                powers = zip(applied.args, operation.degrees, strict=True)
                return self.size(sympy.Mul(*(Norm(vector) ** k for vector, k in powers)))
            value = self.value(expr)
            return lambda moment: abs(value(moment))
        if isinstance(expr, Total):
            return self._folded_over(Total, expr.args[1], self.size(expr.args[0]))
        if isinstance(expr, Inner):
            return self.size(Norm(expr.args[0]) * Norm(expr.args[1]))
        if isinstance(expr, Norm) and not expr.args[0].is_Symbol:
            parts = self._combination(expr.args[0]).items()
            sizes = [_folded(operator.mul, [self.size(Norm(vector)), self.size(c)]) for vector, c in parts]
            return _folded(operator.add, sizes or [self.value(sympy.S.Zero)])
        if expr.is_Add or expr.is_Mul or isinstance(expr, sympy.Abs):
            return _folded(_FOLDS.get(expr.func, operator.add), [self.size(part) for part in expr.args])
        if expr.is_Pow and expr.exp.is_Rational and expr.exp > 0:
            base, exponent = self.size(expr.base), self.value(expr.exp)
            return lambda moment: base(moment) ** exponent(moment)
        value = self.value(expr)
        return lambda moment: abs(value(moment))
