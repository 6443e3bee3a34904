"""The program that a worker process runs: it does the jobs that arrive on its standard input."""

import contextlib
import faulthandler
import gc
import math
import os
import pickle
import queue
import signal
import sys
import threading
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import IO, TYPE_CHECKING

from proofcheck.prover.resource_limits import MEMORY_BYTES
from proofcheck.prover.result import Result
from proofcheck.prover.workers.answering import Answer
from proofcheck.prover.workers.processes import Request, Signal

if TYPE_CHECKING:
    from proofcheck.prover.cache.store import Store

_SECONDS_TO_OUTLIVE = 5.0


def _limit_memory() -> None:
    # Windows has no such limit, and a lower one may be in force already.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))


def _receive(requests: queue.SimpleQueue[Request]) -> None:
    """The input ends when the parent does, however that died, and the worker then stops in mid-job."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _send(channel: IO[bytes], *messages: Result | Signal) -> None:
    for message in messages:
        channel.write(pickle.dumps(replace(message, claim=None) if isinstance(message, Result) else message))
    channel.flush()


def _end_after(seconds: float | None) -> None:
    """Should the parent die while a C call holds the interpreter, this still ends the process.

    An alarm needs no thread, for which a worker at its memory limit would have no room.
    """
    if hasattr(signal, "alarm"):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(0 if seconds is None else math.ceil(seconds + _SECONDS_TO_OUTLIVE))
    elif seconds is None:
        faulthandler.cancel_dump_traceback_later()
    else:
        with contextlib.suppress(RuntimeError):
            faulthandler.dump_traceback_later(seconds + _SECONDS_TO_OUTLIVE, exit=True)


@cache
def _store(folder: Path) -> "Store":
    from proofcheck.prover.cache.store import Store

    return Store(folder)


def _answer(request: Request, channel: IO[bytes]) -> None:
    job = request.job
    answer = Answer(job, _store(request.folder) if request.folder else None)
    _end_after(job.timeout)
    if request.folder:
        if (result := answer.recalled()) is not None:
            _send(channel, result, Signal.READY)
            return
        _end_after(job.timeout)
        _send(channel, Signal.SEARCHING)
    for result in answer.searched():
        _send(channel, result)
    _send(channel, Signal.READY)


def serve() -> None:
    """Answer each job with its interim results, and say so whenever ready for another."""
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    _limit_memory()
    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    threading.Thread(target=_receive, args=(requests,), daemon=True).start()
    import_module("proofcheck.prover.decision")  # It loads before any claim's clock starts.
    gc.freeze()
    _send(channel, Signal.READY)
    while True:
        _answer(requests.get(), channel)
        _end_after(None)
