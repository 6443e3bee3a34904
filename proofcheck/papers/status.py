"""A statement's status, computed from its evidence, and the status that its paper's file expects."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from proofcheck.papers.errata import Erratum
from proofcheck.papers.scalars import Scalar
from proofcheck.papers.statement import Statement
from proofcheck.papers.witnesses import Reproduction
from proofcheck.prover.result import Result, Verdict

Status = Literal["proved", "cited", "tested", "assumed", "gap", "refuted", "undecided"]
_GRAVITY: dict[Status, int] = {"undecided": 1, "gap": 2, "refuted": 3}
_AT_BEST: dict[str, Status] = {
    "cited": "cited",
    "tested": "tested",
    "definition": "assumed",
    "assumption": "assumed",
}


@dataclass(frozen=True)
class Evidence:
    """One obligation and its verdict."""

    scalar: Scalar
    result: Result

    @property
    def verdict(self) -> Verdict:
        is_empty_case = self.result.verdict == "vacuous" and self.scalar.obligation.is_case
        return "proved" if is_empty_case else self.result.verdict


@dataclass(frozen=True)
class Finding:
    """`blame` lists the premises that pull the status down, and `complaint` what is worse than recorded."""

    statement: Statement
    status: Status
    expected: Status
    certified: bool
    evidence: tuple[Evidence, ...]
    reproductions: Mapping[Erratum, Reproduction]
    blame: tuple[Statement, ...]
    complaint: str | None

    @property
    def failures(self) -> list[Evidence]:
        return [evidence for evidence in self.evidence if evidence.verdict != "proved"]

    @property
    def is_at_fault(self) -> bool:
        """Whether the trouble starts here, rather than in a premise."""
        return bool(self.failures) or any(each.failure for each in self.reproductions.values())

    @property
    def is_merely_undecided(self) -> bool:
        """Whether all that is wrong is that the prover gave up."""
        verdicts = {evidence.result.verdict for evidence in self.failures}
        return self.status == "undecided" or (verdicts == {"undecided"} and self.status == self.expected)

    def _repr_html_(self) -> str:
        from proofcheck.papers.display import notebook_table

        return notebook_table([(self.statement, self.status)])


def premises_of(statement: Statement) -> list[Statement]:
    return [*statement.uses, *([statement.origin] if statement.origin else [])]


def _gravest(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=lambda status: _GRAVITY.get(status, 0))


def _inherited(statement: Statement, premises: list[Status]) -> Status:
    """The status of a statement whose own proof has no fault."""
    if statement.kind == "whole":
        order: tuple[Status, ...] = ("refuted", "gap", "undecided", "tested", "cited", "proved", "assumed")
        return next(status for status in order if status in premises)
    at_best = _AT_BEST.get(statement.kind, "proved")
    return _gravest([at_best, *("gap" if status == "refuted" else status for status in premises)])


def expected_status(statement: Statement, known: dict[Statement, Status] | None = None) -> Status:
    """The status that the paper's file leads one to expect, with no proof tried."""
    known = {} if known is None else known
    if statement not in known:
        if statement.errata:
            known[statement] = "refuted" if statement.is_recorded_false else "gap"
        else:
            known[statement] = _inherited(
                statement, [expected_status(p, known) for p in premises_of(statement)]
            )
    return known[statement]


def _own_status(statement: Statement, evidence: Evidence) -> Status:
    obligation, result = evidence.scalar.obligation, evidence.result
    if evidence.verdict in ("proved", "undecided"):
        return evidence.verdict
    is_whole_claim = obligation.is_conclusion and not obligation.opaque and statement.is_about_numbers
    return "refuted" if is_whole_claim and result.verdict != "vacuous" and result.certified else "gap"


def finding_for(
    statement: Statement,
    evidence: tuple[Evidence, ...],
    reproductions: Mapping[Erratum, Reproduction],
    earlier: Mapping[Statement, Finding],
) -> Finding:
    premises = [earlier[premise] for premise in premises_of(statement)]
    own = _gravest(["proved", *(_own_status(statement, each) for each in evidence)])
    status = _gravest([_inherited(statement, [premise.status for premise in premises]), own])
    replayed = [each for each in reproductions.values() if each.failure is None]
    if replayed:
        status = "refuted"
    elif statement.errata and statement.kind in ("cited", "tested"):
        status = _gravest([status, "gap"])

    expected = expected_status(statement, {premise.statement: premise.expected for premise in premises})
    complaint = None
    if failures := [each.failure for each in reproductions.values() if each.failure]:
        complaint = f"its recorded witness does not reproduce: {failures[0]}"
    elif _GRAVITY.get(status, 0) > _GRAVITY.get(expected, 0) or status == "undecided":
        complaint = f"expected {expected}"
    elif own != "proved" and not statement.errata:
        complaint = "its own step is " + ("undecided" if own == "undecided" else "broken as well")

    if status == "proved":
        parts = premises if statement.kind == "whole" else []
        certified = all(e.result.certified for e in evidence) and all(p.certified for p in parts)
    else:
        certified = status == "refuted" and (own == "refuted" or any(r.digits is None for r in replayed))
    blame = tuple(premise.statement for premise in premises if premise.status in _GRAVITY)
    return Finding(statement, status, expected, certified, evidence, reproductions, blame, complaint)
