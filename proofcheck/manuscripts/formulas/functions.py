"""Which names are functions. In μ(1 − θ) the brackets hold a factor, and in μ(α) an argument."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from proofcheck.manuscripts.formulas.corpus import Corpus
from proofcheck.manuscripts.formulas.letters import root_of, stem_of
from proofcheck.manuscripts.formulas.names import bare_name, name_in
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.terms import SCALAR
from proofcheck.manuscripts.formulas.trees import Syntax, starts_with_a_number

_USUALLY_FUNCTIONS = ("f", "F", "phi", "varphi", "psi")


def _applications(notation: Notation, side: Syntax) -> Iterator[tuple[str, Sequence[Syntax], bool]]:
    """Each name before round brackets, with what they hold, and whether a power or the like follows them."""
    for product in (node for node in side if node.kind == "product"):
        for factor, following in pairwise(product.parts):
            group = following.parts[0] if following.kind == "script" else following
            if group.is_("group", "(") and (name := bare_name(notation, factor)):
                yield name, group.parts, group is not following


def _names(notation: Notation, syntax: Syntax) -> Iterator[str]:
    """Each use of a name as a term. One that only labels another, as the x of dₓ does, is none."""
    if name := name_in(notation, syntax):
        yield name.text
        yield from _names(notation, name.power) if name.power.kind != "name" else ()
    elif syntax.kind not in ("gradient", "verbatim"):
        for part in syntax.parts:
            yield from _names(notation, part)


def survey_functions(corpus: Corpus, notation: Notation) -> None:
    applications = [each for side in corpus.sides for each in _applications(notation, side)]
    standing = Counter(name for side in corpus.sides for name in _names(notation, side))
    standing.subtract(name for name, _, _ in applications)
    notation.numbers = {name for name, count in standing.items() if count > 0} - notation.functions
    for name, arguments, has_script in applications:
        first = arguments[0]
        # Brackets round one name would be needless in a product, unless they carry a script, as in 4(δ′)².
        is_plain = first.kind in ("name", "number") or (bare_name(notation, first) and not has_script)
        is_never_a_number = name not in notation.numbers and not starts_with_a_number(first)
        if (len(arguments) > 1 or is_plain or is_never_a_number) and notation.fixed.get(name) != SCALAR:
            notation.functions.add(name)
    notation.numbers -= {name for name in notation.functions if root_of(name) in _USUALLY_FUNCTIONS}


def survey_arguments(corpus: Corpus, notation: Notation) -> None:
    """Whether each function takes a number or a vector, by what it is applied to."""
    on_numbers, on_vectors = set[str](), set[str]()
    for name, arguments, _ in (each for side in corpus.sides for each in _applications(notation, side)):
        argument = bare_name(notation, arguments[0])
        if name in notation.functions and (len(arguments) > 1 or argument):
            is_number = len(arguments) == 1 and notation.sort(argument or "") == SCALAR
            (on_numbers if is_number else on_vectors).add(stem_of(name))
    notation.on_numbers, notation.on_vectors = notation.declared_on_numbers | on_numbers, on_vectors
