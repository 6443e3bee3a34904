"""Reads statements on many iterations at once, which spares Python's cost for each.

Only what clearly holds, or clearly does not apply, is settled here. An alarm, or a value that is missing in
some iterations, is left to `Watcher`, which reads that iteration by itself.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from proofcheck.papers.model.precision import Value
from proofcheck.papers.model.runs import Instance
from proofcheck.papers.model.statement import Contents, Statement
from proofcheck.papers.symbols.measuring import Unmeasured
from proofcheck.papers.symbols.settings import Settings
from proofcheck.papers.watching.evaluation import Moment
from proofcheck.papers.watching.readings import Gauge, Reading, Watcher
from proofcheck.papers.watching.stacked_evaluation import Irregular, StackedEvaluator, Stretch, stacked

Mask = NDArray[np.bool_]
# A stretch holds at most this many iterations and numbers, and a very short one saves nothing.
_LONGEST, _MOST_NUMBERS, _SHORTEST = 256, 10**7, 6


@dataclass
class Readings:
    """One statement on a stretch: its ratios and margins where it clearly holds, and what was read singly.

    In the other iterations it does not apply.
    """

    ratios: Value = ()
    margins: Value = ()
    single: dict[int, Reading | None] = field(default_factory=dict)


class _StackedGauge(Gauge):
    def _judge(self, stretch: Moment) -> tuple[Value, Value, Value]:
        small, large = self._small(stretch), self._large(stretch)
        gap = np.atleast_2d(-abs(large - small) if self._op == "==" else large - small)
        if not self._has_zero:
            scale = abs(small) + abs(large)
            margin = gap / (scale + (scale == 0))
            is_close = margin.min(axis=1, keepdims=True) < -self._tolerance
            if not is_close.any():
                return small, large, margin
        terms = self._sizes[0](stretch) + self._sizes[1](stretch)
        wider = gap / (terms + (terms == 0))
        return small, large, wider if self._has_zero else np.where(is_close, wider, margin)

    def is_unknown(self, stretch: Stretch) -> Mask:
        return np.isnan(self._judged(stretch)[2]).any(axis=1)

    def ratios(self, stretch: Stretch, where: Value) -> tuple[Value, Value]:
        """The ratio and the margin at each iteration's worst index. The ratio is NaN unless it holds."""
        small, large, margin = self._judged(stretch)
        is_by_margin = self._op in ("==", "!=") or self._has_zero
        if margin.shape[1] > 1:
            masked = np.where(where, margin, np.inf)
            worst = np.arange(len(masked))[:, None], masked.argmin(axis=1, keepdims=True)
            small, large, margin = (
                np.broadcast_to(each, masked.shape)[worst] for each in (small, large, margin)
            )
        if self._op == "!=":
            margin = abs(margin)
        ratio = 1 - margin
        if not is_by_margin:
            rest = np.where(small >= 0, ratio, np.maximum(large / small, 0))
            ratio = np.where(large > 0, np.maximum(small / large, 0), rest)
        return np.where(margin >= -self._tolerance, np.minimum(ratio, 1), np.nan)[:, 0], margin[:, 0]


class _Verdicts:
    """By iteration: a ratio, or −1 if none was read; whether `missing` was needed; whether it is open."""

    def __init__(self, count: int) -> None:
        self.ratios, self.margins = np.full(count, -1.0), np.zeros(count)
        self.lost, self.open = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
        self.missing = ""

    def note(self, ratios: Value, margins: Value, applies: Mask) -> None:
        self.open |= applies & np.isnan(ratios)
        is_worse = applies & (ratios > self.ratios)
        np.copyto(self.ratios, ratios, where=is_worse)
        np.copyto(self.margins, margins, where=is_worse)


class StretchWatcher(Watcher):
    """Watches in doubles. It holds observations back, so their solver must have declared a `footprint`."""

    def __init__(self, paper: Contents, settings: Settings) -> None:
        super().__init__(paper, settings)
        self._stacked = StackedEvaluator(self.evaluator)
        self._stacked_gauge = cache(partial(_StackedGauge, self._stacked))
        self._variables = cache(lambda statement: paper.notation.mentions(statement.sides, "variable"))

    def _length(self, first: Moment) -> int:
        assert self.paper.algorithm and self.paper.algorithm.footprint
        length = min(_LONGEST, _MOST_NUMBERS // int(first.taken(self.paper.algorithm.footprint)))
        return 1 if length < _SHORTEST or first.get("inner") else length

    def stretches(self, case: Instance) -> Iterator[list[Moment]]:
        """The run in pieces. The first iteration stands alone, as it gives the parameters their values."""
        held: list[Moment] = []
        length, before = 1, None
        try:
            for moment in self.moments(case, ()):
                held.append(moment)
                if len(held) >= length:
                    yield _linked(before, held)
                    length, before, held = length if before else self._length(moment), moment, []
        except (ArithmeticError, ValueError):
            if held:
                yield _linked(before, held)
            raise
        if held:
            yield _linked(before, held)

    def _samples(self, stretch: Stretch, name: str) -> list[Value]:
        """A sample that some iteration lacks is NaN there, so that iteration is left open."""
        if name not in stretch.samples:
            listed = [moment.get(name) for moment in stretch.moments]
            samples = []
            if any(values is not None for values in listed):
                rows = [values if values is None else np.atleast_1d(values) for values in listed]
                samples = [*stacked(name, rows, is_indexed=True, is_vector=False).T[..., None]]
            for sample in self.paper.notation.declarations[name].samples:
                try:
                    samples.append(self._stacked.value(sample)(stretch))
                except Unmeasured:
                    continue
            stretch.samples[name] = samples
        return stretch.samples[name]

    def _read_point(self, statement: Statement, stretch: Stretch, verdicts: _Verdicts) -> None:
        applies, where = ~verdicts.lost, np.True_
        is_enough = np.logical_and if statement.presumes_throughout else np.logical_or
        try:
            for gauge in map(self._stacked_gauge, statement.given):
                verdicts.open |= applies & gauge.is_unknown(stretch)
                where = where & gauge.holds(stretch)
                applies = applies & is_enough.reduce(where, axis=1)
                if not applies.any():
                    return
            for fact in statement.states:
                if not fact.is_limit:
                    verdicts.note(*self._stacked_gauge(fact).ratios(stretch, where), applies)
        except Unmeasured as missing:
            verdicts.lost, verdicts.missing = verdicts.lost | applies, verdicts.missing or missing.args[0]

    def _verdicts(self, statement: Statement, stretch: Stretch) -> _Verdicts:
        if statement not in stretch.values:
            verdicts = stretch.values[statement] = _Verdicts(len(stretch.moments))
            try:
                samples = {d.name: self._samples(stretch, d.name) for d in self._variables(statement)}
                for values in (values for each in samples.values() for values in each):
                    verdicts.open |= np.isnan(values).ravel()
                for positions in product(*(range(len(each)) for each in samples.values())):
                    stretch.variables = dict(zip(samples, positions, strict=True))
                    self._read_point(statement, stretch, verdicts)
            except Irregular:
                verdicts.open[:] = True
        return stretch.values[statement]

    def _where_met(self, assumption: Statement, stretch: Stretch) -> Mask:
        verdicts = self._verdicts(assumption, stretch)
        is_met = ~verdicts.lost
        for k in np.flatnonzero(verdicts.open).tolist():
            is_met[k] = self._is_met(assumption, stretch.moments[k])
        return is_met

    def _readings(self, statement: Statement, stretch: Stretch, applies: Mask) -> Readings:
        if not self._is_in_domain or statement in self._left_out or not applies.any():
            return Readings()
        verdicts = self._verdicts(statement, stretch)
        settled = applies & ~verdicts.open
        if (settled & verdicts.lost).any():
            self.unmeasured[statement] = verdicts.missing
        holds = settled & ~verdicts.lost & (verdicts.ratios >= 0)
        moments = [stretch.moments[k] for k in np.flatnonzero(applies & verdicts.open).tolist()]
        single = {moment.number: self._if_measured(statement, moment) for moment in moments}
        return Readings(verdicts.ratios[holds], verdicts.margins[holds], single)

    def read_stretch(self, statements: Collection[Statement], moments: Sequence[Moment]) -> list[Readings]:
        """The stretches of a run must be read in their order, each for the same statements."""
        lasting = self.lasting(statements)
        if len(moments) < _SHORTEST:
            found = [Readings() for _ in statements]
            for moment in moments:
                with np.errstate(all="ignore"):
                    self._note_lapses(lasting, moment)
                    for statement, readings in zip(statements, found, strict=True):
                        readings.single[moment.number] = self._read(statement, moment)
            return found
        stretch, everywhere = Stretch(moments), np.ones(len(moments), dtype=bool)
        with np.errstate(all="ignore"):
            is_met = cache(lambda assumption: self._where_met(assumption, stretch))
            so_far = {
                a: ~everywhere if a in self._lapsed else np.logical_and.accumulate(is_met(a)) for a in lasting
            }
            self._lapsed |= {assumption for assumption in lasting if not so_far[assumption][-1]}
            found = []
            for statement in statements:
                applies = everywhere
                for assumption in statement.assumptions:
                    applies = applies & (so_far[assumption] if statement.is_inductive else is_met(assumption))
                found.append(self._readings(statement, stretch, applies))
        return found


def _linked(before: Moment | None, moments: list[Moment]) -> list[Moment]:
    """A moment forgets the one before it when the next is made, and these have yet to be read."""
    for earlier, later in pairwise([before, *moments]):
        assert later is not None
        later.previous = earlier
    return moments
