from fractions import Fraction
from itertools import islice

import numpy as np
import pytest

from lemmas.kernel_functions import kernels, orders
from lemmas.kernel_functions.count_constants import proved_constants
from lemmas.kernel_functions.notation import p, paper, q, r, rates, t
from lemmas.kernel_functions.table_growth import GROWTH
from numerics import LCP, Orthant, kernel_functions, table_kernel
from proofcheck import InputError, Instance, run
from proofcheck.papers.symbols.settings import PRINTED
from proofcheck.papers.watching.readings import Watcher
from proofcheck.papers.watching.tallies import watch

every_row = pytest.mark.parametrize("row", range(1, 11))
SMALL = {"M": [[1, 1], [0, 1]], "q": [-1, 0], "x": [1, 1], "s": [1, 1]}
DEFAULTS = {p: Fraction(1, 2), q: 2}


@every_row
def test_the_solver_runs_the_kernel_that_is_proved_eligible(row):
    for point in (Fraction(1, 3), Fraction(5, 2)):
        value = kernels.KERNELS[row].subs({**DEFAULTS, t: point})
        assert table_kernel(row).psi(float(point)) == pytest.approx(float(value))


@every_row
@pytest.mark.parametrize("update", ["small", "large"])
def test_counts_grow_with_r_no_faster_than_table_1(row, update):
    def steps_over_order(rank):
        problem = LCP("identity", Orthant(rank), np.eye(rank), np.zeros(rank), start=(np.ones(rank),) * 2)
        iterations = list(kernel_functions(problem, kernel=row, update=update, epsilon=rank / 5))
        order = orders.ORDERS[row][update == "large"].subs({**DEFAULTS, r: rank})
        return len(iterations) / -np.log(iterations[-1].mu) / float(order)

    assert steps_over_order(32) <= 1.25 * steps_over_order(8)


@every_row
def test_the_proved_beta_is_below_the_decrease_at_the_exact_inverses(row):
    for rank, values in (
        (1, (0, Fraction(1001, 1000))),
        (4, (Fraction(3, 10), Fraction(3, 2))),
        (10**6, (1, 10)),
    ):
        kernel, options = table_kernel(row, p=values[0], q=values[1]), dict(zip("pq", values, strict=True))
        found = proved_constants(GROWTH[row], options, kernel, rank, 0.0, 0.5, 1.0 * rank)
        for Psi in np.geomspace(1, found["Psi_0"], 7):
            delta = kernel.dpsi(kernel.varrho(Psi)) / 2
            assert delta**2 / kernel.d2psi(kernel.rho(2 * delta)) >= found["beta"] * Psi ** (
                1 - found["gamma"]
            )


def test_table_1_assumes_nothing_and_cites_only_the_two_spectral_facts():
    for order in paper["Table 1"].parts:
        assert order.kind == "lemma" and not order.unproved_premises and paper["Lemma 5.1"] in order.rests_on
        assert [each.label for each in order.rests_on if each.kind == "cited"] == [
            "Spectral fact, derivatives",
            "Spectral fact, exponential convexity",
        ]


def test_the_general_orders_assume_only_the_conditions_that_bounds_proves():
    for update in orders.UPDATES:
        assumed = {each.label for each in paper[f"Growth, {update} updates"].unproved_premises}
        places = [*rates.conditions(t, t, t), "β and γ"]
        assert assumed == {f"Growth conditions, {place}" for place in places}


@pytest.mark.parametrize(("digits", "tolerance"), [(None, 1e-11), (25, 1e-20)])
@pytest.mark.parametrize(
    ("row", "formula"),
    [(6, "(t^2-1)/2 - integral(exp(1/x-1), x, 1, t)"), (7, "(t^2-1)/2 + (t^(1-q)-1)/(q-1)")],
)
def test_a_formula_runs_like_its_row(row, formula, digits, tolerance):
    def barriers(psi):
        moments = Watcher(paper, PRINTED, digits).moments(Instance(SMALL, {"psi": psi, "q": 3}), [])
        return np.array([moment.get("Psi_next") for moment in islice(moments, 2)])

    assert abs(barriers(formula) / barriers(row) - 1).max() < tolerance


def test_conditions_that_overflow_in_doubles_are_never_violations():
    tallies = watch(
        paper, Instance(SMALL, {"q": 2000, "epsilon": Fraction(1, 4)}), replay_seconds=600
    ).tallies
    conditions = [tally for tally in tallies if tally.label.startswith(("(16", "(17"))]
    assert sum(tally.rounding for tally in conditions) > 0
    assert not any(tally.violations or tally.unconfirmed for tally in conditions)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"psi": "(t-1)^2/2"}, r"fails \(16-c\)"),
        ({"psi": "c*(t - 1 - log(t))"}, "a number for c"),
        ({"psi": 11}, "from 1 to 10"),
        ({"q": "two"}, "must be numbers"),
    ],
)
def test_a_run_refuses_what_the_paper_does_not_cover(options, message):
    with pytest.raises(InputError, match=message):
        run(paper, "monotone:cone=orthant(2)", options=options)


def test_a_start_outside_the_neighbourhood_is_refused():
    with pytest.raises(InputError, match="Ψ ≤ τ"):
        watch(paper, Instance({"M": [[1, 0], [0, 1]], "q": [0, 0], "x": [1, 1000], "s": [1, 1000]}))
