"""Watches every statement of a paper on one run."""

from __future__ import annotations

import math
import statistics
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field

from proofcheck.errors import InputError
from proofcheck.papers.model.runs import Instance
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.paper import Paper
from proofcheck.papers.symbols.settings import PRINTED, Settings
from proofcheck.papers.watching.confirmation import Outcome, Replay, Violation
from proofcheck.papers.watching.evaluation import Moment
from proofcheck.papers.watching.readings import LEAD, Reading, Watcher
from proofcheck.papers.watching.stretches import Readings, StretchWatcher

REPLAY_SECONDS = 30.0
_MOST_KEPT = 1024
# A recorded erratum may fail in every iteration, and a few confirmations show that.
_MOST_RECORDED = 5
# Up to this iteration, it is cheap enough to replay an alarm from the start of the run.
_EARLY = 32

Recorder = Callable[[Watcher, Moment, Mapping[Statement, Reading | None]], None]
# The last run's compiled statements, for the next run of its kind. A run takes them out while it uses them.
_idle: dict[Hashable, tuple[Watcher, list[Statement]]] = {}


@dataclass
class Tally:
    """One statement on one run. An alarm in doubles ends as a violation, as rounding or as unconfirmed.

    `unmeasured` names a quantity that the run lacked. Past 1,024 iterations the median is that of an
    evenly spaced sample. `not_replayed` counts the unconfirmed alarms that were past a statement's quota.
    """

    label: str
    checked: int = 0
    skipped: int = 0
    violations: int = 0
    rounding: int = 0
    unconfirmed: int = 0
    worst_ratio: float | None = None
    median_ratio: float | None = None
    least_margin: float | None = None
    worst_violation: Violation | None = None
    is_new: bool = False
    unmeasured: str | None = None
    not_replayed: int = 0


@dataclass
class Watched:
    """`ending` says why a run that did not converge stopped."""

    problem: str
    options: dict[str, str]
    converged: bool = True
    iterations: int = 0
    objective: float | None = None
    ending: str | None = None
    notes: list[str] = field(default_factory=list)
    parameters: dict[str, float] = field(default_factory=dict)
    tallies: list[Tally] = field(default_factory=list)

    @property
    def is_as_recorded(self) -> bool:
        return self.converged and not any(tally.is_new for tally in self.tallies)


class _Counter:
    """Builds a tally in bounded memory."""

    def __init__(self, statement: Statement) -> None:
        self._statement, self.tally = statement, Tally(statement.label)
        self.alarms: dict[int, None] = {}
        self._ratios: list[float] = []
        self._seen, self._stride = 0, 1

    def _note(self, ratios: list[float], margin: float) -> None:
        tally, ratio = self.tally, max(ratios)
        if tally.worst_ratio is None or ratio > tally.worst_ratio:
            tally.worst_ratio = ratio
        if tally.least_margin is None or margin < tally.least_margin:
            tally.least_margin = margin
        self._ratios += ratios[-self._seen % self._stride :: self._stride]
        while len(self._ratios) >= _MOST_KEPT:
            self._ratios, self._stride = self._ratios[::2], 2 * self._stride
        self._seen += len(ratios)

    def add(self, iteration: int, reading: Reading | None) -> bool:
        """Whether it is an alarm that will be replayed."""
        if reading is None or (reading.is_broken and self._statement.kind == "assumption"):
            self.tally.skipped += 1
            return False
        self.tally.checked += 1
        if not reading.is_broken:
            self._note([reading.ratio], reading.margin)
        elif len(self.alarms) < (_MOST_RECORDED if self._statement.is_recorded_false else _MOST_KEPT):
            self.alarms[iteration] = None
            return True
        else:
            self.tally.unconfirmed += 1
            self.tally.not_replayed += 1
        return False

    def add_stretch(self, readings: Readings, count: int) -> set[int]:
        """The iterations of the alarms that will be replayed."""
        if held := len(readings.ratios):
            self._note(readings.ratios.tolist(), float(readings.margins.min()))
        self.tally.checked += held
        self.tally.skipped += count - held - len(readings.single)
        return {iteration for iteration, reading in readings.single.items() if self.add(iteration, reading)}

    def finished(self, outcomes: Mapping[tuple[Statement, int], Outcome]) -> Tally:
        tally = self.tally
        for outcome in (outcomes[self._statement, iteration] for iteration in self.alarms):
            if isinstance(outcome, Violation):
                tally.violations += 1
                self._note([outcome.ratio], outcome.margin)
                if outcome.ratio == tally.worst_ratio:
                    tally.worst_violation = outcome
            elif outcome == "rounding":
                tally.rounding += 1
            else:
                tally.unconfirmed += 1
        tally.is_new = tally.violations > 0 and not self._statement.is_recorded_false
        tally.median_ratio = statistics.median(self._ratios) if self._ratios else None
        return tally


class _Checkpoints:
    """Keeps what it takes to resume the run shortly before each late alarm, if its solver can."""

    def __init__(self, paper: Paper, case: Instance) -> None:
        self._can_resume = bool(paper.algorithm and paper.algorithm.resume) and case.through is None
        self._recent: deque[object] = deque(maxlen=LEAD + 1)
        self.kept: dict[int, object] = {}

    def add(self, moment: Moment, has_alarm: bool) -> None:
        if self._can_resume:
            self._recent.append(moment.get("checkpoint"))
            if has_alarm and moment.number > _EARLY and self._recent[0] is not None:
                self.kept[moment.number] = self._recent[0]


def watched_statements(paper: Paper) -> list[Statement]:
    return [s for s in paper.statements if not all(fact.is_limit for fact in s.states)]


def _signs(paper: Paper) -> list[Statement]:
    """Declared signs are premises of every proof, so they are watched too."""
    quantities = paper.notation.with_role("quantity")
    return [
        Statement(paper.notation, paper.name, f"Sign of {d.name}", d.meaning, "definition", d.bounds)
        for d in quantities
        if d.bounds
    ]


def finite(value: object) -> float | None:
    """The value as a double, if it is a number that has one."""
    try:
        number = float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


Counters = Mapping[Statement, _Counter]


def _counted(
    watcher: Watcher, case: Instance, counters: Counters, record: Recorder | None
) -> Iterator[tuple[Moment, bool]]:
    """Each iteration once it is counted, and whether it raised an alarm that will be replayed."""
    if isinstance(watcher, StretchWatcher):
        for moments in watcher.stretches(case):
            found = zip(counters.values(), watcher.read_stretch(counters, moments), strict=True)
            alarms = {k for counter, readings in found for k in counter.add_stretch(readings, len(moments))}
            yield from ((moment, moment.number in alarms) for moment in moments)
        return
    for moment in watcher.moments(case, counters):
        readings = watcher.read_all(counters, moment)
        raised = [counters[statement].add(moment.number, reading) for statement, reading in readings.items()]
        if record:
            record(watcher, moment, readings)
        yield moment, any(raised)


def watch(
    paper: Paper,
    case: Instance,
    settings: Settings = PRINTED,
    *,
    digits: int | None = None,
    replay_seconds: float = REPLAY_SECONDS,
    record: Recorder | None = None,
) -> Watched:
    """Run the case, read each statement wherever it applies, and replay every alarm."""
    can_hold = paper.algorithm and paper.algorithm.footprint and not (digits or record or case.through)
    key = paper, len(paper.notation.declarations), tuple(settings.items()), digits, bool(can_hold)
    idle = _idle.pop(key, None)
    watcher, signs = idle or (
        StretchWatcher(paper, settings) if can_hold else Watcher(paper, settings, digits),
        _signs(paper),
    )
    counters = {statement: _Counter(statement) for statement in watched_statements(paper) + signs}
    result = Watched(case.title, {name: str(value) for name, value in case.options.items()})
    moment, checkpoints = None, _Checkpoints(paper, case)
    try:
        for moment, has_alarm in _counted(watcher, case, counters, record):
            checkpoints.add(moment, has_alarm)
    except ArithmeticError as error:
        result.converged, result.ending = False, str(error) or type(error).__name__
    except InputError:
        raise
    except ValueError as error:
        if moment is None:
            raise InputError(str(error)) from None
        result.converged, result.ending = False, str(error)
    result.notes = list(dict.fromkeys(watcher.notes))
    if moment is not None:
        result.iterations, result.objective = moment.number + 1, finite(moment.get("objective"))
        values = {d.name: finite(moment.get(d.name)) for d in paper.notation.with_role("parameter")}
        result.parameters = {name: value for name, value in values.items() if value is not None}

    replay = Replay(paper, settings)
    alarms = {statement: counter.alarms for statement, counter in counters.items() if counter.alarms}
    outcomes = replay.outcomes(case, alarms, replay_seconds, checkpoints.kept)
    result.notes += [f"Some alarms are unconfirmed: {doubt}." for doubt in dict.fromkeys(replay.doubts)]
    for statement, counter in counters.items():
        tally = counter.finished(outcomes)
        tally.unmeasured = None if tally.checked else watcher.unmeasured.get(statement)
        if statement not in signs or tally.violations:
            result.tallies.append(tally)
    _idle.clear()
    _idle[key] = watcher, signs
    return result
