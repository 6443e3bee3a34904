"""Reading many iterations at once hides nothing that one of them shows."""

import time
from contextlib import nullcontext

import pytest
from papers.drafts import draft

from proofcheck import Instance, induction, norm
from proofcheck.papers.watching.confirmation import until
from proofcheck.papers.watching.tallies import watch

COUNT, ODD = 40, 17
USUAL = {"n": 2, "a": 1, "b": 1, "c": 1, "x": [1, -1], "y": [2, 100], "u": [3, 5], "v": [0, 1]}


def watched(paper, odd, failure=None):
    """One iteration is not as usual. The result must be that of reading each iteration by itself."""

    def iterate(run):
        yield from ({**USUAL, **(odd if k == ODD else {})} for k in range(COUNT))
        if failure:
            raise failure

    paper.solver(iterate, suite=[], footprint=lambda at: 10)
    run = watch(paper, Instance("rows"))
    assert run == watch(paper, Instance("rows"), record=lambda *_: None)
    return run, {tally.label: tally for tally in run.tallies}


@pytest.mark.parametrize(
    ("odd", "checked", "violations"),
    [
        ({}, COUNT, 0),
        ({"y": [6, 0]}, COUNT, 1),
        ({"x": [1, 1]}, COUNT, 1),
        ({"u": [30, 5]}, COUNT, 1),
        ({"x": [-1, -1]}, COUNT - 1, 0),
        ({"x": None}, COUNT - 1, 0),
        ({"u": None}, COUNT - 1, 0),
    ],
)
def test_one_odd_iteration_is_seen(odd, checked, violations):
    d = draft()
    d.paper.tested("L", "", given=d.x >= 0, states=[d.t * d.y <= 4, norm(d.u - d.v) + d.plus.sum(d.y) <= 10])
    tally = watched(d.paper, odd)[1]["L"]
    assert (tally.checked, tally.checked + tally.skipped, tally.violations) == (checked, COUNT, violations)


def test_an_assumption_lapses_within_a_stretch():
    d = draft()
    sequence = d.paper.sequence("S", "", now=d.a, following=d.b, start=1)
    falls = d.paper.assumption("A", "", states=d.b <= d.a)
    d.paper.lemma("L", "", states=d.a <= 1, using=[induction(d.a <= 1, over=[sequence], using=[falls])])
    tallies = watched(d.paper, {"b": 5})[1]
    assert (tallies["L"].checked, tallies["S"].violations) == (ODD, 1)


def test_a_breakdown_keeps_the_iterations_that_were_held_back():
    d = draft()
    d.paper.tested("L", "", states=d.a <= 1)
    run, tallies = watched(d.paper, {}, ArithmeticError("singular"))
    assert (run.ending, tallies["L"].checked) == ("singular", COUNT)


def test_a_deadline_that_falls_while_the_block_is_entered_or_left_is_harmless():
    for _ in range(200):
        deadline = time.monotonic() + 1e-3
        with until(deadline):
            while time.monotonic() < deadline:
                with nullcontext():
                    pass
        assert time.monotonic() >= deadline
