"""The tests that pytest runs for a paper."""

from __future__ import annotations

import re
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest

from proofcheck.api.catalogue import settings_of
from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.papers.checking.as_text import finding_lines
from proofcheck.papers.checking.checker import Checker
from proofcheck.papers.checking.status import Finding
from proofcheck.papers.display.tables import indented
from proofcheck.papers.jobs import each_job
from proofcheck.papers.loading import load_path
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.paper import Paper
from proofcheck.papers.symbols.settings import Settings, shared_out
from proofcheck.papers.watching.summaries import run_lines, suite_lines
from proofcheck.papers.watching.tallies import watch
from proofcheck.prover.gc_tuning import seldom_collecting, switching_often
from proofcheck.prover.result import Result
from proofcheck.prover.sampling import SEEMS_BROKEN
from proofcheck.prover.workers import Job, JobQueue

_SAMPLES, _DIGITS, _SAMPLING_SECONDS = 12, 50, 0.5
_CHECKER = pytest.StashKey[Checker]()
_SAMPLING = pytest.StashKey[tuple[JobQueue, dict[Claim, Future[Result]]]]()
_PAPERS = pytest.StashKey[list[Paper]]()


def paper_settings(session: pytest.Session) -> dict[Paper, Settings]:
    papers = session.stash.setdefault(_PAPERS, [])
    try:
        settings = settings_of(session.config.getoption("proofcheck_set"))
        return dict(zip(papers, shared_out([paper.notation for paper in papers], settings), strict=True))
    except InputError as error:
        raise pytest.UsageError(str(error)) from None


def _name(label: str) -> str:
    """A name that -k can spell: `Lemma 3.5, default step` is Lemma_3.5-default_step."""
    words = re.sub(r"[^\w.,\s]+", " ", re.sub(r"^\((.+?)\)", r"eq \1", label))
    return "-".join("_".join(part.split()) for part in words.split(","))


class NoTests(pytest.Module):
    def collect(self) -> Iterator[pytest.Item]:
        return iter(())


class PaperFile(pytest.File):
    paper: Paper

    def collect(self) -> Iterator[pytest.Item]:
        try:
            with seldom_collecting():
                self.paper = load_path(self.path)
        except InputError as error:
            raise self.CollectError(str(error)) from None
        self.session.stash.setdefault(_PAPERS, []).append(self.paper)
        self.extra_keyword_matches.add(self.paper.name)
        if self.paper.algorithm:  # They come first, so that the workers sample meanwhile.
            yield RunsTest.from_parent(self, name="runs")
        for statement in self.paper.statements:
            yield StatementTest.from_parent(self, name=_name(statement.label), statement=statement)

    @cached_property
    def findings(self) -> dict[Statement, Finding]:
        """Proved in one batch, on all cores: the selected statements, and their repairs."""
        tests = [
            item for item in self.session.items if isinstance(item, StatementTest) and item.parent is self
        ]
        statements = [s for test in tests for s in (test.statement, *test.repairs)]
        uses_cache = not self.config.getoption("proofcheck_no_cache")
        checker = self.session.stash.setdefault(_CHECKER, Checker(cache=uses_cache))
        return dict(zip(statements, checker.findings(statements, paper_settings(self.session)), strict=True))

    @cached_property
    def samplings(self) -> dict[Claim, Future[Result]]:
        """One for each claim that was proved, on all cores. A claim is sampled once in a session."""
        stash = self.session.stash
        if _SAMPLING not in stash:
            stash[_SAMPLING] = JobQueue(), {}
            self.config.add_cleanup(stash[_SAMPLING][0].close)
        running, samplings = stash[_SAMPLING]
        for evidence in (each for finding in self.findings.values() for each in finding.evidence):
            if evidence.result.verdict == "proved" and (claim := evidence.scalar.claim) not in samplings:
                samplings[claim] = running.submit(
                    Job(claim, _SAMPLING_SECONDS, samples=_SAMPLES, digits=_DIGITS)
                )
        return samplings


class _PaperTest(pytest.Item):
    parent: PaperFile

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, InputError | pytest.fail.Exception):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, None, str]:
        return self.path, None, f"{self.parent.paper.name}: {self.name}"


def _fail(finding: Finding, problem: str) -> None:
    statement = finding.statement
    heading = f"{statement.place}\n{statement.label}: {problem}"
    pytest.fail("\n".join([heading, *indented(iter([statement.summary, *finding_lines(finding)]))]))


class StatementTest(_PaperTest):
    """Passes if the status is as recorded, sampling agrees with each proof, and each repair stands."""

    def __init__(self, *, statement: Statement, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.statement = statement
        self.repairs = [erratum.repair for erratum in statement.errata if erratum.repair]
        self.extra_keyword_matches.add(re.sub(r"[.-]", "_", self.name))

    def runtest(self) -> None:
        finding = self.parent.findings[self.statement]
        if finding.complaint:
            _fail(finding, finding.complaint)
        if finding.status != finding.expected and not self.config.getoption("proofcheck_set"):
            _fail(finding, f"it is {finding.status}, so its erratum is out of date")
        for evidence in (evidence for evidence in finding.evidence if evidence.result.verdict == "proved"):
            sampled = self.parent.samplings[evidence.scalar.claim].result()
            if sampled.verdict != "undecided" or (sampled.note or "").startswith(SEEMS_BROKEN):
                _fail(finding, f"it was proved, yet sampling breaks it: {sampled.witness or sampled.note}")
        for repair in map(self.parent.findings.__getitem__, self.repairs):
            if repair.status in ("gap", "refuted", "undecided"):
                _fail(repair, f"this repair of {self.statement.label} is not proved")


class RunsTest(_PaperTest):
    """Passes if the default suite converges with no violation but the recorded ones."""

    def runtest(self) -> None:
        paper = self.parent.paper
        settings = paper_settings(self.session)[paper]
        cases = paper.algorithm.cases() if paper.algorithm else []
        with suppress(InputError):  # The statements' own tests report that.
            _ = self.parent.samplings
        with switching_often(), seldom_collecting():
            runs = list(each_job(watch, [(paper, (case, settings)) for case in cases]))
        if faulty := [run for run in runs if not run.is_as_recorded]:
            pytest.fail(
                "\n".join([*(line for run in faulty for line in run_lines(run)), *suite_lines(paper, faulty)])
            )
