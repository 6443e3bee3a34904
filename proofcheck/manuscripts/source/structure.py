"""A manuscript as sentences, between the openings and closings of its theorems and proofs."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import islice

from proofcheck.manuscripts.source.expansion import Source
from proofcheck.manuscripts.source.items import (
    ASIDE,
    ASSUMPTION,
    DEFINITION,
    PROOF,
    THEOREM,
    Chain,
    Closing,
    Directive,
    Event,
    Heading,
    Item,
    Opening,
    Reference,
    Sentence,
    Word,
)
from proofcheck.manuscripts.source.prose import ENDS_OF_PROOF, HEADINGS, STOP, Piece, pieces_of
from proofcheck.manuscripts.source.spellings import OPERATORS
from proofcheck.manuscripts.source.tokens import PARAGRAPH, Token, environment_of

_KINDS = {
    PROOF: "proof|^pf$",
    THEOREM: r"theorem|lemma|proposition|corollary|claim|fact|observation|^(thm|lem|prop|cor)$",
    DEFINITION: "definition|notation|^defn?$",
    ASSUMPTION: "assumption|hypothesis|condition",
    ASIDE: "remark|example|exercise|conjecture|warning|problem|question|^rem$",
}
_TYPED_TITLES = (
    "theorem",
    "lemma",
    "proposition",
    "corollary",
    "definition",
    "remark",
    "example",
    "assumption",
)
_NUMBER = re.compile(r"[a-z]?[\d.]*\d")
_PIECES_TO_PROOF = 250


def _kind(title: str) -> str | None:
    return next((kind for kind, pattern in _KINDS.items() if re.search(pattern, title.lower())), None)


def _text(piece: Piece) -> str:
    return piece.text if isinstance(piece, Word | Token) else ""


class _Structure:
    """A block is *typed* if bold words open it and no environment does, so that its end must be guessed."""

    def __init__(self, pieces: Sequence[Piece], theorems: Mapping[str, str]) -> None:
        self._pieces, self._theorems, self._next = pieces, theorems, 0
        self.events: list[Event] = []
        self._items: list[Item] = []
        self._latest_chain: Chain | None = None
        self._blocks: list[tuple[Opening, bool]] = []
        self._is_new_paragraph, self._is_new_item, self._follows_blank = True, False, True

    def _ahead(self, k: int = 0) -> str:
        return _text(self._pieces[self._next + k]) if self._next + k < len(self._pieces) else ""

    def _end_sentence(self) -> None:
        if self._items:
            self.events.append(Sentence(self._items, self._is_new_paragraph, self._is_new_item))
            self._items, self._is_new_paragraph, self._is_new_item = [], False, False

    def _close(self) -> None:
        self._end_sentence()
        self.events.append(Closing(self._blocks.pop()[0]))

    def _close_typed(self) -> None:
        self._end_sentence()
        while self._blocks and self._blocks[-1][1]:
            self._close()

    def _open(self, opening: Opening, is_typed: bool) -> None:
        self._close_typed()
        self.events.append(opening)
        self._blocks.append((opening, is_typed))

    def _environment(self, token: Token) -> None:
        side, name = environment_of(token)
        title = self._theorems.get(name, name)
        if (kind := _kind(title) or _kind(name)) is None and name not in self._theorems:
            return
        if side == "begin":
            self._open(Opening(kind or ASIDE, title.capitalize(), token.place), is_typed=False)
        else:
            self._close_typed()
            if self._blocks:
                self._close()

    def _typed_title(self, token: Token) -> bool:
        """Open a block if a paragraph starts with `Lemma 3.1` or `Proof`, and does not just speak of one."""
        word, number = self._ahead(), self._ahead(1)
        last = self.events[-1] if self.events else None
        follows_theorem = isinstance(last, Closing) and last.opening.kind == THEOREM
        if word == "proof" or (
            follows_theorem and f"{word} {number}".startswith(("indeed", "to see", "to prove"))
        ):
            self._open(opening := Opening(PROOF, "Proof", token.place), is_typed=True)
            if number == "of" and _NUMBER.fullmatch(self._ahead(4)):
                opening.labels.append(f"{self._ahead(3)} {self._ahead(4)}")
            self._next += word == "proof"
            return True
        is_title = self._ahead(2) in (STOP, ":", "\\capital", "", PARAGRAPH) or self._is_emphasised()
        if word in _TYPED_TITLES and _NUMBER.fullmatch(number) and is_title:
            title = f"{word} {number}"
            self._open(Opening(_kind(word) or ASIDE, title.capitalize(), token.place, [title]), is_typed=True)
            self._next += 2
            return True
        return False

    def _is_emphasised(self) -> bool:
        piece = self._pieces[self._next]
        return isinstance(piece, Word) and piece.is_emphasised

    def _proof_comes(self) -> bool:
        texts = [*map(_text, islice(self._pieces, self._next - 1, self._next + _PIECES_TO_PROOF))]
        starts = (c for a, b, c in zip(texts, texts[1:], texts[2:], strict=False) if a == PARAGRAPH)
        return next((word for word in starts if word in ("proof", *_TYPED_TITLES)), "") == "proof"

    def _paragraph(self) -> None:
        """A blank line beside a display ends nothing, since Markdown needs it there."""
        self._follows_blank = True
        if self._items:
            return
        self._is_new_paragraph = True
        is_statement = self._blocks and self._blocks[-1][1] and self._blocks[-1][0].kind != PROOF
        has_text = not isinstance(self.events[-1], Opening) if self.events else False
        if is_statement and has_text and self._ahead() == "\\capital" and not self._proof_comes():
            self._close()

    def _capital(self, token: Token) -> None:
        last = next((item for item in reversed(self._items) if not isinstance(item, Reference)), None)
        if (self._follows_blank or not self._items) and self._typed_title(token):
            return
        follows_display = isinstance(last, Chain) and last.is_displayed
        if (follows_display or self._follows_blank) and self._ahead() not in _TYPED_TITLES:
            self._end_sentence()
            self._is_new_paragraph |= self._follows_blank and not follows_display

    def _mark(self, token: Token) -> None:
        text, block = token.text, self._blocks[-1][0] if self._blocks else None
        if text == STOP:
            if (
                len(self._items) != 2 or _text(self._items[0]) != "case"
            ):  # "Case 1." goes on with its condition.
                self._end_sentence()
        elif text == PARAGRAPH:
            self._paragraph()
        elif text == "\\capital":
            self._capital(token)
        elif text == "\\item":
            self._end_sentence()
            self._is_new_item = True
        elif text in HEADINGS:
            self._close_typed()
            self.events.append(Heading(is_chapter=text in HEADINGS[:2]))
        elif text in ENDS_OF_PROOF:
            self._close_typed()
        elif text.startswith(("\\label", "\\proves")):
            if block and (block.kind == PROOF) == text.startswith("\\proves"):
                block.labels.append(text.removeprefix("\\label").removeprefix("\\proves"))
        else:
            self._environment(token)

    def _last_display(self) -> Chain | None:
        """The display that ends the text so far, if one does."""
        last = self.events[-1] if self.events else None
        items = self._items or (last.items if isinstance(last, Sentence) else [])
        return items[-1] if items and isinstance(items[-1], Chain) and items[-1].is_displayed else None

    def _display(self, chain: Chain) -> None:
        """A chain may be broken over several displays."""
        before, first = self._last_display(), chain.sides[0]
        tail = before.sides[-1] if before else []
        goes_on = not first or first[0].text in OPERATORS or not tail or tail[-1].text in OPERATORS
        is_second_term = before is not None and not before.signs and not before.labels
        if (
            before
            and self._items
            and goes_on
            and (is_second_term or not first or not chain.signs or not tail)
        ):
            tail += first
            before.sides += chain.sides[1:]
            before.signs += chain.signs
            before.labels += chain.labels
            return
        if not first and self._latest_chain:
            first += self._latest_chain.sides[-1]
        self._latest_chain = chain if chain.signs else self._latest_chain
        self._items.append(chain)

    def _item(self, item: Item) -> None:
        last = self._items[-1] if self._items else None
        if isinstance(item, Chain) and item.is_displayed:
            self._display(item)
        elif isinstance(item, Reference) and item.label.startswith("(") and (before := self._last_display()):
            before.labels.append(item.label)
        elif (
            isinstance(item, Word) and last and _text(last) in _TYPED_TITLES and _NUMBER.fullmatch(item.text)
        ):
            self._items.append(Reference(f"{_text(last)} {item.text}"))
        else:
            self._items.append(item)
        self._follows_blank = False

    def read(self) -> list[Event]:
        while self._next < len(self._pieces):
            piece = self._pieces[self._next]
            self._next += 1
            if isinstance(piece, Token):
                self._mark(piece)
            elif isinstance(piece, Directive):
                # It holds for its whole sentence, but never for a display that stands before it.
                if any(isinstance(item, Chain) and item.is_displayed for item in self._items):
                    self._end_sentence()
                self.events.append(piece)
            else:
                self._item(piece)
        self._end_sentence()
        while self._blocks:
            self._close()
        return self.events


def events_of(source: Source) -> list[Event]:
    return _Structure([*pieces_of(source.tokens)], source.theorems).read()
