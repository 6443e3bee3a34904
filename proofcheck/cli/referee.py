"""`proofcheck referee`: the steps of a manuscript, and the lines at which one is wrong."""

from __future__ import annotations

import os
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from proofcheck.api.statuses import FAILS, HOLDS
from proofcheck.cli import terminal
from proofcheck.cli.options import Jobs, NoCache
from proofcheck.prover.resource_limits import STEP_TIMEOUT

if TYPE_CHECKING:
    from proofcheck.manuscripts.refereed import Refereed, RefereedStep

_WIDTH, _MOST_NAMES = 110, 40


def _field(name: str, text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=f"  {name:<11}", subsequent_indent=" " * 13)


def _places(steps: Sequence[RefereedStep]) -> str:
    files = groupby(steps, key=lambda step: step.file)
    return "; ".join(
        f"{file}:" + ", ".join(dict.fromkeys(str(s.line) for s in group)) for file, group in files
    )


def _suspect_lines(step: RefereedStep) -> Iterator[str]:
    from proofcheck.prover.result import value_text

    yield f"\n{step.place}: suspect"
    yield _field("source", step.source)
    yield _field("read as", step.reading)
    if step.uses:
        yield _field("given", ", ".join(use.reading for use in step.uses))
    if step.witness:
        yield _field(
            "witness", ", ".join(f"{name} = {value_text(value)}" for name, value in step.witness.items())
        )
    yield from (_field(f"{side} side", str(value)) for side, value in step.sides.items())
    if step.note:
        yield _field("note", step.note)


def _summary_lines(refereed: Refereed, every_step: bool) -> Iterator[str]:
    steps = refereed.steps
    yield f"{refereed.file}: {len(steps)} step{'s' * (len(steps) != 1)}"
    for group, names in refereed.names.items():
        if names:
            yield _field(group, ", ".join(names[:_MOST_NAMES]) + ", …" * (len(names) > _MOST_NAMES))
    listed = [
        step for step in steps if every_step or step.verdict == "unread" or step.leans_on or step.is_vacuous
    ]
    yield from [""] * bool(listed)
    for step in listed:
        leaning = f"it leans on the suspect step at {', '.join(step.leans_on)}" * bool(step.leans_on)
        remarks = filter(None, (step.reading * every_step, step.note, leaning))
        yield f"{step.place}: {step.verdict}: {'; '.join(remarks)}".removesuffix(": ")
    for step in refereed.suspects:
        yield from _suspect_lines(step)
    yield "\n" + ", ".join(f"{count} {verdict}" for verdict, count in refereed.counts.items())
    if (open_ := [step for step in steps if step.verdict == "open"]) and not every_step:
        yield _field("open", _places(open_))
    if refereed.suspects:
        yield "If words in the text save a suspect step, say so before it with `% proofcheck: assume …`."


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A .tex source, or Markdown or text with formulas.")
    ],
    timeout: Annotated[
        float, typer.Option("--timeout", metavar="SECONDS", help="The time limit for each step.")
    ] = STEP_TIMEOUT,
    jobs: Jobs = None,
    out: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Write a page with every step here.")
    ] = None,
    draft: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Write a paper that `check` loads here.")
    ] = None,
    every_step: Annotated[bool, typer.Option("--steps", help="List every step, as it was read.")] = False,
    as_json: terminal.AsJson = False,
    no_cache: NoCache = False,
) -> None:
    """Check each step of FILE from what stands before it, and point at those that are wrong."""
    from proofcheck.api.refereeing import referee

    refereed = referee(
        file, timeout=timeout, jobs=jobs, out=out, draft=draft, progress=terminal.tracked, cache=not no_cache
    )
    for warning in refereed.warnings:
        terminal.warn(warning)
    if as_json:
        terminal.print_json(refereed.as_json())
    else:
        terminal.print_lines(_summary_lines(refereed, every_step))
        if out is not None:
            terminal.print_lines([f"Wrote {os.path.join(out, 'index.html')}."])
        if draft is not None:
            path = shlex.quote(os.path.join(os.curdir, draft))
            terminal.print_lines([f"Wrote {os.path.join(draft, 'paper.py')}. Try: proofcheck check {path}"])
    raise typer.Exit(HOLDS if refereed else FAILS)
