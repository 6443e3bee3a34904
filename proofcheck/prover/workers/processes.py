"""Deciding claims in worker processes, which are killed if they overrun, and otherwise kept warm.

The workers are plain subprocesses: multiprocessing would import the user's script again,
and a pool cannot kill one hung job.
"""

from __future__ import annotations

import atexit
import contextlib
import enum
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Generator, Iterable, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple, cast

from proofcheck.claims.vector_terms import VectorClaim
from proofcheck.errors import InputError
from proofcheck.kernel.scalars.terms import Claim, Relation
from proofcheck.prover.cache.folder import cache_folder
from proofcheck.prover.resource_limits import DEFAULT_DIGITS, DEFAULT_TIMEOUT, check_sampling, check_timeout
from proofcheck.prover.result import Result

if TYPE_CHECKING:
    from proofcheck.prover.hints import Hint
    from proofcheck.prover.vectors.problem import Problem

_GRACE_SECONDS = 0.3
_POLL_SECONDS = 0.05
_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[1:]; from proofcheck.prover.gc_tuning import collect_seldom; "
    "collect_seldom(); from proofcheck.prover.workers.serving import serve; serve()"
)
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Job:
    """A claim to decide; or to sample at so many points; or, with `only_witnesses`, to screen briefly.

    With a `problem`, that is searched in place of the claim, which only abstracts it.
    With `cache`, a certificate from an earlier run is replayed if there is one, and a new one is kept.
    `optional` has groups of hypotheses, and the result tells which of them its proof can do without.
    """

    claim: Claim
    timeout: float
    hints: tuple[Hint, ...] = ()
    samples: int | None = None
    digits: int = DEFAULT_DIGITS
    only_witnesses: bool = False
    problem: Problem | None = None
    cache: bool = False
    optional: tuple[tuple[Relation, ...], ...] = ()

    def __post_init__(self) -> None:
        check_timeout(self.timeout)
        if self.samples is not None and isinstance(self.claim, VectorClaim):
            raise InputError("--sample is for claims about numbers: leave it out for a claim about vectors")
        if self.samples is not None:
            check_sampling(self.samples, self.digits)


class Request(NamedTuple):
    """A job as a worker gets it, with the cache's folder if it uses the cache."""

    job: Job
    folder: Path | None = None


class Signal(enum.Enum):
    """What a worker sends besides results."""

    READY = enum.auto()
    SEARCHING = enum.auto()  # The cache was of no use, and the job's time starts now.


class _Lost(Exception):
    """The worker is of no more use. The message says why."""


class _Worker:
    def __init__(self) -> None:
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115 (it lasts as long as the process)
        self._process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._complaints,
            env=os.environ | _ENVIRONMENT,
            start_new_session=True,  # Ctrl-C is for the parent, which then kills its workers.
        )
        self._jobs = cast(IO[bytes], self._process.stdin)
        self._messages: queue.SimpleQueue[Result | Signal | _Lost] = queue.SimpleQueue()
        self._is_ready = False
        _living.add(self)
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def _listen(self) -> None:
        with cast(IO[bytes], self._process.stdout) as pipe, contextlib.suppress(EOFError, pickle.PickleError):
            while True:
                self._messages.put(pickle.load(pipe))
        self._messages.put(_Lost(f"The worker process ended: {self._last_words()}"))

    def _last_words(self) -> str:
        with contextlib.suppress(ValueError, IndexError):  # It was killed, or said nothing.
            self._complaints.seek(0)
            return self._complaints.read().decode(errors="replace").strip().splitlines()[-1]
        return "perhaps it ran out of memory."

    def _next(self, deadline: float, stop: threading.Event) -> Result | Signal:
        while not stop.is_set():
            try:
                message = self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                if time.monotonic() > deadline:
                    break
                continue
            if isinstance(message, _Lost):
                raise message
            return message
        raise _Lost("The search was stopped at the time limit.")

    def run(self, request: Request, stop: threading.Event) -> Result | None:
        """None if the worker was lost while it replayed the cache's entry."""
        job, packed, is_recalling = request.job, pickle.dumps(request), request.folder is not None
        if not self._is_ready:
            try:
                self._next(float("inf"), stop)
            except _Lost as loss:
                raise RuntimeError(f"The prover could not start. {loss}") from None
            self._is_ready = True
        start, result = time.monotonic(), Result("undecided")
        try:
            self._jobs.write(packed)
            self._jobs.flush()
            while (message := self._next(start + job.timeout + _GRACE_SECONDS, stop)) is not Signal.READY:
                if isinstance(message, Result):
                    result = message
                else:
                    start, is_recalling = time.monotonic(), False
        except (_Lost, OSError) as loss:
            self.kill()
            if is_recalling and not stop.is_set():
                return None
            result = replace(result, seconds=time.monotonic() - start, note=str(loss))
        return replace(result, claim=job.claim)

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        self._complaints.close()
        with contextlib.suppress(OSError):
            self._jobs.close()
        _living.discard(self)


_living: set[_Worker] = set()
_idle: list[_Worker] = []


def _forget_workers() -> None:
    _living.clear()
    _idle.clear()


@atexit.register
def stop_workers() -> None:
    for worker in list(_living):
        worker.kill()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_workers)


def warm_up(count: int = 1) -> None:
    """Start workers now, so that they load while the caller reads its input."""
    while len(_idle) < min(count, _cores()):
        _idle.append(_Worker())


def _free_worker() -> _Worker:
    with contextlib.suppress(IndexError):
        while not (worker := _idle.pop()).is_alive:
            worker.kill()
        return worker
    return _Worker()


def _run(request: Request, stop: threading.Event) -> Result | None:
    worker = _free_worker()
    try:
        result = worker.run(request, stop)
    except BaseException:
        worker.kill()
        raise
    if worker.is_alive:
        _idle.append(worker)
    return result


def run_job(job: Job, stop: threading.Event | None = None) -> Result:
    """One job's result from a worker process. This is what an executor is given to call."""
    request = Request(job, cache_folder() if job.cache else None)
    while (result := _run(request, stop or threading.Event())) is None:
        request = Request(job)
    return result


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class JobQueue:
    """Takes jobs while earlier ones are under way. Leaving its block stops whatever is left.

    Its threads are daemons: a ThreadPoolExecutor would finish every job before it let Python exit.
    """

    def __init__(self, workers: int | None = None, executor: Executor | None = None) -> None:
        if workers is not None and workers < 1:
            raise InputError(f"the number of jobs must be at least 1, not {workers}")
        self._most, self._executor = workers or _cores(), executor
        self._pending: queue.SimpleQueue[tuple[Job, Future[Result]] | None] = queue.SimpleQueue()
        self._futures: list[Future[Result]] = []
        self._threads: list[threading.Thread] = []
        self._stop = threading.Event()

    def __enter__(self) -> JobQueue:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._stop.set()
        for future in self._futures:
            future.cancel()
        for _thread in self._threads:
            self._pending.put(None)
        for thread in () if sys.is_finalizing() else self._threads:
            thread.join()

    def submit(self, job: Job) -> Future[Result]:
        self._futures.append(future := self._executor.submit(run_job, job) if self._executor else Future())
        if self._executor is None:
            self._pending.put((job, future))
            if len(self._threads) < self._most:
                self._threads.append(threading.Thread(target=self._take_jobs, daemon=True))
                self._threads[-1].start()
        return future

    def _take_jobs(self) -> None:
        while (taken := self._pending.get()) and taken[1].set_running_or_notify_cancel():
            job, future = taken
            try:
                future.set_result(run_job(job, self._stop))
            except Exception as error:
                future.set_exception(error)


def run_jobs(
    jobs: Iterable[Job], *, workers: int | None = None, executor: Executor | None = None
) -> Generator[Result, None, None]:
    """Each job's result, in order. Closing the iterator stops what is under way."""
    with JobQueue(workers, executor) as running:
        for future in [*map(running.submit, jobs)]:
            yield future.result()


def decide_all(
    jobs: Iterable[tuple[Claim, Sequence[Hint]]],
    *,
    timeout: float = DEFAULT_TIMEOUT,
    workers: int | None = None,
    executor: Executor | None = None,
) -> Generator[Result, None, None]:
    """The result of each claim with its hints, in order. `timeout` is per claim, and is enforced."""
    return run_jobs((Job(c, timeout, tuple(hints)) for c, hints in jobs), workers=workers, executor=executor)
