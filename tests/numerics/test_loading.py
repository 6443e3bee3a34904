from contextlib import suppress
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from numerics import ProblemError, as_lcp, load_problem, mehrotra
from numerics.problems.generators import GENERATORS
from numerics.problems.handicap import KappaRefuted


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("monotne", "did you mean monotone"),
        ("example-4.3:n=5", "did you mean example-4"),
        ("monotone:sed=1", "did you mean seed"),
        ("monotone:cone=sco(3)", "did you mean soc"),
        ("monotone:start=feasable", "did you mean feasible"),
        ("monotone:cone=psd", "needs a size"),
        ("monotone:cone=soc(3)+psd(2)", "expected a factor"),
        ("monotone:seed=1,seed=2", "given twice"),
        ("monotone:seed=-1", "must not be negative"),
        ("monotone:seed=1.5", "whole number"),
        ("csizmadia:n=2+2", "expected a number"),
        ("p-star:kappa=-1", "kappa must be"),
        ("p-star:kappa=1/0", "expected a number"),
        ("p-star:kappa=1e999999999", "expected a number"),
        ("conic:rows=13", "from 1 to 12"),
        ("example-4.1:n=1e9", "above the limit"),
        ("monotone:cone=psd(100000)", "above the limit"),
        ("monotone:cone=soc(3)^999999999999", "above the limit"),
        ("absent.mps", "no such file"),
        ({"M": [[1]]}, "q must be given"),
        ({"M": [[1]], "q": [1], "kapa": 1}, "did you mean kappa"),
        ({"M": [[1]], "q": [1], "x": [1]}, "x and s must be given together"),
        ({"M": [[1, 2], [3]], "q": [1, 2]}, "M has shape"),
        ({"M": [["one"]], "q": [1]}, "expected a number"),
    ],
)
def test_bad_input_names_the_cause(spec, message):
    with pytest.raises(ProblemError, match=message):
        load_problem(spec)


def test_a_misspelt_file_gets_a_suggestion(tmp_path):
    (tmp_path / "afiro.mps").touch()
    with pytest.raises(ProblemError, match=r"did you mean .*afiro\.mps"):
        load_problem(tmp_path / "afrio.mps")


VALUES = [
    "0",
    "1",
    "2",
    "-1",
    "1/3",
    "1e99",
    "1e-400",
    "",
    "true",
    "none",
    "soc(2)",
    "psd(0)",
    "orthant(1)^2",
]
OPTION = st.tuples(
    st.sampled_from(["n", "cone", "seed", "kappa", "start", "spread", "rows", "degenerate"]),
    st.sampled_from(VALUES) | st.text(st.characters(exclude_categories=["Nd"]), max_size=5),
).map("=".join)


@given(st.sampled_from(list(GENERATORS)), st.lists(OPTION, max_size=2), st.text(max_size=20))
def test_any_text_gives_a_problem_or_our_error(family, options, text):
    for spec in (f"{family}:{','.join(options)}", f"absent{text}"):
        with suppress(ProblemError):
            assert load_problem(spec).name.startswith(family)


def test_plain_data_stay_exact():
    problem = load_problem(
        {"M": [[0]], "q": ["1/7"], "x": ["1e-3000"], "s": [Fraction(1, 3)], "kappa": "1/2"}
    )
    assert (problem.q[0], problem.kappa) == (Fraction(1, 7), Fraction(1, 2))
    assert problem.start[0][0] == Fraction(1, 10**3000)
    program = load_problem({"cone": "soc(2)", "A": [[1, 0]], "b": [1], "c": [1, 0], "x": [1, 0], "s": [1, 0]})
    assert (program.algebra.rank, program.start[1].tolist()) == (2, [0])


def lcp(M, **data):
    return load_problem({"M": M, "q": [1] * len(M), **data})


def test_a_monotone_matrix_has_kappa_zero(tmp_path):
    rng = np.random.default_rng(0)
    Q, C = np.linalg.qr(rng.standard_normal((6, 6)))[0], rng.standard_normal((6, 6))
    assert lcp(Q @ (C - C.T) @ Q.T).kappa == lcp([[1, 2], [0, 1]]).kappa == 0
    (tmp_path / "a.csv").write_text("1,0,1\n0,1,1\n")
    assert load_problem(tmp_path / "a.csv", kappa=3).kappa == 0


@pytest.mark.parametrize(
    "M", [[[0, 9], [-1, 0]], [[1e20, 0], [0, -1e-3]], [[1, 2 + Fraction(1, 10**30)], [0, 1]]]
)
def test_kappa_is_asked_for(M):
    with pytest.raises(ProblemError, match=r"not monotone.*--kappa"):
        lcp(M)
    with pytest.raises(ProblemError, match=r"M is not"):
        lcp(M, kappa=0)


@pytest.mark.parametrize("M", [[[0, 9], [-1, 0]], [[9, 9], [1, 1]]])
def test_kappa_is_refused_just_below_the_handicap(M):
    assert lcp(M, kappa=2).kappa == 2
    with pytest.raises(KappaRefuted, match=r"At x = \(") as refusal:
        lcp(M, kappa="1.99")
    x = np.array([Fraction(entry) for entry in refusal.value.witness])
    terms = x * (np.array(M) @ x)
    assert (1 + 4 * Fraction("1.99")) * terms[terms > 0].sum() + terms[terms < 0].sum() < 0


def test_kappa_is_cartesian():
    assert lcp([[0, 9], [-1, 0]], kappa=5).kappa == 5
    with pytest.raises(KappaRefuted, match="no κ will do"):
        lcp([[0, 9], [-1, 0]], kappa=5, cone="soc(2)")


def test_a_linear_program_keeps_its_interior_and_its_solution():
    program = load_problem("conic:cone=orthant(8),rows=4")
    problem = as_lcp(program)
    assert np.array_equal(problem.M, -problem.M.T) and as_lcp(problem) is problem
    *_, end = mehrotra(problem, epsilon=1e-10)  # A feasible method: it needs an interior point.
    assert end.x_next + end.s_next == pytest.approx(program.solution[0] + program.solution[2], abs=1e-6)
    assert problem.objective(end.x_next, end.s_next) == pytest.approx(program.objective(program.solution[0]))


def test_equations_without_a_linear_variable_become_inequalities():
    program = load_problem("conic:cone=soc(3)*psd(2),rows=2")
    problem = as_lcp(program)
    x, y, s = program.solution
    z = np.concatenate([x, np.maximum(-y, 0), np.maximum(y, 0)])
    assert problem.M @ z + problem.q == pytest.approx(np.concatenate([s, np.zeros(4)]))
