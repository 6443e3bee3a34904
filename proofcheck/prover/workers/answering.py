"""What a worker does with one job: it replays the cache's entry, or searches and leaves an entry."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from proofcheck.claims.vector_terms import VectorClaim
from proofcheck.json_data import JsonObject
from proofcheck.prover.cache import claims
from proofcheck.prover.certificate import needless
from proofcheck.prover.result import Result, Witness
from proofcheck.prover.workers.processes import Job

if TYPE_CHECKING:
    from proofcheck.prover.cache.store import Store
    from proofcheck.prover.vectors.obligations import FoundProof
    from proofcheck.prover.vectors.problem import Problem


class Answer:
    def __init__(self, job: Job, store: Store | None) -> None:
        self._job, self._store = job, store if job.samples is None else None
        self._proof_of_step: FoundProof | None = None

    @cached_property
    def _key(self) -> bytes:
        if self._job.problem is None:
            return claims.key_of(self._job.claim, self._job.hints)
        from proofcheck.prover.cache import steps

        return steps.key_of(self._job.problem)

    def recalled(self) -> Result | None:
        """The result, if the cache has evidence for it that stands the replay."""
        job, start = self._job, time.monotonic()
        with suppress(Exception):  # The entry may be anything at all.
            if self._store is None or not isinstance(entry := self._store.get(self._key), dict):
                return None
            if job.problem is not None:
                from proofcheck.prover.cache import steps

                self._proof_of_step = None if job.only_witnesses else steps.recalled(job.problem, entry)
                return None
            result = claims.recalled(job.claim, entry)
            is_told = result.verdict == "vacuous" and isinstance(job.claim, VectorClaim)
            if job.only_witnesses and result.witness is None and not is_told:
                result = Result("undecided", satisfiable=result.satisfiable)  # There is no witness to find.
            return replace(self._with_needless(result), seconds=time.monotonic() - start)
        return None

    def _with_needless(self, result: Result) -> Result:
        job = self._job
        return replace(result, needless=needless(job.claim, result, job.optional)) if job.optional else result

    def _keep(self, entry: Callable[[], JsonObject | None]) -> None:
        with suppress(Exception):  # What cannot be written down is only searched again.
            if self._store is not None and (content := entry()) is not None:
                self._store.put(self._key, content)

    def _of_step(self, problem: Problem) -> Iterator[Result]:
        from proofcheck.prover.cache import steps
        from proofcheck.prover.vectors.obligations import FoundProof, Searched, searched

        job, known = self._job, self._proof_of_step
        result = searched(problem, job.timeout, only_witnesses=job.only_witnesses, known=known)
        yield result
        if known is None and isinstance(result, Searched) and isinstance(found := result.found(), FoundProof):
            self._keep(lambda: steps.entry_of(problem, found))

    def _decision(self) -> tuple[Iterator[Result], Callable[[], Witness | None]]:
        job = self._job
        if isinstance(job.claim, VectorClaim):
            from proofcheck.prover.vectors.decision import VectorDecision

            vectors = VectorDecision(job.claim, job.timeout)
            return iter([vectors.screened() if job.only_witnesses else vectors.verdict()]), vectors.point
        from proofcheck.prover.decision import Decision

        numbers = Decision(job.claim, job.timeout, job.hints)
        return iter([numbers.screened()]) if job.only_witnesses else numbers.results(), numbers.point

    def searched(self) -> Iterator[Result]:
        """Each result is true, and the last is the verdict."""
        job = self._job
        if job.problem is not None:
            yield from self._of_step(job.problem)
        elif job.samples is not None:
            from proofcheck.prover.sampling import sampled

            yield sampled(job.claim, count=job.samples, digits=job.digits, timeout=job.timeout)
        else:
            results, point = self._decision()
            for result in results:
                yield result
            if job.optional and (spared := self._with_needless(result)).needless:
                yield spared
            self._keep(lambda: claims.entry_of(result, point() if result and result.satisfiable else None))
