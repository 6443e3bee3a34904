"""The paper's symbols and constants.

An angle θ is always given by its sine. On a run, `at.step` is the solver's iteration.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from sympy import Add

from lemmas.jordan import operations as ops
from lemmas.proof_words import *
from numerics import ConicPoint, one_minus_cos

paper = Paper(
    "arc-search",
    "A Mizuno-Todd-Ye predictor-corrector infeasible-interior-point method for symmetric optimization "
    "with the arc-search strategy",
    reference="X. Yang and Y. Zhang, 2017",
)

# Past this error in undoing the scaling, comparisons across it say nothing.
_LARGEST_ERROR = 1e-10


def is_resolved(point: ConicPoint) -> bool:
    return point.is_interior and point.unscaling_error < _LARGEST_ERROR


def _distance(point: ConicPoint) -> Number | None:
    return point.proximity * point.mu if is_resolved(point) else None


def _across_scaling(measure: Measure) -> Measure:
    return lambda at: measure(at) if is_resolved(at.step.next) else None


def _for_misprints(measure: Measure) -> Measure:
    return lambda at: measure(at) if at.with_misprints else None


def _symmetrised(at: Measurements, x: Array, s: Array) -> Array | None:
    """Q(x^½)s, if x is interior."""
    frame = at.algebra.spectral(x)
    return at.algebra.quadratic(frame.compose(np.sqrt(frame.values)), s) if frame.values.min() > 0 else None


def _Psi(at: Measurements) -> Number:
    """Any positive Ψ serves an optimal pair of zeros."""
    size = max(at.optimum.sizes)
    return 1 / at.rho_0 * size if size > 0 else 1


paper.measure("instance", lambda at: at.step.instance)
paper.measure("algebra", lambda at: at.instance.algebra)
paper.measure("objective", lambda at: at.step.objective)

r = paper.parameter("r", "the rank", at_least=1, integer=True, measure=lambda at: at.instance.r)
gamma_max = paper.constant("gamma_max", Rational(1, 4), "the largest γ allowed", latex=r"\gamma_{\max}")
gamma = paper.parameter(
    "gamma", "the radius of the neighbourhood", above=0, at_most=gamma_max, measure=lambda at: at.step.gamma
)
beta = paper.abbreviation("beta", 1 - gamma)
Psi = paper.parameter("Psi", "a bound on the size of a solution, over ρ⁰", above=0, measure=_Psi)
omega = paper.abbreviation("omega", 1 + (1 + sqrt(2)) * (5 + 4 * Psi) / sqrt(beta))
sin_theta_0 = paper.constant(
    "sin_theta_0", beta * gamma / (2 * omega * r), "the guaranteed step", latex=r"\sin\bar\theta^0"
)
epsilon = paper.parameter("epsilon", "the accuracy", above=0, measure=lambda at: at.accuracy)

# Algorithm 1 starts in N_F(γ).
rho_0 = paper.parameter(
    "rho_0", "the mean eigenvalue of x⁰", above=0, measure=lambda at: at.unit @ at.x_0 / at.r, latex=r"\rho^0"
)
mu_0 = paper.parameter(
    "mu_0", "the duality gap at the start", above=0, measure=lambda at: at.step.start.mu, latex=r"\mu^0"
)
distance_0 = paper.parameter(
    "distance_0",
    "‖w − μe‖ at the start",
    at_most=gamma * mu_0,
    measure=lambda at: _distance(at.step.start),
    latex=r"\|w^0-\mu^0e\|",
)
least_x_0 = paper.parameter(
    "least_x_0",
    "x⁰ is interior",
    above=0,
    measure=lambda at: at.step.start.spectra[0].min(),
    latex=r"\lambda_{\min}(x^0)",
)
least_s_0 = paper.parameter(
    "least_s_0",
    "s⁰ is interior",
    above=0,
    measure=lambda at: at.step.start.spectra[1].min(),
    latex=r"\lambda_{\min}(s^0)",
)


def _extreme(fold: Callable[[Values], Number], spectrum: Callable[[Measurements], Values]) -> Measure:
    return lambda at: None if (values := spectrum(at)) is None else fold(values)


def _least(name: str, element: str, spectrum: Callable[[Measurements], Values]) -> Expr:
    return paper.quantity(
        f"least_{name}",
        "a least eigenvalue",
        measure=_extreme(np.minimum.reduce, spectrum),
        latex=rf"\lambda_{{\min}}({element})",
    )


def _least_along(
    path: str, pair: Callable[[Measurements, Number], tuple[Array, Array]], *shown: str
) -> list[Callable[..., Expr]]:
    """The least eigenvalues of a path's two halves and of their product, which one call finds."""

    def all_three(at: Measurements, value: Number) -> Array:
        x, s = pair(at, value)
        return at.algebra.eigenvalues(np.array([x, s, at.algebra.product(x, s)])).min(axis=-1)

    def declared(row: int, part: str) -> Callable[..., Expr]:
        return paper.function(
            f"least_{part}_{path}",
            "a least eigenvalue",
            continuous=True,
            measure=lambda at: lambda value: getattr(at, f"along_{path}")(value)[row],
            latex=rf"\lambda_{{\min}}({shown[row]})",
        )

    paper.measure(f"along_{path}", lambda at: cache(partial(all_three, at)))
    return [declared(row, part) for row, part in enumerate(("x", "s", "xs"))]


def _on_arc(at: Measurements, sine: Number) -> tuple[Array, Array]:
    if (g := at.g(sine)) is None:
        raise ValueError("no angle has this sine")
    return at.v - at.x_dot * sine + at.x_ddot * g, at.v - at.s_dot * sine + at.s_ddot * g


def _on_line(at: Measurements, share: Number) -> tuple[Array, Array]:
    return at.v_hat + at.dx * share, at.v_hat + at.ds * share


def _spectra(at: Measurements) -> dict[str, Array]:
    """One batched call costs little more than one of its six parts."""
    elements = np.array([at.v, at.v_o_v, at.v_hat, at.vhat_o_vhat, *at.scaled_excesses])
    return dict(zip(("v", "w", "v_hat", "w_hat", "x", "s"), at.algebra.eigenvalues(elements), strict=True))


paper.measure("spectra", _spectra)


def _largest(name: str, element: str, spectrum: Callable[[Measurements], Values]) -> Expr:
    return paper.quantity(
        f"largest_{name}",
        "a largest eigenvalue",
        measure=_extreme(np.maximum.reduce, spectrum),
        latex=rf"\lambda_{{\max}}({element})",
    )


e = paper.vector("unit", "the identity", measure=lambda at: at.instance.e, latex="e")
paper.adopt(ops.paper, {ops.r: r, ops.i: paper.index("i", "an eigenvalue", size=r), ops.e: e})
b = paper.vector("b", "the right side of the primal equations", measure=lambda at: at.instance.b)
c = paper.vector("cost", "the cost", measure=lambda at: at.instance.c, latex="c")

A = paper.operation(
    "A",
    "the primal equations' linear map",
    arity=1,
    linear=1,
    degrees=(1,),
    measure=lambda at: lambda element: at.instance.A @ element,
    latex="A##1",
)
A_star = paper.operation(
    "A_star",
    "its adjoint",
    arity=1,
    linear=1,
    degrees=(1,),
    measure=lambda at: lambda multiplier: multiplier @ at.instance.A,
    latex="A^*##1",
)
any_x = paper.vector("any_x", "any element", measure=lambda at: at.step.point.x, latex="z")
any_y = paper.vector("any_y", "any multiplier", measure=lambda at: at.step.next.y, latex=r"\eta")
paper.arbitrary(any_x, any_y)


class UnscaledPoint:
    """(x, y, s). `role` is the point's name in the solver's iteration."""

    def __init__(self, role: str, suffix: str, accent: str, meaning: str) -> None:
        def vector(stem: str, meaning: str, latex: str, of: Callable[[ConicPoint], Array]) -> Expr:
            return paper.vector(
                stem + suffix,
                meaning,
                measure=lambda at: of(getattr(at.step, role)),
                per_run=role == "start",
                latex=latex,
            )

        x, y, s = (accent.replace("#", letter) for letter in "xys")
        self.x = vector("x", meaning, x, lambda point: point.x)
        self.s = vector("s", "its dual slack", s, lambda point: point.s)
        self.y = vector("y", "its multiplier", y, lambda point: point.y)
        self.Ax = vector("Ax", "its image under A", f"A{x}", lambda point: point.instance.A @ point.x)
        self.Ay = vector(
            "Ay", "the image of its multiplier under A*", f"A^*{y}", lambda point: point.y @ point.instance.A
        )
        self.r_p, self.r_d = self.Ax - b, self.Ay + self.s - c


start = UnscaledPoint("start", "_0", "#^0", "the start")
point = UnscaledPoint("point", "", "#", "the iterate")
predicted = UnscaledPoint("predicted", "_bar", r"\bar #", "the predicted point")
following = UnscaledPoint("next", "_next", "#^+", "the next iterate")
x, s = point.x, point.s

mu = paper.quantity("mu", "the duality gap", positive=True, measure=lambda at: at.step.tilde.mu)
mu_next = paper.quantity(
    "mu_next", "the next duality gap", measure=lambda at: at.step.next.mu, latex=r"\mu^+"
)
phi = paper.quantity(
    "phi", "the share of the gap and of the residuals that is left", measure=lambda at: at.step.phi
)
least_x = _least("x", "x", lambda at: at.step.point.spectra[0])
least_s = _least("s", "s", lambda at: at.step.point.spectra[1])
least_x_next = _least("x_next", "x^+", lambda at: at.step.next.spectra[0])
least_s_next = _least("s_next", "s^+", lambda at: at.step.next.spectra[1])
distance = paper.quantity(
    "distance",
    "the distance of w = Q(x^½)s from μe",
    nonnegative=True,
    measure=lambda at: _distance(at.step.point),
    latex=r"\|w-\mu e\|",
)
distance_next = paper.quantity(
    "distance_next",
    "the same at the next iterate",
    nonnegative=True,
    measure=lambda at: _distance(at.step.next),
    latex=r"\|w^+-\mu^+e\|",
)

# The predictor, scaled by p.
p = paper.vector("p", "the scaling (9) of the iterate", measure=_across_scaling(lambda at: at.step.tilde.p))
v = paper.vector("v", "the scaled iterate, x̃ = s̃", measure=lambda at: at.step.tilde.v)
x_dot = paper.vector(
    "x_dot", "the first derivative of the arc", measure=lambda at: at.step.arc.x_dot, latex=r"\dot{\tilde x}"
)
s_dot = paper.vector("s_dot", "its dual part", measure=lambda at: at.step.arc.s_dot, latex=r"\dot{\tilde s}")
x_ddot = paper.vector(
    "x_ddot",
    "the second derivative of the arc",
    measure=lambda at: at.step.arc.x_ddot,
    latex=r"\ddot{\tilde x}",
)
s_ddot = paper.vector(
    "s_ddot", "its dual part", measure=lambda at: at.step.arc.s_ddot, latex=r"\ddot{\tilde s}"
)
y_dot = paper.vector(
    "y_dot", "the multiplier's first derivative", measure=lambda at: at.step.arc.y_dot, latex=r"\dot y"
)
y_ddot = paper.vector("y_ddot", "its second", measure=lambda at: at.step.arc.y_ddot, latex=r"\ddot y")
xi = paper.vector("xi", "the mixed products of the derivatives", measure=lambda at: at.step.arc.xi)
least_v = _least("v", "v", lambda at: at.spectra["v"])
least_w = _least("w", r"\tilde w", lambda at: at.spectra["w"])
LARGEST_SINE = Rational(840, 841)
sin_theta_bar = paper.quantity(
    "sin_theta_bar",
    "the largest predictor step",
    measure=lambda at: at.step.sin_theta_bar,
    latex=r"\sin\bar\theta",
)
sin_taken = paper.quantity(
    "sin_taken",
    "the step that the corrector follows",
    measure=lambda at: at.step.sin_theta,
    latex=r"\sin\theta^k",
)
sin_theta = paper.variable("sin_theta", "a step", samples=[sin_theta_0, sin_theta_bar], latex=r"\sin\theta")
g = paper.function(
    "g",
    "1 − cos θ, as a function of sin θ",
    measure=lambda at: lambda sine: one_minus_cos(sine) if abs(sine) <= 1 else None,
)
least_x_arc, least_s_arc, least_xs_arc = _least_along(
    "arc", _on_arc, r"\tilde x(#1)", r"\tilde s(#1)", r"\tilde x(#1)\circ\tilde s(#1)"
)


# The corrector, scaled by p₁.
p_1 = paper.vector(
    "p_1", "the scaling of the predicted point", measure=_across_scaling(lambda at: at.step.hat.p)
)
w_bar = paper.vector(
    "w_bar",
    "Q(x̃(θ)^½)s̃(θ) at the step taken",
    measure=_across_scaling(lambda at: _symmetrised(at, *_on_arc(at, at.sin_taken))),
    latex=r"\tilde w(\theta^k)",
)
v_hat = paper.vector(
    "v_hat", "the scaled predicted point, x̂ = ŝ", measure=lambda at: at.step.hat.v, latex=r"\hat v"
)
dx = paper.vector("dx", "the corrector direction", measure=lambda at: at.step.Delta_x, latex=r"\Delta\hat x")
ds = paper.vector("ds", "its dual part", measure=lambda at: at.step.Delta_s, latex=r"\Delta\hat s")
dy = paper.vector("dy", "its multiplier", measure=lambda at: at.step.Delta_y, latex=r"\Delta y")
w_next = paper.vector(
    "w_next",
    "Q(x̂(θ)^½)ŝ(θ)",
    measure=lambda at: _symmetrised(at, *_on_line(at, 1)),
    latex=r"\hat w(\theta^k)",
)
least_v_hat = _least("v_hat", r"\hat v", _across_scaling(lambda at: at.spectra["v_hat"]))
least_w_hat = _least("w_hat", r"\hat w", lambda at: at.spectra["w_hat"])
alpha = paper.variable("alpha", "a share of the corrector", samples=[1])
least_x_line, least_s_line, least_xs_line = _least_along(
    "line",
    _on_line,
    r"\hat x+#1\Delta\hat x",
    r"\hat s+#1\Delta\hat s",
    r"(\hat x+#1\Delta\hat x)\circ(\hat s+#1\Delta\hat s)",
)


# Remark 2 and Lemmas 4.5 and 4.6.
zeta = paper.quantity(
    "zeta",
    "the least size of a scaled solution of the residual equations",
    nonnegative=True,
    measure=lambda at: at.step.zeta,
)
u_check = paper.vector(
    "u_check",
    "the primal part of the pair that attains ζ",
    measure=lambda at: at.step.shortest_pair[0],
    latex=r"\check u",
)
v_check = paper.vector(
    "v_check", "its dual part", measure=lambda at: at.step.shortest_pair[1], latex=r"\check v"
)
r_check = paper.vector(
    "r_check", "its multiplier", measure=lambda at: at.step.shortest_multiplier, latex=r"\check r"
)
r_0 = paper.vector(
    "r_0", "the multiplier of (22)", measure=lambda at: at.instance.least_multiplier, latex=r"\check r^0"
)
y_star = paper.vector("y_star", "an optimal multiplier", measure=lambda at: at.optimal_pair.y, latex="y^*")


def _scaled_excesses(at: Measurements) -> Array:
    excesses = at.unit * at.rho_0 - np.array(at.instance.least_solutions)
    return at.algebra.quadratic(np.array([at.step.tilde.p, at.step.tilde.p_inverse]), excesses)


paper.measure("scaled_excesses", _scaled_excesses)
paper.measure("optimal_pair", lambda at: at.optimum.exact)


class Side:
    """The primal or the dual half of Remark 2: a shortest solution (22), and half of an optimal pair."""

    def __init__(self, letter: str, shortest: str, scaling: str) -> None:
        name, shown, star, half = f"{shortest}_0", rf"\check {shortest}^0", f"{letter}^*", "xs".index(letter)

        def with_excess(at: Measurements) -> Array:
            solution = getattr(at, name)
            return at.algebra.eigenvalues(np.array([solution, at.unit * at.rho_0 - solution]))

        def spectrum(row: int) -> Measure:
            return lambda at: getattr(at, f"{name}_spectra")[row]

        paper.measure(f"{name}_spectra", with_excess, per_run=True)
        self.shortest = paper.vector(
            name,
            "a shortest solution of the linear equations",
            measure=lambda at: at.instance.least_solutions[half],
            latex=shown,
        )
        self.least_shortest = _least(name, shown, spectrum(0))
        self.largest_shortest = _largest(name, shown, spectrum(0))
        self.star = paper.vector(
            f"{letter}_star",
            "half of an optimal pair",
            measure=lambda at: getattr(at.optimal_pair, letter),
            latex=star,
        )
        self.least_star = _least(
            f"{letter}_star", star, lambda at: [max(min(at.optimal_pair.spectra[half]), 0)]
        )
        self.largest_star = _largest(f"{letter}_star", star, lambda at: [at.optimum.sizes[half]])
        self.excess = rho_0 * e - self.shortest
        self.least_excess = _least(f"{letter}_excess", rf"\rho^0e-{shown}", spectrum(1))
        scaled = rf"Q_{{{scaling}}}(\rho^0e-{shown})"
        self.scaled = paper.vector(
            f"{letter}_scaled",
            "the start's excess over it, scaled",
            measure=_across_scaling(lambda at: at.scaled_excesses[half]),
            latex=scaled,
        )
        self.least_scaled = _least(f"{letter}_scaled", scaled, lambda at: at.spectra[letter])


primal, dual = Side("x", "u", "p"), Side("s", "v", "p^{-1}")
weighted = paper.vector(
    "weighted",
    "the primal scaled excess under Q(v^½)",
    measure=lambda at: _symmetrised(at, at.v, at.scaled_excesses[0]),
    latex=r"Q_{v^{1/2}}Q_p(\rho^0e-\check u^0)",
)

# A run measures these only on request, since the misprints that they serve fail in most iterations.
sin_any = paper.variable("sin_any", "a step, in a misprinted formula", latex=r"\sin\theta")
paper.measure("sin_any", _for_misprints(lambda at: [at.instance.numbers.number(3) / 5, at.sin_theta_bar]))
product_norm = paper.quantity(
    "product_norm",
    "the norm of x̃∘s̃",
    measure=_for_misprints(lambda at: at.algebra.norm(at.v_o_v)),
    latex=r"\|\tilde x\circ\tilde s\|",
)
least_inverse = _least(
    "inverse", r"(L_{\hat x}L_{\hat s})^{-1}", _for_misprints(lambda at: 1 / at.spectra["v_hat"] ** 2)
)

FACTORS = [
    *((v, other) for other in (v, x_dot, s_dot, x_ddot, s_ddot)),
    *((first, second) for first in (x_dot, x_ddot) for second in (s_dot, s_ddot)),
    *((v_hat, other) for other in (v_hat, dx, ds)),
    (dx, ds),
]


def product_name(*factors: Expr) -> str:
    return "_o_".join(factor.name.replace("_", "") for factor in factors)


def _all_products(at: Measurements) -> Array:
    left, right = (
        np.array([getattr(at, factor.name) for factor in side]) for side in zip(*FACTORS, strict=True)
    )
    return at.algebra.product(left, right)


def _product(row: int, *factors: Expr) -> Expr:
    latex = r"\circ ".join(paper.notation[factor].latex or factor.name for factor in factors)
    return paper.vector(
        product_name(*factors), "a Jordan product", measure=lambda at: at.all_products[row], latex=latex
    )


paper.measure("all_products", _all_products)
_products = {first * second: _product(row, first, second) for row, (first, second) in enumerate(FACTORS)}


def circ(first: Expr, second: Expr) -> Expr:
    """The Jordan product of two combinations of the vectors in FACTORS, multiplied out by bilinearity."""
    factors = {factor for pair in FACTORS for factor in pair}
    terms = (term.as_independent(*factors, as_Add=False) for term in Add.make_args((first * second).expand()))
    return Add(*(coefficient * _products[pair] for coefficient, pair in terms))


def arc(sine: Expr) -> tuple[Expr, Expr]:
    """x̃(θ) and s̃(θ) of (12)."""
    return v - sine * x_dot + g(sine) * x_ddot, v - sine * s_dot + g(sine) * s_ddot


def mu_at(sine: Expr) -> Expr:
    return (1 - sine) * mu


def arc_distance(sine: Expr) -> Expr:
    """The left side of (15)."""
    return norm(circ(*arc(sine)) - mu_at(sine) * e)


def line(share: Expr) -> tuple[Expr, Expr]:
    """The point after this share of the corrector. The whole of it gives (19)."""
    return v_hat + share * dx, v_hat + share * ds


def is_orthogonal(first: Expr, second: Expr) -> Relations:
    """⟨a, b⟩ = 0, in the form that doubles can test when a or b is nearly 0."""
    return Eq(norm(first + second) ** 2, norm(first) ** 2 + norm(second) ** 2)


w, w_hat = circ(v, v), circ(v_hat, v_hat)
mu_theta, phi_next = mu_at(sin_taken), (1 - sin_taken) * phi
is_interior = [least_x > 0, least_s > 0]
in_neighbourhood = [*is_interior, norm(w - mu * e) <= gamma * mu]
