"""The cache's entry for a step of a paper that took the search on vectors, and its replay."""

from __future__ import annotations

import re

from proofcheck.claims.vector_formulas import IMPOSSIBLE
from proofcheck.json_data import JsonObject
from proofcheck.kernel.errors import require
from proofcheck.kernel.logic.nodes import conjunction
from proofcheck.kernel.logic.sequents import Theory
from proofcheck.kernel.logic.signature import REAL, VECTOR
from proofcheck.kernel.logic.syntax import written
from proofcheck.kernel.scalars.replay import check_proof
from proofcheck.prover.cache.claims import digest, steps_in
from proofcheck.prover.lines.lines import Lines
from proofcheck.prover.lines.scripts import claims_in, performed, restored, script_of, stored
from proofcheck.prover.vectors.obligations import FoundProof
from proofcheck.prover.vectors.problem import Problem

_SPARE = re.compile(r"([xu])(\d{1,6})_")


def key_of(problem: Problem) -> bytes:
    terms = problem.subterms(*problem.goals, *problem.facts, *problem.local)
    meanings = filter(None, map(problem.unfolded, terms))
    groups = problem.goals, problem.facts, problem.local, meanings
    return digest(str([written(problem.signature, node) for node in group]) for group in groups)


def entry_of(problem: Problem, found: FoundProof) -> JsonObject:
    claims = [*found.proofs]
    return {
        "lines": stored(problem.signature, found.script, claims.index),
        "proofs": [*found.proofs.values()],
        "spares": [name for name in found.variables if _SPARE.fullmatch(name)],
        "steps": found.steps,
    }


def recalled(problem: Problem, entry: JsonObject) -> FoundProof:
    """The entry's proof, if the kernel finds it one of this very step. Raises otherwise."""
    signature = problem.signature
    lines = Lines(Theory(signature, {}))
    for letter, place in _SPARE.findall(" ".join(entry["spares"])):
        lines.spare(int(place), VECTOR if letter == "u" else REAL)
    made = performed(lines, restored(signature, entry["lines"]), {})
    last, sizes = made[-1], [lines.theory.inhabited(problem.index)] if problem.index else []
    require(last.conclusion in (IMPOSSIBLE, conjunction(*problem.goals)), "it proves something else")
    require(last.hypotheses <= {*sizes, *problem.facts, *problem.local}, "it supposes something else")
    offered = {
        claims_in([lines.steps[line]])[0]: entry["proofs"][fields["proof"]]
        for line, fields in zip(made, entry["lines"], strict=True)
        if fields["by"] == "scalar"
    }
    script, steps = script_of(lines, last), steps_in(entry)
    proofs = {claim: offered[claim] for claim in claims_in(script)}
    for claim, proof in proofs.items():
        check_proof(claim, proof)
    require(steps, "it has no outline")
    return FoundProof(script, proofs, signature.variables, steps, last.conclusion is IMPOSSIBLE)
