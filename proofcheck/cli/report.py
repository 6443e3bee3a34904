"""`proofcheck report`: everything that is known about the papers, as HTML, Markdown, JSON and LaTeX."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from proofcheck.api.reporting import OUT, Report, write_report
from proofcheck.cli.options import Jobs, NoCache, Papers, Set
from proofcheck.cli.terminal import Timeout, print_lines, tracked
from proofcheck.papers.checking.checker import OBLIGATION_SECONDS
from proofcheck.report.computing import SEARCH_SECONDS
from proofcheck.report.view import PaperView, plain


def _summary_lines(written: Report) -> Iterator[str]:
    for view in map(PaperView, written.content["papers"]):
        theorem = f"{view.printed['label']}: " if view.printed else ""
        yield f"{view['name']}\n  {theorem}{view.verdict[1].lower()}. {plain(view.repair)}".rstrip()
        if view["is_headline_written"]:
            yield f"  {view['headline']}"
        yield from (f"  {plain(phrase)}" for phrase in (*view.alarms, *view.in_brief))
    yield f"\nThe report is {written.folder / 'index.html'}. Beside it are the Markdown, JSON and LaTeX."


def command(
    papers: Papers = None,
    set_: Set = None,
    out: Annotated[Path, typer.Option("--out", metavar="FOLDER", help="Where to write it.")] = Path(OUT),
    search_seconds: Annotated[
        float, typer.Option(metavar="SECONDS", help="The time for finding all the best constants.")
    ] = SEARCH_SECONDS,
    timeout: Timeout = OBLIGATION_SECONDS,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Check, run and attack the papers, and write a report that opens from disk."""
    written = write_report(
        papers,
        set_,
        out,
        timeout=timeout,
        search_seconds=search_seconds,
        jobs=jobs or os.cpu_count(),
        progress=tracked,
        cache=not no_cache,
    )
    print_lines(_summary_lines(written))
    raise typer.Exit(written.status)
