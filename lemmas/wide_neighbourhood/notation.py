"""The paper's symbols and constants.

Jordan products and images under operators have names of their own. On a run, `at.step` is the
solver's iteration.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from sympy import cbrt

from lemmas.jordan import operations as ops
from lemmas.problems import measure_the_lcp
from lemmas.proof_words import *

paper = Paper(
    "wide-neighbourhood",
    "A predictor-corrector infeasible-interior-point method for the Cartesian P*(κ)-LCP over symmetric cones",
    reference="M. Sayadi Shahraki, H. Mansouri and M. Zangiabadi, Optimization, 2016",
)


def _lack(at: Measurements, element_values: Array, gap: Number) -> Number:
    """‖(τμe − y)⁺‖ for the gap μ, from the eigenvalues of y."""
    below = np.maximum(at.tau * gap - element_values, 0 * gap)
    return np.sqrt(below @ below)


def _spectra_at(at: Measurements, alpha: Number) -> Array:
    """The eigenvalues of x̃(α), of s̃(α) and of their product."""
    x, s = at.step.curve(alpha)
    return at.algebra.eigenvalues(np.array([x, s, at.algebra.product(x, s)]))


def _w_spectrum(at: Measurements, alpha: Number) -> Array:
    if at.spectra(alpha)[:2].min() <= 0:
        raise ArithmeticError("the curve has left the cone")
    return at.algebra.eigenvalues(at.algebra.symmetrised(*at.step.curve(alpha)))


def _frame(at: Measurements) -> Array:
    """That of x̃∘s̃, with its eigenvalues ascending."""
    spectral = at.algebra.spectral(at.xs)
    return spectral.frame[np.argsort(spectral.values)]


measure_the_lcp(paper)
paper.measure("scaled", lambda at: at.step.scaled)
paper.measure("frame", _frame)
paper.measure("spectra", lambda at: cache(partial(_spectra_at, at)))

r = paper.parameter("r", "the rank", at_least=1, integer=True, measure=lambda at: at.algebra.rank)
N = paper.parameter(
    "N", "the number of blocks", at_least=1, integer=True, measure=lambda at: len(at.algebra.block_sizes)
)
kappa = paper.parameter("kappa", "the handicap of A", at_least=0, measure=lambda at: at.instance.kappa)
beta = paper.parameter(
    "beta", "the neighbourhood's width", above=0, at_most=Rational(1, 2), measure=lambda at: at.step.beta
)
tau = paper.parameter(
    "tau", "the centring parameter", above=0, at_most=Rational(1, 4), measure=lambda at: at.step.tau
)
epsilon = paper.parameter("epsilon", "the relative accuracy", above=0, measure=lambda at: at.step.epsilon)
mu_0 = paper.parameter(
    "mu_0", "the duality gap at the start", above=0, measure=lambda at: at.step.mu_0, latex=r"\mu^0"
)
cond_max = paper.parameter(
    "cond_max",
    "a bound on cond(G) over the run",
    at_least=1,
    measure=lambda at: 1 if at.step.direction == "nt" else at.r / ((1 - at.beta) * at.tau),
    latex=r"\overline{\operatorname{cond}}(G)",
)
cond_G = paper.quantity(
    "cond_G",
    "G's condition number",
    positive=True,
    measure=lambda at: at.step.cond_G,
    latex=r"\operatorname{cond}(G)",
)

least_share = (1 - beta) * tau
omega = paper.abbreviation("omega", 12 / sqrt(least_share), "12η, the constant of Lemma 4.8")
theta = paper.abbreviation("theta", Rational(21279, 25000) - tau - beta * tau, "the rate at which μ falls")

divisor = 5 * (1 + 2 * kappa) * (1 + beta * tau) ** Rational(3, 4)
printed_alpha_bar = cbrt(least_share) * sqrt(1 - beta * tau - tau) / (divisor * cbrt(cond_G) * cbrt(r))
printed_alpha_hat = sqrt(beta * tau) * cbrt(least_share) / (divisor * sqrt(cond_G) * sqrt(r))
delta_0 = paper.constant("delta_0", 1 / (25 * omega * (1 + 2 * kappa) * sqrt(r)), "Lemma 4.11's bound on δ")
alpha_bar_0 = paper.constant(
    "alpha_bar_0", printed_alpha_bar, "Lemma 4.12's bound on the fall of μ(α)", latex=r"\bar\alpha_0"
)
alpha_hat_0 = paper.constant(
    "alpha_hat_0", printed_alpha_hat, "Lemma 4.14's bound on the step", latex=r"\hat\alpha_0"
)

mu = paper.quantity("mu", "the duality gap", positive=True, measure=lambda at: at.step.mu)
phi = paper.quantity("phi", "the relative infeasibility", measure=lambda at: at.step.phi, latex=r"\varphi")
chi = paper.quantity("chi", "the stopping measure", measure=lambda at: max(at.mu / at.mu_0, at.phi))
delta = paper.quantity(
    "delta", "the weight of the first predictor direction", measure=lambda at: at.step.delta
)
alpha_down = paper.quantity(
    "alpha_down",
    "the step up to which μ(α) falls",
    measure=lambda at: at.step.alpha_decreasing,
    latex=r"\alpha_\downarrow",
)
alpha_bar = paper.quantity(
    "alpha_bar", "the step of Step 5", measure=lambda at: at.step.alpha_bar, latex=r"\bar\alpha"
)
alpha_hat = paper.quantity(
    "alpha_hat",
    "the step that is taken",
    nonnegative=True,
    measure=lambda at: at.step.alpha_hat,
    latex=r"\hat\alpha",
)
zeta = paper.quantity(
    "zeta",
    "the root of Lemma 4.5's infimum",
    nonnegative=True,
    measure=lambda at: np.sqrt(at.step.zeta_squared),
)

nu = paper.index("nu", "a block of the Cartesian product", size=N)
i = paper.index("i", "an element of the Jordan frame that x̃ and s̃ share", size=r)
w_i = paper.quantity(
    "w_i", "an eigenvalue of x̃∘s̃", positive=True, over=i, measure=lambda at: at.frame @ at.xs
)
p_i = paper.quantity(
    "p_i",
    "an eigenvalue of (τμe − x̃∘s̃)⁺",
    nonnegative=True,
    over=i,
    measure=lambda at: np.maximum(at.tau * at.mu - at.w_i, 0 * at.mu),
)
h_i = paper.quantity(
    "h_i", "an eigenvalue of h, the predictor's right side", over=i, measure=lambda at: at.frame @ at.h
)
least_w = i.least(w_i)
shortfall = paper.quantity(
    "shortfall",
    "what (7) bounds",
    nonnegative=True,
    measure=lambda at: _lack(at, at.algebra.eigenvalues(at.step.w), at.mu),
    latex=r"\|(\tau\mu e-\tilde x\circ\tilde s)^+\|",
)

alpha = paper.variable("alpha", "a step", samples=[alpha_hat_0, alpha_hat / 2, alpha_hat, 1])
earlier = paper.variable("earlier", "a shorter step", samples=[0, alpha_hat / 2], latex=r"\alpha_1")
later = paper.variable("later", "a longer step", samples=[alpha_down], latex=r"\alpha_2")
t = paper.variable("t", "a weight in (11)", samples=[delta_0, delta, 1])

mu_slope = paper.function(
    "mu_slope", "the derivative of μ(α)", measure=lambda at: at.step.mu_slope, latex=r"\mu'(#1)"
)
mu_at = paper.function(
    "mu_at",
    "the duality gap after a step",
    derivative=mu_slope,
    measure=lambda at: at.step.mu_at,
    latex=r"\mu(#1)",
)


def _least(row: int, name: str, meaning: str, latex: str) -> Callable[..., Expr]:
    return paper.function(
        f"least_{name}",
        f"the least eigenvalue of {meaning}",
        continuous=True,
        measure=lambda at: lambda alpha: at.spectra(alpha)[row].min(),
        latex=rf"\lambda_{{\min}}({latex})",
    )


def _shortfall(
    name: str, meaning: str, latex: str, spectrum: Callable[[Measurements, Number], Array]
) -> Callable[..., Expr]:
    return paper.function(
        f"{name}_shortfall",
        f"how far {meaning} falls short of τμ(α)e",
        nonnegative=True,
        measure=lambda at: lambda alpha: _lack(at, spectrum(at, alpha), at.mu_at(alpha)),
        latex=rf"\|(\tau\mu(#1)e-{latex})^+\|",
    )


_z = "z", "x̃(α)∘s̃(α)", r"\tilde x(#1)\circ\tilde s(#1)"
least_x = _least(0, "x", "x̃(α)", r"\tilde x(#1)")
least_s = _least(1, "s", "s̃(α)", r"\tilde s(#1)")
least_z = _least(2, *_z)
T_shortfall = _shortfall("T", "T(α)", "T(#1)", lambda at, alpha: at.algebra.eigenvalues(at.xs + at.h * alpha))
z_shortfall = _shortfall(*_z, lambda at, alpha: at.spectra(alpha)[2])
w_shortfall = _shortfall("w", "w(α) = Q(x̃(α)^½)s̃(α)", "w(#1)", _w_spectrum)


class Direction(NamedTuple):
    """A scaled direction (Δx̃, Δs̃), and what the proofs make of it."""

    name: str
    dx: Expr
    ds: Expr
    u: Expr
    v: Expr
    linear: Expr
    image: Expr
    slack: Expr

    @property
    def size(self) -> Expr:
        return norm(self.u) ** 2 + norm(self.v) ** 2


def _direction(name: str, mark: str, meaning: str, removes: Callable[[Measurements], Number]) -> Direction:
    """`removes` is its share of the residual. As in Step 7, the unscaled Δs comes from the first row."""

    def vector(
        stem: str, meaning: str, latex: str, of: Callable[[Measurements, Array, Array], Array]
    ) -> Expr:
        def measure(at: Measurements) -> Array:
            return of(at, getattr(at.step, f"dx{name}"), getattr(at.step, f"ds{name}"))

        return paper.vector(f"{stem}_{name}", meaning, measure=measure, latex=latex)

    def linear(at: Measurements, dx: Array, ds: Array) -> Array:
        return at.algebra.product(at.scaled.s, dx) + at.algebra.product(at.scaled.x, ds)

    def image(at: Measurements, dx: Array, ds: Array) -> Array:
        return at.instance.operator @ at.algebra.quadratic(at.scaled.u_inverse, dx)

    def slack(at: Measurements, dx: Array, ds: Array) -> Array:
        return getattr(at, f"image_{name}") - at.rho * removes(at)

    dx, ds = rf"\Delta\tilde x{mark}", rf"\Delta\tilde s{mark}"
    return Direction(
        name,
        vector("dx", f"Δx̃ of {meaning}", dx, lambda at, dx, ds: dx),
        vector("ds", "its Δs̃", ds, lambda at, dx, ds: ds),
        vector("u", "its Δx̃, weighted by G", "G^{-1/2}" + dx, lambda at, *pair: at.scaled.weighted(*pair)[0]),
        vector("v", "its Δs̃, weighted by G", "G^{1/2}" + ds, lambda at, *pair: at.scaled.weighted(*pair)[1]),
        vector("linear", "its s̃∘Δx̃ + x̃∘Δs̃", rf"(\tilde s\circ{dx}+\tilde x\circ{ds})", linear),
        vector("image", "its A(Δx), unscaled", rf"\mathcal A(\Delta x{mark})", image),
        vector("slack", "its Δs, unscaled", rf"\Delta s{mark}", slack),
    )


def _product(left: str, right: str, meaning: str) -> Expr:
    marks = {"3": "_3", "c": "^c"}
    return paper.vector(
        f"p_{left}{right}",
        meaning,
        measure=lambda at: at.algebra.product(getattr(at, f"dx_{left}"), getattr(at, f"ds_{right}")),
        latex=rf"\Delta\tilde x{marks[left]}\circ\Delta\tilde s{marks[right]}",
    )


first = _direction("1", "_1", "system (8)", lambda at: 1)
second = _direction("2", "_2", "system (9)", lambda at: 0)
predictor = _direction("3", "_3", "the predictor (11)", lambda at: at.delta)
corrector = _direction("c", "^c", "the corrector (12)", lambda at: 0)

e = paper.vector("unit", "the identity element", measure=lambda at: at.instance.e, latex="e")
paper.adopt(ops.paper, {ops.r: r, ops.i: i, ops.e: e, ops.N: N, ops.j: nu})
x_scaled = paper.vector("x_scaled", "the scaled iterate", measure=lambda at: at.scaled.x, latex=r"\tilde x")
s_scaled = paper.vector("s_scaled", "its slack", measure=lambda at: at.scaled.s, latex=r"\tilde s")
xs = paper.vector(
    "xs",
    "the product of the scaled iterates",
    measure=lambda at: at.scaled.product,
    latex=r"\tilde x\circ\tilde s",
)
h = paper.vector("h", "the predictor's right side", measure=lambda at: at.step.target)
h_bar = paper.vector(
    "h_bar", "(L(x̃)L(s̃))^(−½)h", measure=lambda at: at.scaled.normalised(at.h), latex=r"\bar h"
)
p_33 = _product("3", "3", "the predictor's second-order term")
p_3c = _product("3", "c", "a third-order term")
p_c3 = _product("c", "3", "the other")
p_cc = _product("c", "c", "the fourth-order term")
p_bar = paper.vector(
    "p_bar", "(L(x̃)L(s̃))^(−½)(Δx̃₃∘Δs̃₃)", measure=lambda at: at.scaled.normalised(at.p_33), latex=r"\bar p"
)
u_least = paper.vector(
    "u_least",
    "where ζ is attained, weighted by G",
    measure=lambda at: at.step.shortest[0],
    latex=r"G^{-1/2}\bar v_1",
)
v_least = paper.vector(
    "v_least", "its slack, weighted by G", measure=lambda at: at.step.shortest[1], latex=r"G^{1/2}\bar v_2"
)

dx_least = paper.vector(
    "dx_least",
    "that point itself",
    measure=lambda at: at.scaled.weighted(at.v_least, at.u_least)[1],
    latex=r"\bar v_1",
)
ds_least = paper.vector(
    "ds_least",
    "its slack",
    measure=lambda at: at.scaled.weighted(at.v_least, at.u_least)[0],
    latex=r"\bar v_2",
)

A = paper.operation(
    "A",
    "the problem's linear map",
    arity=1,
    linear=1,
    degrees=(1,),
    measure=lambda at: lambda element: at.instance.operator @ element,
    latex=r"\mathcal A(#1)",
)
y = paper.vector("y", "any element", measure=lambda at: at.step.x_next - at.step.x)
paper.arbitrary(y)
scaling = paper.vector("scaling", "the scaling element", measure=lambda at: at.scaled.u, latex="u")
x = paper.vector("x", "the iterate, unscaled", measure=lambda at: at.step.x)
s = paper.vector("s", "the slack, unscaled", measure=lambda at: at.step.s)
Ax = paper.vector(
    "Ax",
    "the image of the iterate",
    measure=lambda at: at.instance.operator @ at.step.x,
    latex=r"\mathcal A(x)",
)
q = paper.vector("q", "the problem's constant term", measure=lambda at: at.instance.q)
rho = paper.vector("rho", "the residual", measure=lambda at: at.step.rho)
rho_0 = paper.vector(
    "rho_0",
    "the residual at the start",
    measure=lambda at: at.instance.residual(at.step.start.x, at.step.start.s),
    latex=r"\rho^0",
)
rho_next = paper.vector(
    "rho_next",
    "the next residual",
    measure=lambda at: at.instance.residual(at.step.x_next, at.step.s_next),
    latex=r"\rho^{k+1}",
)


def up(element: Expr) -> Expr:
    """Q(u), which scales x and unscales s̃."""
    return ops.Q(scaling, element)


def down(element: Expr) -> Expr:
    """Q(u⁻¹), which scales s and unscales x̃."""
    return ops.Q(ops.inv(scaling), element)


directions = first, second, predictor, corrector
direction_products = (
    (predictor, predictor, p_33),
    (predictor, corrector, p_3c),
    (corrector, predictor, p_c3),
    (corrector, corrector, p_cc),
)
# x̃(α)∘s̃(α), with (13) multiplied out.
z = (
    xs
    + alpha * predictor.linear
    + alpha**2 * (corrector.linear + p_33)
    + alpha**3 * (p_3c + p_c3)
    + alpha**4 * p_cc
)
T = xs + alpha * h
residual = s - Ax - q
residual_at = (
    (s + alpha * predictor.slack + alpha**2 * corrector.slack)
    - (Ax + alpha * predictor.image + alpha**2 * corrector.image)
    - q
)
