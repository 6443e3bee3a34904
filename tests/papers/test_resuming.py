"""A late alarm is replayed from a checkpoint, without the run that leads to it."""

from fractions import Fraction
from itertools import islice

import pytest
from papers.drafts import draft
from sympy import Eq

from numerics import full_nt, load_problem
from proofcheck import Instance, induction, load
from proofcheck.papers.model.precision import numbers_with
from proofcheck.papers.symbols.settings import PRINTED
from proofcheck.papers.watching.readings import Watcher
from proofcheck.papers.watching.tallies import watch

LATE = 500


def watched(paper, row, resumed_row=None):
    """The tallies, and how many iterations were made at high precision."""
    precise = []

    def rows(digits, start, row):
        for k in range(start, LATE + 10):
            precise.extend([k] if digits else [])
            yield {"n": 2, "checkpoint": k, "digits": digits, **row(k, numbers_with(digits).of)}

    paper.solver(
        lambda run: rows(run.digits, 0, row),
        suite=[],
        resume=lambda first, k: rows(first.digits, k, resumed_row or row),
    )
    return {tally.label: tally for tally in watch(paper, Instance("rows")).tallies}, len(precise)


@pytest.mark.parametrize(("excess", "counts"), [(-1, (1, 0, 0)), (1, (0, 1, 0))])
def test_a_late_alarm_is_settled_in_a_few_steps(excess, counts):
    d = draft()
    d.paper.tested("L", "", states=d.a <= d.b)

    def row(k, number):
        big = number(10**20)
        return {"a": 2 + excess if k == LATE else 0, "b": big + 2 - big}

    tallies, steps = watched(d.paper, row)
    assert (tallies["L"].rounding, tallies["L"].violations, tallies["L"].unconfirmed) == counts
    assert steps <= 8


def test_an_illegal_resumed_iteration_confirms_nothing():
    d = draft()
    d.paper.definition("Rule", "", states=Eq(d.c, 1))
    d.paper.tested("L", "", states=d.a <= 1)

    def row(k, number):
        return {"a": 2 if k == LATE and isinstance(number(1), float) else 0, "c": 1}

    tallies, steps = watched(d.paper, row, lambda k, number: {"a": 2, "c": 3})
    assert (tallies["L"].rounding, tallies["L"].violations) == (1, 0) and steps > LATE


def test_an_induction_is_broken_only_by_the_run_from_its_start():
    d = draft()
    sequence = d.paper.sequence("S", "", now=d.a, following=d.b, start=1)
    d.paper.lemma("L", "", states=d.a <= 1, using=[induction(d.a <= 1, over=[sequence])])

    def row(k, number):
        is_double = isinstance(number(1), float)
        return {"a": 1 + (is_double and k == LATE), "b": 1 + (is_double and k == LATE - 1)}

    tallies, _ = watched(d.paper, row, lambda k, number: {"a": 2, "b": 2})
    assert (tallies["L"].rounding, tallies["L"].violations) == (1, 0)


def test_a_resumed_full_step_is_the_runs_own_and_meets_every_definition():
    paper, case = load("full-nt"), Instance("monotone:cone=orthant(2),seed=1,start=none")
    rough = [*islice(Watcher(paper, PRINTED).moments(case, []), 61)]
    watcher = Watcher(paper, PRINTED, 60)
    moment = watcher.resumed(next(watcher.moments(case, [])), rough[58].get("checkpoint"), 60)
    assert moment.get("x").astype(float) == pytest.approx(rough[60].get("x"), rel=1e-12)
    definitions = [s for s in paper.statements if s.kind == "definition" and not s.errata]
    readings = [reading for reading in watcher.read_all(definitions, moment).values() if reading]
    assert len(readings) > 20 and not any(reading.is_broken for reading in readings)


def test_late_full_steps_remove_the_papers_share_of_the_residual():
    steps = [
        *full_nt(load_problem("monotone:cone=orthant(2),seed=1,start=none"), epsilon=Fraction(1, 10**10))
    ]
    last = steps[-1]
    share = last.newton.pair.scale(last.start.residual) * (last.nu - last.nu_next) / last.newton.mu**0.5
    assert last.newton.scaled_residual == pytest.approx(share, rel=1e-12, abs=0)
    assert abs(last.instance.residual(last.x_next, last.s_next)).max() < 1e-9
