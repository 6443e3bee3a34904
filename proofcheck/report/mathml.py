"""LaTeX as MathML, and as plain Unicode text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element, fromstring, tostring

from math_core import LatexError, LatexToMathML

_CONVERTER = LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)
# What would reach beyond one symbol, here or in a LaTeX document: comments, definitions, links, layout.
_ESCAPES = re.compile(
    r"[%$&#`]|\^\^|\\\\|\\(?:[a-z]*(?:def|command|color|colorbox|ref|space|skip|kern)|let|begin|end|label|tag)\b"
)
_RAISED = dict(
    zip(
        "0123456789+−()abcdefghijklmnoprstuvwxyzT*∗′″‴",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ**′″‴",
        strict=True,
    )
)
# Most letters have no lowered form, and α_a beside α_c reads better than αₐ does.
_LOWERED = dict(zip("0123456789+−ijk", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖ", strict=True))
_MARKS = {
    "ˆ": "\u0302",
    "¯": "\u0304",
    "‾": "\u0304",
    "˜": "\u0303",
    "~": "\u0303",
    "˙": "\u0307",
    "¨": "\u0308",
}
_BREAKS = frozenset("=≠<>≤≥+−")
_FENCES = frozenset("()[]|‖⟨⟩")
_BRACKETS = frozenset("()[]⟨⟩")
_SHORT_FORMULA, _LONG_PIECE, _LONGEST_NUMERATOR = 20, 8, 80


def _parsed(latex: str, is_large: bool = False) -> Element | None:
    try:
        markup = _CONVERTER.convert_with_local_state(latex, displaystyle=is_large)
    except LatexError:
        return None
    root = fromstring(markup.replace("&ApplyFunction;", "\u2061").replace("&nbsp;", "\u00a0"))
    # The converter writes an overline with the character for an underline.
    for line in root.iterfind(".//mover/mo[.='\u0332']"):
        line.text = "‾"
    return root


def is_symbol(latex: str) -> bool:
    """Whether this LaTeX, with #1 or ##1 for an argument, draws a symbol and does nothing else."""
    filled = re.sub(r"##?\d", "x", latex)
    return filled.isprintable() and not _ESCAPES.search(filled) and _parsed(filled) is not None


def _script(text: str, letters: dict[str, str], mark: str) -> str:
    if all(character in letters for character in text) and not (len(text) > 2 and text.isalpha()):
        return "".join(letters[character] for character in text)
    return mark + _operand(text)


def _operand(text: str) -> str:
    return text if text.isalnum() or len(text) == 1 else f"({text})"


def _plain(element: Element) -> str:
    parts, tag = [_plain(child) for child in element], element.tag
    if element.get("accent") == "true":
        mark = _MARKS.get(parts[1], parts[1] if unicodedata.combining(parts[1][0]) else "")
        is_line_over_word = parts[1] == "‾" and len(parts[0]) > 1
        return "".join(letter + "\u0305" for letter in parts[0]) if is_line_over_word else parts[0] + mark
    if tag in ("msub", "munder", "msubsup", "munderover"):
        raised = _script(parts[2], _RAISED, "^") if parts[2:] else ""
        return parts[0] + _script(parts[1], _LOWERED, "_") + raised
    if tag in ("msup", "mover"):
        return parts[0] + _script(parts[1], _RAISED, "^")
    if tag == "mfrac":
        return "/".join(map(_operand, parts))
    if tag == "msqrt":
        return "√" + _operand("".join(parts))
    if tag == "mspace":
        return " " if element.get("width") else ""
    # Mathematical bold and italic letters are missing from most text fonts.
    own = (unicodedata.normalize("NFKC", c) if c >= "\U0001d400" else c for c in element.text or "")
    return "".join([*own, *parts]).replace("\u2061", "")


@cache
def symbol_text(latex: str) -> str:
    """A symbol as plain text, with its #1 to #9 kept."""
    root = _parsed(re.sub(r"#(\d)", r"{\\text{§\1}}", latex))
    return latex if root is None else _plain(root).replace("§", "#").strip()


def _length(element: Element) -> int:
    return len("".join(element.itertext()))


def _as_product(top: Element, bottom: Element) -> Iterator[Element]:
    """1/b times a, since no line can end inside a fraction."""
    reciprocal = fromstring("<mfrac><mn>1</mn></mfrac>")
    reciprocal.append(bottom)
    factors = [*_opened(top)] if top.tag == "mrow" else [top]
    opening, closing = (fromstring(f'<mo stretchy="false">{bracket}</mo>') for bracket in "[]")
    return iter([reciprocal, opening, *factors, closing])


def _opened(row: Element) -> Iterator[Element]:
    """The row's items, with long groups and brackets opened up so that a line can end inside them."""
    for item in row:
        if item.tag == "mfrac" and _length(item[0]) > _LONGEST_NUMERATOR:
            yield from _as_product(*item)
            continue
        if (
            item.tag != "mrow"
            or item.attrib
            or item.find("mtable") is not None
            or _length(item) < _SHORT_FORMULA
        ):
            yield item
            continue
        is_tall = item.find(".//mfrac") is not None
        fences = [
            part for part in (item[0], item[-1]) if part.text in _FENCES and part.get("stretchy") != "false"
        ]
        for fence in fences:
            fence.attrib.update(
                {"minsize": "2.2em", "maxsize": "2.2em"} if is_tall else {"stretchy": "false"}
            )
        yield from _opened(item)


def _is_factor(item: Element, piece: Element) -> bool:
    """Whether a long piece may end here too: before a bracket, a root or a fraction, or after a comma."""
    starts = item.tag in ("mfrac", "msqrt") or next(item.itertext(), "") in ("(", "√")
    return _length(piece) > _LONG_PIECE and (starts or piece[-1].text == ",")


def _is_upright_name(row: Element) -> bool:
    """The converter pads one with an empty space."""
    if [part.tag for part in row] != ["mspace", "mi"] or row.attrib or row[0].attrib:
        return False
    return row[1].attrib == {"mathvariant": "normal"} or (not row[1].attrib and len(row[1].text or "") > 1)


def _is_rigid(operator: Element) -> bool:
    """Whether it neither stretches nor takes space."""
    fixed, tight = {"stretchy": "false"}, {"lspace": "0", "rspace": "0"}
    if operator.text in _BRACKETS:
        return operator.attrib == fixed
    return (operator.text, operator.attrib) in (("‖", fixed | tight), ("|", fixed | tight), ("/", tight))


def _markup(piece: Element) -> str:
    """As briefly as draws the same: an upright name as text, and a rigid operator like a letter."""
    for row in filter(_is_upright_name, [*piece.iter("mrow")]):
        row.tag, row.text, row[:] = "mtext", row[1].text, []
    for operator in filter(_is_rigid, [*piece.iter("mo")]):
        operator.tag, operator.attrib = "mi", {}
    return tostring(piece, encoding="unicode").replace(" />", "/>")


@cache
def mathml(latex: str, is_large: bool = True) -> tuple[str, ...]:
    """The formula in pieces, since browsers break no line inside one. Empty if it cannot be drawn."""
    root = _parsed(latex, is_large)
    if root is None:
        return ()
    pieces: list[Element] = []
    is_long = _length(root) > _SHORT_FORMULA
    for item in _opened(root):
        is_break = item.tag == "mo" and item.text in _BREAKS and "lspace" not in item.attrib
        if not pieces or (is_long and (is_break or item.tag == "mtext" or _is_factor(item, pieces[-1]))):
            pieces.append(Element("math", {} if is_large else {"class": "inline"}))
            item.attrib.update({"form": "infix"} if is_break else {})
        pieces[-1].append(item)
    return tuple(map(_markup, pieces))
