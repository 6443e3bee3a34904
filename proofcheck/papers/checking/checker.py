"""Checks papers: proves their obligations, replays their witnesses and computes every status."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from proofcheck.json_data import JsonObject
from proofcheck.kernel.scalars.terms import Claim, Relation
from proofcheck.papers.checking.paper_certificate import paper_certificate
from proofcheck.papers.checking.reproduction import Reproduction, reproduce
from proofcheck.papers.checking.searching import problem_behind, with_vectors, without_witness
from proofcheck.papers.checking.signs import next_iterates
from proofcheck.papers.checking.status import Finding, evidence_of, finding_for, html_table, premises_of
from proofcheck.papers.model.ordering import premises_first
from proofcheck.papers.model.statement import Erratum, Statement
from proofcheck.papers.paper import Paper
from proofcheck.papers.proofs.library import Library
from proofcheck.papers.proofs.statements import WrittenProof, write_proof
from proofcheck.papers.proofs.writer import Scalar
from proofcheck.papers.symbols.notation import Notation
from proofcheck.papers.symbols.settings import PRINTED, Settings, shared_out
from proofcheck.progress import Progress, silent
from proofcheck.prover.certificate import established
from proofcheck.prover.gc_tuning import seldom_collecting, switching_often
from proofcheck.prover.hints import Hint
from proofcheck.prover.result import Result
from proofcheck.prover.vectors.counterexamples import Counterexample
from proofcheck.prover.vectors.obligations import Found, FoundProof, Searched
from proofcheck.prover.vectors.problem import Problem
from proofcheck.prover.workers import Job as WorkerJob
from proofcheck.prover.workers import JobQueue, run_jobs

OBLIGATION_SECONDS = 30.0
Job = tuple[Claim, tuple[Hint, ...], tuple[tuple[Relation, ...], ...]]  # with the signs that may be needless


@dataclass(frozen=True)
class Checked:
    """A paper's findings, in the order of its statements.

    `missing_premises` gives, for a lemma with a gap, a statement that would close it as one more premise.
    """

    paper: Paper
    settings: Settings
    findings: list[Finding]
    missing_premises: Mapping[Statement, Statement] = field(default_factory=dict)

    def certificate(self) -> JsonObject:
        """One certificate for its proved statements, which `replay` checks without the paper's file."""
        findings = premises_first(self.findings, lambda each: each.proof_premises)
        proof = self.findings[0].proof if self.findings else None
        library = proof.writer.library if proof else Library(self.paper.notation, self.settings)
        return paper_certificate(self.paper.name, library, findings)

    def __getitem__(self, label: str) -> Finding:
        return {finding.statement: finding for finding in self.findings}[self.paper[label]]

    @property
    def complaints(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.complaint]

    @cached_property
    def _next_iterates(self) -> set[str]:
        return next_iterates(self.paper.notation, self.paper.statements)

    def circular_signs(self, finding: Finding) -> list[str]:
        """The next iterates whose declared signs its own proof uses."""
        return [name for name in finding.own_signs if name in self._next_iterates]

    def __bool__(self) -> bool:
        """Whether nothing is worse than the paper's file records."""
        return not self.complaints

    def _repr_html_(self) -> str:
        return html_table(self.findings)


@dataclass
class Checker:
    """Remembers verdicts and replays, so that a second check proves only what has changed."""

    timeout: float = OBLIGATION_SECONDS
    workers: int | None = None
    executor: Executor | None = None
    progress: Progress = silent
    cache: bool = False
    _results: dict[Job, Result] = field(default_factory=dict)
    _printed: dict[Statement, WrittenProof] = field(default_factory=dict)
    _printed_libraries: dict[Notation, Library] = field(default_factory=dict)
    _reproductions: dict[Erratum, Reproduction | None] = field(default_factory=dict)

    def silenced(self) -> Checker:
        """A checker that shares this one's memory, and shows no progress."""
        return replace(self, progress=silent)

    def hasty(self, timeout: float) -> Checker:
        """A checker that gives up sooner. What it leaves undecided is not remembered here."""
        return replace(self, timeout=min(timeout, self.timeout), _results=dict(self._results))

    def _decide(self, scalars: Iterable[Scalar], faulty: Iterable[Statement] = ()) -> None:
        """The workers take each claim as soon as it is written, and this process goes on to the errata."""
        futures: dict[Job, Future[Result]] = {}
        with JobQueue(self.workers, self.executor) as running, switching_often():
            for job in map(_job, scalars):
                if job not in self._results and job not in futures:
                    claim, hints, signs = job
                    work = WorkerJob(claim, self.timeout, hints, cache=self.cache, optional=signs)
                    futures[job] = running.submit(work)
            for statement in faulty:
                self._replays(statement)
            results = (future.result() for future in futures.values())
            self._results.update(zip(futures, self.progress(results, len(futures), "claims"), strict=True))

    def _open_steps(self, proof: WrittenProof) -> Iterator[tuple[Scalar, Problem]]:
        for scalar in proof.scalars:
            if problem := problem_behind(scalar, self._results[_job(scalar)]):
                yield scalar, problem

    def _search(self, proofs: dict[Statement, WrittenProof]) -> dict[Statement, dict[Problem, Found]]:
        """Searches each step that is still open, and writes anew the proofs that this adds to."""
        jobs = [
            # A step with an erratum is known to be broken, so only values that show it are sought.
            (
                statement,
                WorkerJob(
                    scalar.claim,
                    self.timeout,
                    only_witnesses=bool(statement.errata),
                    problem=problem,
                    cache=self.cache,
                ),
            )
            for statement, proof in proofs.items()
            for scalar, problem in self._open_steps(proof)
        ]
        found: dict[Statement, dict[Problem, Found]] = {}
        results = [*run_jobs([job for _, job in jobs], workers=self.workers, executor=self.executor)]
        for (statement, job), result in zip(jobs, results, strict=True):
            if isinstance(result, Searched) and job.problem:
                found.setdefault(statement, {})[job.problem] = result.found()
        for statement, outcomes in found.items():
            if proved := {step: each for step, each in outcomes.items() if isinstance(each, FoundProof)}:
                anew = write_proof(statement, proofs[statement].writer.library, proved)
                if (
                    anew.refusal and self.cache
                ):  # A stored proof of the step may not fit into the statement's.
                    alone = {statement: proofs[statement]}
                    found[statement] = replace(self, cache=False)._search(alone).get(statement, {})
                    proofs |= alone
                    continue
                proofs[statement] = anew
                for claim, proof in (pair for each in proved.values() for pair in each.proofs.items()):
                    self._results[claim, (), ()] = established(claim, "proved", proof)
        self._decide(scalar for statement in found for scalar in proofs[statement].scalars)
        return found

    def _outcome(self, proof: WrittenProof, scalar: Scalar, found: Mapping[Problem, Found]) -> Result:
        result = self._results[_job(scalar)]
        if (problem := problem_behind(scalar, result)) is None:
            return replace(result, steps=scalar.steps) if scalar.steps else result
        if isinstance(values := found.get(problem), Counterexample):
            return with_vectors(proof.writer.lexicon, problem, values)
        return (
            result if result.verdict == "undecided" or problem.is_about_numbers else without_witness(result)
        )

    def _replays(self, statement: Statement) -> dict[Erratum, Reproduction]:
        for erratum in statement.errata:
            if erratum not in self._reproductions:
                self._reproductions |= reproduce(erratum)
        return {erratum: found for erratum in statement.errata if (found := self._reproductions[erratum])}

    def _as_printed(self, statement: Statement) -> WrittenProof:
        """An adopted paper's proofs are the same in every check, whatever constant is tried."""
        if statement not in self._printed:
            library = self._printed_libraries.setdefault(
                statement.notation, Library(statement.notation, PRINTED)
            )
            self._printed[statement] = write_proof(statement, library)
        return self._printed[statement]

    def findings(self, statements: Sequence[Statement], settings: dict[Paper, Settings]) -> list[Finding]:
        """The findings for these statements. A paper that is absent from `settings` stays as printed."""
        by_notation = {paper.notation: values for paper, values in settings.items()}
        library_of = cache(lambda notation: Library(notation, by_notation.get(notation, PRINTED)))
        asked = {statement.notation for statement in statements}
        ordered, proofs = premises_first(statements, premises_of), dict[Statement, WrittenProof]()

        def scalars() -> Iterator[Scalar]:
            for statement in ordered:
                if statement.notation in asked or by_notation.get(statement.notation):
                    proofs[statement] = write_proof(statement, library_of(statement.notation))
                else:
                    proofs[statement] = self._as_printed(statement)
                yield from proofs[statement].scalars

        with seldom_collecting():
            self._decide(scalars(), (statement for statement in ordered if statement.errata))
        searched = self._search(proofs)
        found: dict[Statement, Finding] = {}
        for statement, proof in self.progress(proofs.items(), len(proofs), "statements"):
            evidence = evidence_of(
                [(s, self._outcome(proof, s, searched.get(statement, {}))) for s in proof.scalars]
            )
            found[statement] = finding_for(statement, proof, evidence, self._replays(statement), found)
        return [found[statement] for statement in statements]

    def check(self, papers: Sequence[Paper], settings: Settings = PRINTED) -> list[Checked]:
        shares = dict(zip(papers, shared_out([paper.notation for paper in papers], settings), strict=True))
        findings = iter(self.findings([s for paper in shares for s in paper.statements], shares))
        return [
            Checked(paper, share, [next(findings) for _ in paper.statements])
            for paper, share in shares.items()
        ]


def _job(scalar: Scalar) -> Job:
    return scalar.claim, scalar.obligation.hints, tuple(map(tuple, scalar.signs.values()))
