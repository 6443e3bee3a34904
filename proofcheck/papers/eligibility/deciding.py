"""Decides the scalar claims behind lines about ψ, and remembers the results."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from proofcheck.kernel.scalars.terms import Claim
from proofcheck.papers.eligibility.trigonometric_pieces import proofs_by_pieces, waves_in
from proofcheck.prover.result import Result, Verdict
from proofcheck.prover.workers import Job, run_job, run_jobs

# Multiples of the time limit: for one guessed claim, and for all the pieces of one condition.
_SHARE_FOR_A_GUESS, _SHARE_FOR_PIECES = 0.2, 2
_BY_PIECES = "Piece by piece in t, with each trigonometric term replaced by a variable in a proved range."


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
        return self.timeout * (_SHARE_FOR_A_GUESS if waves_in(claim) else 1)

    def guess(self, claim: Claim, deadline: float = math.inf) -> Result:
        if claim not in self._guesses:
            if time.monotonic() > deadline:
                return Result("undecided")
            self._guesses[claim] = run_job(Job(claim, _SHARE_FOR_A_GUESS * self.timeout))
        return self._guesses[claim]

    def settled(self, claim: Claim, first: Result | None = None) -> Result:
        """A trigonometric claim that a short `first` search leaves open is tried by pieces, then in full."""
        first = run_job(Job(claim, self.first_limit(claim))) if first is None else first
        if first.verdict != "undecided" or not waves_in(claim):
            return first
        return self.by_pieces(claim) or run_job(Job(claim, self.timeout))

    def by_pieces(self, claim: Claim, share: float = _SHARE_FOR_PIECES) -> Result | None:
        deadline = time.monotonic() + share * self.timeout
        proofs = proofs_by_pieces(claim, partial(self.guess, deadline=deadline))
        return concluded("proved", proofs, steps=(_BY_PIECES,)) if proofs else None

    def first_proved(self, claims: Sequence[Claim]) -> Claim | None:
        """Of ever easier claims. Each gets a short search, and the last that is still open a long one."""
        still_open = []
        for claim in claims:
            result = self.known.get(claim)
            if result is None:
                result = (waves_in(claim) and self.by_pieces(claim, _SHARE_FOR_A_GUESS)) or self.guess(claim)
                still_open += [claim] * (result.verdict == "undecided")
            if result:
                self.known[claim] = result
                return claim
        for claim in still_open[-1:]:
            self.known[claim] = (waves_in(claim) and self.by_pieces(claim)) or run_job(
                Job(claim, self.timeout)
            )
            if self.known[claim]:
                return claim
        return None
