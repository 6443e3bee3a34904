"""Replays suspected violations at high precision."""

from __future__ import annotations

import contextlib
import math
import signal
import sys
import threading
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from types import FrameType
from typing import Literal

from proofcheck.papers.model.precision import decimal_text
from proofcheck.papers.model.runs import Instance
from proofcheck.papers.model.statement import Contents, Statement
from proofcheck.papers.symbols.settings import Settings
from proofcheck.papers.watching.evaluation import Moment
from proofcheck.papers.watching.readings import Reading, Watcher

Alarms = Mapping[Statement, Collection[int]]
Alarm = tuple[Statement, int]
Checkpoints = Mapping[int, object]  # by an alarm's iteration, what `Watcher.resumed` needs to reach it
_AGREEMENT = 1e-6
_TOO_LATE = "the replay ran out of time"


@dataclass(frozen=True)
class Violation:
    """A confirmed failure: which relation of the statement, and its sides as written."""

    iteration: int
    relation: int
    left: str
    right: str
    ratio: float
    margin: float
    digits: int
    variables: Mapping[str, str]


Outcome = Violation | Literal["rounding", "unconfirmed"]


class _OutOfTime(BaseException):
    """Not an Exception, so that no solver catches it."""


@contextmanager
def until(deadline: float) -> Iterator[None]:
    """Stop the block at the deadline, even inside one long iteration where the platform allows."""

    is_over = False

    def expire(_: int, frame: FrameType | None) -> None:
        if is_over:
            return
        # Raised while the block is being entered or left, it would get past `suppress`.
        if frame and (frame.f_code is here or frame.f_code.co_filename == contextlib.__file__):
            signal.setitimer(signal.ITIMER_REAL, 1e-3)
        else:
            raise _OutOfTime

    here = sys._getframe().f_code
    is_main = threading.current_thread() is threading.main_thread()
    has_timer = is_main and hasattr(signal, "setitimer") and math.isfinite(deadline)
    with suppress(_OutOfTime):
        former = signal.signal(signal.SIGALRM, expire) if has_timer else None
        try:
            if has_timer:
                signal.setitimer(signal.ITIMER_REAL, max(deadline - time.monotonic(), 1e-3))
            yield
        except SystemError as error:
            # How Python reports an exception that was raised inside a C function's callback.
            if not isinstance(error.__cause__, _OutOfTime):
                raise
        finally:
            is_over = True
            if has_timer:
                signal.setitimer(signal.ITIMER_REAL, 0)
                signal.signal(signal.SIGALRM, former)


def broken_definition(watcher: Watcher, moment: Moment, besides: Statement) -> Statement | None:
    """A definition that this iteration breaks, which would make it no iteration of the algorithm."""
    for statement in watcher.paper.statements:
        if statement.kind == "definition" and statement is not besides and not statement.errata:
            reading = watcher.read(statement, moment)
            if reading is not None and reading.is_broken:
                return statement
    return None


def _doubt(watcher: Watcher, statement: Statement, moment: Moment, must_be_legal: bool) -> str | None:
    notation = statement.notation
    measured = {d.name for d in notation.mentions(statement.sides, "quantity", "function", "vector")}
    if coarse := sorted(measured & moment.coarse):
        return f"the solver gave {coarse[0]} as a double when asked for {watcher.digits} digits"
    if must_be_legal and (definition := broken_definition(watcher, moment, statement)):
        return f"the iteration breaks the definition {definition.label}"
    return None


class Replay:
    """A violation counts only if it shows at two precisions, and by the same amount at both."""

    def __init__(self, paper: Contents, settings: Settings, *, must_be_legal: bool = False) -> None:
        self._paper, self._settings, self._must_be_legal = paper, settings, must_be_legal
        self.doubts: list[str] = []

    def _moments(
        self, watcher: Watcher, case: Instance, alarms: Alarms, checkpoints: Checkpoints
    ) -> Iterator[Moment]:
        """The alarms' iterations: each from its checkpoint if there are any, or else from the start."""
        numbers = {k for iterations in alarms.values() for k in iterations}
        moments = watcher.moments(case, alarms)
        if not checkpoints:
            yield from islice(moments, max(numbers) + 1)
            return
        for first in islice(moments, 1):
            for number in sorted(numbers):
                with suppress(ArithmeticError, ValueError):  # which leaves the alarm to the whole run
                    yield watcher.resumed(first, checkpoints[number], number)

    def _readings(
        self, case: Instance, alarms: Alarms, checkpoints: Checkpoints, digits: int, deadline: float
    ) -> dict[Alarm, Reading | None]:
        """The alarms that were reached and read beyond doubt."""
        watcher = Watcher(self._paper, self._settings, digits)
        must_be_legal = self._must_be_legal or bool(checkpoints)
        readings: dict[Alarm, Reading | None] = {}
        try:
            with until(deadline):
                for moment in self._moments(watcher, case, alarms, checkpoints):
                    for statement in (s for s, iterations in alarms.items() if moment.number in iterations):
                        reading = watcher.read(statement, moment)
                        is_broken = reading is not None and reading.is_broken
                        if is_broken and (doubt := _doubt(watcher, statement, moment, must_be_legal)):
                            self.doubts.append(doubt)
                        else:
                            readings[statement, moment.number] = reading
                    if time.monotonic() > deadline:
                        break
        except (ArithmeticError, ValueError, MemoryError) as error:
            self.doubts.append(f"the run at {digits} digits stopped: {error}")
        if time.monotonic() > deadline:
            self.doubts.append(_TOO_LATE)
        return readings

    def outcomes(
        self,
        case: Instance,
        alarms: Alarms,
        seconds: float = math.inf,
        checkpoints: Checkpoints | None = None,
    ) -> dict[Alarm, Outcome]:
        """An alarm with a checkpoint is tried from there. What stays open needs the whole run."""
        start, earlier, checkpoints = time.monotonic(), len(self.doubts), checkpoints or {}
        late = {s: kept for s in alarms if (kept := {k for k in alarms[s] if k in checkpoints})}
        settled = {
            (statement, k): outcome
            for (statement, k), outcome in self._outcomes(case, late, checkpoints, seconds * 2 / 3).items()
            # An induction speaks of the iterates that the run reaches from its own start.
            if outcome == "rounding" or (isinstance(outcome, Violation) and not statement.is_inductive)
        }
        del self.doubts[earlier:]
        rest = {s: kept for s in alarms if (kept := {k for k in alarms[s] if (s, k) not in settled})}
        return settled | self._outcomes(case, rest, {}, seconds - (time.monotonic() - start))

    def _outcomes(
        self, case: Instance, alarms: Alarms, checkpoints: Checkpoints, seconds: float
    ) -> dict[Alarm, Outcome]:
        outcomes: dict[Alarm, Outcome] = {(s, k): "unconfirmed" for s in alarms for k in alarms[s]}
        if outcomes and seconds <= 0:
            self.doubts.append(_TOO_LATE)
        if not outcomes or seconds <= 0:
            return outcomes
        start, digits = time.monotonic(), max(case.digits, 50)
        first = self._readings(case, alarms, checkpoints, digits, start + seconds / 2)
        again: dict[Statement, set[int]] = {}
        for (statement, k), reading in first.items():
            if reading is None or not reading.is_broken:
                outcomes[statement, k] = "rounding"
            else:
                again.setdefault(statement, set()).add(k)
        second = self._readings(case, again, checkpoints, 2 * digits, start + seconds) if again else {}
        for alarm, finer in second.items():
            outcomes[alarm] = _compared(alarm[1], first[alarm], finer, 2 * digits)
        return outcomes


def _compared(iteration: int, coarser: Reading | None, finer: Reading | None, digits: int) -> Outcome:
    if coarser is None or finer is None or not finer.is_broken:
        return "rounding"
    gap, former = finer.left - finer.right, coarser.left - coarser.right
    if not abs(gap - former) <= _AGREEMENT * abs(gap):
        # Rounding error shrinks with the precision. Anything else is a doubt.
        return "rounding" if abs(gap) < _AGREEMENT * abs(former) else "unconfirmed"
    shown = 10 + max(0, round(-math.log10(abs(finer.margin))) - 4)
    sides = decimal_text(finer.left, shown), decimal_text(finer.right, shown)
    variables = {name: decimal_text(value) for name, value in finer.variables}
    return Violation(iteration, finer.relation, *sides, finer.ratio, finer.margin, digits, variables)
