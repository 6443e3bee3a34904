"""Writing the report."""

from __future__ import annotations

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, field
from pathlib import Path

from proofcheck.api.catalogue import NewValues, PaperLike, catalogue_names, load, settings_of
from proofcheck.api.checking import exit_status
from proofcheck.api.pool import process_pool
from proofcheck.api.statuses import FAILS, HOLDS, worst
from proofcheck.errors import InputError
from proofcheck.json_data import JsonObject
from proofcheck.papers.checking.checker import OBLIGATION_SECONDS, Checker
from proofcheck.papers.paper import Paper
from proofcheck.progress import Progress, silent
from proofcheck.report.computing import SEARCH_SECONDS, add_best_constants, measure
from proofcheck.report.content import report_content
from proofcheck.report.documents import documents
from proofcheck.report.folder import Folder
from proofcheck.report.view import PaperView

OUT = "report"
_MOST_PROCESSES = 8  # Each loads the papers again, which more would not repay.


@dataclass(frozen=True)
class Report:
    """A written report. It is true if nothing is worse than the papers' files record."""

    folder: Path
    status: int
    content: JsonObject = field(repr=False)

    def __bool__(self) -> bool:
        return self.status == HOLDS


def _argument(given: PaperLike) -> str:
    """The paper as a command line names it."""
    if not isinstance(given, Paper):
        return os.fspath(given)
    return given.location if given.location and given.location.endswith(".py") else given.name


def write_report(
    papers: PaperLike | Iterable[PaperLike] | None = None,
    set: NewValues = None,
    out: str | Path = OUT,
    *,
    timeout: float = OBLIGATION_SECONDS,
    search_seconds: float = SEARCH_SECONDS,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    cache: bool = True,
) -> Report:
    """Write the report on one paper, on several or on the whole catalogue into the folder `out`.

    The runs and attacks stay in this process unless `jobs` or an `executor` is given.
    """
    if not search_seconds >= 0:
        raise InputError("--search-seconds must be a number that is not negative")
    listed = [papers] if isinstance(papers, Paper | str | os.PathLike) else papers
    settings, folder = settings_of(set), Folder(out)
    checker = Checker(timeout, jobs, executor, progress, cache)
    arguments = {load(paper): _argument(paper) for paper in listed or catalogue_names()}
    results = checker.check([*arguments], settings)
    with process_pool(jobs or 1, _MOST_PROCESSES, executor) as pool:
        measured = measure(results, pool, progress)
    add_best_constants(measured, search_seconds, checker)
    content, certificates = report_content(measured, [*arguments.values()])
    (pages,) = progress(map(documents, [content]), 1, "reports")
    folder.write(certificates | pages)
    views = [PaperView(paper) for paper in content["papers"]]
    is_broken = any(view.newly_broken or not all(run["converged"] for run in view["runs"]) for view in views)
    checked = exit_status([finding for result in results for finding in result.findings])
    return Report(folder.path, worst([checked, FAILS if is_broken else HOLDS]), content)
