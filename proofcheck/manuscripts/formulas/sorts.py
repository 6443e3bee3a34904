"""Which names are vectors or matrices, by how they are used. A name with no evidence is a number."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise, takewhile

from proofcheck.manuscripts.formulas.corpus import Corpus
from proofcheck.manuscripts.formulas.letters import is_greek, root_of, stem_of
from proofcheck.manuscripts.formulas.meaning import Meaning
from proofcheck.manuscripts.formulas.names import (
    COORDINATE_LETTERS,
    Name,
    bare_name,
    coordinate_letter,
    is_transpose,
    name_in,
)
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.terms import MATRIX, SCALAR, VECTOR, sort_of
from proofcheck.manuscripts.formulas.trees import NOTHING, Syntax, Unread

_USUALLY_COUNTS = ("r", "m", "k")
_OF_MATRICES = ("tr", "Tr", "trace", "det", "rank", "cond")
_NORMS_AND_PRODUCTS = ("\\|", "\\langle")


def _is_capital(name: str) -> bool:
    return root_of(name)[:1].isupper()


def survey_numbers(corpus: Corpus, notation: Notation) -> None:
    """What a numeral bounds is a number, but x > 0 may be said of a vector. So is a capital in a fraction."""
    notation.note(notation.dimension, SCALAR)
    evident = []
    for left, op, right in corpus.links:
        for side, other in ((left, right), (right, left)):
            name = bare_name(notation, side)
            if name and op in ("<", "<=", ">", ">=") and other.kind == "number" and name == stem_of(name):
                is_strict_on_a_capital = _is_capital(name) and op in "<>"
                evident += [name] * (is_greek(name) or is_strict_on_a_capital or other.text != "0")
    for node in corpus.nodes:
        alone = [*node.parts] if node.kind in ("fraction", "root") else []
        alone += (after for sign, after in pairwise(node.parts) if sign.is_("times", "/"))
        alone += [
            part.parts[1] for part in alone if part.kind == "product" and part.parts[0].kind == "number"
        ]
        names = filter(None, (bare_name(notation, part) for part in alone))
        evident += (name for name in names if _is_capital(name) or name in _USUALLY_COUNTS)
    for name in (name for name in evident if "_bold" not in name):
        notation.note(name, SCALAR)


def marks_vectors_in_bold(corpus: Corpus) -> bool:
    """If so, what is not bold is a number."""
    norms = [node for node in corpus.nodes if node.is_("group", *_NORMS_AND_PRODUCTS)]
    letters = ({name for name in norm.names if not name.startswith(("0", "1", "e_"))} for norm in norms)
    return 2 * sum(any("_bold" in name for name in names) for names in letters) > len(norms)


class Uses:
    """One pass over the text. If it `guesses`, a vector's last unknown factor is taken for a vector."""

    def __init__(self, notation: Notation, *, guesses: bool) -> None:
        self._notation, self._guesses = notation, guesses

    def _sort(self, syntax: Syntax) -> str | None:
        with suppress(Unread):
            return sort_of(Meaning(self._notation, for_all=False).term(syntax))
        return None

    def _name_is_array(self, name: Name, is_sure: bool) -> None:
        """A Greek letter or a capital needs sure evidence, such as standing alone in a norm."""
        notation = self._notation
        if name.text == "e":
            notation.has_ones |= not name.power or is_transpose(name.power)
        elif not notation.known_sort(name.text) and (
            is_sure or not (is_greek(name.text) or _is_capital(name.text))
        ):
            notation.note(name.text, MATRIX if _is_capital(name.text) else VECTOR)
        if is_sure and name.member.is_("name", *COORDINATE_LETTERS) and name.mark == "_":
            notation.sequences.add(stem_of(name.text))

    def _product_is_array(self, product: Syntax, is_sure: bool) -> None:
        notation, factors = self._notation, product.parts
        name = bare_name(notation, factors[0]) or ""
        if name in notation.functions - notation.numbers and len(factors) == 2:
            if is_sure and stem_of(name) not in notation.on_numbers:
                notation.note(f"{name}()", MATRIX if root_of(name) == "H" else VECTOR)
        elif self._sort(product) in (VECTOR, MATRIX):
            self._is_array(factors[-1] if factors[-1].is_("name", "e") else NOTHING)
        else:
            above = takewhile(lambda factor: not factor.is_("times", "/"), factors)
            unknown = [
                f
                for f in above
                if not f.is_("group", *_NORMS_AND_PRODUCTS) and any(map(self._may_be_vector, f.names))
            ]
            self._is_array(unknown[-1] if len(unknown) == 1 or (unknown and self._guesses) else NOTHING)

    def _may_be_vector(self, name: str) -> bool:
        return not (self._notation.known_sort(name) or is_greek(name) or name in self._notation.functions)

    def _is_array(self, syntax: Syntax, is_sure: bool = False) -> None:
        """Make the names in it vectors, as far as that takes."""
        is_bracket = syntax.is_("group", "(", "[") and len(syntax.parts) == 1
        if name := name_in(self._notation, syntax):
            self._name_is_array(name, is_sure)
        elif syntax.kind == "sum":
            for term in syntax.parts[1::2]:
                self._is_array(term)
        elif syntax.kind == "product":
            self._product_is_array(syntax, is_sure)
        elif (is_bracket or syntax.kind in ("fraction", "root", "script")) and self._sort(syntax) != VECTOR:
            self._is_array(syntax.parts[0], is_sure and is_bracket)

    def _neighbours(self, factors: Sequence[Syntax]) -> None:
        """A transpose stands between two arrays, and a capital before a vector is a matrix."""
        notation = self._notation
        for before, factor, after in zip([NOTHING, *factors], factors, factors[1:], strict=False):
            if factor.kind == "script" and is_transpose(factor.parts[2]):
                is_argument = factor.parts[0].kind == "group" and before.kind in ("name", "gradient")
                untransposed = Syntax("script", factor.text, (*factor.parts[:2], NOTHING))
                self._is_array(NOTHING if is_argument else untransposed, is_sure=True)
                self._is_array(after, after.kind == "name" and not is_greek(after.text))
            for operand in (before, after) if factor.is_("times", "∘") else ():
                self._is_array(operand)
            name = bare_name(notation, factor) or ""
            is_unknown = not notation.known_sort(name) and name not in notation.functions - notation.numbers
            if _is_capital(name) and not is_greek(name) and is_unknown and self._sort(after) == VECTOR:
                notation.note(name, MATRIX)

    def survey(self, corpus: Corpus) -> None:
        notation = self._notation
        for node in corpus.nodes:
            for part in node.parts if node.is_("group", *_NORMS_AND_PRODUCTS) else ():
                self._is_array(part, is_sure=True)
            if node.is_("function", *_OF_MATRICES):
                for letter in filter(_is_capital, node.parts[0].names):
                    notation.note(letter, MATRIX)
            elif node.kind == "product":
                self._neighbours(node.parts)
            elif node.kind == "sum" and self._sort(node) == VECTOR:
                self._is_array(node)
            elif node.kind == "operator" and (index := coordinate_letter(notation, node)):
                for name in filter(None, (name_in(notation, part) for part in node.parts[0])):
                    if name.member.is_("name", index) and not notation.known_sort(name.text):
                        notation.note(name.text, VECTOR)
        for left, op, right in corpus.links:
            for side, other in ((left, right), (right, left)):
                if op in "⪯⪰≺≻" and _is_capital(bare_name(notation, side) or ""):
                    self._is_array(side, is_sure=True)
                elif op in ("==", ":=", "=:") and self._sort(other) == VECTOR:
                    own = bare_name(notation, side)
                    self._is_array(side, is_sure=not is_greek(own) if own else side.kind == "product")
