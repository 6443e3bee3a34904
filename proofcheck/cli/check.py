"""`proofcheck check`: the status of every statement."""

from __future__ import annotations

import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer

from proofcheck.api.checking import check_all, exit_status
from proofcheck.api.rechecking import saves
from proofcheck.cli.options import Jobs, NoCache, Papers, Set
from proofcheck.cli.terminal import AsJson, Timeout, print_json, print_lines, printable, tracked
from proofcheck.errors import InputError
from proofcheck.papers.checking.as_json import paper_json, with_aliases
from proofcheck.papers.checking.as_text import (
    assumed_texts,
    bound_lines,
    finding_lines,
    setting_lines,
    warning_texts,
)
from proofcheck.papers.checking.checker import OBLIGATION_SECONDS, Checked
from proofcheck.papers.checking.faults import faults_of
from proofcheck.papers.checking.headline import headline
from proofcheck.papers.checking.status import Finding
from proofcheck.papers.display.tables import indented, table_lines
from proofcheck.prover.workers import warm_up

FORMAT = 1
_WIDTH = 100


def _remark(finding: Finding) -> str:
    statement = finding.statement
    if finding.complaint and finding.is_at_fault:
        return f"WORSE THAN RECORDED: {finding.complaint}"
    if finding.complaint and finding.blame:
        return "its own step holds, but it rests on " + "; ".join(
            premise.label for premise in finding.blame[:2]
        )
    if statement.errata:
        return f"erratum: {statement.errata[0].kind}"
    if finding.blame:
        return "rests on " + "; ".join(premise.label for premise in finding.blame[:2])
    remarks = ["not certified"] if finding.status == "proved" and not finding.certified else []
    if finding.status == "assumed" and statement.kind != "whole":
        return statement.kind
    if assumed := finding.assumed_texts:
        remarks.append("assuming " + "; ".join(assumed))
    return ", ".join(remarks)


def _warning_lines(checked: Checked) -> Iterator[str]:
    for finding in checked.findings:
        yield from (f"warning: {finding.statement.label}: {text}" for text in warning_texts(checked, finding))


def _detail_lines(checked: Checked, finding: Finding) -> Iterator[str]:
    yield f"\n{finding.statement.label}: {finding.status}" + (
        f"; {finding.complaint}" if finding.complaint else ""
    )
    yield from indented(iter([finding.statement.summary, *finding_lines(finding)]))
    if premise := checked.missing_premises.get(finding.statement):
        yield f"  It follows if {premise.label} is added to its premises."


def _verdict_lines(checked: Checked) -> Iterator[str]:
    yield ""
    yield headline(checked)
    for fault, errata in faults_of(checked.paper).items():
        places = "; ".join(dict.fromkeys(erratum.place for erratum in errata))
        text = fault.summary if fault.summary.startswith(f"{places}:") else f"{fault.summary} [{places}]"
        yield from textwrap.wrap(
            text, _WIDTH, initial_indent=f"  {fault.severity}  ", subsequent_indent=" " * 5
        )


def _summary_lines(checked: Checked) -> Iterator[str]:
    yield f"{checked.paper.name}: {checked.paper.title}"
    rows = [(f.statement.label, f.status, _remark(f)) for f in checked.findings]
    yield from indented(table_lines(rows))
    yield from _warning_lines(checked)
    for finding in checked.complaints:
        if finding.is_at_fault:
            yield from _detail_lines(checked, finding)
    if checked.paper.errata or checked.paper.written_headline:
        yield from _verdict_lines(checked)
    counts = Counter(finding.status for finding in checked.findings)
    verdict = f"{len(checked.complaints)} worse than recorded" if checked.complaints else "all as recorded"
    yield ", ".join(f"{count} {status}" for status, count in counts.most_common()) + f": {verdict}.\n"


def _change_lines(checked: Checked) -> Iterator[str]:
    """Only what the new constants change."""
    paper = checked.paper
    yield f"{paper.name}, with"
    yield from indented(setting_lines(paper, checked.settings))
    if checked.complaints:
        # A statement that was a gap already comes after those that the change breaks.
        first, *others = sorted(checked.complaints, key=lambda f: (not f.is_at_fault, f.expected != "proved"))
        yield "\nThe first step that " + ("is undecided:" if first.is_merely_undecided else "breaks:")
        yield from _detail_lines(checked, first)
        if others:
            yield "\nAlso changed:"
            yield from indented(table_lines([(f.statement.label, f.status, _remark(f)) for f in others]))
        return
    yield "Every statement holds that held before."
    for finding in checked.findings:
        if finding.status != finding.expected:
            yield f"  {finding.statement.label} is now {finding.status}."
    yield from bound_lines(paper, checked.settings)
    if assumed := assumed_texts(checked):
        yield "Assuming " + "; ".join(assumed)
    yield from _warning_lines(checked)


def _show(results: list[Checked], label: str | None, is_changed: bool, as_json: bool) -> int:
    if as_json:
        print_json({"format": FORMAT, "papers": [with_aliases(paper_json(checked)) for checked in results]})
    elif label is not None:
        print_lines(line for finding in results[0].findings for line in _detail_lines(results[0], finding))
        print_lines(_warning_lines(results[0]))
    else:
        for checked in results:
            if checked.settings:
                print_lines(_change_lines(checked))
            elif not is_changed or checked.complaints:
                print_lines(_summary_lines(checked))
    return exit_status([finding for checked in results for finding in checked.findings])


def command(
    papers: Papers = None,
    set_: Set = None,
    label: Annotated[
        str | None, typer.Option("--label", metavar="LABEL", help="Only this statement, with its evidence.")
    ] = None,
    certificate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write one certificate for all that is proved.")
    ] = None,
    timeout: Timeout = OBLIGATION_SECONDS,
    jobs: Jobs = None,
    as_json: AsJson = False,
    no_cache: NoCache = False,
    watch: Annotated[bool, typer.Option("--watch", help="Check again whenever the paper is saved.")] = False,
) -> None:
    """Prove each statement from its premises, replay each erratum's witness, and print the statuses."""
    if watch and not papers:
        raise InputError("--watch needs a PAPER")
    warm_up(1 if jobs == 1 else 2)  # Any others start once there are claims for them.

    def check(chosen: Sequence[str | Path] | None) -> int:
        results = check_all(
            chosen,
            set_,
            label=label,
            certificate=certificate,
            timeout=timeout,
            jobs=jobs,
            progress=tracked,
            cache=not no_cache,
        )
        return _show(results, label, bool(set_), as_json)

    if not watch:
        raise typer.Exit(check(papers))
    sys.dont_write_bytecode = True  # Stored bytecode misses an edit that keeps the size within one second.
    for sources in saves(papers or ()):
        try:
            check(sources)
        except InputError as error:
            print(f"error: {printable(str(error))}", file=sys.stderr)
        print("Waiting for a change. Ctrl-C stops.", file=sys.stderr, flush=True)
