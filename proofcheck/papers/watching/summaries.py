"""What `run` prints."""

from __future__ import annotations

import statistics
from collections.abc import Iterator, Sequence

from proofcheck.papers.display.printer import Printer
from proofcheck.papers.display.tables import indented, table_lines
from proofcheck.papers.model.runs import data_text
from proofcheck.papers.paper import Paper
from proofcheck.papers.watching.tallies import Tally, Watched

_HEADER = ("statement", "checked", "skipped", "violations", "median ratio", "worst ratio", "")


def _title(watched: Watched) -> str:
    return f"{watched.problem} ({data_text(watched.options)})" if watched.options else watched.problem


def run_lines(watched: Watched) -> Iterator[str]:
    count = f"{watched.iterations:,} iteration{'s' * (watched.iterations != 1)}"
    outcome = f"converged in {count}" if watched.converged else f"STOPPED after {count}: {watched.ending}"
    objective = "" if watched.objective is None else f", objective {watched.objective:.10g}"
    broken = [f"{tally.label} ({tally.violations})" for tally in watched.tallies if tally.violations]
    yield f"{_title(watched)}: {outcome}{objective}" + (f"; violated: {'; '.join(broken)}" if broken else "")
    yield from indented(iter(watched.notes))


def ratio_text(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:.4g}" if value <= 1 or value > 1.001 else f"1+{value - 1:.1e}"


def _row(label: str, tallies: list[Tally]) -> tuple[str, ...]:
    def total(field: str) -> int:
        return sum(getattr(tally, field) for tally in tallies)

    medians = [tally.median_ratio for tally in tallies if tally.median_ratio is not None]
    worst = max((tally.worst_ratio for tally in tallies if tally.worst_ratio is not None), default=None)
    alarms = {
        "rounding": total("rounding"),
        "unconfirmed": total("unconfirmed") - total("not_replayed"),
        "further alarms not replayed": total("not_replayed"),
    }
    remarks = [f"{count} {outcome}" for outcome, count in alarms.items() if count]
    if total("violations"):
        remarks.insert(0, "NEW VIOLATION" if total("is_new") else "a recorded erratum")
    elif not total("checked"):
        missing = next((tally.unmeasured for tally in tallies if tally.unmeasured), None)
        remarks.append(f"{missing} is not measured" if missing else "its hypotheses never held")
    counts = (f"{total(field):,}" for field in ("checked", "skipped", "violations"))
    median = statistics.median(medians) if medians else None
    return (label, *counts, ratio_text(median), ratio_text(worst), ", ".join(remarks))


def _violation_lines(paper: Paper, label: str, runs: Sequence[Watched]) -> Iterator[str]:
    found = [
        (t.worst_violation, run)
        for run in runs
        for t in run.tallies
        if t.label == label and t.worst_violation
    ]
    if not found:
        return
    violation, run = max(found, key=lambda pair: pair[0].ratio)
    yield f"\n{label} fails on {_title(run)}, iteration {violation.iteration + 1}:"
    for statement in (statement for statement in paper.statements if statement.label == label):
        yield f"  {Printer(paper.notation).fact(statement.states[violation.relation])}"
    where = f" at {data_text(violation.variables)}" if violation.variables else ""
    sides = f"{violation.left} on the left, {violation.right} on the right"
    yield f"  {sides}{where}, confirmed at {violation.digits} digits"


def suite_lines(paper: Paper, runs: Sequence[Watched]) -> Iterator[str]:
    """One row for each statement over all the runs, and then the worst case of each violation."""
    by_label: dict[str, list[Tally]] = {}
    for tally in (tally for run in runs for tally in run.tallies):
        by_label.setdefault(tally.label, []).append(tally)
    yield ""
    yield from table_lines([_HEADER, *(_row(*item) for item in by_label.items())], right=range(1, 6))
    yield "A ratio above 1 is a violation. Over several runs, the median is that of the runs' medians."
    for label in by_label:
        yield from _violation_lines(paper, label, runs)
