"""The certificate of a claim about vectors: its text, and a theorem of the kernel's logic or a witness."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import cast

from proofcheck.claims.printing import ascii_text
from proofcheck.claims.reading import canonical_name, read, read_term
from proofcheck.claims.vector_formulas import VectorFormulas
from proofcheck.claims.vector_terms import DIMENSION, MOST_COORDINATES, VectorClaim
from proofcheck.errors import InputError
from proofcheck.json_data import JsonObject
from proofcheck.kernel.errors import Rejected, require
from proofcheck.kernel.json_values import Json
from proofcheck.kernel.logic.certificates import FORMAT, THEOREM, check_certificate, seal
from proofcheck.kernel.logic.instances import Instance
from proofcheck.kernel.logic.signature import Signature
from proofcheck.kernel.logic.syntax import written
from proofcheck.kernel.scalars.terms import Claim, Relation, num
from proofcheck.kernel.scalars.witness import judge
from proofcheck.prover.certificate import NO_WITNESS, claim_texts, field_of, texts_of
from proofcheck.prover.lines.scripts import Script, claims_in, declarations, stored
from proofcheck.prover.result import Result, Verdict, Witness
from proofcheck.prover.witness_sides import sides_at

_PROOF_FIELDS = ("format", "paper", "signature", "statements", "scalar_proofs", "seal")
_LABEL = "the claim"


def _theorem_shown(claim: VectorClaim, verdict: Verdict, certificate: JsonObject) -> Result:
    """The one theorem must be this very claim, about the same symbols, and rest on nothing."""
    signature, entries = check_certificate({key: field_of(certificate, key) for key in _PROOF_FIELDS})
    formulas = VectorFormulas(claim)
    own, index = formulas.signature, formulas.index
    is_alike = signature.symbols == own.symbols and signature.variables.get(index) == own.variables[index]
    require(is_alike and not signature.derivatives, "its symbols are not those of the claim")
    theorem = formulas.theorem(is_vacuous=verdict == "vacuous")
    stated = [(entry.kind, entry.formulas) for entry in entries]
    require(stated == [(THEOREM, (theorem,))], "what it proves is not the claim")
    return Result(verdict, certified=True, certificate=certificate, claim=claim)


def established(
    claim: VectorClaim,
    verdict: Verdict,
    signature: Signature,
    script: Script,
    proofs: Mapping[Claim, Json],
    steps: Iterable[str] = (),
) -> Result:
    """The verdict "proved" or "vacuous", if the kernel replays the certificate. Raises Rejected."""
    claims = [*dict.fromkeys(claims_in(script))]
    theorem = written(signature, VectorFormulas(claim).theorem(is_vacuous=verdict == "vacuous"))
    entry = {"label": _LABEL, "kind": THEOREM, "states": [theorem]}
    content: JsonObject = {
        "format": FORMAT,
        **claim_texts(claim),
        "verdict": verdict,
        "paper": _LABEL,
        "signature": [*declarations(signature)],
        "statements": [entry | {"proof": stored(signature, script, claims.index)}],
        "scalar_proofs": [{"verdict": "proved", "proof": proofs[each]} for each in claims],
    }
    return replace(_theorem_shown(claim, verdict, content | {"seal": seal(content)}), steps=tuple(steps))


def _dimension(claim: VectorClaim, witness: Witness) -> int:
    text = witness.get(DIMENSION)
    is_whole = isinstance(text, str) and text.isascii() and text.isdigit() and len(text) < 9
    n = int(str(text)) if is_whole else 0
    require(1 <= n <= MOST_COORDINATES, f"the witness needs a dimension from 1 to {MOST_COORDINATES:,}")
    shapes = {name: len(value) if isinstance(value, list) else None for name, value in witness.items()}
    wanted = {name: n if name in claim.vectors else None for name in claim.variables | {DIMENSION}}
    require(
        shapes == wanted, "the witness must give n numbers to each vector, one to each number, and no more"
    )
    return n


def witnessed(claim: VectorClaim, witness: Witness) -> Result:
    """The verdict "refuted" or "undefined", as the kernel judges these very texts. Raises Rejected."""
    formulas = VectorFormulas(claim)
    instance = Instance(formulas.signature, [1] * _dimension(claim, witness))
    goals = [*map(formulas.everywhere, formulas.goals)]
    unrolled = instance.claim(goals, formulas.given)
    given = {formulas.symbols[name]: value for name, value in witness.items()}
    texts = {
        name: str(given[node]) if place is None else given[node][place]
        for name, (node, place) in instance.variables.items()
    }
    values = {text: read_term(text) for text in set(texts.values())}
    require(not any(value.variables for value in values.values()), "a witness holds only numbers")
    point = {name: values[text] for name, text in texts.items()}
    judgement = judge(unrolled, point)
    if judgement in NO_WITNESS:
        raise Rejected(f"the point is no witness: {NO_WITNESS[judgement]}")
    verdict: Verdict = "refuted" if judgement == "fails" else "undefined"
    links = ((g, Claim(instance.claim([f], ()).goals)) for g, f in zip(claim.goals, goals, strict=True))
    goal, broken = next(link for link in links if judge(link[1], point) == judgement)
    return Result(
        verdict,
        certified=True,
        witness=witness,
        sides=replace(sides_at(broken, point, judgement), relation=ascii_text(goal)),
        certificate={"format": FORMAT, **claim_texts(claim), "verdict": verdict, "witness": witness},
        satisfiable=True,
        claim=claim,
    )


def _witness(evidence: Json) -> Witness:
    witness = cast(Witness, evidence)
    values = evidence.values() if isinstance(evidence, dict) else [None]
    if not all(
        isinstance(x, str) for value in values for x in (value if isinstance(value, list) else [value])
    ):
        raise InputError('the certificate\'s "witness" must give each variable a text, or a list of texts')
    return {canonical_name(name): value for name, value in witness.items()}


def require_satisfied(claim: VectorClaim, point: Json) -> None:
    """A point at which the hypotheses hold is a witness against the impossible. Raises Rejected."""
    witnessed(replace(claim, goals=(Relation(num(1), ">", num(1)),)), _witness(point))


def replayed(claim: VectorClaim, certificate: JsonObject) -> Result:
    """What the certificate's evidence shows of this claim, whatever claim it states itself."""
    verdict = field_of(certificate, "verdict")
    if verdict in ("proved", "vacuous"):
        proof = {key: field_of(certificate, key) for key in _PROOF_FIELDS}
        content = {"format": FORMAT, **claim_texts(claim), "verdict": verdict} | proof
        result = _theorem_shown(claim, verdict, content)
    elif verdict in ("refuted", "undefined"):
        result = witnessed(claim, _witness(field_of(certificate, "witness")))
        require(
            result.verdict == verdict, f"the witness shows the claim to be {result.verdict}, not {verdict}"
        )
    else:
        raise InputError('the certificate\'s "verdict" must be one of proved, vacuous, refuted, undefined')
    return result


def verify(certificate: JsonObject) -> Result:
    """Replay a certificate. Raises InputError if it is malformed, and Rejected if it shows nothing."""
    start, text = time.monotonic(), field_of(certificate, "claim")
    if type(version := field_of(certificate, "format")) is not int or version != FORMAT:
        raise InputError(f'for a claim about vectors, the certificate\'s "format" must be {FORMAT}')
    given, integers, vectors = (texts_of(certificate, key) for key in ("given", "integers", "vectors"))
    claim = read(cast(str, text), given, integers, vectors=vectors, all_numbers=True).claim
    if not isinstance(claim, VectorClaim):
        raise InputError('the certificate\'s "vectors" must name at least one')
    result = replayed(claim, certificate)
    return replace(result, seconds=time.monotonic() - start, certificate=certificate)
