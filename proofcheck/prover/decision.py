"""Deciding one claim in this process: proof search and witness search in turn, the cheapest first."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from proofcheck.kernel.scalars.terms import Claim
from proofcheck.prover import search
from proofcheck.prover.certificate import established
from proofcheck.prover.hints import Hint
from proofcheck.prover.resource_limits import DEFAULT_TIMEOUT
from proofcheck.prover.result import Result, Witness
from proofcheck.prover.witnesses.hunt import Hunt
from proofcheck.prover.witnesses.satisfying import point_of

# A search that is given a deadline, and the share that it gets of the time left when it starts.
Stage = tuple[Callable[[float], Result | None], float]


class Decision:
    def __init__(self, claim: Claim, timeout: float, hints: Sequence[Hint] = ()) -> None:
        self._claim, self._hints = claim, hints
        self._start = time.monotonic()
        self._deadline = self._start + timeout
        self._hunt = Hunt(claim, self._deadline)
        self._search: search.ProofSearch | None = None
        self._subgoal: str | None = None
        self._note: str | None = None

    def _proof(self, deadline: float, quick: bool = False) -> Result | None:
        going_on = self._search or search.ProofSearch(self._claim, self._hints)
        self._search = None  # What a long search has built would take the later stages' memory.
        attempt = going_on.attempt(deadline, quick=quick)
        self._search = going_on if quick else None
        if attempt.proof is None:
            self._subgoal = attempt.subgoal or self._subgoal
            return None
        return established(self._claim, "proved", attempt.proof, attempt.steps)

    def _z3(self, deadline: float, for_vacuity: bool = False) -> Result | None:
        if for_vacuity and self._hunt.satisfiable:
            return None
        from proofcheck.prover import smt  # z3 is slow to load, and seldom needed.

        answer = smt.solve(replace(self._claim, goals=()) if for_vacuity else self._claim, deadline)
        if answer.status != "unsat":
            return self._hunt.follow(answer.model) if answer.status == "sat" else None
        if for_vacuity:
            return Result("vacuous", steps=("z3 finds that no point meets the hypotheses.",))
        return Result("proved", steps=("z3 finds that no point breaks the claim.",))

    def _contradiction(self, deadline: float) -> Result | None:
        if self._hunt.satisfiable:
            return None
        attempt = search.find_contradiction(self._claim, deadline=deadline)
        if attempt.proof is None:
            return None
        return established(self._claim, "vacuous", attempt.proof, attempt.steps)

    def _first_verdict(self, stages: list[Stage]) -> Iterator[Result | None]:
        """What each stage finds, up to the first verdict."""
        for stage, share in stages:
            now = time.monotonic()
            if now > self._deadline:
                return
            try:
                result = stage(now + share * (self._deadline - now))
            except Exception as error:  # The searches are untrusted: a fault in one must not stop the next.
                result, self._note = None, f"A search was given up: {error!r}"
            yield result
            if result is not None:
                return

    def _stamped(self, result: Result | None) -> Result:
        hunt = self._hunt
        if result is None:
            result = Result("undecided", subgoal=self._subgoal, margin=hunt.margin, samples=hunt.samples)
        return replace(
            result,
            seconds=time.monotonic() - self._start,
            satisfiable=result.satisfiable or (hunt.satisfiable and result.verdict != "vacuous"),
            note=self._note,
            claim=self._claim,
        )

    def point(self) -> Witness | None:
        """One that the search found to meet the hypotheses."""
        return self._hunt.plain_point or point_of(self._hunt.domain)

    def results(self) -> Iterator[Result]:
        hunt = self._hunt
        vacuity: list[Stage] = [
            (hunt.seek_point, 0.2),
            (self._contradiction, 0.3),
            (partial(self._z3, for_vacuity=True), 0.4),
        ]
        stages: list[Stage] = [
            (hunt.glance, 0.2),
            (partial(self._proof, quick=True), 0.15),
            (self._contradiction, 0.1),
            (hunt.quick, 0.2),
            (self._proof, 0.7),
            *vacuity,
            (self._z3, 0.5),
            (hunt.deep, 0.95),
        ]
        result = None
        for result in self._first_verdict(stages):
            yield self._stamped(result)
        if result is None:
            yield self._stamped(None)
        if result and not hunt.satisfiable:
            for vacuous in self._first_verdict(vacuity):
                yield self._stamped(result if vacuous is None else vacuous)

    def screened(self) -> Result:
        hunt = self._hunt
        stages: list[Stage] = [
            (hunt.glance, 1),
            (hunt.quick, 1),
            (partial(hunt.deep, rounds=1), 1),
        ]
        return self._stamped([None, *self._first_verdict(stages)][-1])


def interim_results(claim: Claim, timeout: float, hints: Sequence[Hint] = ()) -> Iterator[Result]:
    """What is known after each stage of the search. Each is true, and the last is the verdict."""
    return Decision(claim, timeout, hints).results()


def decide(claim: Claim, *, timeout: float = DEFAULT_TIMEOUT, hints: Sequence[Hint] = ()) -> Result:
    """The claim's verdict. The limit is kept by cooperation: `workers.decide_all` enforces it."""
    return deque(interim_results(claim, timeout, hints), maxlen=1)[0]


def screened(claim: Claim, *, timeout: float = DEFAULT_TIMEOUT) -> Result:
    """A brief search for a witness, and none for a proof."""
    return Decision(claim, timeout).screened()
