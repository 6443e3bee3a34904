"""Each statement's entry: its formula, its proof's steps with their certificates, and how near runs came."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from proofcheck.claims.names import LETTERS
from proofcheck.claims.printing import unicode_text
from proofcheck.kernel.terms import var
from proofcheck.papers.atoms import OVER_INDEX, Expr
from proofcheck.papers.statement import Statement
from proofcheck.papers.status import Evidence, Finding
from proofcheck.papers.watch import Watched
from proofcheck.report.formulas import Formulas, datum

Entry = dict[str, Any]
_WORD = re.compile(r"[^\W\d][A-Za-z0-9_₀-₉\u0300-\u036f]*")


class Certificates:
    """The files of certificates/. Steps that come down to the same claim share one."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def add(self, certificate: Mapping[str, Any], anchor: str) -> str:
        text = json.dumps(certificate, separators=(",", ":")) + "\n"
        digest = hashlib.sha256(text.encode()).hexdigest()[:10]
        return self._names.setdefault(text, f"certificates/{anchor}-{digest}.json")

    @property
    def files(self) -> dict[str, str]:
        return {name: text for text, name in self._names.items()}


def _meanings(evidence: Evidence) -> dict[str, Expr]:
    scalar = evidence.scalar
    return {name: scalar.meanings.get(name, sympy.Symbol(name)) for name in sorted(scalar.claim.variables)}


def _in_notation(sentence: str, meanings: Mapping[str, Expr], formulas: Formulas) -> str:
    """The prover's sentence with the paper's symbols for its variables, save any that could be a word."""
    shown = {
        spelling: meaning
        for name, meaning in meanings.items()
        if name in LETTERS or not (name.isalpha() and re.search("[aeiouAI]", name))
        for spelling in (name, unicode_text(var(name)))
    }

    def symbol(word: re.Match[str]) -> str:
        if word[0] not in shown:
            return word[0]
        meaning = shown[word[0]]
        text = formulas.expr(meaning)["text"]
        return f"({text})" if meaning.is_Mul or isinstance(meaning, OVER_INDEX) else text

    return _WORD.sub(symbol, sentence)


def point_entry(evidence: Evidence, formulas: Formulas) -> Entry | None:
    """The values at which a step fails, and its two sides there."""
    result, meanings = evidence.result, _meanings(evidence)
    if result.witness is None:
        return None
    values = [{"name": formulas.expr(meanings[n]), "value": datum(v)} for n, v in result.witness.items()]
    left, right = (result.sides.left, result.sides.right) if result.sides else (None, None)
    relation = result.sides and _in_notation(result.sides.relation, meanings, formulas)
    return {"values": values, "relation": relation, "left": left, "right": right}


def _step(evidence: Evidence, formulas: Formulas, certificates: Certificates, anchor: str) -> Entry:
    obligation, result, meanings = evidence.scalar.obligation, evidence.result, _meanings(evidence)
    return {
        "purpose": obligation.purpose,
        "goals": formulas.facts(obligation.goals),
        "premises": None if result else formulas.facts(obligation.hypotheses),
        "verdict": result.verdict,
        "certified": result.certified,
        "moves": [_in_notation(sentence, meanings, formulas) for sentence in result.steps],
        "point": point_entry(evidence, formulas),
        "certificate": result.certificate and certificates.add(result.certificate, anchor),
    }


def runs_entry(statement: Statement, runs: Sequence[Watched]) -> Entry:
    tallies = [(n, t) for n, run in enumerate(runs, 1) for t in run.tallies if t.label == statement.label]
    ratios = [(tally.worst_ratio, -number) for number, tally in tallies if tally.worst_ratio is not None]
    worst = max(ratios, default=None)
    return {
        **{
            name: sum(getattr(t, name) for _, t in tallies)
            for name in ("checked", "violations", "unconfirmed")
        },
        "worst_ratio": worst and worst[0],
        "worst_run": worst and -worst[1],
    }


def statement_entry(finding: Finding, anchor: str, formulas: Formulas, certificates: Certificates) -> Entry:
    statement = finding.statement
    return {
        "id": anchor,
        "kind": statement.kind,
        "summary": statement.summary,
        "source": statement.source or None,
        "states": formulas.facts(statement.states),
        "given": formulas.facts(statement.given),
        "is_limit": bool(statement.states) and all(fact.is_limit for fact in statement.states),
        "is_recorded_false": statement.is_recorded_false,
        "is_witnessed": any(not replay.failure for replay in finding.reproductions.values()),
        "blame": [premise.label for premise in finding.blame if premise.notation is statement.notation],
        "is_at_fault": finding.is_at_fault,
        "steps": [_step(evidence, formulas, certificates, anchor) for evidence in finding.evidence],
    }
