"""Deciding one claim about vectors: proofs and counterexamples are sought in turn, the cheapest first."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from proofcheck.claims.vector_formulas import IMPOSSIBLE, VectorFormulas
from proofcheck.claims.vector_terms import DIMENSION, VectorClaim
from proofcheck.kernel.logic.sequents import Sequent
from proofcheck.prover.lines.scripts import script_of
from proofcheck.prover.result import Result, Verdict, Witness
from proofcheck.prover.vector_certificate import established, witnessed
from proofcheck.prover.vectors.counterexamples import Counterexample, CounterexampleSearch
from proofcheck.prover.vectors.narration import steps_of
from proofcheck.prover.vectors.problem import Problem
from proofcheck.prover.vectors.search import Search

Stage = Callable[[], Result | None]
_LATER_ROUNDS = 3


class VectorDecision:
    def __init__(self, claim: VectorClaim, timeout: float) -> None:
        self._claim, self._start, self._timeout = claim, time.monotonic(), timeout
        self._deadline, self._formulas = self._start + timeout, VectorFormulas(claim)
        self._problem = Problem(self._formulas.signature, self._formulas.goals, self._formulas.given)
        self._hunt = CounterexampleSearch(self._problem, self._deadline)
        self._note: str | None = None

    @cached_property
    def _search(self) -> Search:
        return Search(self._problem, self._deadline)

    @cached_property
    def _seems_false(self) -> bool:
        """By the samples that the search for a proof needs anyway."""
        samples = self._search.samples
        return not samples.meet_the_facts or not all(map(samples.allow, self._problem.goals))

    @cached_property
    def _inside(self) -> Counterexample | None:
        """A point at which the hypotheses hold is a counterexample to the impossible."""
        hunt = CounterexampleSearch(replace(self._problem, goals=(IMPOSSIBLE,)), self._deadline)
        with np.errstate(all="ignore"):
            return hunt.small() or hunt.large()

    def _witness(self, found: Counterexample, names: frozenset[str]) -> Witness:
        values = {name: found.values[self._formulas.symbols[name]] for name in sorted(names)}
        return {DIMENSION: str(found.dimension)} | values

    def point(self) -> Witness | None:
        """One that meets the hypotheses."""
        names = replace(self._claim, goals=()).variables
        return self._witness(self._inside, names) if self._inside else None

    def _refuted(self, find: Callable[[], Counterexample | None]) -> Result | None:
        if (found := find()) is None:
            return None
        return witnessed(self._claim, self._witness(found, self._claim.variables))

    def _shown(self, verdict: Verdict, search: Search, lines: list[Sequent] | None) -> Result | None:
        if lines is None:
            return None
        goals = self._formulas.goals if verdict == "proved" else (IMPOSSIBLE,)
        parts = [search.everywhere(x) if goal.free else x for goal, x in zip(goals, lines, strict=True)]
        last = search.discharge(self._formulas.given, search.both(parts))
        script, steps = script_of(search, last), steps_of(search, last)
        return established(self._claim, verdict, search.signature, script, search.proofs, steps)

    def _proof(self, share: float = 1.0) -> Result | None:
        self._search.deadline = min(self._deadline, time.monotonic() + share * self._timeout)
        return self._shown("proved", self._search, self._search.attempt())

    def _contradiction(self) -> Result | None:
        if self._inside:
            return None
        deadline = min(self._deadline, time.monotonic() + self._timeout / 4)
        search = Search(replace(self._problem, goals=(IMPOSSIBLE,)), deadline)
        return self._shown("vacuous", search, search.attempt() or search.attempt())

    def _first_verdict(self, stages: list[Stage]) -> Result:
        result = None
        for stage in stages:
            if result is not None or time.monotonic() > self._deadline:
                break
            try:
                with np.errstate(all="ignore"), suppress(TimeoutError):
                    result = stage()
            except Exception as error:  # The searches are untrusted: a fault in one must not stop the next.
                self._note = f"A search was given up: {error!r}"
        result = Result("undecided", note=self._note) if result is None else result
        is_met = result.satisfiable or vars(self).get("_inside") is not None
        return replace(result, seconds=time.monotonic() - self._start, satisfiable=is_met, claim=self._claim)

    def verdict(self) -> Result:
        hunt, refuted = self._hunt, self._refuted
        return self._first_verdict(
            [
                partial(refuted, partial(hunt.small, among=slice(2))),
                partial(refuted, lambda: hunt.small(among=slice(2, None)) if self._seems_false else None),
                self._contradiction,
                partial(self._proof, 0.45),
                partial(refuted, lambda: None if self._seems_false else hunt.small(among=slice(2, None))),
                partial(refuted, hunt.large),
                partial(self._proof, 0.4),
                partial(refuted, partial(hunt.small, 300, is_thorough=True)),
                *[self._proof] * _LATER_ROUNDS,
                partial(refuted, partial(hunt.large, 150)),
            ]
        )

    def screened(self) -> Result:
        hunt, refuted = self._hunt, self._refuted
        return self._first_verdict(
            [partial(refuted, partial(hunt.small, 60)), self._contradiction, partial(refuted, hunt.large)]
        )


def decide(claim: VectorClaim, timeout: float, *, only_witnesses: bool = False) -> Result:
    """The limit is kept by cooperation here, and the worker's parent enforces it."""
    decision = VectorDecision(claim, timeout)
    return decision.screened() if only_witnesses else decision.verdict()
