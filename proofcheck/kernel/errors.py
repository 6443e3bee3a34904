"""The kernel's one exception, and the allowance of work that bounds its memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_left: ContextVar[list[int] | None] = ContextVar("work left", default=None)


class Rejected(Exception):
    """A proof is malformed, or one of its steps does not follow."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


@contextmanager
def allowance(units: int) -> Iterator[list[int]]:
    """Limits the work done inside, and yields a cell with what is left. A unit is about one term built."""
    token = _left.set(cell := [units])
    try:
        yield cell
    finally:
        _left.reset(token)


def spend(units: int) -> None:
    left = _left.get() or [200_000]
    left[0] -= units
    require(left[0] >= 0, "the expressions grow too large")
