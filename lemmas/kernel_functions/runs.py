"""Runs of Figure 1, and the instances that the attack tries."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import cycle, product

from lemmas.problems import constant_term, dense_footprint, lcp_of, p_star_matrix
from numerics import kernel_functions
from proofcheck import Draw, Instance, Run

from .count_constants import count_constants, proved_constants
from .notation import *
from .own_kernel import chosen_kernel
from .table_growth import GROWTH

CONES = (
    "orthant(3)",
    "soc(3)*psd(2)",
    "hermitian(2)",
    "orthant(1)*soc(4)",
    "quaternion(2)",
    "psd(3)",
    "exceptional",
)


def _account_for(origin: str, run: Run) -> None:
    if origin == "given":
        return
    if isinstance(run.problem, Mapping) and "x" in run.problem:
        raise ValueError("the start must be strictly feasible, with Ψ ≤ τ")
    run.note(f"The start was {origin}.")


def iterate(run: Run) -> Iterator[dict[str, object]]:
    problem, (row, kernel) = lcp_of(run), chosen_kernel(run)
    options = {name: run.options[name] for name in ("update", "theta", "tau", "epsilon")}
    of_run, last = {"options": run.options, "table_row": row, "kernel": kernel}, None
    for step in kernel_functions(problem, kernel=kernel, digits=run.digits, **options):
        if last is None:
            inputs = kernel, step.instance.r, step.instance.kappa, step.theta, step.tau
            if row:
                values = {name: Fraction(run.options[name]) for name in ("p", "q")}
                of_run["constants"] = proved_constants(GROWTH[row], values, *inputs)
            else:
                of_run["constants"] = count_constants(*inputs)
            _account_for(step.start.origin, run)
        yield {"step": step, "last": last, **of_run}
        last = step


def _suite() -> Iterator[Instance]:
    """The default step is short, so these runs stop early. The last ones show how the count grows with r."""
    cones = cycle(CONES)
    for row, update in product(range(1, 11), ("small", "large")):
        cone = next(cones)
        family = "p-star:kappa=1/4," if "*" in cone or "orthant" in cone else "monotone:"
        yield Instance(f"{family}cone={cone}", {"psi": row, "update": update, "epsilon": Fraction(1, 4)})
    # Its handicap is exactly 2, so the directions' product is negative here.
    skewed = {"M": [[0, 9], [-1, 0]], "q": [-8, 2], "kappa": 2, "x": [1, 1], "s": [1, 1]}
    yield Instance(skewed, {"psi": 7, "q": 3, "epsilon": Fraction(1, 2)})
    for r, update in product((4, 16, 64), ("small", "large")):
        yield Instance(f"monotone:cone=orthant({r})", {"psi": 4, "update": update, "epsilon": Fraction(r, 4)})


paper.solver(
    iterate,
    footprint=dense_footprint,
    suite=list(_suite()),
    options={
        "psi": 1,
        "p": Fraction(1, 2),
        "q": 2,
        "update": "large",
        "theta": None,
        "tau": None,
        "epsilon": Fraction(1, 10**6),
    },
)


def _any_method(draw: Draw) -> dict[str, object]:
    kernel = {"psi": draw.integer(1, 10), "p": draw.real(0, 1), "q": 1 + draw.scale(0.01, 10)}
    update = draw.choice(["small", "large", None])
    if update:
        return {**kernel, "update": update}
    return {**kernel, "theta": 1 - draw.scale(0.01, 0.9), "tau": draw.scale(1, 20)}


@paper.family
def over_the_orthant(draw: Draw) -> Instance:
    """Scaling M's rows and columns alike keeps it P*(κ), so x = e loses no generality."""
    n = draw.integer(1, 3)
    M, kappa = p_star_matrix(draw, n)
    x, size = [Fraction(1)] * n, draw.scale(0.01, 100)
    s = [size * draw.scale(0.2, 1) for _ in range(n)]
    options = _any_method(draw) | {"epsilon": size * draw.scale(0.001, 0.2)}
    return Instance(
        {"M": M, "q": constant_term(M, x, s), "kappa": kappa, "x": x, "s": s},
        options,
        iteration=draw.choice([0, 10]),
    )


@paper.family
def over_any_cone(draw: Draw) -> Instance:
    cone = draw.choice([*CONES, "soc(3)^4*psd(2)"])
    problem = f"p-star:kappa={draw.choice([0, 1, 4])},cone={cone},seed={draw.integer(0, 99)}"
    return Instance(problem, _any_method(draw), iteration=draw.choice([0, 10]))
