"""The font for formulas, cut down and embedded, since many phones have none that can draw mathematics."""

from __future__ import annotations

import base64
import html
import io
import logging
import re
import unicodedata
from functools import cache
from importlib.metadata import distribution

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont

# Browsers turn letters into these italics themselves, and draw the radical sign.
_ITALICS = [*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E]
_RADICAL = 0x221A


@cache
def _embedded(characters: frozenset[int]) -> str:
    path = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    # All the names are kept, because they hold the font's copyright and licence.
    subsetter = Subsetter(Options(layout_features=["ssty", "dtls", "flac"], hinting=False, name_IDs=["*"]))
    subsetter.populate(unicodes=characters)
    stream = io.BytesIO()
    with TTFont(str(path), recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(stream)
    source = f"url(data:font/woff;base64,{base64.b64encode(stream.getvalue()).decode()})"
    return f'@font-face {{ font-family: "Report Math"; src: {source}; }}'


def math_font(text: str) -> str:
    """The CSS rule for a font that has the characters of this MathML."""
    shown = html.unescape(re.sub("<[^>]*>", "", text))
    letters = set(unicodedata.normalize("NFKC", shown))
    italics = [code for code in _ITALICS if unicodedata.normalize("NFKC", chr(code)) in letters]
    return _embedded(frozenset([*map(ord, shown), *italics, _RADICAL]))
