"""Letters with their accents and fonts, spelt in ASCII as the claim syntax spells them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from proofcheck.claims.names import ACCENTS, LETTERS, VARIANTS
from proofcheck.manuscripts.source.tokens import Token, text_of

# A manuscript may use ρ and ϱ for two things, so the variants keep their own names.
_GREEK = {f"\\{name}": name for name in (*LETTERS, *filter(str.isascii, VARIANTS))}
_GREEK |= {letter: name for name, letter in LETTERS.items()}
_GREEK |= {letter: f"var{name}" for letter, name in VARIANTS.items() if not letter.isascii()}
_GREEK |= {"\\varsigma": "varsigma", "\\varpi": "varpi", "\\Upsilon": "Upsilon", "\\varepsilon": "epsilon"}
DECORATIONS = {
    **{key: name for name, mark in ACCENTS.items() for key in (f"\\{name}", mark)},
    "\\widehat": "hat",
    "\\overline": "bar",
    "\\widetilde": "tilde",
    "\\check": "check",
    "\\breve": "breve",
    "\\underline": "under",
    "\\mathcal": "cal",
    "\\mathscr": "scr",
    "\\mathbb": "bb",
    "\\mathfrak": "frak",
    **dict.fromkeys(("\\mathbf", "\\boldsymbol", "\\bm", "\\pmb", "\\vec", "\\overrightarrow"), "bold"),
}
FONTS = ("\\mathrm", "\\mathit", "\\mathsf", "\\mathtt", "\\mathnormal", "\\operatorname")
_SAME_KIND = re.compile(
    rf"^Delta_|_({'|'.join([*ACCENTS, 'check', 'breve', 'under', 'prime', 'star', 'plus'])})(?![a-z])"
)
_WORDS = {
    "+": "plus",
    "-": "minus",
    "*": "star",
    ",": "_",
    "\\infty": "inf",
    "\\dagger": "dagger",
    "'": "prime",
}


def letter_of(text: str) -> str | None:
    return text if len(text) == 1 and text.isascii() and text.isalpha() else _GREEK.get(text)


def is_greek(name: str) -> bool:
    return root_of(name) in _GREEK.values()


def decorated(name: str, command: str) -> str:
    if command == "\\Delta":
        return f"Delta_{name}"
    mark = f"_{DECORATIONS[command]}"
    # Bold goes first, wherever the author put it.
    return re.sub(r"^(Delta_)?[^_]+", rf"\g<0>{mark}", name) if mark == "_bold" else name + mark


def word_in(tokens: Sequence[Token]) -> str | None:
    """The word of several letters that the tokens spell, if they do."""
    word = re.sub(r"\\[,; ]|\\bf|[ -]", "", text_of(tokens))
    return word if re.fullmatch(r"[A-Za-z]{2,}", word) else None


def spelt(source: Sequence[str]) -> str:
    """A subscript or a superscript that is only a label."""
    words = (_WORDS.get(text) or letter_of(text) or text.lstrip("\\") for text in source if text not in FONTS)
    return re.sub(r"text|[^A-Za-z0-9_]", "", "".join(words))


def stem_of(name: str) -> str:
    """x for Δx, x̄, x⁺ and x*, which are all of one sort."""
    return _SAME_KIND.sub("", name)


def root_of(name: str) -> str:
    return name.removeprefix("Delta_").partition("_")[0]
