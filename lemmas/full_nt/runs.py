"""Runs of Algorithm 1, and the instances that the attack tries."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from lemmas.problems import constant_term, dense_footprint, lcp_of, monotone_matrix
from numerics import FullNTStart, full_nt
from proofcheck import Draw, Instance, Run

from .notation import *

_PASSED_ON = ("epsilon", "rho_p", "rho_d", "nu", "offset", "direction")


def _omega(run: Run, rank: int) -> Fraction:
    if run.options["stopping"] not in ("printed", "repaired"):
        raise ValueError(f"stopping must be printed or repaired, not {run.options['stopping']!r}")
    return run.constant(safe_omega, r=rank) if run.options["stopping"] == "repaired" else Fraction(1)


def _say_how(run: Run, start: FullNTStart) -> None:
    run.note(f"ρp = {float(start.rho_p):g} and ρd = {float(start.rho_d):g}: {start.origin}.")
    if start.solution is None:
        run.note("No solution was found, so what assumes one is not checked.")
    else:
        run.note(f"The solution (x*, s*) was {start.solution.origin}.")


def iterate(run: Run) -> Iterator[dict[str, object]]:
    problem = lcp_of(run)
    rank = problem.algebra.rank
    options = {name: run.options[name] for name in _PASSED_ON}
    options.update(omega=_omega(run, rank), theta=run.constant(theta, r=rank), tau=run.constant(tau, r=rank))
    for step in full_nt(problem, **options, digits=run.digits):
        if step.k == 0:
            _say_how(run, step.start)
        yield {"step": step, "options": options}


def resume(first: Measurements, checkpoint: object) -> Iterator[dict[str, object]]:
    return ({"step": step, "options": first.options} for step in first.step.resumed(checkpoint))


def _case(cone: str, seed: int, **options: object) -> Instance:
    return Instance(f"monotone:cone={cone},seed={seed},start=none", options)


def _late(cone: str, seed: int, offset: Fraction, epsilon: Fraction) -> Instance:
    """Runs from (3.14) need no centring step, so these begin late and away from the centre."""
    return _case(cone, seed, nu=Fraction(1, 1000), offset=offset, epsilon=epsilon)


paper.solver(
    iterate,
    footprint=dense_footprint,
    resume=resume,
    suite=[
        _case("orthant(2)", 1, epsilon=Fraction(1, 20)),
        _case("soc(4)", 2, epsilon=1, stopping="repaired"),
        _late("orthant(2)*soc(3)*psd(2)", 4, Fraction(2, 5), Fraction(23, 1000)),
        _late("psd(3)", 3, Fraction(2, 5), Fraction(1, 10)),
        _late("hermitian(2)", 5, Fraction(2, 5), Fraction(1, 1100)),
        _late("quaternion(2)", 6, Fraction(1, 2), Fraction(1, 10)),
        _late("exceptional", 7, Fraction(2, 5), Fraction(1, 10)),
    ],
    options={
        "epsilon": Fraction(1, 10**6),
        "stopping": "printed",
        "rho_p": None,
        "rho_d": None,
        "nu": 1,
        "offset": 0,
        "direction": None,
    },
)

# Rational elements on a Jordan frame, with eigenvalues of at most 1. M is general, so one frame is enough.
_ROOT_HALF = Fraction(7, 10)  # just below 1/√2
_FRAMES: dict[str, list[list[Fraction | int]]] = {
    **{f"orthant({n})": np.eye(n, dtype=int).tolist() for n in range(1, 8)},
    "soc(3)": [[_ROOT_HALF, _ROOT_HALF, 0], [_ROOT_HALF, -_ROOT_HALF, 0]],
    "psd(2)": [[1, 0, 0], [0, 0, 1]],
    "orthant(2)*soc(3)": [
        [1, 0, 0, 0, 0],
        [0, 1, 0, 0, 0],
        [0, 0, _ROOT_HALF, _ROOT_HALF, 0],
        [0, 0, _ROOT_HALF, -_ROOT_HALF, 0],
    ],
}


def _matrix(draw: Draw, n: int) -> list[list[Fraction]]:
    """A monotone matrix, from nearly skew-symmetric upwards."""
    share, M = draw.scale(1e-4, 1), np.array(monotone_matrix(draw, n))
    return ((M - M.T + (M + M.T) * share) / 2).tolist()


def _solved_problem(draw: Draw) -> tuple[dict[str, Values], dict[str, Values]]:
    """A problem with a planted solution, and a start that dominates it. Most meet all of (3.13)."""
    cone = draw.choice(list(_FRAMES))
    frame = np.array(_FRAMES[cone], dtype=object)
    M, rho_p = _matrix(draw, frame.shape[1]), draw.scale(0.1, 10)
    norm = Fraction(math.floor(100 * np.linalg.norm(np.array(M, dtype=float), 2) + 1), 100)
    rho_d = rho_p * norm * Fraction(draw.choice(["1", "1", "1", "2", "10", "1/10"]))
    in_x = [draw.choice([True, False]) for _ in frame]
    sizes = [draw.scale(1e-3, 1) for _ in frame]
    x, s = (
        (
            np.array([rho * size * (side == is_x) for size, side in zip(sizes, in_x, strict=True)]) @ frame
        ).tolist()
        for rho, is_x in ((rho_p, True), (rho_d, False))
    )
    q = constant_term(M, x, s)
    return {"cone": cone, "M": M, "q": q, "x_star": x, "s_star": s}, {"rho_p": rho_p, "rho_d": rho_d}


@paper.family
def run_from_the_start(draw: Draw) -> Instance:
    problem, options = _solved_problem(draw)
    epsilon = options["rho_p"] * options["rho_d"] * draw.scale(0.01, 0.99)
    options |= {"epsilon": epsilon, "stopping": draw.choice(["printed", "repaired"])}
    return Instance(problem, options, iteration=draw.choice([1, 3, 12]))


def _off_centre(draw: Draw, low: float, high: float) -> Instance:
    problem, options = _solved_problem(draw)
    nu, offset = draw.scale(1e-6, 1), draw.real(low, high)
    options |= {"nu": nu, "offset": offset, "direction": [draw.real(-1, 1) for _ in problem["q"]]}
    return Instance(problem, options | {"epsilon": nu * options["rho_p"] * options["rho_d"] / 10})


@paper.family
def before_a_feasibility_step(draw: Draw) -> Instance:
    """A legal iterate at any ν."""
    return _off_centre(draw, 0, 1 / 16)


@paper.family
def before_a_centring_step(draw: Draw) -> Instance:
    """An iterate at any ν, with a proximity up to and beyond the range of quadratic convergence."""
    return _off_centre(draw, 1 / 16, 5 / 8)


@paper.family
def any_problem_from_any_start(draw: Draw) -> Instance:
    """The problem may have no solution, or none that the start dominates."""
    n = draw.integer(1, 3)
    problem = {"M": _matrix(draw, n), "q": [draw.real(-1, 1) * draw.scale(0.1, 100) for _ in range(n)]}
    options = {"rho_p": draw.scale(0.01, 100), "rho_d": draw.scale(0.01, 100)}
    return Instance(problem, options, iteration=draw.choice([0, 3, 12]))
