"""The released ways of measuring give the values that they gave."""

import subprocess
import sys

import pytest

from lemmas.arc_search.measuring import (
    known_optimum,
    mean_eigenvalue,
    of_iteration,
    of_point,
    of_start,
    position,
)
from lemmas.full_nt.measuring import OF_RUN, Measures, Observation
from lemmas.wide_neighbourhood import watching
from numerics import arc_search, full_nt, load_problem, wide_neighbourhood


def test_arc_search():
    program = load_problem("conic:cone=psd(3),seed=1")
    step = next(arc_search(program))
    at = of_iteration(step, with_misprints=False)
    assert at["v_o_v"] == pytest.approx(program.algebra.product(step.tilde.v, step.tilde.v))
    assert "sin_any" not in at and "sin_any" in of_iteration(step, with_misprints=True)
    assert of_point(step.next, "_z")["Ax_z"] == pytest.approx(step.instance.A @ step.next.x)
    assert position(step.next, "")["least_x"] == step.next.spectra[0].min()
    assert of_start(step)["rho_0"] == mean_eigenvalue(step.start)
    assert known_optimum(program, None)["x_star"] == pytest.approx(program.solution[0])


def test_full_nt():
    step = next(full_nt(load_problem("monotone:start=none")))
    run = Measures({**OF_RUN, "own": lambda at: 2 * at.J.rank}, start=step.start, epsilon=3)
    at = Observation(run, step)
    assert (at.own, at.epsilon, at.delta, at.dx_c) == (2 * at.r, 3, step.newton.delta, None)
    assert at.dx_f is step.newton.dx and at.least_x == pytest.approx(step.start.rho_p)


def test_wide_neighbourhood():
    step = next(wide_neighbourhood(load_problem("monotone:start=4")))
    at = watching.Observation(step)
    assert at.mu == step.mu and watching.MEASURES["chi"](at) == 1
    assert at.block_inner_1.sum() == pytest.approx(at.u_1 @ at.v_1)


PROGRAM = """
from sympy import Eq
from lemmas.jordan.notation import element, j, paper, s, x
from lemmas.jordan.products import block_inner
from lemmas.jordan.quadratic import symmetrised
from proofcheck import inner
from proofcheck.papers.watching.tallies import watch

own = element("own", "Q(x^½)s", "w", symmetrised("x", "s"))
blocks = block_inner("own_blocks", "x, s", lambda at: at.x, lambda at: at.s)
opaque = element("opaque", "|x|", "|x|", lambda at: at.algebra.apply(abs, at.x))
paper.tested("Opaque", "", states=opaque.least <= opaque.largest)
product = inner(x.vector, s.vector)
paper.tested("Own", "", states=[Eq(own.trace, product), Eq(j.sum(blocks), product), own.least <= own.largest])
for case in paper.algorithm.cases():
    tally = next(each for each in watch(paper, case).tallies if each.label == "Own")
    if tally.checked:
        print(tally.violations, tally.unconfirmed)
        break
"""


def test_jordans_elements_from_measures():
    """In a process of its own, since the program adds to the catalogue's paper."""
    result = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True, check=False)
    assert result.stdout == "0 0\n", result.stderr
