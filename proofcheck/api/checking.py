"""Checking papers."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path

from proofcheck.api.catalogue import NewValues, PaperLike, load, load_all, settings_for, settings_of
from proofcheck.api.replaying import write_certificate
from proofcheck.api.statuses import FAILS, UNDECIDED, worst
from proofcheck.errors import InputError
from proofcheck.papers.checking.checker import OBLIGATION_SECONDS, Checked, Checker
from proofcheck.papers.checking.missing_premises import with_missing_premises
from proofcheck.papers.checking.status import Finding
from proofcheck.progress import Progress, silent


def check_all(
    papers: Iterable[PaperLike] | None = None,
    set: NewValues = None,
    *,
    label: str | None = None,
    certificate: str | Path | None = None,
    timeout: float = OBLIGATION_SECONDS,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    cache: bool = True,
) -> list[Checked]:
    """Check these papers, or the whole catalogue. A `label` or a `certificate` needs one paper."""
    checker, named = Checker(timeout, jobs, executor, progress, cache), [*(papers or ())]
    if label is None and certificate is None:
        return [
            with_missing_premises(each, checker) for each in checker.check(load_all(named), settings_of(set))
        ]
    if len(named) != 1:
        raise InputError(f"--{'certificate' if label is None else 'label'} needs exactly one PAPER")
    paper = load(named[0])
    if certificate is not None and paper.location and Path(certificate).resolve() == Path(paper.location):
        raise InputError(f"--certificate {certificate}: that is the paper's own file")
    settings = settings_for(paper, set)
    statements = sorted(paper.select(label), key=lambda statement: statement.label != label)
    checked = Checked(paper, settings, checker.findings(statements, {paper: settings}))
    if certificate is not None:
        write_certificate(checked.certificate(), certificate)
    return [with_missing_premises(checked, checker)]


def check(
    paper: PaperLike,
    set: NewValues = None,
    *,
    label: str | None = None,
    certificate: str | Path | None = None,
    timeout: float = OBLIGATION_SECONDS,
    jobs: int | None = None,
    executor: Executor | None = None,
    cache: bool = True,
) -> Checked:
    """Check a paper, with the constants in `set` changed. The result is true if all is as recorded."""
    return check_all(
        [paper],
        set,
        label=label,
        certificate=certificate,
        timeout=timeout,
        jobs=jobs,
        executor=executor,
        cache=cache,
    )[0]


def exit_status(findings: list[Finding]) -> int:
    complaints = [finding for finding in findings if finding.complaint]
    causes = [finding for finding in complaints if finding.is_at_fault] or complaints
    return worst(UNDECIDED if finding.is_merely_undecided else FAILS for finding in causes)
