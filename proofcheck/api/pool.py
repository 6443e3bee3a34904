"""Worker processes for runs and attacks."""

from __future__ import annotations

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from proofcheck.prover.gc_tuning import collect_seldom


def _prepare_worker() -> None:
    collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def process_pool(jobs: int | None, tasks: int, given: Executor | None = None) -> Iterator[Executor | None]:
    """The executor that was given, or else a pool, or None where one process is enough.

    With `jobs` None there is one process for each core. Leaving the block stops a pool's workers at once.
    """
    workers = min(jobs or os.cpu_count() or 1, tasks)
    if given or workers < 2:
        yield given
        return
    # The workers already share the cores, so threads inside each would only contend.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        yield pool
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        pool.shutdown(cancel_futures=True)
