"""Waiting for a paper's files to be saved."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from proofcheck.api.catalogue import source_of

_SECONDS_BETWEEN_LOOKS = 0.2


def _stamps(sources: Iterable[Path]) -> dict[Path, tuple[int, int]]:
    """A paper that is one file may import its neighbours, so they count too."""
    stamps = {}
    for source in sources:
        for file in source.rglob("*.py") if source.is_dir() else source.parent.glob("*.py"):
            with suppress(OSError):  # An editor saves by replacing the file.
                status = file.stat()
                stamps[file] = status.st_mtime_ns, status.st_size
    return stamps


def saves(papers: Iterable[str]) -> Iterator[list[Path]]:
    """The papers' paths: at once, and again whenever a Python file of one has changed and come to rest."""
    sources = [*map(source_of, papers)]
    checked = before = _stamps(sources)
    yield sources
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        now = _stamps(sources)
        if now == before != checked:
            checked = now
            yield sources
        before = now
