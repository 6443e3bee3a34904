"""Tuning Python's garbage collector, and its switching between threads."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_SELDOM = 100_000, 20, 20


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For work that makes many small objects, where collecting eagerly takes up to a fifth of the time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(*_SELDOM)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def collect_seldom() -> None:
    """For good, in a process that is our own."""
    gc.set_threshold(*_SELDOM)


@contextmanager
def switching_often() -> Iterator[None]:
    """While this thread computes, each message to or from a worker would otherwise wait 5 ms for its turn."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(min(interval, 2e-4))
    try:
        yield
    finally:
        sys.setswitchinterval(interval)
