"""Deciding and tightening single claims."""

from __future__ import annotations

from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from proofcheck.api.replaying import replay as replay  # It was released here.
from proofcheck.api.replaying import write_certificate
from proofcheck.claims.input_files import ClaimLine, read_claim_lines
from proofcheck.claims.printing import ascii_text
from proofcheck.claims.reading import ClaimReading, canonical_name, read
from proofcheck.claims.vector_terms import DIMENSION, VectorClaim
from proofcheck.errors import InputError
from proofcheck.json_data import JsonObject
from proofcheck.progress import Progress, silent
from proofcheck.prover.constants.best_value import Tightening, tighten_claim
from proofcheck.prover.resource_limits import DEFAULT_DIGITS, DEFAULT_TIMEOUT
from proofcheck.prover.result import Result
from proofcheck.prover.workers import Job, run_job, run_jobs

if TYPE_CHECKING:
    import sympy

ClaimLike: TypeAlias = "str | sympy.Rel | sympy.And"
Name: TypeAlias = "str | sympy.Symbol"


@dataclass(frozen=True)
class Question:
    """A claim as it was typed, and as it was read."""

    typed: JsonObject
    reading: ClaimReading

    def spelt(self, result: Result) -> Result:
        """The result with its witness's variables spelt as they were typed."""
        spellings = self.reading.spellings
        if isinstance(self.reading.claim, VectorClaim):
            spellings = {DIMENSION: DIMENSION} | spellings
        witness = result.witness and {
            typed: result.witness[n] for n, typed in spellings.items() if n in result.witness
        }
        return replace(result, witness=witness, warnings=self.reading.warnings)

    def answered(self, result: Result) -> Result:
        """The result of this very claim, whose certificate then holds the text that was typed."""
        return replace(self.spelt(result), certificate=result.certificate and result.certificate | self.typed)

    def job(self, timeout: float, sample: int | None, digits: int) -> Job:
        return Job(self.reading.claim, timeout, samples=sample, digits=digits)

    def tightened(self, name: str, *, minimize: bool, timeout: float, cache: bool = False) -> Tightening:
        found = tighten_claim(
            self.reading.claim, canonical_name(name), minimize=minimize, timeout=timeout, cache=cache
        )
        proof, refutation = (None if r is None else self.spelt(r) for r in (found.proof, found.refutation))
        return replace(found, proof=proof, refutation=refutation)


def _text(statement: object) -> str:
    if isinstance(statement, str):
        return statement
    from proofcheck.claims.from_sympy import relations_of

    return " and ".join(map(ascii_text, relations_of(statement)))


def _several(items: object) -> list[object]:
    return [items] if isinstance(items, str) or not isinstance(items, Iterable) else list(items)


def question(
    claim: ClaimLike,
    given: ClaimLike | Iterable[ClaimLike] = (),
    integers: Name | Iterable[Name] = (),
    unknown: str | None = None,
    definitions: str | Iterable[str] = (),
    vectors: Name | Iterable[Name] = (),
) -> Question:
    """`unknown` names a variable that is to be solved for, and so needs no hypothesis."""
    statements, names = [claim, *_several(given)], list(map(str, _several(integers)))
    text, *hypotheses = map(_text, statements)
    # sympy's symbols are numbers, whatever their names.
    is_typed = any(isinstance(statement, str) for statement in statements)
    functions = [*map(str, _several(definitions))]
    declared = [*map(str, _several(vectors))]
    reading = read(text, hypotheses, names, definitions=functions, vectors=declared, all_numbers=not is_typed)
    if unknown is not None and (name := canonical_name(unknown)) in reading.claim.variables:
        bounded = read(
            text,
            [*hypotheses, f"{name} == {name}"],
            names,
            definitions=functions,
            vectors=declared,
            all_numbers=True,
        )
        reading = reading._replace(warnings=bounded.warnings)
    # A certificate has no definitions, so it keeps the claim with the functions written out.
    return Question({} if functions else {"claim": text, "given": hypotheses, "integers": names}, reading)


def save_certificate(result: Result, path: str | Path) -> bool:
    """Write the result's certificate, and say whether it has one."""
    if result.certificate is not None:
        write_certificate(result.certificate, path)
    return result.certificate is not None


def prove(
    claim: ClaimLike,
    given: ClaimLike | Iterable[ClaimLike] = (),
    integers: Name | Iterable[Name] = (),
    *,
    definitions: str | Iterable[str] = (),
    vectors: Name | Iterable[Name] = (),
    timeout: float = DEFAULT_TIMEOUT,
    certificate: str | Path | None = None,
    sample: int | None = None,
    digits: int = DEFAULT_DIGITS,
) -> Result:
    """Decide whether `claim` holds wherever `given` does, within `timeout` seconds.

    The claim and each hypothesis is text or a sympy relation. `integers` names the integer variables,
    and `vectors` those that are vectors of any one dimension n.
    With `sample`, it only tries that many points at a precision of `digits`. Bad input raises InputError.
    """
    asked = question(claim, given, integers, definitions=definitions, vectors=vectors)
    result = asked.answered(run_job(asked.job(timeout, sample, digits)))
    if certificate is not None:
        save_certificate(result, certificate)
    return result


def _question_or_error(line: ClaimLine, sample: int | None) -> Question | InputError:
    try:
        if line.vectors and sample is not None:
            raise InputError("--sample is for claims about numbers, and this one has vectors")
        return (
            InputError(line.error)
            if line.error
            else question(
                line.claim, line.given, line.integers, definitions=line.definitions, vectors=line.vectors
            )
        )
    except InputError as error:
        return InputError(f"{line.place}: {error}")


def prove_batch(
    path: str | Path,
    *,
    timeout: float = DEFAULT_TIMEOUT,
    sample: int | None = None,
    digits: int = DEFAULT_DIGITS,
    jobs: int | None = None,
    progress: Progress = silent,
) -> Generator[tuple[object, Result | InputError]]:
    """The id of each line of a JSON Lines file, in order, with its result or with why it cannot be read."""
    entries = [(line.id, _question_or_error(line, sample)) for line in read_claim_lines(Path(path))]
    work = [asked.job(timeout, sample, digits) for _, asked in entries if isinstance(asked, Question)]
    with closing(run_jobs(work, workers=jobs)) as running:
        results = progress(running, len(work), "claims")
        for name, asked in entries:
            yield name, asked.answered(next(results)) if isinstance(asked, Question) else asked


def tighten(
    claim: ClaimLike,
    given: ClaimLike | Iterable[ClaimLike] = (),
    integers: Name | Iterable[Name] = (),
    *,
    minimize: Name | None = None,
    maximize: Name | None = None,
    definitions: str | Iterable[str] = (),
    vectors: Name | Iterable[Name] = (),
    timeout: float = DEFAULT_TIMEOUT,
    cache: bool = True,
) -> Tightening:
    """Bracket the least or the greatest value of one variable at which the claim holds.

    A hypothesis on that variable alone bounds the search. `timeout` is for each value that is tried.
    """
    if (minimize is None) == (maximize is None):
        raise InputError("name one variable, as either `minimize` or `maximize`")
    name = str(maximize if minimize is None else minimize)
    return question(claim, given, integers, name, definitions, vectors).tightened(
        name, minimize=maximize is None, timeout=timeout, cache=cache
    )
