"""The many ways to write one sign, and the commands that only change how a formula looks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from proofcheck.claims.characters import normalised
from proofcheck.claims.known_words import SYMBOLS
from proofcheck.manuscripts.source.tokens import PARAGRAPH, Stream, Token, text_of, tokens_of


def _commands(names: str) -> set[str]:
    return {f"\\{name}" for name in names.split()}


def _each(meaning: str, spellings: str) -> dict[str, str]:
    return dict.fromkeys(spellings.split(), meaning)


RELATIONS = {
    **{spelling: op for spelling, (kind, op) in SYMBOLS.items() if kind == "RELATION"},
    **_each(":=", r":= \coloneqq \coloneq \triangleq \doteq \defeq \eqdef ≜"),
    **_each("=:", r"=: \eqqcolon"),
    **_each("==", r"\equiv"),
    **_each("in", r"\in ∈"),
    **_each("⪯", r"\preceq \preccurlyeq ⪯"),
    **_each("⪰", r"\succeq \succcurlyeq ⪰"),
    **_each("≺", r"\prec ≺"),
    **_each("≻", r"\succ ≻"),
    **_each("←", r"\leftarrow \gets ←"),
    **_each("other", r"\approx \sim \simeq \ll \gg \lesssim \gtrsim \asymp \propto \cong ≈ ∼"),
    **_each("other", r"\subset \subseteq \supset \supseteq \notin \not\in \perp ⊂ ⊆"),
}
ARROWS = {
    **_each("then", r"\Rightarrow \implies \Longrightarrow ⇒ ⟹"),
    **_each("iff", r"\iff \Leftrightarrow \Longleftrightarrow \Leftarrow \impliedby ⇔"),
}
OPERATORS = {"+", "-", "\\cdot", "\\times", "/", "\\pm", "\\circ"}
TEXTS = _commands("text mbox hbox textrm textit textnormal textup textbf textsf textsc emph mathrm")
REFERENCES = _commands("ref eqref cref Cref autoref vref labelcref")
CITATIONS = _commands("cite citep citet")
OPENERS = {"(", "[", "{", "\\{", "\\langle", "\\lceil", "\\lfloor", "\\lVert", "\\lvert"}
CLOSERS = {")", "]", "}", "\\}", "\\rangle", "\\rceil", "\\rfloor", "\\rVert", "\\rvert"}

_SILENT = {" ", "~", "\\ ", PARAGRAPH} | _commands(
    ", ; : ! > displaystyle textstyle scriptstyle limits nolimits nonumber notag qedhere qed "
    "allowbreak relax "
    "thinspace enspace medspace thickspace protect strut mathstrut displaybreak hfill xspace nobreak middle "
    "delimsize small footnotesize normalsize boldmath rm it square Box blacksquare"
)
_SILENT_WITH_ARGUMENT = _commands("hspace vspace phantom vphantom hphantom color mspace footnote")
_TRANSPARENT = _commands(
    "boxed lefteqn ensuremath smash mathop mathrel mathbin mathord mathclap shoveleft shoveright"
)
_SIZE = re.compile(r"\\(?:left|right|[bB]igg?[lrm]?)")
_PAIRS = {":=", "=:", "<=", ">=", "==", "!=", "\\not=", "\\not<", "\\not>", "\\not\\in"}
_SAME = {
    **_each("\\|", r"\Vert \parallel ‖ ∥"),
    **_each("|", r"\vert"),
    **_each("\\frac", r"\tfrac \dfrac \cfrac \nicefrac \sfrac"),
    **_each("\\dots", r"\ldots \cdots \dotsc \dotsb …"),
    **_each("\\to", r"\rightarrow \longrightarrow →"),
    **_each("*", r"\ast \star"),
    **_each(":", r"\colon"),
    **_each("\\quad", r"\qquad"),
    **_each("\\Delta", r"\triangle \varDelta"),
    "\\lbrace": "\\{",
    "\\rbrace": "\\}",
    "\\lbrack": "[",
    "\\rbrack": "]",
    "⟨": "\\langle",
    "⟩": "\\rangle",
    "√": "\\sqrt",
    "∞": "\\infty",
    "∑": "\\sum",
    "∇": "\\nabla",
    "∘": "\\circ",
    "∀": "\\forall",
}
_SIDED = {
    "left": {"|": "\\lvert", "\\|": "\\lVert", "<": "\\langle"},
    "right": {"|": "\\rvert", "\\|": "\\rVert", ">": "\\rangle"},
}


def _plain_characters(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        if token.text.isascii() or len(token.text) > 1:
            yield token
        else:
            text = normalised(token.text)[0].replace("⁽", "^{").replace("⁾", "}").replace("*", "\\cdot ")
            yield from tokens_of(text, token.place)


def tidied(tokens: Sequence[Token]) -> list[Token]:
    """A formula with one spelling for each sign, and no spacing or sizes. Text keeps its spaces."""
    stream, output = Stream(_plain_characters(tokens)), list[Token]()
    while stream:
        token = stream.pop()
        text, place = _SAME.get(token.text, token.text), token.place
        if text in (TEXTS | REFERENCES | CITATIONS | {"\\label", "\\tag", "\\intertext"}):
            stream.takes("*")
            stream.option()
            output += [token, Token("{", place), *stream.argument(), Token("}", place)]
        elif text in _SILENT_WITH_ARGUMENT or text == "\\textcolor":
            stream.takes("*")
            stream.argument()
        elif text in _TRANSPARENT:
            stream.push(stream.argument())
        elif text in ("\\underbrace", "\\overbrace"):
            inside = stream.argument()
            if stream.takes("_") or stream.takes("^"):
                stream.argument()
            stream.push(inside)
        elif _SIZE.fullmatch(text):
            delimiter = text_of(stream.argument())
            side = {"t": text[1:], "l": "left", "r": "right"}.get(text[-1], "")
            delimiter = _SAME.get(delimiter, delimiter)
            if delimiter not in (".", ""):
                output.append(Token(_SIDED.get(side, {}).get(delimiter, delimiter), place))
        elif text == "\\\\":
            stream.takes("*")
            if stream.peek() == "[" and (stream.peek(1).isdigit() or stream.peek(1) in "-."):
                stream.option()
            output.append(token)
        elif text == "{" and stream.peek() == "}" and not (output and output[-1].text in "^_"):
            stream.pop()
        elif output and output[-1].text + text in _PAIRS:
            output[-1] = Token(output[-1].text + text, place)
        elif text not in _SILENT:
            output.append(Token(text, place))
    return output
