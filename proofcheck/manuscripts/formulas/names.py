"""Which scripts belong to a name, which number a member of a sequence, and which are powers."""

from __future__ import annotations

from typing import NamedTuple

from proofcheck.manuscripts.formulas.letters import is_greek, spelt, stem_of
from proofcheck.manuscripts.formulas.notation import Notation
from proofcheck.manuscripts.formulas.terms import SCALAR
from proofcheck.manuscripts.formulas.trees import NOTHING, Syntax

INDEX_LETTERS = frozenset(["i", "j", "k", "l", "ell", "t", "K", "N", "T", "n", "m"])
COORDINATE_LETTERS = ("i", "j", "e")
_TRANSPOSES = ("T", "top", "intercal", "mathsfT", "t")


class Name(NamedTuple):
    """`member` is the index of a sequence, at the `mark`. `power` is a superscript that is left over."""

    text: str
    member: Syntax = NOTHING
    mark: str = "_"
    power: Syntax = NOTHING


def is_transpose(script: Syntax) -> bool:
    return spelt(script.source) in _TRANSPOSES[:-1]


def is_index(script: Syntax) -> bool:
    """Such as 0, k or k + 1."""
    if script.is_("group", "(") and len(script.parts) == 1:
        return is_index(script.parts[0])
    is_plain = all(part.kind in ("name", "number", "sum", "sign") for part in script)
    return (
        is_plain
        and script.names <= INDEX_LETTERS
        and not (script.kind == "sum" and script.parts[0].text == "-")
    )


def _is_member(notation: Notation, text: str, above: Syntax) -> bool:
    if not is_index(above) or above.is_("name", "T"):
        return False
    if above.kind == "group" or above.is_("number", "0"):
        return True
    if not above.names:
        return above.is_("number", "1")
    return stem_of(text) in notation.raised or (
        notation.sort(text) != SCALAR and above.names <= notation.counters
    )


def _is_label(notation: Notation, text: str, above: Syntax) -> bool:
    """As in x⁺, x* and Δxᵃ."""
    label = spelt(above.source)
    if above.kind == "verbatim" or (above.is_("name") and len(label) > 1 and not is_greek(label)):
        return not is_transpose(above)
    is_letter = above.is_("name") and not is_transpose(above)
    is_array = notation.sort(text) != SCALAR
    return is_letter and (
        f"{text}_{label}" in notation.defined or (is_array and label not in notation.numbers)
    )


def name_in(notation: Notation, syntax: Syntax) -> Name | None:
    if syntax.kind == "name":
        return Name(syntax.text)
    if syntax.kind != "script" or syntax.parts[0].kind != "name":
        return None
    base, below, above = syntax.parts
    text, index = base.text + "_prime" * len(syntax.text), below if is_index(below) else NOTHING
    if below and not index:
        text += "_" + spelt(below.source)
    if above and _is_member(notation, text, above):
        text += f"_{spelt(index.source)}" if index else ""
        return Name(text, above.parts[0] if above.kind == "group" else above, "^")
    if above and _is_label(notation, text, above):
        return Name(f"{text}_{spelt(above.source)}", index)
    return Name(text, index, power=above)


def bare_name(notation: Notation, syntax: Syntax) -> str | None:
    """The name that it is, with no power."""
    name = name_in(notation, syntax)
    return name.text if name and not name.power else None


def coordinate_letter(notation: Notation, operator: Syntax) -> str | None:
    """The letter of a sum or an extreme that runs over all coordinates."""
    body, below, above = operator.parts
    limits = "".join(below.source).replace("\\leq", "\\le") + "|" + "".join(above.source)
    n = notation.dimension
    for letter in (*COORDINATE_LETTERS, "k", "l"):
        ranges = [
            f"{letter}=1|{n}",
            f"1\\le{letter}\\le{n}|",
            f"{letter}\\in[{n}]|",
            f"{letter}=1,\\dots,{n}|",
        ]
        is_bare = letter in COORDINATE_LETTERS and (
            limits == f"{letter}|" or (limits == "|" and letter in body.names)
        )
        if is_bare or limits in ranges:
            return letter
    return None
