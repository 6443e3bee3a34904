"""Certificates: a claim as text, a verdict, and the evidence that the kernel replays."""

import json
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from proofcheck.claims.input_files import read_text
from proofcheck.claims.printing import ascii_text
from proofcheck.claims.reading import canonical_name, read, read_term
from proofcheck.claims.vector_terms import VectorClaim
from proofcheck.errors import InputError
from proofcheck.kernel.errors import Rejected
from proofcheck.kernel.json_values import Json
from proofcheck.kernel.scalars.replay import check_contradiction, check_proof
from proofcheck.kernel.scalars.terms import Claim, Relation
from proofcheck.kernel.scalars.witness import judge
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.witness_sides import sides_at

FORMAT = 1
_EVIDENCE = {"proved": "proof", "vacuous": "proof", "refuted": "witness", "undefined": "witness"}
NO_WITNESS = {
    "holds": "the claim holds there",
    "outside": "the hypotheses do not hold there",
    "unknown": "the kernel cannot settle the claim there",
}


def claim_texts(claim: Claim) -> dict[str, str | list[str]]:
    """The claim as the texts from which it reads back."""
    return {
        "claim": " and ".join(map(ascii_text, claim.goals)),
        "given": [ascii_text(relation) for relation in claim.given],
        "integers": sorted(claim.integers & claim.variables),
        **({"vectors": sorted(claim.vectors)} if isinstance(claim, VectorClaim) else {}),
    }


def _certificate(claim: Claim, verdict: Verdict, evidence: Json) -> dict[str, Json]:
    return {"format": FORMAT, **claim_texts(claim), "verdict": verdict, _EVIDENCE[verdict]: evidence}


def established(claim: Claim, verdict: Verdict, proof: Json, steps: Iterable[str] = ()) -> Result:
    """The verdict "proved" or "vacuous", if the kernel accepts the proof. Raises Rejected."""
    (check_proof if verdict == "proved" else check_contradiction)(claim, proof)
    certificate = _certificate(claim, verdict, proof)
    return Result(verdict, certified=True, steps=tuple(steps), certificate=certificate, claim=claim)


def witnessed(claim: Claim, witness: dict[str, str]) -> Result:
    """The verdict "refuted" or "undefined", as the kernel judges these very texts. Raises Rejected."""
    point = {name: read_term(text) for name, text in witness.items()}
    if point.keys() != claim.variables or any(value.variables for value in point.values()):
        raise Rejected("the witness must give a number to each variable of the claim, and to nothing else")
    judgement = judge(claim, point)
    if judgement in NO_WITNESS:
        raise Rejected(f"the point is no witness: {NO_WITNESS[judgement]}")
    verdict: Verdict = "refuted" if judgement == "fails" else "undefined"
    return Result(
        verdict,
        certified=True,
        witness={**witness},
        sides=sides_at(claim, point, judgement),
        certificate=_certificate(claim, verdict, witness),
        satisfiable=True,
        claim=claim,
    )


def _without_repeats(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        raise ValueError("an object has the same key twice")
    return entries


def load_json(path: Path) -> Json:
    text = read_text(path)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}, column {error.colno}: not JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: the JSON is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def field_of(certificate: dict[str, Json], key: str) -> Json:
    if key not in certificate:
        raise InputError(f'the certificate has no "{key}"')
    return certificate[key]


def texts_of(certificate: dict[str, Json], key: str) -> list[str]:
    texts = field_of(certificate, key)
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError(f'the certificate\'s "{key}" must be a list of texts')
    return texts


def _claim(certificate: dict[str, Json]) -> Claim:
    version = field_of(certificate, "format")
    if type(version) is not int or version != FORMAT:
        raise InputError(f'for one claim, the certificate\'s "format" must be {FORMAT} in this version')
    text = field_of(certificate, "claim")
    if not isinstance(text, str):
        raise InputError('the certificate\'s "claim" must be text')
    # The format fixes the reading, so a stored certificate keeps the meaning that its evidence is for.
    return read(
        text, texts_of(certificate, "given"), texts_of(certificate, "integers"), all_numbers=True
    ).claim


def _witness(evidence: Json) -> dict[str, str]:
    if not isinstance(evidence, dict) or not all(
        isinstance(x, str) for pair in evidence.items() for x in pair
    ):
        raise InputError('the certificate\'s "witness" must give each variable a value as text')
    return {canonical_name(name): text for name, text in evidence.items()}


def replayed(claim: Claim, certificate: dict[str, Json]) -> Result:
    """What the certificate's evidence shows of this claim, whatever claim it states itself."""
    verdict = field_of(certificate, "verdict")
    if not isinstance(verdict, str) or verdict not in _EVIDENCE:
        raise InputError(f'the certificate\'s "verdict" must be one of {", ".join(_EVIDENCE)}')
    evidence = field_of(certificate, _EVIDENCE[verdict])
    if _EVIDENCE[verdict] == "proof":
        return established(claim, "proved" if verdict == "proved" else "vacuous", evidence)
    result = witnessed(claim, _witness(evidence))
    if result.verdict != verdict:
        raise Rejected(f"the witness shows the claim to be {result.verdict}, not {verdict}")
    return result


def needless(claim: Claim, result: Result, groups: Sequence[Sequence[Relation]]) -> tuple[int, ...]:
    """The places of those groups of hypotheses that can go, one after another, with the proof accepted."""
    if result.certificate is None or result.verdict not in ("proved", "vacuous"):
        return ()
    replay, places = check_proof if result.verdict == "proved" else check_contradiction, []
    for place, group in enumerate(groups):
        without = replace(claim, given=tuple(each for each in claim.given if each not in group))
        with suppress(Rejected):
            replay(without, result.certificate["proof"])
            claim = without
            places.append(place)
    return tuple(places)


def verify(certificate: Json) -> Result:
    """Replay a certificate. Raises InputError if it is malformed, and Rejected if it shows nothing."""
    start = time.monotonic()
    if not isinstance(certificate, dict):
        raise InputError("a certificate is a JSON object")
    result = replayed(_claim(certificate), certificate)
    return replace(result, seconds=time.monotonic() - start, certificate=certificate)


def verify_file(path: Path) -> Result:
    content = load_json(path)
    try:
        return verify(content)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
