"""Infers the notation from the whole text: from the user's word, from declarations, and then from use."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile, takewhile

from proofcheck.errors import InputError
from proofcheck.manuscripts.formulas.corpus import Corpus
from proofcheck.manuscripts.formulas.functions import survey_arguments, survey_functions
from proofcheck.manuscripts.formulas.grammar import syntax_of
from proofcheck.manuscripts.formulas.letters import is_greek, spelt, stem_of
from proofcheck.manuscripts.formulas.names import COORDINATE_LETTERS, bare_name, is_index
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.relations import declared_in, space_in
from proofcheck.manuscripts.formulas.sorts import Uses, marks_vectors_in_bold, survey_numbers
from proofcheck.manuscripts.formulas.terms import MATRIX, SCALAR, VECTOR
from proofcheck.manuscripts.source.items import Chain, Directive, Event, Item, Word
from proofcheck.manuscripts.source.tokens import Token, text_of

_NOUNS = {
    **dict.fromkeys(("vector", "vectors"), VECTOR),
    **dict.fromkeys(("matrix", "matrices", "operator", "operators"), MATRIX),
    **dict.fromkeys(
        ("scalar", "scalars", "constant", "constants", "parameter", "integer", "numbers"), SCALAR
    ),
}
_IN_A_LIST, _VERBS = ("$", ",", "and"), ("be", "is", "are", "denote", "denotes")
_ENDS_A_NOUN = (",", "of", "in", "with", "for", "and", "that")
_ONES = r"all ones?|of ones|identity element|unit element|ones vector"
_OTHER_NORMS = r"(arbitrary|any|dual) norm"
_PASSES = 3


def _obey(directive: Directive, notation: Notation) -> None:
    for chain in (item for item in directive.items if isinstance(item, Chain)):
        name = bare_name(notation, syntax_of(chain.sides[0]))
        if name is None or chain.signs:
            raise InputError(f"{directive.place}: `{text_of(chain.sides[0])}` is not one name")
        if directive.verb == "function":
            notation.functions.add(name)
        else:
            notation.fixed[name] = SCALAR if directive.verb == "integer" else directive.verb


def _conventions(corpus: Corpus, notation: Notation) -> None:
    notation.is_componentwise = "jordan" not in corpus.words
    notation.has_ones = bool(re.search(_ONES, corpus.words))
    norms = [node for node in corpus.nodes if node.kind == "script" and node.parts[0].is_("group", "\\|")]
    has_dual = any(norm.parts[1].source == ("*",) for norm in norms)
    notation.is_euclidean = not has_dual and not re.search(_OTHER_NORMS, corpus.words)
    spaces = (space_in(chain.sides[1]) for chain in corpus.chains if chain.is_membership)
    sizes = [space.sizes[-1] for space in spaces if space and space.sizes]
    sums = [node for node in corpus.nodes if node.is_("operator", "sum")]
    ends = ["".join(s.parts[2].source) for s in sums if "".join(s.parts[1].source) in ("i=1", "j=1")]
    letters = Counter(size for size in sizes or ends if size.isalpha())
    if letters and notation.dimension not in sizes:
        notation.dimension = letters.most_common(1)[0][0]


def _scripts(corpus: Corpus, notation: Notation) -> None:
    """xᵢ₊₁ shows that i counts members, μ⁰ that μ's superscripts do, and `x^α = …` that this α is a label."""
    notation.counters.add("k")
    for node in (node for node in corpus.nodes if node.kind == "script" and node.parts[0].kind == "name"):
        base, below, above = node.parts
        stem, is_shifted = stem_of(base.text), below.kind == "sum" and is_index(below)
        if is_shifted:
            notation.counters |= below.names - {notation.dimension}
        if below.names & {*COORDINATE_LETTERS} and (is_shifted or "_bold" in stem):
            notation.sequences.add(stem)
        if above.is_("number", "0"):
            notation.raised.add(stem_of(f"{base.text}_{spelt(below.source)}") if below else stem)
    for left, _, right in (link for link in corpus.links if link[1] in ("==", ":=")):
        if left.kind == "script" and left.parts[0].kind == left.parts[2].kind == "name":
            letter, label = left.parts[0].text, left.parts[2].text
            notation.defined |= {f"{letter}_{label}"} if is_greek(label) and not is_greek(letter) else set()
        notation.has_ones |= left.is_("name", "e") and any(part.kind == "verbatim" for part in right)
        if left.is_("name", "pi") or (left.is_("name", "e") and not notation.has_ones):
            notation.defined.add(left.text)


def _mapping(tokens: Sequence[Token], notation: Notation) -> None:
    """As in f: ℝⁿ → ℝ."""
    texts = [token.text for token in tokens]
    colon, arrow = (texts.index(sign) if sign in texts else 0 for sign in (":", "\\to"))
    if 0 < colon < arrow and (name := bare_name(notation, syntax_of(tokens[:colon]))):
        source, target = space_in(tokens[colon + 1 : arrow]), space_in(tokens[arrow + 1 :])
        notation.functions.add(name)
        notation.note(name + "()", VECTOR if target and target.sizes else SCALAR)
        if (source and not source.sizes) or texts[colon + 1] in "([":
            notation.declared_on_numbers.add(name)


def _noun_beside(items: Sequence[Item], k: int) -> str | None:
    """As in "two vectors x and y", or "let A and B be square matrices"."""
    words = [item.text if isinstance(item, Word) else "$" for item in items]
    before = [*dropwhile(_IN_A_LIST.__contains__, reversed(words[max(k - 8, 0) : k]))][:1]
    verb, *after = [*dropwhile(_IN_A_LIST.__contains__, words[k : k + 16]), ""]
    predicate = [*takewhile(lambda word: word not in _ENDS_A_NOUN, after[:5])] if verb in _VERBS else []
    is_adjacent = words[k - 1 : k] == before or (before and before[0].endswith("s"))
    return next((_NOUNS[noun] for noun in (*predicate, *before * bool(is_adjacent)) if noun in _NOUNS), None)


def _declarations(corpus: Corpus, notation: Notation) -> None:
    for chain in corpus.chains:
        for declaration in declared_in(notation, chain).items() if chain.is_membership else ():
            notation.note(*declaration)
        if not chain.signs:
            _mapping(chain.sides[0], notation)
    for items in corpus.sentences:
        for k, item in enumerate(items):
            if isinstance(item, Chain) and not item.is_displayed and (sort := _noun_beside(items, k)):
                syntaxes = map(syntax_of, (*item.others, item.sides[0]))
                for subject in filter(None, (bare_name(notation, syntax) for syntax in syntaxes)):
                    notation.note(subject, sort)


def surveyed(events: Sequence[Event]) -> Notation:
    corpus, notation = Corpus(events), Notation()
    for event in events:
        if isinstance(event, Directive) and event.verb not in ("assume", "skip"):
            _obey(event, notation)
    for survey in (_conventions, _scripts, _declarations, survey_functions, survey_numbers):
        survey(corpus, notation)
    for count in range(0 if marks_vectors_in_bold(corpus) else _PASSES):
        survey_arguments(corpus, notation)
        Uses(notation, guesses=count > 0).survey(corpus)
    survey_arguments(corpus, notation)
    return notation
