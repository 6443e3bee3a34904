"""Watching runs: ratios, skipped iterations, and what becomes of an alarm."""

from fractions import Fraction

import pytest
from papers.drafts import draft
from sympy import Eq, Rational

from proofcheck import InputError, Instance, Paper, induction, norm
from proofcheck.papers.watching.tallies import watch


@pytest.fixture
def d():
    return draft()


def watched(paper, rows, **options):
    def iterate(run):
        for row in rows(run) if callable(rows) else rows:
            yield {"n": 2, **row}

    run = watch(paper, Instance("rows", through=iterate), **options)
    return run, {tally.label: tally for tally in run.tallies}


@pytest.mark.parametrize(
    ("relation", "a", "b", "ratio"),
    [
        (lambda a, b: a <= b, 1, 4, 0.25),
        (lambda a, b: a >= b, 4, 1, 0.25),
        (lambda a, b: a >= b, 1, 4, 4),
        (lambda a, b: a >= b, -1, -4, 0.25),
        (lambda a, b: a <= b, -1, 4, 0),
        (lambda a, b: a <= b, 1, -1, 2),
        (lambda a, b: a - b <= 0, 1, 3, 0.5),
        (Eq, 3, 3, 1),
        (Eq, 1, 3, 1.5),
    ],
)
def test_a_ratio_above_one_is_a_violation(d, relation, a, b, ratio):
    d.paper.tested("L", "", states=relation(d.a, d.b))
    tally = watched(d.paper, [{"a": a, "b": b}])[1]["L"]
    assert (tally.worst_ratio, tally.violations) == (pytest.approx(ratio), int(ratio > 1))


def test_the_worst_index_and_sample_count_where_the_hypotheses_hold(d):
    d.paper.tested("L", "", given=d.x >= 0, states=d.t * d.y <= 4)
    d.paper.tested("M", "", states=norm(d.u - d.v) + d.plus.sum(d.y) <= 10)
    tallies = watched(d.paper, [{"x": [1, -1], "y": [2, 100], "u": [3, 5], "v": [0, 1]}])[1]
    assert (tallies["L"].worst_ratio, tallies["M"].worst_ratio) == (0.5, pytest.approx(0.7))


def test_iterations_outside_the_hypotheses_are_skipped_and_counted(d):
    assumption = d.paper.assumption("A", "", states=d.b >= 0)
    d.paper.tested("L", "", given=d.c > 0, states=d.a <= 1, using=[assumption])
    d.paper.tested("M", "", states=d.x <= 1)
    rows = [{"a": 1, "b": 0, "c": 1}, {"a": 5, "b": -1, "c": 1}, {"a": 5, "b": 1, "c": 0}]
    run, tallies = watched(d.paper, rows)
    assert (tallies["L"].checked, tallies["L"].skipped, tallies["M"].unmeasured) == (1, 2, "x")
    assert run.is_as_recorded


def test_an_induction_needs_its_assumption_in_all_earlier_iterations(d):
    sequence = d.paper.sequence("S", "", now=d.a, following=d.b, start=1)
    falls = d.paper.assumption("A", "", states=d.b <= d.a)
    d.paper.lemma("L", "", states=d.a <= 1, using=[induction(d.a <= 1, over=[sequence], using=[falls])])
    run, tallies = watched(d.paper, [{"a": 1, "b": 1}, {"a": 1, "b": 5}, {"a": 5, "b": 4}])
    assert (tallies["L"].checked, tallies["L"].violations, run.is_as_recorded) == (1, 0, True)
    assert watched(d.paper, [{"a": 1, "b": 1}, {"a": 0, "b": 0}])[1]["S"].violations == 1


def test_a_run_of_another_algorithm_leaves_out_what_rests_on_the_first(d):
    rule = d.paper.definition("Rule", "", states=Eq(d.a, d.b))
    d.paper.lemma("Consequence", "", states=d.a <= d.b, using=[rule])
    d.paper.tested("Shared", "", states=d.a > 0)

    def rows(run, label="Rule"):
        run.leave_out(label)
        return [{"a": 2, "b": 1}]

    run, tallies = watched(d.paper, rows)
    assert run.is_as_recorded and [tally.checked for tally in tallies.values()] == [0, 0, 1]
    with pytest.raises(InputError, match="leaves out 'Ruel'"):
        watched(d.paper, lambda run: rows(run, "Ruel"))


def test_an_alarm_that_goes_at_high_precision_is_rounding(d):
    d.paper.tested("L", "", states=d.a <= d.b)

    def rows(run):
        big = run.number(10**20)
        return [{"a": run.number(1), "b": big + 2 - big}]

    run, tallies = watched(d.paper, rows)
    assert (tallies["L"].rounding, tallies["L"].violations, run.is_as_recorded) == (1, 0, True)


def test_an_error_that_shrinks_with_the_precision_is_rounding_too(d):
    d.paper.tested("L", "", states=Eq(d.a, 0))
    tallies = watched(d.paper, lambda run: [{"a": Fraction(1, 10 ** (run.digits or 16))}])[1]
    assert (tallies["L"].rounding, tallies["L"].violations) == (1, 0)


@pytest.mark.parametrize(("value", "seconds", "note"), [(1.1, 60, "as a double"), (2, 0, "out of time")])
def test_an_alarm_that_cannot_be_replayed_is_unconfirmed(d, value, seconds, note):
    d.paper.tested("L", "", states=d.a <= 1)
    run, tallies = watched(d.paper, [{"a": 0}, {"a": value}], replay_seconds=seconds)
    assert (tallies["L"].unconfirmed, tallies["L"].violations, run.is_as_recorded) == (1, 0, True)
    assert note in run.notes[0]


def test_a_wrong_declared_sign_is_a_violation(d):
    d.paper.quantity("p", positive=True)
    run, tallies = watched(d.paper, [{"p": -1}])
    assert tallies["Sign of p"].is_new and not run.is_as_recorded


def test_parameters_outside_the_papers_range_check_nothing(d):
    d.paper.tested("L", "", states=d.a <= 1)
    run, tallies = watched(d.paper, [{"n": 0, "a": 2}])
    assert tallies["L"].checked == 0 and "outside" in run.notes[0]


def test_a_breakdown_keeps_what_was_seen(d):
    d.paper.tested("L", "", states=d.a <= 1)

    def rows(run):
        yield {"a": Fraction(1, 2)}
        raise ZeroDivisionError("the system is singular")

    run, tallies = watched(d.paper, rows)
    assert (run.converged, run.ending, tallies["L"].worst_ratio) == (False, "the system is singular", 0.5)


def test_a_long_run_keeps_a_true_median(d):
    d.paper.tested("L", "", states=d.a <= Rational(5000))
    tally = watched(d.paper, [{"a": k} for k in range(5000)])[1]["L"]
    assert (tally.checked, tally.median_ratio) == (5000, pytest.approx(0.5, abs=0.01))


@pytest.mark.parametrize(
    ("row", "cause"), [({"x": 1}, "a list"), ({"x": [1]}, "2 values"), ({"x": "?"}, "not a")]
)
def test_a_misshapen_observation_is_bad_input(d, row, cause):
    d.paper.tested("L", "", states=d.i.sum(d.x) <= 1)
    with pytest.raises(InputError, match=cause):
        watched(d.paper, [row])


def test_a_symbol_is_measured_as_it_was_declared():
    paper, starts = Paper("measured"), []
    paper.measure("start", lambda at: starts.append(at.x) or at.x, per_run=True)
    share = paper.quantity("share", measure=lambda at: at.x / at.start)
    absent = paper.quantity("absent", measure=lambda at: at.missing + 1)
    paper.tested("Falls", "", states=share <= 1)
    paper.tested("Idle", "", states=absent <= 1)
    paper.solver(lambda run: [{"x": 4}, {"x": 2}, {"x": 8, "share": 0.5}], suite=["any"])
    falls, idle = watch(paper, Instance("any")).tallies
    assert (falls.checked, falls.median_ratio, falls.worst_ratio, starts) == (3, 0.5, 1, [4])
    assert (idle.checked, idle.unmeasured) == (0, "absent")
