"""Mistakes in a paper's file, reported with the file and the line."""

from __future__ import annotations

import sys
import sysconfig
import traceback
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from types import FrameType

from proofcheck.errors import InputError

_TOOLKIT = str(Path(__file__).parents[1])
_LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


def place_among(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    """`file:line` of the first frame that is an author's own code."""
    for frame, line in frames:
        file = frame.f_code.co_filename
        in_catalogue = frame.f_globals.get("__name__", "").startswith("lemmas.")
        if in_catalogue or not file.startswith((f"{_TOOLKIT}/", f"{_TOOLKIT}\\", "<frozen", *_LIBRARIES)):
            return f"{file}:{line}"
    return None


def current_place() -> str | None:
    return place_among(traceback.walk_stack(sys._getframe()))


class PaperError(InputError):
    """A mistake in a paper. It names the author's line that is running."""

    def __init__(self, message: str) -> None:
        place = current_place()
        super().__init__(f"{place}: {message}" if place else message)

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


def suggestion(name: str, known: Iterable[str]) -> str:
    """What to add to a message about a name that is not among the known ones."""
    names = list(known)
    by_spelling = {other.casefold().replace("_", ""): other for other in names}
    close = get_close_matches(name.casefold().replace("_", ""), by_spelling, n=3)
    if close:
        return f"Did you mean {' or '.join(by_spelling[other] for other in close)}?"
    return f"There are: {', '.join(names)}." if names else "There are none."
