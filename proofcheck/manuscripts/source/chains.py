"""Splits a formula into its chains of relations, and the words and references between them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from proofcheck.manuscripts.source.items import EXTERNAL, Chain, Item, Reference, Sign, Word
from proofcheck.manuscripts.source.spellings import (
    ARROWS,
    CITATIONS,
    CLOSERS,
    OPENERS,
    OPERATORS,
    REFERENCES,
    RELATIONS,
    TEXTS,
    tidied,
)
from proofcheck.manuscripts.source.tokens import FAULT, Stream, Token, environment_of, text_of

_LAYOUTS = ("aligned", "split", "gathered", "alignedat", "multlined", "align", "gather")
_CONNECTIVES = re.compile(
    r"\W*(and|or|if|for|where|with|since|by|so|then|when|iff|hence|thus|otherwise|s\.\s*t|i\.e|m..imi[sz]e)\W*",
    re.IGNORECASE,
)
_SHOWN = {"<=": "\\le", ">=": "\\ge", "!=": "\\ne", "==": "="}
Prose = Callable[[list[Token]], list[Item]]


def _nesting(token: Token) -> int:
    side, name = environment_of(token)
    if side:
        return 0 if name in _LAYOUTS else (1 if side == "begin" else -1)
    return (token.text in OPENERS) - (token.text in CLOSERS)


def _is_one_group(tokens: Sequence[Token]) -> bool:
    depth = 0
    for k, token in enumerate(tokens):
        if (depth := depth + _nesting(token)) <= 0:
            return 0 < k == len(tokens) - 1
    return False


def _unwrapped(tokens: list[Token]) -> list[Token]:
    """Without the braces, the array or the large bracket that hold a whole formula or a system."""
    while tokens and tokens[-1].text in ".,;":
        tokens = tokens[:-1]
    if len(tokens) > 1 and tokens[0].text == "\\{" and environment_of(tokens[1])[0]:
        return _unwrapped(tokens[1 : -1 if tokens[-1].text == "\\}" else None])
    name = environment_of(tokens[0])[1] if tokens else ""
    if name in ("cases", "array") and (
        ends := [k for k, t in enumerate(tokens) if t.text == f"\\end{{{name}}}"]
    ):
        inside = Stream(tokens[1 : ends[-1]])
        if name == "array":
            inside.argument()
        return [inside.pop() for _ in range(len(inside))] + tokens[ends[-1] + 1 :]
    return _unwrapped(tokens[1:-1]) if _is_one_group(tokens) and tokens[0].text == "{" else tokens


def _is_name(tokens: Sequence[Token]) -> bool:
    return len(tokens) < 30 and not any(t.text in OPERATORS - {"+"} or t.text == "\\dots" for t in tokens)


class _Splitter:
    def __init__(self, tokens: list[Token], is_displayed: bool, prose: Prose) -> None:
        self._stream, self._is_displayed, self._prose = (
            Stream(_unwrapped(tidied(tokens))),
            is_displayed,
            prose,
        )
        self.items: list[Item] = []
        # The chain that takes tokens now, and the one that a row which starts with a sign would continue.
        self._open: Chain | None = None
        self._main: Chain | None = None
        self._is_new_row, self._labels = True, list[str]()

    def _ahead(self) -> str:
        """The next token that is not layout."""
        k = 0
        while (text := self._stream.peek(k)) in ("&", "\\quad", "\\\\") or text == "\\label":
            k += 1
            while text == "\\label" and self._stream.peek(k - 1) not in ("}", ""):
                k += 1
        return "=" if text in ("\\stackrel", "\\overset", "\\underset") else text

    def _row_has_sign(self) -> bool:
        k = 0
        while (text := self._stream.peek(k)) not in ("\\\\", ""):
            if text in RELATIONS or text in TEXTS:
                return True
            k += 1
        return False

    def _is_unfinished(self) -> bool:
        side = self._open.sides[-1] if self._open else None
        return side is not None and (not side or side[-1].text in OPERATORS)

    def _chain(self, token: Token) -> Chain:
        if self._open is None:
            self._open = Chain(token.place, self._is_displayed, is_beside=not self._is_new_row)
            self.items.append(self._open)
            if self._is_new_row or not (self._main and self._main.signs):
                self._main, self._open.is_beside = self._open, False
        self._is_new_row = False
        return self._open

    def _sign(self, token: Token, over: Sequence[Token] = ()) -> None:
        if self._open is None and self._main:
            self._open = self._main
        chain, op = self._chain(token), RELATIONS[token.text]
        if op == "==" and re.search(r"def|\\Delta|\\triangle", text_of(over)):
            op = ":="
        cites = [item.label for item in self._prose([*over]) if isinstance(item, Reference)]
        chain.signs.append(Sign(op, _SHOWN.get(token.text, token.text), token.place, cites))
        chain.sides.append([])
        if len(chain.signs) == 1:
            self._main = self._main if chain.is_beside else chain
            self._gather_others(chain)

    def _gather_others(self, chain: Chain) -> None:
        while len(self.items) > 2 and self.items[-1] is chain and self.items[-2] == Word(","):
            other = self.items[-3]
            if not isinstance(other, Chain) or other.signs or other.is_range or not _is_name(other.sides[0]):
                break
            chain.others.insert(0, other.sides[0])
            del self.items[-3:-1]

    def _aside(self, items: list[Item]) -> None:
        """References explain the link of their row. Words end the chain, unless a sign takes it up again."""
        if self._main and self._main.signs and not self._is_new_row:
            self._main.signs[-1].cites += [item.label for item in items if isinstance(item, Reference)]
            items = [item for item in items if not isinstance(item, Reference)]
        self.items += items
        if not self._is_unfinished():
            self._open = None

    def _comma(self) -> None:
        chain, ahead = self._open, self._ahead()
        is_list = ahead == "\\dots" or (ahead.isdigit() and self._stream.peek(1) in (",", "") and ahead)
        if chain and chain.signs and is_list and self._stream.peek() != "\\quad":
            chain.sides[-1].append(Token(",", chain.place))
            chain.is_range = True
            while self._stream.peek() not in ("", "\\\\", "\\quad", *TEXTS):
                chain.sides[-1].append(self._stream.pop())
        elif ahead not in RELATIONS:
            self._aside([Word(",")])

    def _break(self, is_row: bool) -> None:
        ahead = self._ahead()
        goes_on = ahead in RELATIONS or ahead in OPERATORS - {"-"} or self._is_unfinished()
        if is_row:
            self._label_row()
            has_sign = self._row_has_sign()
            goes_on = goes_on or (not has_sign and ahead not in ("\\tag", *ARROWS))
            self._open, self._is_new_row = self._main if goes_on else None, True
        elif not (goes_on or ahead == "-" or self._is_new_row):
            self._open = None

    def _label_row(self) -> None:
        if self._main:
            self._main.labels += self._labels
            self._labels = []

    def _text(self, token: Token) -> None:
        inside = self._stream.argument()
        text = text_of(inside)
        is_name = re.fullmatch(r"(\\bf )?[\w-]+|\\boldmath.*", text) and not _CONNECTIVES.fullmatch(text)
        if is_name or (token.text == "\\mathrm" and not _CONNECTIVES.fullmatch(text)):
            self._chain(token).sides[-1] += [token, Token("{", token.place), *inside, Token("}", token.place)]
        else:
            self._aside(self._prose(inside))

    def _group(self, token: Token) -> list[Token]:
        """Up to the matching bracket. One that is never closed takes the rest of its row and no sign."""
        tokens, depth = [token], 1
        while depth and self._stream:
            tokens.append(self._stream.pop())
            depth += _nesting(tokens[-1])
        if depth:
            self._stream.push(tokens[1:])
            return [token]
        return tokens

    def _bracket(self, token: Token) -> None:
        group = self._group(token)
        has_words = any(each.text in (*RELATIONS, *REFERENCES) for each in group)
        if self._open is None and token.text in "([" and has_words and not self._is_new_row:
            self._stream.push(group[1:-1])
        elif token.text == "{" and len(group) == 3 and group[1].text in RELATIONS:
            self._sign(group[1])
        else:
            self._chain(token).sides[-1] += (
                t for t in group if t.text not in ("&", "\\\\") or token.text[1:]
            )

    def _command(self, token: Token) -> None:
        text, stream = token.text, self._stream
        if text in ("\\stackrel", "\\overset", "\\underset"):
            over, under = stream.argument(), stream.argument()
            if len(under) == 1 and under[0].text in RELATIONS:
                self._sign(under[0], over)
            else:
                stream.push(under)
        elif text == "\\label":
            self._labels.append(text_of(stream.argument()))
        elif text == "\\tag":
            inside = stream.argument()
            self._labels.append(f"({text_of(inside)})")
            if self._main and self._main.signs:
                self._main.signs[-1].cites += [
                    item.label for item in self._prose(inside) if isinstance(item, Reference)
                ]
        elif text == "\\intertext":
            self.items += (item for item in self._prose(stream.argument()) if isinstance(item, Reference))
        elif text in REFERENCES | CITATIONS:
            label = text_of(stream.argument())
            self._aside([Reference(label if text in REFERENCES else EXTERNAL)])
        elif text in TEXTS:
            self._text(token)
        else:
            self._chain(token).sides[-1].append(token)

    def _arrow(self, word: str) -> None:
        """What stands before the first arrow is supposed, and not claimed."""
        if not any(item in (Word("then"), Word("iff")) for item in self.items):
            self.items.insert(0, Word("given that"))
        self.items.append(Word(word))
        self._open, self._main, self._is_new_row = None, None, True

    def split(self) -> list[Item]:
        while self._stream:
            token = self._stream.pop()
            text = token.text
            if text in RELATIONS:
                self._sign(token)
            elif text in ARROWS:
                self._arrow(ARROWS[text])
            elif text in ("\\forall", "\\exists"):
                self._aside([Word("for"), Word("all" if text == "\\forall" else "some")])
            elif text in ",;":
                self._comma()
            elif text in ("&", "\\quad", "\\\\"):
                self._break(is_row=text == "\\\\")
            elif _nesting(token) > 0:
                self._bracket(token)
            elif environment_of(token)[1] in _LAYOUTS:
                if text.startswith("\\begin{alignedat"):
                    self._stream.argument()
            elif text != "." or self._stream.peek().isdigit():
                self._command(token)
        self._label_row()
        return self.items


def items_of(tokens: list[Token], is_displayed: bool, prose: Prose) -> list[Item]:
    """`prose` reads the words in a `\\text`."""
    items = _Splitter(tokens, is_displayed, prose).split()
    chains = [item for item in items if isinstance(item, Chain)]
    for chain in (chain for chain in chains if is_displayed and not chain.signs):
        if any(
            token.text.startswith(FAULT) for token in chain.sides[0]
        ):  # Its signs may be in the lost part.
            chain.signs, chain.sides = [Sign("==", "", chain.place)], [chain.sides[0], []]
    # A scanned formula has its number beside it.
    numbers = [c for c in chains if not c.signs and re.fullmatch(r"\([\d.]+\w?\)", text_of(c.sides[0]))]
    for chain in chains if is_displayed else ():
        chain.labels += (text_of(number.sides[0]) for number in numbers)
    return [item for item in items if not (is_displayed and item in numbers)]
