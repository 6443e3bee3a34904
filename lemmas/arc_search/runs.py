"""Runs of Algorithm 1, how ε and Ψ are obtained for them, and the instances that the attack tries."""

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from math import isqrt
from typing import NamedTuple

import numpy as np

from lemmas.problems import times
from numerics import (
    Algebra,
    ArcSearchIteration,
    Breakdown,
    ConicInstance,
    ConicPoint,
    ConicProgram,
    SecondOrder,
    arc_search,
    as_conic,
    cone_of,
    load_problem,
)
from proofcheck import Draw, Instance, Run

from .notation import *

# A run that has to end before it is watched is kept while it is this small, and otherwise repeated.
_MOST_ITERATIONS, _MOST_COORDINATES = 300, 500_000
_ACCURATE = 1e-6


def _generated_rho(program: ConicProgram) -> float | None:
    """A generator rounds ρe to doubles, and a replay would then find that Remark 2 does not hold."""
    if program.start is None:
        return None
    (x, y, s), e = program.start, program.algebra.identity()
    rho = float(x @ e / program.algebra.rank)
    return rho if not y.any() and np.allclose([x, s], rho * e, rtol=1e-14, atol=0) else None


def _steps(
    run: Run, program: ConicProgram, digits: int | None, epsilon: Number | None
) -> Iterator[ArcSearchIteration]:
    options = {name: run.options[name] for name in ("gamma", "rho", "largest_sine", "max_iterations")}
    if options["gamma"] is None:
        options["gamma"] = run.constant(gamma_max)
    if options["rho"] is None and isinstance(run.problem, str):
        options["rho"] = _generated_rho(program)
    return arc_search(program, epsilon=epsilon, digits=digits, **options)


class _Optimum(NamedTuple):
    """The spectral norms of an optimal x and s, and the pair itself unless it is rounded or estimated."""

    sizes: Sequence[Number]
    exact: ConicPoint | None = None


def known_pair(program: ConicProgram, digits: int | None) -> _Optimum | None:
    if program.solution is None:
        return None
    instance = ConicInstance(program, digits)
    pair = ConicPoint(instance, *map(instance.numbers.array, program.solution))
    error = max(pair.error, -pair.spectra.min() / (1 + pair.spectra.max()))
    if error > _ACCURATE:
        raise ValueError(
            f"{program.name}: the given solution is not optimal; its error is {float(error):.1e}"
        )
    return _Optimum([*pair.spectra.max(axis=-1)], pair if error <= 1e4 * instance.numbers.eps else None)


class _Trial(NamedTuple):
    """A whole run in doubles. `kept` holds its iterations, unless there were too many."""

    last: ArcSearchIteration
    kept: list[ArcSearchIteration] | None
    failure: Breakdown | None


def _trial(run: Run, program: ConicProgram) -> _Trial:
    steps = _steps(run, program, None, run.options["epsilon"])
    room = 0 if run.digits else min(_MOST_ITERATIONS, _MOST_COORDINATES // program.algebra.dim)
    last, kept, failure = None, [], None
    try:
        for step in islice(steps, room):
            last = step
            kept.append(step.without_matrices())
        for step in steps:
            last = step
    except Breakdown as error:
        if last is None:
            raise
        failure = error
    assert last is not None
    return _Trial(last, kept if len(kept) > last.k else None, failure)


def _accurate_end(program: ConicProgram, trial: _Trial) -> ConicPoint | None:
    """The trial's last iterate or, if its ε was loose, that of a run with the default options."""
    if trial.failure:
        return None
    if trial.last.next.error <= _ACCURATE:
        return trial.last.next
    try:
        return deque(arc_search(program), maxlen=1)[0].next
    except Breakdown:
        return None


def _estimated_optimum(run: Run, end: ConicPoint | None) -> _Optimum | None:
    if end is None:
        run.note("Ψ is unknown, since no optimal pair was found. What needs it is not checked.")
        return None
    run.note(
        "Ψ is an estimate: the larger spectral norm of x and s in a computed optimal pair, over ρ⁰. "
        "The steps of Lemma 4.6 that need an exact pair are not checked."
    )
    return _Optimum([*map(Fraction, end.spectra.max(axis=-1))])


def iterate(run: Run) -> Iterator[dict[str, object]]:
    """Ψ needs an optimal pair, and the default stopping test fixes ε only at the end: so solve first."""
    if run.options["misprints"] not in ("yes", "no"):
        raise ValueError(f"misprints must be yes or no, not {run.options['misprints']!r}")
    if run.options["misprints"] == "no":
        run.note("The misprinted formulas are measured only with --option misprints=yes.")
    program = as_conic(load_problem(run.problem, kappa=run.options["kappa"]))
    epsilon, with_misprints = run.options["epsilon"], run.options["misprints"] == "yes"
    optimum = known_pair(program, run.digits)
    trial = None if optimum and epsilon is not None else _trial(run, program)
    if optimum:
        run.note("Ψ is the larger spectral norm in the problem's own optimal pair, over ρ⁰.")
    elif trial:
        optimum = _estimated_optimum(run, _accurate_end(program, trial))
    if trial and epsilon is None and not trial.failure:
        epsilon = Fraction((trial.last.phi + trial.last.phi_next) / 2)
        run.note(f"The run stops at a relative error of 1e-6, as it would with ε = {float(epsilon):.3g}.")

    if trial and trial.kept:
        steps = iter(trial.kept)
    else:
        steps = (step.without_matrices() for step in _steps(run, program, run.digits, epsilon))
    for step in steps:
        if not is_resolved(step.next):
            run.note("Where rounding swamps the unscaled iterate, only the scaled one is checked.")
        yield {"step": step, "accuracy": epsilon, "optimum": optimum, "with_misprints": with_misprints}
    if trial and trial.kept and trial.failure:
        raise trial.failure


paper.solver(
    iterate,
    footprint=lambda at: 400 * at.algebra.dim,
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


Vector = list[Fraction]
_CONES = ["orthant(2)", "orthant(4)", "soc(3)", "psd(2)", "orthant(1)*soc(3)", "psd(3)", "hermitian(2)"]


def _frame(algebra: Algebra) -> list[Vector]:
    """Rational multiples of a Jordan frame. A rotation takes any optimal pair onto it."""
    rays, offset = [], 0
    for factor in algebra.factors:
        if isinstance(factor, SecondOrder):
            rays += [{offset: 1, offset + 1: sign} for sign in (1, -1)]
        else:
            rays += [{offset + int(place): 1} for place in factor.identity().nonzero()[0]]
        offset += factor.dim
    return [[Fraction(ray.get(place, 0)) for place in range(algebra.dim)] for ray in rays]


def _combined(weights: Vector, vectors: list[Vector]) -> Vector:
    return times([[*column] for column in zip(*vectors, strict=True)], weights)


def _program(draw: Draw, algebra: Algebra) -> dict[str, Values]:
    rows, in_x = draw.integer(1, min(3, algebra.dim - 1)), draw.integer(0, algebra.rank)
    sizes, zero = [draw.scale(1e-3, 1e3) for _ in range(algebra.rank)], Fraction(0)
    x = _combined([size if n < in_x else zero for n, size in enumerate(sizes)], _frame(algebra))
    s = _combined([zero if n < in_x else size for n, size in enumerate(sizes)], _frame(algebra))
    A = [[draw.real(-3, 3) for _ in range(algebra.dim)] for _ in range(rows)]
    data = {"cone": repr(algebra), "A": A, "b": times(A, x), "c": s}
    return data | {"x_star": x, "y_star": [0] * rows, "s_star": s}


def _options(draw: Draw) -> dict[str, Number | str]:
    options = {"gamma": 1 / (4 * draw.scale(1, 100)), "epsilon": 1 / draw.scale(2, 1e9), "misprints": "yes"}
    return options | draw.choice([{}, {"largest_sine": Fraction(1, 10**6)}])


@paper.family
def from_a_multiple_of_e(draw: Draw) -> Instance:
    """Remark 2's start, if ρ⁰ is large enough."""
    algebra, iteration = cone_of(draw.choice(_CONES)), draw.choice([0, 2, 6])
    program = _program(draw, algebra)
    return Instance(program, {**_options(draw), "rho": draw.scale(1e-2, 1e4)}, iteration)


@paper.family
def from_any_iterate(draw: Draw) -> Instance:
    """Scaling takes any iterate to x = e, up to a factor on each block, and s near a multiple of x⁻¹."""
    algebra = cone_of(draw.choice(_CONES))
    program, options, frame = _program(draw, algebra), _options(draw), _frame(algebra)
    x = _combined([1 / sum(map(abs, ray), Fraction(0)) for ray in frame], frame)
    inverse = _combined([Fraction(1)] * algebra.rank, frame)
    size, reach = draw.scale(1e-3, 1e3), Fraction(options["gamma"]) / (isqrt(algebra.dim - 1) + 1)
    s = [size * (entry + reach * draw.real(-1, 1)) for entry in inverse]
    return Instance({**program, "x": x, "s": s}, options)
