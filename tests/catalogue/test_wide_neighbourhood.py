from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from lemmas.wide_neighbourhood.errata import dominating_start, small_start
from lemmas.wide_neighbourhood.notation import alpha_hat_0
from lemmas.wide_neighbourhood.paper import paper
from lemmas.wide_neighbourhood.runs import PRINTED_ONLY
from numerics import load_problem, wide_neighbourhood
from proofcheck import InputError, Instance, run
from proofcheck.papers.checking.checker import Checker
from proofcheck.papers.symbols.settings import PRINTED, read_settings, written_out
from proofcheck.papers.watching.tallies import watch

CHECKER = Checker(timeout=120)


def status_with(setting, label):
    return CHECKER.findings([paper[label]], {paper: read_settings([setting])})[0].status


@pytest.mark.parametrize(
    ("setting", "label", "holds", "fails"),
    [
        ("delta_0=25*delta_0/{}", "Lemma 4.11, bound", "20.247", "20.246"),
        ("alpha_bar_0=5*alpha_bar_0/{}", "Lemma 4.12, bound", "3.0435", "3.043"),
        ("alpha_hat_0=5*alpha_hat_0/{}", "(31)", "1.7334", "1.7332"),
    ],
)
def test_a_constant_holds_up_to_its_sharp_value_only(setting, label, holds, fails):
    assert status_with(setting.format(holds), label) == "proved"
    assert status_with(setting.format(fails), label) in ("gap", "refuted")


def test_the_conditional_theorem_rests_on_its_two_conditions_and_on_nothing_false():
    theorem = paper["Theorem 4.15, conditional"]
    assert {s.label for s in theorem.assumptions} == {
        "Lemma 4.5, as an assumption",
        "Step 5, first minimiser",
    }
    assert not any(premise.errata or premise.kind == "tested" for premise in theorem.rests_on)


def test_the_theorem_from_a_feasible_start_needs_no_lemma_4_5_and_holds_on_a_run():
    theorem = paper["Theorem 4.15, feasible start"]
    assert theorem is paper.main.stands
    assert {s.label for s in theorem.assumptions} == {"Feasible start", "Step 5, first minimiser"}
    problem = {"M": [[1, 2], [-2, 1]], "q": [-2, 3], "x": [1, 1], "s": [1, 2]}
    watched = watch(paper, Instance(problem, {"step_rule": "first_minimiser", "epsilon": Fraction(1, 1000)}))
    tally = next(tally for tally in watched.tallies if tally.label == theorem.label)
    assert watched.is_as_recorded and tally.checked == watched.iterations > 1


MODIFIED = paper["Theorem 4.15, modified predictor"]


def test_the_modified_theorem_has_the_printed_bound_and_nothing_of_the_printed_steps():
    """A premise from each algorithm would be a contradiction, which proves anything."""
    ours, printed = (
        written_out(paper.notation, PRINTED, s.states[0].right) for s in (MODIFIED, paper["Theorem 4.15"])
    )
    assert ours == printed and not MODIFIED.given
    assert {s.label for s in MODIFIED.assumptions} == {"Modified predictor", "Dominating start"}
    assert not any(s in PRINTED_ONLY or s.errata or s.kind == "tested" for s in MODIFIED.rests_on)


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        ("p-star:kappa=2,cone=orthant(1)*soc(3)*psd(2),start=none,seed=1", {"direction": "sx"}),
        (dominating_start().problem, {"tau": Fraction(1, 1000)}),
    ],
)
def test_every_premise_of_the_modified_theorem_holds_on_a_run(problem, options):
    """So they are consistent. The second run is the one that breaks the printed Lemma 4.5."""
    case = Instance(problem, {"predictor": "modified", "epsilon": Fraction(1, 1000), **options})
    watched = watch(paper, case)
    checked = {tally.label: tally.checked for tally in watched.tallies}
    assert watched.is_as_recorded and not any(tally.violations for tally in watched.tallies)
    assert checked[MODIFIED.label] == watched.iterations > 1
    assert all(checked[s.label] for s in MODIFIED.rests_on)
    assert checked["Theorem 4.15"] == checked["Lemma 4.10, (a)"] == 0


def test_a_printed_run_says_nothing_of_the_modified_algorithm():
    watched = watch(paper, Instance("monotone:start=none,seed=1", {"epsilon": Fraction(1, 100)}))
    ours = [tally.checked for tally in watched.tallies if "modified predictor" in tally.label.lower()]
    assert ours and not any(ours)


def test_the_modified_theorem_does_not_limit_the_papers_step():
    assert not any(side.has(alpha_hat_0) for s in (*MODIFIED.rests_on, MODIFIED) for side in s.sides)


def test_the_dominating_start_is_monotone_and_dominates_a_solution():
    problem = load_problem(dominating_start().problem)
    x, s = problem.solution
    assert problem.kappa == 0 and (problem.M @ x + problem.q == s).all() and x @ s == 0
    assert all((y >= 0).all() and (y <= start).all() for y, start in zip((x, s), problem.start, strict=True))
    first = next(wide_neighbourhood(problem, **dominating_start().options))
    assert [first.phi_next, first.mu_next] == pytest.approx([1.000e-3, 1.3787e-11], rel=1e-3, abs=0)


def test_the_long_run_that_the_theorems_erratum_quotes():
    """While s < 1/2, (10) binds, so every step is the same up to scale."""
    a, b = sorted(np.roots([1, 3 / 4, -27 / 40]))  # Δx/x and Δs/s, from (8) and (10)
    growth = 1 + b * np.sqrt(-1 / (4 * a * b * b))  # at the minimiser of μ(α)/μ = 1 − 3α/4 − ab²α³

    def count(digits):
        return np.ceil((digits * np.log(10) - np.log(2)) / np.log(growth))

    problem = load_problem(small_start(Fraction(1, 10**12)).problem)
    steps = list(islice(wide_neighbourhood(problem, epsilon=Fraction(1, 2), digits=50), 200))
    assert [float(step.s_next[0] / step.s[0]) for step in steps] == pytest.approx([growth] * len(steps))
    assert (len(steps), count(3000)) == (count(12), 18861) and 1 + b < 1.529


@pytest.mark.parametrize("direction", ["nt", "xs", "sx"])
def test_the_steps_and_the_count_are_watched_in_each_direction(direction):
    options = {"direction": direction, "step_rule": "first_minimiser", "epsilon": Fraction(1, 1000)}
    (watched,) = run(paper, "monotone:cone=orthant(1)*soc(3),start=2", options=options)
    tallies = {tally.label: tally for tally in watched.tallies}
    corollary = f"Corollary 4.16, {direction.replace('nt', 'NT')}, conditional"
    assert watched.is_as_recorded
    for label in ("Lemma 4.11", "Lemma 4.14", "Theorem 4.15, explicit bound, conditional", corollary):
        assert tallies[label].checked == watched.iterations and tallies[label].worst_ratio < 1


def test_a_start_outside_the_neighbourhood_is_refused():
    outside = Instance({"M": [[1, 0], [0, 1]], "q": [0, 0], "x": [1, 1], "s": [1, 1000]})
    with pytest.raises(InputError, match="must lie in N"):
        watch(paper, outside)
