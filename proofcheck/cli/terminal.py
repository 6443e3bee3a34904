"""What every command shares: options, JSON output and progress."""

from __future__ import annotations

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated, TypeVar

import typer

# They were released here.
from proofcheck.api.statuses import CLOSED_PIPE as CLOSED_PIPE
from proofcheck.api.statuses import INTERNAL_ERROR as INTERNAL_ERROR
from proofcheck.api.statuses import INTERRUPTED as INTERRUPTED

_ERASE_LINE = "\r\x1b[K"

AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]
Given = Annotated[
    list[str] | None, typer.Option("--given", metavar="CONDITION", help="A hypothesis. Repeat it for more.")
]
Integers = Annotated[
    list[str] | None,
    typer.Option("--integer", metavar="NAME", help="An integer variable. Repeat it for more."),
]
Vectors = Annotated[
    list[str] | None,
    typer.Option("--vector", metavar="NAME", help="A vector, of any dimension n. Repeat it for more."),
]
Definitions = Annotated[
    list[str] | None,
    typer.Option("--define", metavar="F(X)=FORMULA", help="A named function. Repeat it for more."),
]
Timeout = Annotated[
    float, typer.Option("--timeout", metavar="SECONDS", help="The time limit for each claim.")
]

Item = TypeVar("Item")


def print_json(content: object) -> None:
    """One line, flushed, so that an interrupted run keeps what it has printed."""
    print(json.dumps(content, allow_nan=False), flush=True)


def printable(text: str) -> str:
    """Users' text with the characters that a terminal would obey written as escapes."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def print_lines(lines: Iterable[str], indent: int = 0) -> None:
    for line in lines:
        print(textwrap.indent(printable(line), " " * indent), flush=True)


def warn(message: str) -> None:
    print(f"warning: {printable(message)}", file=sys.stderr)


@contextmanager
def working(message: str) -> Iterator[None]:
    """Show a line on standard error while the block runs, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    line = printable(message)[: shutil.get_terminal_size().columns - 1]
    print(_ERASE_LINE + line, end="", file=sys.stderr, flush=True)
    try:
        yield
    finally:
        print(_ERASE_LINE, end="", file=sys.stderr, flush=True)


def tracked(items: Iterable[Item], total: int, noun: str) -> Iterator[Item]:
    """The `total` items, with "3 of 126 claims done" shown while each is awaited. The caller may print."""
    remaining = iter(items)
    for done in range(total):
        with working(f"{done} of {total} {noun} done"):
            item = next(remaining)
        yield item
