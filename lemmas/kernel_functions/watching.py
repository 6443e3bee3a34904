"""The paper's quantities on runs of Figure 1, and the instances that the attack tries."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import cycle, product
from typing import Any

from lemmas.problems import lcp_of, p_star_matrix, times
from numerics import Kernel, kernel_functions, table_kernel
from proofcheck import Draw, Instance, Run

from .count_constants import count_constants
from .notation import paper
from .own_kernel import chosen_kernel

CONES = (
    "orthant(3)",
    "soc(3)*psd(2)",
    "hermitian(2)",
    "orthant(1)*soc(4)",
    "quaternion(2)",
    "psd(3)",
    "exceptional",
)


def _parameters(run: Run, row: int, kernel: Kernel, first: Any) -> dict[str, Any]:
    instance = first.instance
    return {
        **{name: run.options[name] for name in ("epsilon", "p", "q")},
        **{name: getattr(first, name) for name in ("theta", "tau", "mu_0")},
        **{name: getattr(kernel, name) for name in ("psi", "dpsi", "d2psi")},
        **count_constants(kernel, instance.r, instance.kappa, first.theta, first.tau),
        "psi_inverse": lru_cache(maxsize=2)(kernel.varrho),
        "integral": lambda t: (t * t - 1) / 2 - table_kernel(6).psi(instance.numbers.number(t)),
        "r": instance.r,
        "m": len(instance.algebra.block_sizes),
        "kappa": instance.kappa,
        "row": row,
    }


def _arguments(first: Any) -> dict[str, Any]:
    """(16) and (17) do not depend on the iterate, so they are read once, around the first eigenvalues of v.

    Farther out than these limits, the exponentials in ψ₃, ψ₅ and ψ₆ overflow in doubles.
    """
    values = first.step.newton.pair.eigenvalues(first.mu)
    extremes = [min(max(value, 1 / 32), 32) for value in (values.min(), values.max())]
    return {"t": [1, *extremes, *(1 / value for value in extremes)], "stretch": [1.125, 4]}


def _unscaled(newton: Any, instance: Any) -> Any:
    """The blocks of ⟨Δx, Δs⟩, or None where cancellation leaves one of them fewer than ten digits."""
    by_blocks, size = instance.algebra.block_inner, abs(newton.dx) + abs(newton.ds)
    products = by_blocks(newton.Delta_x, newton.Delta_s)
    terms = by_blocks(size, abs(newton.pair.M_bar) @ size + size) * newton.mu
    return products if (abs(products) >= terms * instance.numbers.eps * 10**10).all() else None


def _measured(iteration: Any, last: Any) -> dict[str, Any]:
    step, newton, algebra = iteration.step, iteration.step.newton, iteration.instance.algebra
    total = newton.dx + newton.ds
    return {
        **{name: getattr(step, name) for name in ("delta", "rho", "alpha", "Psi", "Psi_next")},
        "dx": newton.dx,
        "ds": newton.ds,
        "gradient": -newton.g,
        "unscaled": _unscaled(newton, iteration.instance),
        "scaled": algebra.block_inner(newton.dx, newton.ds),
        "block_square": algebra.block_inner(total, total),
        "mu": iteration.mu,
        "objective": iteration.instance.problem.objective(iteration.x_next, iteration.s_next),
        "updates": iteration.outer,
        "updates_last": last.outer if last else 0,
        "Psi_last": last.step.Psi_next if last else 0,
    }


def _account_for(origin: str, run: Run) -> None:
    if origin == "given":
        return
    if isinstance(run.problem, Mapping) and "x" in run.problem:
        raise ValueError("the start must be strictly feasible, with Ψ ≤ τ")
    run.note(f"The start was {origin}.")


def iterate(run: Run) -> Iterator[dict[str, Any]]:
    problem, (row, kernel) = lcp_of(run), chosen_kernel(run)
    options = {name: run.options[name] for name in ("update", "theta", "tau", "epsilon")}
    parameters, last = {}, None
    for iteration in kernel_functions(problem, kernel=kernel, digits=run.digits, **options):
        if last is None:
            parameters = _parameters(run, row, kernel, iteration)
            _account_for(iteration.start.origin, run)
        yield parameters | _measured(iteration, last) | ({} if last else _arguments(iteration))
        last = iteration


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


def _any_method(draw: Draw) -> dict[str, Any]:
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
    q = [slack - value for slack, value in zip(s, times(M, x), strict=True)]
    options = _any_method(draw) | {"epsilon": size * draw.scale(0.001, 0.2)}
    return Instance({"M": M, "q": q, "kappa": kappa, "x": x, "s": s}, options, iteration=draw.choice([0, 10]))


@paper.family
def over_any_cone(draw: Draw) -> Instance:
    cone = draw.choice([*CONES, "soc(3)^4*psd(2)"])
    problem = f"p-star:kappa={draw.choice([0, 1, 4])},cone={cone},seed={draw.integer(0, 99)}"
    return Instance(problem, _any_method(draw), iteration=draw.choice([0, 10]))
