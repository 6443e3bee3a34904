"""The search on one step of a paper's proof, whose scalar claim alone was not proved."""

from __future__ import annotations

import pickle
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from proofcheck.claims.vector_formulas import IMPOSSIBLE
from proofcheck.kernel.json_values import Json
from proofcheck.kernel.logic.signature import Variable
from proofcheck.kernel.scalars.terms import Claim
from proofcheck.prover.lines.scripts import Script, claims_in, script_of
from proofcheck.prover.result import Result
from proofcheck.prover.vectors.counterexamples import Counterexample, CounterexampleSearch
from proofcheck.prover.vectors.narration import steps_of
from proofcheck.prover.vectors.problem import Problem
from proofcheck.prover.vectors.search import Search

_ROUNDS = 3


class FoundProof(NamedTuple):
    """Its last line has the goals, or an impossibility if it `is_vacuous`. It may use more `variables`."""

    script: Script
    proofs: dict[Claim, Json]
    variables: dict[str, Variable]
    steps: tuple[str, ...]
    is_vacuous: bool


Found = FoundProof | Counterexample


@dataclass(frozen=True)
class Searched(Result):
    """What was found stays packed until it is asked for, since only one thread may build terms."""

    packed: bytes = b""

    def found(self) -> Found:
        return pickle.loads(self.packed)


def _proof(search: Search) -> FoundProof | None:
    if (lines := search.attempt()) is None:
        return None
    script, steps = script_of(search, last := search.both(lines)), steps_of(search, last)
    proofs = {claim: search.proofs[claim] for claim in claims_in(script)}
    return FoundProof(script, proofs, search.signature.variables, steps, last.conclusion is IMPOSSIBLE)


def _stages(
    problem: Problem, deadline: float, only_witnesses: bool, known: FoundProof | None
) -> Iterator[Callable[[], Found | None]]:
    hunt = CounterexampleSearch(replace(problem, opaque=frozenset()), deadline)
    if known is None:
        yield hunt.small
    elif known.is_vacuous:
        yield lambda: known
    if only_witnesses:
        return
    search = Search(problem, deadline)
    if not search.samples.meet_the_facts or problem.local:
        soon = min(deadline, time.monotonic() + 2)
        yield lambda: _proof(Search(replace(problem, goals=(IMPOSSIBLE,)), soon))
    yield lambda: known
    for number in range(_ROUNDS):
        yield lambda: _proof(search)
        if number == 0:
            yield hunt.large
    yield lambda: hunt.small(200)


def searched(
    problem: Problem, timeout: float, *, only_witnesses: bool = False, known: FoundProof | None = None
) -> Result:
    """A proof that is `known` stands in for the search, but not for the test that the facts can be met."""
    deadline, note = time.monotonic() + timeout, None
    try:
        with np.errstate(all="ignore"):
            for stage in _stages(problem, deadline, only_witnesses, known):
                with suppress(TimeoutError):
                    if time.monotonic() < deadline and (found := stage()):
                        return Searched("undecided", packed=pickle.dumps(found))
    except Exception as error:  # The search is untrusted, and a fault in it only leaves the step open.
        note = f"A search was given up: {error!r}"
    return Result("undecided", note=note)
