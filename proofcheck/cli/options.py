"""The arguments that the commands on papers share."""

from __future__ import annotations

from typing import Annotated

import typer

_PAPER = "A name in the catalogue, or your own file or folder, which is run as Python."

OnePaper = Annotated[str, typer.Argument(metavar="PAPER", help=_PAPER)]
Papers = Annotated[
    list[str] | None, typer.Argument(metavar="[PAPER]...", help=f"{_PAPER} With none, the whole catalogue.")
]
Set = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=EXPRESSION", help="Give a constant another value. Repeat it for more."
    ),
]
Jobs = Annotated[int | None, typer.Option("--jobs", metavar="N", min=1, help="How many processes to use.")]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither use nor keep certificates of other runs.")]
