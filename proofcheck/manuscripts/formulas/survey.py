"""Infers the notation from the whole text: from declarations first, and then from how each name is used."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from proofcheck.errors import InputError
from proofcheck.manuscripts.formulas.letters import is_greek, root_of, spelt, stem_of
from proofcheck.manuscripts.formulas.meaning import Meaning, coordinate_letter
from proofcheck.manuscripts.formulas.names import COORDINATE_LETTERS, is_index, is_transpose, name_in
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.relations import declared_in, space_in
from proofcheck.manuscripts.formulas.syntax import NOTHING, Syntax, Unread, syntax_of
from proofcheck.manuscripts.formulas.terms import MATRIX, SCALAR, VECTOR, sort_of
from proofcheck.manuscripts.source.items import Chain, Directive, Event, Item, Sentence, Word
from proofcheck.manuscripts.source.tokens import Token, text_of

_NOUNS = {
    **dict.fromkeys(("vector", "vectors"), VECTOR),
    **dict.fromkeys(("matrix", "matrices"), MATRIX),
    **dict.fromkeys(
        ("scalar", "scalars", "constant", "constants", "parameter", "integer", "numbers"), SCALAR
    ),
}
_ONES = re.compile(r"all ones?|of ones|identity element|unit element|ones vector")
_USUALLY_FUNCTIONS = ("f", "g", "F", "phi", "varphi", "Phi", "psi", "Psi", "omega")
_USUALLY_COUNTS = ("r", "m", "k")
_ROUNDS, _FEW_BOLD = 3, 3


def _brackets_after_names(syntax: Syntax) -> Iterator[tuple[Syntax, Syntax]]:
    """Each factor with the round brackets that follow it, or with nothing."""
    for node in syntax:
        factors = node.parts if node.kind == "product" else ()
        for factor, following in pairwise(factors):
            group = following.parts[0] if following.kind == "script" else following
            if group.is_("group", "("):
                yield factor, following


class _Survey:
    def __init__(self, events: Sequence[Event]) -> None:
        self.notation = Notation()
        self._sentences = [event.items for event in events if isinstance(event, Sentence | Directive)]
        self._chains = [item for items in self._sentences for item in items if isinstance(item, Chain)]
        self._links = [
            (left, sign.op, right)
            for chain in self._chains
            for sign, (left, right) in zip(chain.signs, pairwise(map(syntax_of, chain.sides)), strict=True)
        ]
        self._sides = [
            *dict.fromkeys(s for a, op, b in self._links for s in ((a,) if op == "in" else (a, b)))
        ]
        self._nodes = [*dict.fromkeys(node for side in self._sides for node in side)]

    def _name(self, syntax: Syntax) -> str | None:
        name = name_in(self.notation, syntax)
        return name.text if name and not name.power else None

    def _note(self, name: str | None, sort: str) -> None:
        if name:
            self.notation.sorts.setdefault(stem_of(name), sort)

    def obey(self, directive: Directive) -> None:
        for chain in (item for item in directive.items if isinstance(item, Chain)):
            syntax = syntax_of(chain.sides[0])
            name = self._name(syntax)
            if name is None or chain.signs:
                raise InputError(f"{directive.place}: `{text_of(chain.sides[0])}` is not one name")
            if directive.verb == "function":
                self.notation.functions.add(name)
                self.notation.fixed[name + " applied"] = SCALAR
            else:
                self.notation.fixed[name] = SCALAR if directive.verb == "integer" else directive.verb

    def _conventions(self) -> None:
        notation = self.notation
        words = " ".join(item.text for items in self._sentences for item in items if isinstance(item, Word))
        notation.is_componentwise = "jordan" not in words
        notation.has_ones = bool(_ONES.search(words))
        norms = [n for n in self._nodes if n.kind == "script" and n.parts[0].is_("group", "\\|")]
        notation.is_euclidean = not any(n.parts[1].source == ("*",) for n in norms) and not re.search(
            "(arbitrary|any|dual) norm", words
        )
        spaces = (space_in(c.sides[1]) for c in self._chains if c.signs and c.signs[0].op == "in")
        sizes = Counter(space.sizes[-1] for space in spaces if space and space.sizes)
        tops = Counter(
            "".join(n.parts[2].source)
            for n in self._nodes
            if n.is_("operator", "sum")
            and n.parts[1].source[1:] == ("=", "1")
            and n.parts[1].source[0] in "ij"
        )
        for size, _ in (sizes or tops).most_common(1):
            notation.dimension = "n" if "n" in sizes or not size.isalpha() else size

    def _indices(self) -> None:
        notation = self.notation
        notation.counters.add("k")
        for node in (n for n in self._nodes if n.kind == "script" and n.parts[0].kind == "name"):
            base, below, above = node.parts
            stem = stem_of(base.text)
            if below.kind == "sum" and is_index(below):
                notation.counters |= below.names - {notation.dimension}
            if (
                below.names & {*COORDINATE_LETTERS}
                and is_index(below)
                and (below.kind == "sum" or "_bold" in stem)
            ):
                notation.sequences.add(stem)
            if above.is_("number", "0"):
                notation.raised.add(stem_of(f"{base.text}_{spelt(below.source)}") if below else stem)
        for left, op, _ in self._links:
            if op in ("==", ":=") and left.kind == "script" and left.parts[2].is_("name"):
                label = spelt(left.parts[2].source)
                if is_greek(label) and left.parts[0].is_("name") and not is_greek(left.parts[0].text):
                    notation.defined.add(f"{left.parts[0].text}_{label}")
            if op in ("==", ":=") and left.is_("name", "e", "pi") and not self._is_ones(left, _):
                notation.defined.add(left.text)

    def _is_ones(self, left: Syntax, right: Syntax) -> bool:
        is_ones = left.text == "e" and any(part.kind == "verbatim" for part in right)
        self.notation.has_ones |= is_ones
        return is_ones or (left.text == "e" and self.notation.has_ones)

    def _functions(self) -> None:
        notation, applied, standing = self.notation, Counter[str | None](), Counter[str | None]()
        for side in self._sides:
            for factor, following in _brackets_after_names(side):
                name = name_in(notation, factor)
                group = following.parts[0] if following.kind == "script" else following
                first = group.parts[0]
                is_plain = first.kind in ("name", "number") or (self._name(first) and group is following)
                if name and not name.power:
                    applied[name.text] += 1
                    if len(group.parts) > 1 or is_plain:
                        notation.functions.add(name.text)
            inner = [n.parts[0] for n in side if n.kind in ("script", "gradient")]
            inner += [part for n in side if n.kind == "verbatim" for part in n.parts]
            inner += [
                p
                for n in side
                if n.kind == "script"
                for s in n.parts[1:]
                if not self._is_power(n, s)
                for p in s
            ]
            standing.update(name.text for node in side if (name := name_in(notation, node)))
            standing.subtract(name.text for node in inner if (name := name_in(notation, node)))
        notation.numbers = {name for name in standing if name and standing[name] > applied[name]}
        for name in filter(None, applied):
            if name not in notation.numbers and (
                root_of(name) in _USUALLY_FUNCTIONS or stem_of(name) in notation.functions
            ):
                notation.functions.add(name)
        notation.functions -= {name for name, sort in notation.fixed.items() if sort == SCALAR}
        notation.numbers -= {name.removesuffix(" applied") for name in notation.fixed if " " in name}

    def _is_power(self, node: Syntax, script: Syntax) -> bool:
        return script is node.parts[2] and script.kind != "name"

    def _declarations(self) -> None:
        for chain in self._chains:
            if chain.signs and chain.signs[0].op == "in":
                for name, sort in declared_in(self.notation, chain).items():
                    self._note(name, sort)
            elif not chain.signs:
                self._mapping(chain.sides[0])
        for items in self._sentences:
            for k, item in enumerate(items):
                if isinstance(item, Chain) and not item.is_displayed and (sort := _noun_beside(items, k)):
                    for side in (*item.others, item.sides[0]):
                        self._note(self._name(syntax_of(side)), sort)

    def _mapping(self, tokens: Sequence[Token]) -> None:
        """As in f: ℝⁿ → ℝ."""
        texts = [token.text for token in tokens]
        if ":" in texts and "\\to" in texts and (name := self._name(syntax_of(tokens[: texts.index(":")]))):
            self.notation.functions.add(name)
            domain = tokens[texts.index(":") + 1 : texts.index("\\to")]
            source, target = space_in(domain), space_in(tokens[texts.index("\\to") + 1 :])
            self._note(name + "()", VECTOR if target and target.sizes else SCALAR)
            if (source and not source.sizes) or (domain and domain[0].text in "(["):
                self.notation.on_numbers.add(name)

    def _numbers(self) -> None:
        """What is bounded by a number other than 0, or is an exponent, is a number."""
        self._note(self.notation.dimension, SCALAR)
        for left, op, right in self._links:
            for name, other in ((self._name(left), right), (self._name(right), left)):
                is_bound = op in ("<", "<=", ">", ">=") and other.kind == "number"
                if (
                    name
                    and is_bound
                    and (is_greek(name) or (name[0].isupper() and op in "<>") or other.text != "0")
                ):
                    self._note(name, SCALAR) if "_bold" not in name and name == stem_of(name) else None
        for node in self._nodes:
            alone = [*node.parts] if node.kind in ("fraction", "root") else []
            if node.kind == "product":
                alone += (after for sign, after in pairwise(node.parts) if sign.is_("times", "/"))
            alone += [
                part.parts[1] for part in alone if part.kind == "product" and part.parts[0].kind == "number"
            ]
            for name in filter(None, map(self._name, alone)):
                is_plain = "_bold" not in name and not name.startswith("Delta_")
                if is_plain and (name[0].isupper() or name in _USUALLY_COUNTS):
                    self._note(name, SCALAR)

    def _sort(self, syntax: Syntax) -> str | None:
        with suppress(Unread):
            return sort_of(Meaning(self.notation, for_all=False).term(syntax))
        return None

    def _is_vector(self, syntax: Syntax, is_sure: bool, may_guess: bool) -> None:
        """Make the names in it vectors, as far as it takes. A Greek letter needs more evidence."""
        name = name_in(self.notation, syntax)
        if name and name.text == "e":
            self.notation.has_ones |= not name.power or is_transpose(name.power)
        elif name:
            is_capital = root_of(name.text)[0].isupper()
            if not self.notation.known_sort(name.text) and (
                is_sure or not (is_greek(name.text) or is_capital)
            ):
                self._note(name.text, MATRIX if is_capital else VECTOR)
            if is_sure and name.member.is_("name", *COORDINATE_LETTERS) and name.mark == "_":
                self.notation.sequences.add(stem_of(name.text))
        elif syntax.kind == "sum":
            for term in syntax.parts[1::2]:
                self._is_vector(term, False, may_guess)
        elif syntax.kind == "product":
            self._has_vector_factor(syntax, is_sure, may_guess)
        elif self._sort(syntax) != VECTOR and (
            syntax.kind in ("fraction", "root", "script") or syntax.is_("group", "(", "[")
        ):
            if len(syntax.parts) == 1 or syntax.kind != "group":
                self._is_vector(syntax.parts[0], is_sure and syntax.kind == "group", may_guess)

    def _has_vector_factor(self, syntax: Syntax, is_sure: bool, may_guess: bool) -> None:
        notation, parts = self.notation, syntax.parts
        name = self._name(parts[0])
        if (
            name in notation.functions
            and len(parts) == 2
            and parts[1].is_("group", "(")
            and name not in notation.numbers
        ):
            if is_sure and stem_of(name) not in notation.on_numbers:
                self._note(f"{name}()", MATRIX if name[0].isupper() and name not in "FGT" else VECTOR)
            return
        if self._sort(syntax) in (VECTOR, MATRIX):
            if parts[-1].is_("name", "e"):
                self._is_vector(parts[-1], False, may_guess)
            return
        ends = next((k for k, part in enumerate(parts) if part.is_("times", "/")), len(parts))
        unknown = [
            part
            for part in parts[:ends]
            if any(
                not notation.known_sort(n) and not is_greek(n) and n not in notation.functions
                for n in part.names
            )
            and not part.is_("group", "\\|", "\\langle")
        ]
        if len(unknown) == 1 or (unknown and may_guess):
            self._is_vector(unknown[-1], False, may_guess)

    def _uses(self, may_guess: bool) -> None:
        for node in self._nodes:
            if node.is_("group", "\\|", "\\langle"):
                for part in node.parts:
                    self._is_vector(part, True, may_guess)
            elif node.kind == "product":
                self._transposes_and_matrices(node.parts, may_guess)
            elif node.kind == "operator" and (letter := coordinate_letter(self.notation, node)):
                for name in filter(None, (name_in(self.notation, part) for part in node.parts[0])):
                    if name.member.is_("name", letter) and not self.notation.known_sort(name.text):
                        self._note(name.text, VECTOR)
            elif node.kind == "sum" and self._sort(node) == VECTOR:
                self._is_vector(node, False, may_guess)
        for left, op, right in self._links:
            for side, other in ((left, right), (right, left)):
                if op in ("==", ":=", "=:") and self._sort(other) == VECTOR:
                    name = self._name(side)
                    self._is_vector(side, not is_greek(name) if name else side.kind == "product", may_guess)

    def _transposes_and_matrices(self, factors: Sequence[Syntax], may_guess: bool) -> None:
        for k, (factor, following) in enumerate(pairwise(factors)):
            if factor.kind == "script" and is_transpose(factor.parts[2]):
                if not (
                    k and factor.parts[0].kind == "group" and factors[k - 1].kind in ("name", "gradient")
                ):
                    self._is_vector(
                        Syntax("script", factor.text, (*factor.parts[:2], NOTHING)), True, may_guess
                    )
                self._is_vector(
                    following, following.kind == "name" and not is_greek(following.text), may_guess
                )
            name = self._name(factor) or ""
            is_capital = (
                root_of(name).isupper() and name not in self.notation.functions - self.notation.numbers
            )
            if is_capital and not self.notation.known_sort(name) and self._sort(following) == VECTOR:
                self._note(name, MATRIX)

    def _arguments(self) -> None:
        """A function that is defined at a number acts on each coordinate of a vector."""
        for side in self._sides:
            for factor, group in _brackets_after_names(side):
                name = self._name(factor)
                is_number = group.kind == "group" and len(group.parts) == 1 and group.parts[0].kind == "name"
                if name and name in self.notation.functions and is_number:
                    letter = group.parts[0].text
                    if self.notation.sort(letter) == SCALAR and (is_greek(letter) or letter == "t"):
                        self.notation.on_numbers.add(stem_of(name))

    def _has_bold_vectors(self) -> bool:
        norms = [node for node in self._nodes if node.is_("group", "\\|", "\\langle")]
        return 2 * sum(any("_bold" in name for name in node.names) for node in norms) > len(norms)

    def finished(self) -> Notation:
        self._conventions()
        self._indices()
        self._functions()
        self._declarations()
        self._numbers()
        self._arguments()
        # Where vectors are bold, what is not bold is a number.
        names = Counter(
            "_bold" in node.text for node in self._nodes if node.kind == "name" and node.text[0] not in "01e"
        )
        for k in range(_ROUNDS if names[True] < _FEW_BOLD or not self._has_bold_vectors() else 0):
            self._uses(may_guess=k > 0)
        return self.notation


def _noun_beside(items: Sequence[Item], k: int) -> str | None:
    """As in "a vector x", or "let A be a square matrix"."""
    words = [item.text if isinstance(item, Word) else "$" for item in items[max(k - 1, 0) : k + 7]]
    after = re.match(
        r"(?:be|is|are|denotes?) (?:an?|the) (?:[a-z]+ ){0,3}?(\w+)", " ".join(words[1 + bool(k) :])
    )
    nouns = [words[0]] * bool(k) + (
        re.split("[$,]| (?:of|in|with|for) ", after.string)[0].split() if after else []
    )
    return next((_NOUNS[noun] for noun in nouns if noun in _NOUNS), None)


def surveyed(events: Sequence[Event]) -> Notation:
    survey = _Survey(events)
    for event in events:
        if isinstance(event, Directive) and event.verb not in ("assume", "skip"):
            survey.obey(event)
    return survey.finished()
