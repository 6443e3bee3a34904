from dataclasses import replace

import pytest
from cli.commands import proofcheck
from sympy import Rational

import numerics
from lemmas.mehrotra import runs
from lemmas.mehrotra.notation import gamma, kappa, log_of_gap, n, root
from lemmas.mehrotra.paper import paper
from proofcheck import run
from proofcheck.papers.checking.checker import Checker
from proofcheck.papers.symbols.settings import PRINTED, read_settings, written_out

CHECKER = Checker(timeout=120)


def status_with(setting, label):
    return CHECKER.findings([paper[label]], {paper: read_settings([setting])})[0].status


@pytest.mark.parametrize(
    ("setting", "label"),
    [
        ("p2=0.2499", "Lemma 3.5"),
        ("p1=0.86*p1", "Lemma 3.5"),
        ("alpha_c_0=3*alpha_c_0", "Theorem 3.2, comparison"),
    ],
)
def test_a_constant_past_its_sharp_value_fails(setting, label):
    assert status_with(setting, label) == "gap"


def test_p2_can_be_a_quarter():
    assert status_with("p2=1/4", "Theorem 3.3, proved order") == "proved"


def test_a_fixed_sigma_gives_the_printed_order_whatever_kappa_is():
    theorem = paper["Theorem 3.3, fixed sigma"]
    (count,) = theorem.states
    assert (
        written_out(paper.notation, PRINTED, count.right) - 7 / gamma * root * n * log_of_gap
    ).simplify() == 0
    assert [assumption.label for assumption in theorem.assumptions] == ["(11)"]
    conditions = [*theorem.given, *paper.notation.declarations["gamma"].bounds]
    assert not any(side.has(kappa) for fact in conditions for side in fact.sides)


def test_example_4_2_breaks_p2_under_the_largest_step_only():
    outcome = proofcheck("run", "mehrotra", "--problem", "example-4.2", "--jobs", 1, "--json")
    broken = {
        entry["options"]["step_rule"]: [check for check in entry["checks"] if check["violations"]]
        for entry in outcome.json["runs"]
    }
    (check,) = broken["largest"]
    assert (outcome.status, broken["default"], check["label"]) == (0, [], "Lemma 3.5, step (4)")
    assert check["worst_violation"]["relation"] == 1 and check["worst_violation"]["digits"] >= 50


def test_a_start_outside_the_neighbourhood_is_skipped_until_it_enters():
    (watched,) = run(paper, "example-4.1:n=50", options={"step_rule": "largest"})
    tally = next(tally for tally in watched.tallies if tally.label == "Lemma 3.4")
    assert watched.is_as_recorded and tally.skipped == 1 and tally.checked == watched.iterations - 1


def test_a_solver_with_a_planted_bug_is_caught(monkeypatch):
    def timid(*arguments, **options):
        return (
            replace(step, alpha_c=step.alpha_c / 1000) for step in numerics.mehrotra(*arguments, **options)
        )

    monkeypatch.setattr(runs, "mehrotra", timid)
    (watched,) = run(paper, "example-4.1:n=5", options={"step_rule": "default"})
    assert "Theorem 3.2" in [tally.label for tally in watched.tallies if tally.is_new]


def test_a_run_with_sigma_5_bears_out_the_fixed_sigma_theorem_below_the_printed_range():
    options = {"step_rule": "default", "sigma": 5}
    (watched,) = run(paper, "p-star:kappa=2,cone=orthant(4),seed=1", options=options)
    checked = {tally.label: tally.checked for tally in watched.tallies}
    assert watched.is_as_recorded and checked["Theorem 3.3, fixed sigma"] == watched.iterations
    assert checked["Range of σ"] == 0


def test_the_theorems_for_step_4_rest_on_the_printed_algorithm_alone_and_hold_on_a_run():
    theorem = paper["Theorem 3.3, step (4)"]
    assert {s.label for s in theorem.assumptions} == {"(4), as the predictor step", "Range of σ"}
    bounds = [paper[label].states[0].right for label in ("Theorem 3.2, step (4)", "Theorem 3.2")]
    assert written_out(paper.notation, PRINTED, bounds[0] - bounds[1]).simplify() == 0
    (count,) = theorem.states
    stated = 37 * gamma ** Rational(-3, 2) * root * n * log_of_gap / 7
    assert (written_out(paper.notation, PRINTED, count.right) - stated).simplify() == 0
    (watched,) = run(paper, "p-star:kappa=2,cone=orthant(4),seed=1", options={"step_rule": "largest"})
    checked = {tally.label: tally.checked for tally in watched.tallies}
    assert watched.is_as_recorded and all(checked[s.label] for s in (*theorem.rests_on, theorem))
