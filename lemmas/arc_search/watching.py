"""Runs of Algorithm 1, and how ε and Ψ are obtained for them."""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from numerics import Breakdown, ConicProgram, arc_search, load_problem
from proofcheck import Instance, Run

from .measuring import Measured, known_optimum, largest_eigenvalues, of_iteration, of_start, position
from .notation import gamma_max, paper

# A run that has to end before it is watched is kept while it is this small, and otherwise repeated.
_MOST_ITERATIONS, _MOST_COORDINATES = 300, 500_000
_ACCURATE = 1e-6


def _generated_rho(program: Any) -> float | None:
    """A generator rounds ρe to doubles, and a replay would then find that Remark 2 does not hold."""
    if not isinstance(program, ConicProgram) or program.start is None:
        return None
    (x, y, s), e = program.start, program.algebra.identity()
    rho = float(x @ e / program.algebra.rank)
    return rho if not y.any() and np.allclose([x, s], rho * e, rtol=1e-14, atol=0) else None


def _steps(run: Run, program: Any, digits: int | None, epsilon: Any) -> Iterator[Any]:
    options = {name: run.options[name] for name in ("gamma", "rho", "largest_sine", "max_iterations")}
    if options["gamma"] is None:
        options["gamma"] = run.constant(gamma_max)
    if options["rho"] is None and isinstance(run.problem, str):
        options["rho"] = _generated_rho(program)
    return arc_search(program, epsilon=epsilon, digits=digits, **options)


def _measured(run: Run, steps: Iterator[Any]) -> Iterator[tuple[Any, Measured]]:
    fixed: Measured = {}
    for step in steps:
        with np.errstate(all="ignore"):
            if not fixed:
                fixed, here = of_start(step), position(step.point, "")
            at = fixed | here | of_iteration(step, run.options["misprints"] == "yes")
        here = {name: at[f"{name}_next"] for name in here}
        yield step, at


class _Trial(NamedTuple):
    """A whole run in doubles. `kept` holds its quantities, unless there were too many."""

    last: Any
    kept: list[Measured] | None
    failure: Breakdown | None


def _trial(run: Run, program: Any) -> _Trial:
    steps = _steps(run, program, None, run.options["epsilon"])
    room = 0 if run.digits else min(_MOST_ITERATIONS, _MOST_COORDINATES // program.algebra.dim)
    last, kept, failure = None, [], None
    try:
        for step, at in islice(_measured(run, steps), room):
            last = step
            kept.append(at)
        for step in steps:
            last = step
    except Breakdown as error:
        if last is None:
            raise
        failure = error
    assert last is not None
    return _Trial(last, kept if len(kept) > last.k else None, failure)


def _accurate_end(program: Any, trial: _Trial) -> Any:
    """The trial's last iterate or, if its ε was loose, that of a run with the default options."""
    if trial.failure:
        return None
    if trial.last.next.error <= _ACCURATE:
        return trial.last.next
    try:
        return deque(arc_search(program), maxlen=1)[0].next
    except Breakdown:
        return None


def _estimated_optimum(run: Run, end: Any) -> Measured:
    if end is None:
        run.note("Ψ is unknown, since no optimal pair was found. What needs it is not checked.")
        return {}
    run.note(
        "Ψ is an estimate: the larger spectral norm of x and s in a computed optimal pair, over ρ⁰. "
        "The steps of Lemma 4.6 that need an exact pair are not checked."
    )
    return {name: Fraction(value) for name, value in largest_eigenvalues(end).items()}


def _with_psi(optimum: Measured, first: Measured) -> Measured:
    if not optimum:
        return {}
    size = max(optimum["largest_x_star"], optimum["largest_s_star"])
    # Any positive Ψ serves an optimal pair of zeros.
    return optimum | {"Psi": 1 / first["rho_0"] * size if size > 0 else 1}


def iterate(run: Run) -> Iterator[Measured]:
    """Ψ needs an optimal pair, and the default stopping test fixes ε only at the end: so solve first."""
    if run.options["misprints"] not in ("yes", "no"):
        raise ValueError(f"misprints must be yes or no, not {run.options['misprints']!r}")
    if run.options["misprints"] == "no":
        run.note("The misprinted formulas are measured only with --option misprints=yes.")
    program, epsilon = load_problem(run.problem, kappa=run.options["kappa"]), run.options["epsilon"]
    optimum = known_optimum(program, run.digits)
    trial = None if optimum and epsilon is not None else _trial(run, program)
    if optimum:
        run.note("Ψ is the larger spectral norm in the problem's own optimal pair, over ρ⁰.")
    elif trial:
        optimum = _estimated_optimum(run, _accurate_end(program, trial))
    if trial and epsilon is None and not trial.failure:
        epsilon = Fraction((trial.last.phi + trial.last.phi_next) / 2)
        run.note(f"The run stops at a relative error of 1e-6, as it would with ε = {float(epsilon):.3g}.")

    again = (at for _, at in _measured(run, _steps(run, program, run.digits, epsilon)))
    fixed: Measured = {}
    for at in trial.kept if trial and trial.kept else again:
        fixed = fixed or {"epsilon": epsilon, **_with_psi(optimum, at)}
        if at["distance_next"] is None:
            run.note("Where rounding swamps the unscaled iterate, only the scaled one is checked.")
        yield at | fixed
    if trial and trial.kept and trial.failure:
        raise trial.failure


paper.solver(
    iterate,
    suite=[
        "conic:cone=orthant(6),seed=1",
        "conic:cone=soc(5)*soc(3),seed=2,start=4",
        "conic:cone=psd(4),seed=3,start=10",
        "conic:cone=hermitian(3)*quaternion(2),seed=4",
        "conic:cone=exceptional,seed=5,start=10",
        "conic:cone=orthant(3)*soc(4)*psd(3),seed=6,degenerate",
        Instance("conic:seed=7,start=10", {"gamma": Fraction(1, 20)}),
        Instance(
            "conic:seed=8,start=10", {"largest_sine": Fraction(1, 10**4), "epsilon": Fraction(999, 1000)}
        ),
        Instance("conic:cone=orthant(2),seed=1,start=4", {"misprints": "yes", "epsilon": Fraction(1, 100)}),
    ],
    options={
        "gamma": None,
        "epsilon": None,
        "rho": None,
        "largest_sine": None,
        "max_iterations": 10_000,
        "misprints": "no",
    },
)
