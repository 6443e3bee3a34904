"""The paper's symbols. On a run, `at.step` is the solver's iteration, and `at.last` the one before."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import cast

import numpy as np
from sympy import Lambda, exp

from lemmas.jordan import operations as ops
from lemmas.problems import measure_the_lcp
from lemmas.proof_words import *
from numerics import table_kernel
from proofcheck import KernelGrowth

SymbolicFunction = Callable[..., Expr]

paper = Paper(
    "kernel-functions",
    "Kernel-based interior-point methods for Cartesian P*(κ)-linear complementarity problems "
    "over symmetric cones",
    reference="G. Lesaja, 2010",
)


def _near_eigenvalues(at: Measurements) -> list[Number]:
    """Points around the eigenvalues of v. Farther out, ψ₃, ψ₅ and ψ₆ overflow in doubles."""
    values = at.newton.pair.eigenvalues(at.mu)
    extremes = [min(max(value, 1 / 32), 32) for value in (values.min(), values.max())]
    return [1, *extremes, *(1 / value for value in extremes)]


def _unscaled(at: Measurements) -> Array | None:
    """The blocks of ⟨Δx, Δs⟩, or None where cancellation leaves one of them fewer than ten digits."""
    newton, size = at.newton, abs(at.dx) + abs(at.ds)
    products = at.algebra.block_inner(newton.Delta_x, newton.Delta_s)
    terms = at.algebra.block_inner(size, abs(newton.pair.M_bar) @ size + size) * newton.mu
    return products if (abs(products) >= terms * at.numbers.eps * 10**10).all() else None


def _third_derivative(at: Measurements, point: Number) -> Number:
    """A central difference, which is a mean of ψ‴ around the point."""
    width = point * at.numbers.eps ** (1 / 4)
    return (at.kernel.d2psi(point + width) - at.kernel.d2psi(point - width)) / (2 * width)


def _mean_rise(at: Measurements, step: Number) -> Number:
    return at.kernel.psi(at.algebra.eigenvalues(at.both_directions * step + at.variance)).sum() / 2 - at.Psi


def _mean_slope(at: Measurements, step: Number) -> Number:
    gradients = at.algebra.apply(at.kernel.dpsi, at.both_directions * step + at.variance)
    return (gradients * at.both_directions).sum() / 2


def _mean_curvature(at: Measurements, step: Number) -> Number:
    """A second difference, which is a mean of f″ around the point and within [0, α̃]."""
    width = min(step, at.alpha - step)
    return (at.rise(step - width) - 2 * at.rise(step) + at.rise(step + width)) / width**2


def _of_positive(
    name: str, meaning: str, latex: str, measure: Measure, slope: SymbolicFunction | None = None
) -> tuple[SymbolicFunction, SymbolicFunction]:
    """A function on (0, ∞), and the same as a function of log t, as `slope` gives its derivative.

    A function with a derivative is continuous on all reals in the logic, and ψ has a pole at 0.
    """

    def at_exponential(at: Measurements) -> Callable[[Number], Number]:
        function = cast(Callable[[Number], Number], measure(at))
        return lambda value: function(np.exp(at.numbers.array(value)[()]))

    of_log = paper.function(
        f"{name}_exp",
        f"{meaning}, as a function of log t",
        derivative=slope and (lambda value: slope(value) * exp(value)),
        measure=at_exponential,
        takes_stacks=True,
        latex=latex.replace("#1", "e^{#1}"),
    )
    return paper.function(name, meaning, stands_for=Lambda(t, of_log(log(t))), latex=latex), of_log


measure_the_lcp(paper)
paper.measure("damped", lambda at: at.step.step)
paper.measure("newton", lambda at: at.damped.newton)
paper.measure("variance", lambda at: at.newton.v)
paper.measure("both_directions", lambda at: np.array([at.dx, at.ds]))
paper.measure("inverse_of_psi", lambda at: lru_cache(maxsize=2)(at.kernel.varrho), per_run=True)

r = paper.parameter("r", "the rank", at_least=1, integer=True, measure=lambda at: at.algebra.rank)
m = paper.parameter(
    "m",
    "the number of simple blocks",
    at_least=1,
    integer=True,
    measure=lambda at: len(at.algebra.block_sizes),
)
kappa = paper.parameter("kappa", "the handicap of M", at_least=0, measure=lambda at: at.instance.kappa)
theta = paper.parameter("theta", "the barrier update", above=0, below=1, measure=lambda at: at.step.theta)
tau = paper.parameter("tau", "the threshold", at_least=1, measure=lambda at: at.step.tau)
epsilon = paper.parameter("epsilon", "the accuracy", above=0, measure=lambda at: at.options["epsilon"])
mu_0 = paper.parameter(
    "mu_0", "the barrier parameter at the start", above=0, measure=lambda at: at.step.mu_0, latex=r"\mu^0"
)
row = paper.parameter(
    "row",
    "the kernel's row in Table 1, or 0 for another",
    at_least=0,
    integer=True,
    measure=lambda at: at.table_row,
)
p = paper.parameter(
    "p", "the growth of ψ₉ and ψ₁₀", at_least=0, at_most=1, measure=lambda at: at.options["p"]
)
q = paper.parameter(
    "q", "the barrier degree of ψ₂, ψ₇, ψ₈ and ψ₁₀", above=1, measure=lambda at: at.options["q"]
)
Psi_0 = paper.parameter(
    "Psi_0", "a bound on Ψ after each update of μ", above=0, measure=lambda at: at.constants["Psi_0"]
)
beta = paper.parameter(
    "beta", "the factor in a step's decrease βΨ^(1−γ)", above=0, measure=lambda at: at.constants["beta"]
)
gamma = paper.parameter(
    "gamma", "the exponent in that decrease", above=0, at_most=1, measure=lambda at: at.constants["gamma"]
)


def _growth_constant(name: str, meaning: str, latex: str, at_least: int | None = None) -> Expr:
    return paper.parameter(
        f"growth_{name}", meaning, at_least=at_least, measure=lambda at: at.constants.get(name), latex=latex
    )


rates = KernelGrowth(
    A=_growth_constant("A", "the factor in a bound on ψ″ below 1", "A"),
    a=_growth_constant("a", "the power of 1 − ψ′ in that bound", "a"),
    nu=_growth_constant("nu", "the power of the logarithm in it", r"\nu"),
    lam=_growth_constant("lam", "the shift of that logarithm", r"\lambda", at_least=1),
    p=_growth_constant("p", "the power of t in a lower bound on ψ′ above 1", r"\bar p", at_least=0),
    B=_growth_constant("B", "the divisor in that bound", "B"),
    C=_growth_constant("C", "a bound on ψ′/t above 1", "C"),
    H=_growth_constant("H", "a bound on ψ″(1)", "H"),
)

t = paper.variable("t", "an argument of a kernel")
u = paper.variable("u", "another")
y = paper.variable("y", "a point between two arguments")
stretch = paper.variable("stretch", "the β of (17-d)", latex=r"\beta")
# (16) and (17) do not depend on the iterate, so a run reads them in its first iteration only.
paper.measure("t", lambda at: None if at.step.k else _near_eigenvalues(at))
paper.measure("u", lambda at: None if at.step.k else [0.75, 1.5])
paper.measure("stretch", lambda at: None if at.step.k else [1.125, 4])
integral, _ = _of_positive(
    "integral",
    "the integral in ψ₆",
    r"\int_1^{#1} e^{1/\xi - 1}\,d\xi",
    lambda at: lambda t: (t * t - 1) / 2 - table_kernel(6).psi(t),
    lambda log_t: exp(exp(-log_t) - 1),
)

d3psi, _third = _of_positive("d3psi", "ψ‴", r"\psi'''(#1)", lambda at: partial(_third_derivative, at))
d2psi, _second = _of_positive("d2psi", "ψ″", r"\psi''(#1)", lambda at: at.kernel.d2psi, _third)
dpsi, _first = _of_positive("dpsi", "ψ′", r"\psi'(#1)", lambda at: at.kernel.dpsi, _second)
psi, _ = _of_positive("psi", "the kernel of the run", r"\psi(#1)", lambda at: at.kernel.psi, _first)
varrho = paper.function(
    "psi_inverse", "the inverse of ψ on [1, ∞)", measure=lambda at: at.inverse_of_psi, latex=r"\varrho(#1)"
)

dx = paper.vector("dx", "the scaled direction", measure=lambda at: at.newton.dx, latex="d_x")
ds = paper.vector("ds", "its slack", measure=lambda at: at.newton.ds, latex="d_s")
gradient = paper.vector(
    "gradient", "the gradient of the barrier", measure=lambda at: -at.newton.g, latex=r"\nabla\Psi(v)"
)

j = paper.index("j", "a simple block", size=m)
_unit = paper.vector("unit", "the identity", measure=lambda at: at.instance.e, latex="e")
i = paper.index("i", "an eigenvalue", size=r)
paper.adopt(ops.paper, {ops.r: r, ops.i: i, ops.e: _unit, ops.N: m, ops.j: j})
v = paper.quantity(
    "v",
    "an eigenvalue of the variance vector (8)",
    positive=True,
    over=i,
    measure=lambda at: at.newton.pair.eigenvalues(at.mu),
    latex=r"\lambda_i(v)",
)
w = paper.vector("w", "the scaling point (7)", measure=lambda at: at.newton.pair.w)
Dx = paper.vector("Dx", "the step in x", measure=lambda at: at.newton.Delta_x, latex=r"\Delta x")
Ds = paper.vector("Ds", "the step in s", measure=lambda at: at.newton.Delta_s, latex=r"\Delta s")
unscaled = paper.quantity(
    "unscaled",
    "a block's share of ⟨Δx, Δs⟩",
    over=j,
    measure=_unscaled,
    latex=r"\langle\Delta x^{(j)}, \Delta s^{(j)}\rangle",
)
scaled = paper.quantity(
    "scaled",
    "a block's share of ⟨dx, ds⟩",
    over=j,
    measure=lambda at: at.algebra.block_inner(at.dx, at.ds),
    latex=r"\langle d_x^{(j)}, d_s^{(j)}\rangle",
)
block_square = paper.quantity(
    "block_square",
    "a block's share of ‖dx + ds‖²",
    over=j,
    measure=lambda at: at.algebra.block_inner(at.dx + at.ds, at.dx + at.ds),
    latex=r"\|d_x^{(j)} + d_s^{(j)}\|^2",
)
I_plus, I_minus = paper.split(j, scaled > 0, names=("I_plus", "I_minus"), latex=("I^+", "I^-"))

mu = paper.quantity("mu", "the barrier parameter", positive=True, measure=lambda at: at.step.mu)
delta = paper.quantity(
    "delta", "the norm-based proximity", nonnegative=True, measure=lambda at: at.damped.delta
)
rho = paper.quantity(
    "rho",
    "the inverse of −ψ′/2 on (0, 1], at cδ",
    positive=True,
    measure=lambda at: at.damped.rho,
    latex=r"\rho(c\delta)",
)
alpha = paper.quantity("alpha", "the default step", measure=lambda at: at.damped.alpha, latex=r"\tilde\alpha")
trial = paper.variable("trial", "a step up to the default one", samples=[alpha / 2], latex=r"\alpha")
d2rise = paper.function(
    "d2rise", "the second derivative of f", measure=lambda at: partial(_mean_curvature, at), latex="f''(#1)"
)
drise = paper.function(
    "drise", "its derivative", derivative=d2rise, measure=lambda at: partial(_mean_slope, at), latex="f'(#1)"
)
rise = paper.function(
    "rise",
    "f(α) = (Ψ(v + α·dx) + Ψ(v + α·ds))/2 − Ψ(v) on [0, α̃], continued smoothly beyond",
    derivative=drise,
    measure=lambda at: lru_cache(maxsize=4)(lambda step: _mean_rise(at, step) if step else step),
    latex="f(#1)",
)
Psi = paper.quantity("Psi", "the barrier before the step", nonnegative=True, measure=lambda at: at.damped.Psi)
Psi_next = paper.quantity(
    "Psi_next",
    "the barrier after it",
    nonnegative=True,
    measure=lambda at: at.damped.Psi_next,
    latex=r"\Psi_+",
)
Psi_last = paper.quantity(
    "Psi_last",
    "the barrier after the step before, or 0 at first",
    nonnegative=True,
    measure=lambda at: at.last.step.Psi_next if at.step.k else 0,
    latex=r"\Psi_-",
)
updates = paper.quantity(
    "updates",
    "the updates of μ so far",
    nonnegative=True,
    integer=True,
    measure=lambda at: at.step.outer,
    latex=r"\ell",
)
updates_last = paper.quantity(
    "updates_last",
    "their number at the step before, or 0 at first",
    nonnegative=True,
    integer=True,
    measure=lambda at: at.last.outer if at.step.k else 0,
    latex=r"\ell_-",
)

steps = paper.k + 1
log_of_gap = log(r * mu_0 / epsilon)
