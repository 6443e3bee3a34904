"""A checked paper as JSON, which `check` prints and the report extends."""

from __future__ import annotations

from typing import Any

from proofcheck.papers.check import Checked
from proofcheck.papers.explain import bound_text
from proofcheck.papers.status import Finding


def _finding_json(finding: Finding) -> dict[str, Any]:
    statement = finding.statement
    origin = statement.origin
    failures = [
        {"step": e.scalar.obligation.purpose, "verdict": e.result.verdict, "witness": e.result.witness}
        for e in finding.failures
    ]
    return {
        "label": statement.label,
        "status": finding.status,
        "certified": finding.certified,
        "uses": [premise.label for premise in statement.uses],
        "cites": origin and {"paper": origin.paper, "label": origin.label},
        "assumes": [assumption.label for assumption in statement.assumptions],
        "patterns": statement.derivation.patterns,
        "expected": finding.expected,
        "complaint": finding.complaint,
        "failures": failures,
    }


def paper_json(checked: Checked) -> dict[str, Any]:
    return {
        "name": checked.paper.name,
        "bound": bound_text(checked.paper, checked.settings),
        "statements": [_finding_json(finding) for finding in checked.findings],
    }
