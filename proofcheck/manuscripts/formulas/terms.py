"""A manuscript's terms: the prover's terms, with *atoms* where it has variables.

An atom is a symbol, a member of a sequence, a function's value, or an opaque term. A claim has one variable
for each atom, so what is proved holds whatever the atoms stand for.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from proofcheck.claims.printing import ascii_text
from proofcheck.claims.vector_terms import ONES, REDUCTIONS
from proofcheck.kernel.scalars.terms import Relation, Term, num, var
from proofcheck.manuscripts.formulas.trees import Unread

# A MATRIX is any array that is no vector of the main dimension. A claim sees one entry of it.
SCALAR, VECTOR, MATRIX = "scalar", "vector", "matrix"
# EACH is a function of one number, applied to each coordinate.
SYMBOL, MEMBER, FUNCTION, EACH, OPAQUE = "symbol", "member", "function", "each", "opaque"
ZERO = num(0)
OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
LARGEST = (
    400  # No definition is written out beyond this size, since a tower of them could double it each time.
)
_MOST_IN_A_BOUND = 9
_CACHED = 1 << 16


class Head(NamedTuple):
    kind: str
    name: str
    sort: str


def atom(kind: str, name: str, sort: str, *args: Term) -> Term:
    return Term("atom", args, Head(kind, name, sort))


def kind_of(term: Term) -> str:
    return str(term.value.kind) if term.op == "atom" else ""


@lru_cache(_CACHED)
def sort_of(term: Term) -> str:
    if term.op == "atom":
        return str(term.value.sort)
    sorts = {VECTOR} if term == ONES else set() if term.op in REDUCTIONS else {*map(sort_of, term.args)}
    return next((sort for sort in (MATRIX, VECTOR) if sort in sorts), SCALAR)


def plain_name(atom: Term) -> str:
    """x for x itself and for each xₖ."""
    return str(atom.value.name).rstrip("_^")


def _sides(item: Term | Relation) -> tuple[Term, ...]:
    return (item.left, item.right) if isinstance(item, Relation) else item.args


@lru_cache(_CACHED)
def atoms_of(item: Term | Relation) -> frozenset[Term]:
    """The outermost ones."""
    if isinstance(item, Term) and item.op == "atom":
        return frozenset([item])
    return frozenset().union(*map(atoms_of, _sides(item)))


@lru_cache(_CACHED)
def all_atoms_of(item: Term | Relation) -> frozenset[Term]:
    """With those in the arguments of others."""
    return atoms_of(item).union(*map(all_atoms_of, _sides(item)))


@lru_cache(_CACHED)
def size_of(item: Term | Relation) -> int:
    return 1 + sum(map(size_of, _sides(item)))


def subterms_of(item: Term | Relation) -> Iterator[Term]:
    if isinstance(item, Term):
        yield item
    for part in _sides(item):
        yield from subterms_of(part)


def is_simple_bound(relation: Relation) -> bool:
    """An inequality between one atom and a short term."""
    parts = [*subterms_of(relation)]
    is_short = len(parts) <= _MOST_IN_A_BOUND and not any(part.op in REDUCTIONS for part in parts)
    left, right = relation.left, relation.right
    is_apart = "atom" in (left.op, right.op) and atoms_of(left).isdisjoint(atoms_of(right))
    return relation.op != "==" and is_short and is_apart


def shifted(index: Term) -> tuple[Term | None, int] | None:
    """k and 1 for the index k + 1, and None and 2 for the index 2."""
    if index.op == "num" and index.value.denominator == 1:
        return None, int(index.value)
    if index.op in ("add", "sub") and (left := shifted(index.args[0])):
        right = shifted(index.args[1])
        if right and right[0] is None:
            return left[0], left[1] + (right[1] if index.op == "add" else -right[1])
    return (index, 0) if kind_of(index) == SYMBOL else None


def index_of(base: Term | None, offset: int) -> Term:
    if base is None or not offset:
        return base or num(offset)
    return base + num(offset) if offset > 0 else base - num(-offset)


def member(name: str, sort: str, index: Term) -> Term:
    parts = shifted(index)
    return atom(MEMBER, name, sort, index_of(*parts) if parts else index)


def linear(head: Head, fixed: tuple[Term, ...], term: Term) -> Term:
    """An opaque linear map, such as a matrix, applied to each summand."""
    args = term.args
    if term == ZERO:
        return ZERO
    if term.op in ("add", "sub", "neg") and len({*map(sort_of, args)}) == 1:
        return Term(term.op, tuple(linear(head, fixed, arg) for arg in args))
    if term.op == "mul" and sort_of(args[0]) == SCALAR:
        return args[0] * linear(head, fixed, args[1])
    if term.op in ("mul", "div") and sort_of(args[1]) == SCALAR:
        return Term(term.op, (linear(head, fixed, args[0]), args[1]))
    return Term("atom", (*fixed, term), head)


def substituted(term: Term, values: Mapping[Term, Term]) -> Term:
    """A vector in the place of a number stands for each of its coordinates. Raises Unread where it cannot."""
    if term in values or all_atoms_of(term).isdisjoint(values):
        return values.get(term, term)
    args = tuple(substituted(arg, values) for arg in term.args)
    is_lifted = any(
        sort_of(old) == SCALAR != sort_of(new) and sort_of(old) == SCALAR
        for old, new in zip(term.args, args, strict=True)
    )
    enters_reduction = term.op in REDUCTIONS and any(
        sort_of(old) == SCALAR != sort_of(values[old]) for old in all_atoms_of(term) & values.keys()
    )
    if enters_reduction or (is_lifted and term.op == "atom" and (kind_of(term), len(args)) != (FUNCTION, 1)):
        raise Unread("a vector cannot stand for this number")
    if is_lifted and term.op == "atom":
        if sort_of(term) != SCALAR:
            raise Unread("a vector cannot stand for this number")
        return atom(EACH, term.value.name, VECTOR, *args)
    return (
        member(term.value.name, sort_of(term), *args)
        if kind_of(term) == MEMBER
        else Term(term.op, args, term.value)
    )


def with_values(relation: Relation, values: Mapping[Term, Term]) -> Relation:
    return Relation(substituted(relation.left, values), relation.op, substituted(relation.right, values))


def with_variables(term: Term, names: Mapping[Term, str]) -> Term:
    if term.op == "atom":
        return var(names[term])
    return Term(term.op, tuple(with_variables(arg, names) for arg in term.args), term.value)


@lru_cache(_CACHED)
def name_of(term: Term) -> str:
    """How an atom is shown."""
    head, args = term.value, [*map(text, term.args)]
    if head.kind == MEMBER:
        index = args[0].replace(" ", "")
        return head.name + (index if index.isalnum() else f"{{{index}}}")
    if head.name.startswith("["):
        return str(head.name)
    return f"{head.name}({', '.join(args)})" if args else str(head.name)


def text(item: Term | Relation) -> str:
    """In the claim syntax, but for the atoms."""
    names = {each: name_of(each) for each in atoms_of(item)}
    if isinstance(item, Term):
        return ascii_text(with_variables(item, names))
    return ascii_text(Relation(with_variables(item.left, names), item.op, with_variables(item.right, names)))
