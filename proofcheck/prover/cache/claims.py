"""The cache's entry for a claim, and the replay that turns it back into a result.

An entry holds only evidence: a proof or a witness, and with a proof a point that meets the hypotheses.
Without that point a proof could hide that the claim is vacuous. "Undecided" has no evidence, and is not kept.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from dataclasses import replace

from proofcheck.claims.vector_terms import VectorClaim
from proofcheck.json_data import JsonObject
from proofcheck.kernel.errors import require
from proofcheck.kernel.scalars.terms import Claim, Relation, Term
from proofcheck.prover import certificate
from proofcheck.prover.hints import Hint
from proofcheck.prover.result import Result, Witness
from proofcheck.prover.witnesses.satisfying import is_satisfied_near


def digest(parts: Iterable[str]) -> bytes:
    return hashlib.blake2b("\n".join(parts).encode(errors="replace"), digest_size=16).digest()


def _text(term: Term) -> str:
    return (
        f"{term.op} {term.value}({','.join(map(_text, term.args))})"
        if term.args
        else f"{term.value}{term.op}"
    )


def _line(relation: Relation) -> str:
    return f"{_text(relation.left)} {relation.op} {_text(relation.right)}"


def key_of(claim: Claim, hints: Iterable[Hint]) -> bytes:
    """The hints are part of it, so that a proof does not outlast the hint that it needs."""
    vectors = sorted(claim.vectors) if isinstance(claim, VectorClaim) else None
    kinds = f"{sorted(claim.integers)} {vectors}"
    return digest([*map(_line, claim.goals), kinds, *map(_line, claim.given), *map(repr, hints)])


def entry_of(result: Result, point: Witness | None) -> JsonObject | None:
    if result.certificate is None or (result.verdict == "proved" and point is None):
        return None
    stated = ("claim", "given", "integers", "vectors")
    evidence = {name: value for name, value in result.certificate.items() if name not in stated}
    return evidence | {"steps": result.steps, "point": point}


def steps_in(entry: JsonObject) -> tuple[str, ...]:
    """A proof's outline in words, which nothing rests on."""
    return tuple(map(str, entry["steps"]))


def _about_vectors(claim: VectorClaim, entry: JsonObject) -> Result:
    from proofcheck.prover import vector_certificate

    result = vector_certificate.replayed(claim, entry)
    if result.verdict == "proved":
        vector_certificate.require_satisfied(claim, entry["point"])
    return result


def _about_numbers(claim: Claim, entry: JsonObject) -> Result:
    result = certificate.replayed(claim, entry)
    require(result.verdict != "proved" or is_satisfied_near(claim, entry["point"]), "the point is outside")
    return result


def recalled(claim: Claim, entry: JsonObject) -> Result:
    """What the entry's evidence shows of this very claim. Raises if it shows nothing."""
    result = _about_vectors(claim, entry) if isinstance(claim, VectorClaim) else _about_numbers(claim, entry)
    return replace(result, steps=steps_in(entry), satisfiable=result.verdict != "vacuous")
