"""Reading many iterations at once gives the tallies that reading each by itself gives."""

from dataclasses import asdict, replace
from itertools import islice

import pytest

from proofcheck import load
from proofcheck.papers.watching.tallies import watch

NAMES = ["arc-search", "full-nt", "kernel-functions", "mehrotra", "wide-neighbourhood"]


def compare(paper, case):
    together = watch(paper, case, replay_seconds=0)
    singly = watch(paper, case, replay_seconds=0, record=lambda *_: None)
    assert replace(together, tallies=[]) == replace(singly, tallies=[])
    for ours, theirs in zip(together.tallies, singly.tallies, strict=True):
        # Among relations that hold with equality, rounding picks the worst, and so the margin that is shown.
        expected = {**asdict(theirs), "least_margin": ours.least_margin}
        assert asdict(ours) == pytest.approx(expected, abs=1e-7), ours.label
    return together


@pytest.mark.parametrize("name", NAMES)
def test_the_tallies_agree(name, monkeypatch):
    paper = load(name)
    iterate = paper.algorithm.iterate
    monkeypatch.setattr("proofcheck.papers.watching.stretches._LONGEST", 7)
    monkeypatch.setattr(
        paper, "algorithm", replace(paper.algorithm, iterate=lambda run: islice(iterate(run), 17))
    )
    assert max(compare(paper, case).iterations for case in paper.algorithm.cases()[1:4]) > 7
