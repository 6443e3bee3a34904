"""The values of a paper's expressions in many iterations at once, in doubles.

The first axis is the iteration and the second the index, of length 1 where no index is free. A vector has
its coordinates on a third. What is fixed stays one number. NaN stands for a value that an iteration lacks.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

import numpy as np
from sympy.core.function import AppliedUndef

from proofcheck.papers.model.precision import Value
from proofcheck.papers.symbols.atoms import Expr, Largest, Least, Total
from proofcheck.papers.symbols.measuring import Unmeasured
from proofcheck.papers.watching.evaluation import COMPARE, Compiled, Evaluator, Moment, is_sparse

_OVER_INDEX: dict[type, tuple[np.ufunc, float]] = {
    Total: (np.add, 0.0),
    Least: (np.minimum, np.inf),
    Largest: (np.maximum, -np.inf),
}
_LARGE = 20_000  # entries of one iteration's value, from which stacking costs more than it saves


class Irregular(Exception):
    """The values do not fit one array, so each iteration must be read by itself."""


class Stretch(Moment):
    """Consecutive iterations. Its `variables` hold positions in `samples`, since an array is no key."""

    def __init__(self, moments: Sequence[Moment]) -> None:
        self.moments, self.fixed = moments, moments[0].fixed
        self.values: dict[Hashable, Value] = {}
        self.variables: dict[str, Value] = {}
        self.samples: dict[str, list[Value]] = {}


def stacked(name: str, values: Sequence[Value], is_indexed: bool, is_vector: bool) -> Value:
    """Each iteration's value, or None, as one array."""
    known = next((value for value in values if value is not None), None)
    if known is None:
        raise Unmeasured(name)
    if np.ndim(known) != is_indexed + is_vector:
        raise Irregular
    blank = np.full(np.shape(known), np.nan)
    try:
        array = np.array([blank if value is None else value for value in values], dtype=float)
    except (TypeError, ValueError):
        raise Irregular from None
    return array if is_indexed else array[:, None]


def _stretch(moment: Moment) -> Stretch:
    assert isinstance(moment, Stretch)
    return moment


class StackedEvaluator(Evaluator):
    """Its closures take a `Stretch`. What is fixed comes from `single`, which reads one iteration."""

    def __init__(self, single: Evaluator) -> None:
        super().__init__(single.notation, single.settings, single.numbers)
        self._single = single

    def _compile(self, expr: Expr) -> Compiled:
        if expr.is_Number or not self.notation.is_fixed(expr):
            return super()._compile(expr)
        value = self._single.value(expr)
        return lambda stretch: value(_stretch(stretch).moments[0])

    def _variable(self, name: str) -> Compiled:
        return lambda stretch: _stretch(stretch).samples[name][stretch.variables[name]]

    def _counter(self, stretch: Moment) -> Value:
        return np.array([[float(moment.number)] for moment in _stretch(stretch).moments])

    def _measured(self, symbol: Expr) -> Compiled:
        name, declaration = symbol.name, self.notation[symbol]
        shape = declaration.over is not None, declaration.role == "vector"
        return lambda stretch: stacked(
            name, [moment.get(name) for moment in _stretch(stretch).moments], *shape
        )

    def _scaling(self, coefficient: Expr) -> Callable[[Value, Value], Value]:
        return lambda vectors, numbers: vectors * numbers[..., None]

    def _product(self, stretch: Moment, first: Value, second: Value) -> Value:
        return np.vecdot(first, second)

    def _folded_over(self, kind: type, symbol: Expr, term: Compiled) -> Compiled:
        over, (fold, neutral) = self.notation.range(symbol), _OVER_INDEX[kind]
        size = self.value((over.whole or over).size)
        tests = [(self.value(left), COMPARE[op], self.value(right)) for left, op, right in over.contains]

        def folded(stretch: Moment) -> Value:
            try:
                values = np.broadcast_to(term(stretch), (len(_stretch(stretch).moments), int(size(stretch))))
            except (TypeError, ValueError):
                raise Irregular from None
            is_known = ~np.isnan(values)
            for left, compare, right in tests:
                sides = left(stretch), right(stretch)
                values = np.where(compare(*sides), values, neutral)
                values = np.where(is_known & ~np.isnan(sides[0] - sides[1]), values, np.nan)
            return fold.reduce(values, axis=1, keepdims=True)

        return folded

    def _carried(self, expr: Expr) -> Compiled:
        following, single = self.value(expr.args[0]), self._single.value(expr)
        if self.notation.indices(expr) or self.notation.mentions([expr], "variable"):
            raise Irregular

        def carried(stretch: Moment) -> Value:
            moments = _stretch(stretch).moments
            values = np.full((len(moments), 1), np.nan)
            try:
                values[1:] = np.broadcast_to(following(stretch), values.shape)[:-1]
                values[0] = single(moments[0])
            except Unmeasured:
                raise Irregular from None
            return values

        return carried

    def _application(self, expr: AppliedUndef) -> Compiled:
        notation, declaration = self.notation, self.notation[expr]
        arguments = [(self._vector if declaration.operation else self.value)(each) for each in expr.args]
        are_indexed = [bool(notation.indices(argument)) for argument in expr.args]
        is_indexed, is_vector = bool(notation.indices(expr)), notation.is_vector(expr)
        function_of, apply = self._single.function_of(expr), self._single.applying(expr)

        def all_at_once(moment: Moment, values: list[Value]) -> Value:
            """None if some iteration has no value, which only that iteration can tell."""
            if not all(np.isfinite(value).all() for value in values):
                return None
            try:
                result = function_of(moment)(*values)
            except (ArithmeticError, ValueError):
                return None
            return result[:, 0] if declaration.over else result

        def one_by_one(moments: Sequence[Moment], values: list[Value]) -> Value:
            count = len(moments)
            values = [value if np.ndim(value) else np.full((count, 1), value) for value in values]
            is_known = np.ones(count, dtype=bool)
            for value in values:
                is_known &= ~np.isnan(value).reshape(count, -1).any(axis=1)
            columns = [value if has else value[:, 0] for value, has in zip(values, are_indexed, strict=True)]
            results: list[Value] = [None] * count
            for k in np.flatnonzero(is_known).tolist():
                try:
                    results[k] = apply(moments[k], [column[k] for column in columns])
                except Unmeasured:
                    continue
                if is_sparse(results[k]) or results[k].size > _LARGE:
                    raise Irregular
            if not is_known.all() and all(result is None for result in results):
                raise Irregular
            return stacked(declaration.name, results, is_indexed, is_vector)

        def applied(stretch: Moment) -> Value:
            moments, values = _stretch(stretch).moments, [argument(stretch) for argument in arguments]
            result = all_at_once(moments[0], values) if declaration.takes_stacks else None
            return one_by_one(moments, values) if result is None else result

        return applied
