"""What a manuscript's names stand for."""

from __future__ import annotations

from dataclasses import dataclass, field

from proofcheck.claims.vector_terms import DIMENSION
from proofcheck.manuscripts.formulas.letters import is_greek, root_of, stem_of
from proofcheck.manuscripts.formulas.terms import MATRIX, SCALAR, VECTOR


@dataclass
class Notation:
    """Names are kept by their stems, and a function's value by its name and a pair of brackets.

    sorts         what is known of each name; `fixed` is what the user said, which nothing overrules
    functions     the names that take arguments, and `numbers` those that also stand alone
    on_numbers    the functions of one number, which act on each coordinate of a vector
    on_vectors    the functions that take a vector or several arguments
    defined       the names that might have been read as a constant or a power
    wide          the matrices that are not square
    sequences     the vectors whose subscript i numbers a member, and no coordinate
    raised        the names whose superscript numbers a member, and is no power
    counters      the letters that count the members of a sequence
    is_componentwise   false for Jordan algebras, where a product of elements is opaque
    """

    sorts: dict[str, str] = field(default_factory=dict)
    fixed: dict[str, str] = field(default_factory=dict)
    functions: set[str] = field(default_factory=set)
    numbers: set[str] = field(default_factory=set)
    on_numbers: set[str] = field(default_factory=set)
    declared_on_numbers: set[str] = field(default_factory=set)
    on_vectors: set[str] = field(default_factory=set)
    sequences: set[str] = field(default_factory=set)
    raised: set[str] = field(default_factory=set)
    counters: set[str] = field(default_factory=set)
    defined: set[str] = field(default_factory=set)
    wide: set[str] = field(default_factory=set)
    dimension: str = DIMENSION
    has_ones: bool = False
    is_componentwise: bool = True
    is_euclidean: bool = True

    def known_sort(self, name: str) -> str | None:
        stem = stem_of(name)
        keys = (name, stem, *([stem.removesuffix("()")] if stem.endswith("()") else []))
        if sort := next((sorts[k] for sorts in (self.fixed, self.sorts) for k in keys if k in sorts), None):
            return sort
        root = root_of(name)
        if "_bold" in name:
            return MATRIX if root[0].isupper() else VECTOR
        is_array = self.fixed.get(root, self.sorts.get(root)) in (VECTOR, MATRIX)
        return self.fixed.get(root, self.sorts.get(root)) if is_array and not is_greek(name) else None

    def note(self, name: str, sort: str) -> None:
        """The first evidence stands."""
        self.sorts.setdefault(stem_of(name), sort)

    def sort(self, name: str) -> str:
        return self.known_sort(name) or SCALAR
