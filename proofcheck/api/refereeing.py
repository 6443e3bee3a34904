"""Refereeing a manuscript from its LaTeX or Markdown."""

from __future__ import annotations

import os
from concurrent.futures import Executor
from pathlib import Path

from proofcheck.api.starting import refuse_existing, write_paper
from proofcheck.errors import InputError
from proofcheck.manuscripts.argument.walk import steps_of
from proofcheck.manuscripts.checking.review import reviewed
from proofcheck.manuscripts.draft import draft_text
from proofcheck.manuscripts.formulas.survey import surveyed
from proofcheck.manuscripts.refereed import Refereed
from proofcheck.manuscripts.source.expansion import read_source
from proofcheck.manuscripts.source.structure import events_of
from proofcheck.progress import Progress, silent
from proofcheck.prover.resource_limits import STEP_TIMEOUT, check_timeout
from proofcheck.prover.workers import warm_up
from proofcheck.report.folder import Folder


def referee(
    file: str | os.PathLike[str],
    *,
    timeout: float = STEP_TIMEOUT,
    jobs: int | None = None,
    out: str | os.PathLike[str] | None = None,
    draft: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
    cache: bool = True,
) -> Refereed:
    """Check every step of a manuscript from what stands before it, within `timeout` seconds a step.

    `out` is a folder for a page and the certificates, and `draft` one for a paper that `check` loads.
    Bad input raises InputError.
    """
    check_timeout(timeout)
    if jobs is not None and jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    path, folder = Path(file).expanduser(), None if out is None else Folder(out)
    if draft is not None:
        refuse_existing(draft)
    if executor is None:
        warm_up(jobs or os.cpu_count() or 1)
    source = read_source(path)
    events = events_of(source)
    steps = steps_of(events, surveyed(events))
    warnings = source.warnings + ["it has no step: no relation stands in a display or in a lemma"] * (
        not steps
    )
    findings = reviewed(steps, timeout, jobs, executor, progress, cache)
    refereed = Refereed.of(path.name, source.title or path.name, findings, warnings)
    if folder is not None:
        from proofcheck.report.manuscript import manuscript_files

        folder.write(manuscript_files(refereed))
    if draft is not None:
        write_paper(draft, draft_text(Path(draft).resolve().name or "paper", refereed.title, findings))
    return refereed
