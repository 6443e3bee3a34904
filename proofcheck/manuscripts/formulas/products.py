"""Sums and products of numbers, vectors and matrices. What the logic cannot express becomes opaque."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from proofcheck.claims.vector_terms import ONES
from proofcheck.kernel.scalars.terms import Term
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.terms import (
    MATRIX,
    OPAQUE,
    SCALAR,
    VECTOR,
    ZERO,
    Head,
    atom,
    atoms_of,
    linear,
    sort_of,
    text,
)
from proofcheck.manuscripts.formulas.trees import Unread


class Factor(NamedTuple):
    """`is_row` marks a transposed vector."""

    term: Term
    is_row: bool = False


def as_sort(term: Term, sort: str) -> Term:
    """An array that the text shows to be a number or a vector after all, as bᵀy and Aᵀy are."""
    return linear(Head(OPAQUE, "", sort), (), term) if sort_of(term) == MATRIX != sort else term


def alike(left: Term, right: Term) -> tuple[Term, Term]:
    """Two terms that are added or compared."""
    if MATRIX not in (sort_of(left), sort_of(right)) or ZERO in (left, right):
        return left, right
    return as_sort(left, sort_of(right)), as_sort(right, sort_of(left))


def transposed(term: Term) -> Factor:
    if sort_of(term) == VECTOR:
        return Factor(term, is_row=True)
    if sort_of(term) == SCALAR:
        raise Unread(f"`{text(term)}` is transposed, but is not known to be a vector")
    return Factor(linear(Head(OPAQUE, "transpose", MATRIX), (), term))


def inner(left: Term, right: Term) -> Term:
    sorts = {sort_of(left), sort_of(right)}
    if ZERO in (left, right):
        return ZERO
    if sorts == {VECTOR}:
        return Term("dot", (left, right))
    return atom(OPAQUE, "inner", SCALAR, *sorted((left, right), key=text))


def times(notation: Notation, left: Term, right: Term) -> Term:
    sorts = sort_of(left), sort_of(right)
    if SCALAR in sorts or (sorts == (VECTOR, VECTOR) and notation.is_componentwise):
        return left * right
    if sorts == (VECTOR, VECTOR):
        return atom(OPAQUE, "jordan", VECTOR, *sorted((left, right), key=text))
    # A matrix that is not square leaves the main dimension.
    is_square = all(a.value.name not in notation.wide and a.value.name != "transpose" for a in atoms_of(left))
    is_square = is_square or not notation.wide
    return linear(
        Head(OPAQUE, "times", VECTOR if sorts[1] == VECTOR and is_square else MATRIX), (left,), right
    )


def _columns(notation: Notation, terms: Sequence[Term]) -> Term:
    """A matrix acts on all that follows it."""
    first = next((k for k, term in enumerate(terms[:-1]) if sort_of(term) == MATRIX), None)
    if first is not None:
        terms = [*terms[:first], times(notation, terms[first], _columns(notation, terms[first + 1 :]))]
    return reduce(lambda left, right: times(notation, left, right), terms)


def product(notation: Notation, factors: Sequence[Factor]) -> Factor:
    row = next((k for k, factor in enumerate(factors) if factor.is_row), None)
    terms = [factor.term for factor in factors]
    if row is None:
        return Factor(_columns(notation, terms))
    before, after = factors[:row], factors[row + 1 :]
    if any(sort_of(factor.term) != SCALAR for factor in before):
        return Factor(atom(OPAQUE, f"outer{row}", MATRIX, *terms))
    end = next((k + 1 for k, f in enumerate(after) if sort_of(f.term) == VECTOR), len(after))
    column = [factor.term for factor in after[:end]]
    if column[-1:] == [ZERO]:
        return Factor(ZERO)
    if all(sort_of(term) == SCALAR for term in column):
        return Factor(_columns(notation, terms), is_row=True)
    if any(factor.is_row for factor in after[:end]):
        raise Unread("two transposed vectors are multiplied")
    more = [factor for factor in after[end : end + 1] if sort_of(factor.term) == VECTOR and not factor.is_row]
    if more and more[0].term != ONES:
        if terms[row] != ONES:
            raise Unread("a transposed vector stands before two others, which has two readings")
        column, end = [factor.term for factor in after], len(after)
    number = Factor(inner(terms[row], _columns(notation, column)))
    return product(notation, [*before, number, *after[end:]])
