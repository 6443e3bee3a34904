"""How a command ends: its exit status."""

from __future__ import annotations

from collections.abc import Iterable

HOLDS, FAILS, BAD_INPUT, UNDECIDED = 0, 1, 2, 3
INTERNAL_ERROR, INTERRUPTED, CLOSED_PIPE = 70, 130, 141
_SEVERITY = (HOLDS, UNDECIDED, FAILS, BAD_INPUT)


def status_of(verdict: str) -> int:
    return {"proved": HOLDS, "undecided": UNDECIDED, "error": BAD_INPUT}.get(verdict, FAILS)


def worst(statuses: Iterable[int]) -> int:
    """The status of several results: bad input outranks a failure, which outranks undecided."""
    return max(statuses, key=_SEVERITY.index, default=HOLDS)
