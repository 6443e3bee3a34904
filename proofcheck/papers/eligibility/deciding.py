"""Decides the scalar claims behind lines about ψ, and remembers the results."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from proofcheck.kernel.scalars.terms import Claim
from proofcheck.papers.eligibility.named_powers import powers_in, proofs_by_naming
from proofcheck.papers.eligibility.trigonometric_pieces import proofs_by_pieces, waves_in
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.workers import Job, run_job, run_jobs

# Multiples of the time limit: for one guessed claim, and for all the pieces of one condition.
_SHARE_FOR_A_GUESS, _SHARE_FOR_PIECES = 0.2, 2
_BY_PIECES = "Piece by piece in t, with each trigonometric term replaced by a variable in a proved range."
_BY_NAMING = "With a power that the derivatives share replaced by a positive variable."


def _can_be_simplified(claim: Claim) -> bool:
    return bool(waves_in(claim) or powers_in(claim))


def concluded(
    verdict: Verdict, parts: Iterable[Result], steps: tuple[str, ...], witness: dict[str, str] | None = None
) -> Result:
    """A verdict that rests on others."""
    parts = list(parts)
    return Result(
        verdict,
        certified=all(part.certified for part in parts),
        seconds=sum(part.seconds for part in parts),
        satisfiable=all(part.satisfiable for part in parts),
        steps=steps,
        witness=None if witness is None else {**witness},
    )


class Decider:
    """`timeout` is for each claim. `known` holds the results that are final."""

    def __init__(self, timeout: float) -> None:
        self.timeout = timeout
        self.known: dict[Claim, Result] = {}
        self._guesses: dict[Claim, Result] = {}

    def results(self, claims: list[Claim]) -> list[Result]:
        """Each claim's time is counted once."""
        fresh = [claim for claim in claims if claim not in self.known]
        self.known.update(zip(fresh, run_jobs([Job(claim, self.timeout) for claim in fresh]), strict=True))
        return [
            self.known[claim] if claim in fresh else replace(self.known[claim], seconds=0.0)
            for claim in claims
        ]

    def first_limit(self, claim: Claim) -> float:
        return self.timeout * (_SHARE_FOR_A_GUESS if _can_be_simplified(claim) else 1)

    def guess(self, claim: Claim, deadline: float = math.inf) -> Result:
        if claim not in self._guesses:
            if time.monotonic() > deadline:
                return Result("undecided")
            self._guesses[claim] = run_job(Job(claim, _SHARE_FOR_A_GUESS * self.timeout))
        return self._guesses[claim]

    def _by_pieces(self, claim: Claim, share: float) -> Result | None:
        deadline = time.monotonic() + share * self.timeout
        proofs = waves_in(claim) and proofs_by_pieces(claim, partial(self.guess, deadline=deadline))
        return concluded("proved", proofs, steps=(_BY_PIECES,)) if proofs else None

    def _simplified(self, claim: Claim, share: float) -> Result | None:
        """A proof from simpler claims, each way to which gets this share of the time limit."""
        proofs = proofs_by_naming(claim, lambda each: self._by_pieces(each, share) or self.guess(each))
        return concluded("proved", proofs, steps=(_BY_NAMING,)) if proofs else self._by_pieces(claim, share)

    def _at_length(self, claim: Claim) -> Result:
        return self._simplified(claim, _SHARE_FOR_PIECES) or run_job(Job(claim, self.timeout))

    def settled(self, claim: Claim, first: Result | None = None) -> Result:
        """A claim that a short `first` search leaves open is tried in simpler forms, and then in full."""
        first = run_job(Job(claim, self.first_limit(claim))) if first is None else first
        return self._at_length(claim) if first.verdict == "undecided" and _can_be_simplified(claim) else first

    def first_proved(self, claims: Sequence[Claim]) -> Claim | None:
        """Of ever easier claims. Each gets a short search, and the last that is still open a long one."""
        still_open = []
        for claim in claims:
            result = self.known.get(claim)
            if result is None:
                result = self._simplified(claim, _SHARE_FOR_A_GUESS) or self.guess(claim)
                still_open += [claim] * (result.verdict == "undecided")
            if result:
                self.known[claim] = result
                return claim
        for claim in still_open[-1:]:
            self.known[claim] = self._at_length(claim)
            if self.known[claim]:
                return claim
        return None
