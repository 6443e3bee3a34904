"""The paper's symbols and constants.

One iteration is one full step, as Theorem 3.8 counts them. On a run, `at.step` is that iteration.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from lemmas.jordan import operations as ops
from lemmas.problems import measure_the_lcp
from lemmas.proof_words import *
from numerics import ScaledPair, Spectral, central_point

paper = Paper(
    "full-nt",
    "An IIPM for LCP problems on symmetric cones",
    reference="Known by this running head: our copy has no title page",
)


def spectrum(at: Measurements, element: Array) -> Array:
    return np.sort(at.algebra.eigenvalues(element))


def while_advancing(measure: Measure) -> Measure:
    """The measure in a feasibility step. In a centring step its symbol has no value."""
    return lambda at: None if at.step.is_centring else measure(at)


def while_centring(measure: Measure) -> Measure:
    return lambda at: measure(at) if at.step.is_centring else None


def _solution_frame(at: Measurements) -> Spectral | None:
    """That of x* − s*. Its two parts are complementary exactly, even for a computed solution."""
    point = at.start.solution
    return at.algebra.spectral(point.x - point.s) if point else None


def _inverse_of_v(pair: ScaledPair, mu: Number) -> Array:
    return pair.spectral.compose(1 / pair.eigenvalues(mu))


measure_the_lcp(paper)
paper.measure("start", lambda at: at.step.start)
paper.measure("checkpoint", lambda at: at.step.checkpoint)
paper.measure("M", lambda at: at.instance.operator)
paper.measure("solution_frame", _solution_frame, per_run=True)
paper.measure("x_values", lambda at: at.solution_frame.values * (at.solution_frame.values > 0))
paper.measure("s_values", lambda at: at.x_values - at.solution_frame.values)
paper.measure("newton", lambda at: at.step.newton)
paper.measure("pair", lambda at: at.newton.pair)
paper.measure("w_frame", lambda at: at.algebra.spectral(at.w))
paper.measure("reached", lambda at: at.step.reached)
paper.measure("x_next", lambda at: at.step.x_next)
paper.measure("s_next", lambda at: at.step.s_next)
paper.measure("mu_next", lambda at: at.nu_next * at.start.mu)

r = paper.parameter("r", "the rank", at_least=1, integer=True, measure=lambda at: at.instance.r)
epsilon = paper.parameter("epsilon", "the accuracy", above=0, measure=lambda at: at.options["epsilon"])
omega = paper.parameter(
    "omega",
    "the weight of rμ in the stopping test: 1 in the paper",
    at_least=1,
    measure=lambda at: at.options["omega"],
)
rho_p = paper.parameter("rho_p", "the size of x⁰", above=0, measure=lambda at: at.start.rho_p)
rho_d = paper.parameter("rho_d", "the size of s⁰", above=0, measure=lambda at: at.start.rho_d)
M_norm = paper.parameter(
    "M_norm", "the operator norm of M", at_least=0, measure=lambda at: at.start.norm_M, latex=r"\|M\|"
)
r0_norm = paper.parameter(
    "r0_norm",
    "the norm of the first residual",
    at_least=0,
    measure=lambda at: at.algebra.norm(at.r0),
    latex=r"\|r_q^0\|",
)
x_size = paper.parameter(
    "x_size",
    "the largest eigenvalue of x*",
    at_least=0,
    measure=lambda at: at.x_values.max(),
    latex=r"\|x^*\|_\infty",
)
s_size = paper.parameter(
    "s_size",
    "the largest eigenvalue of s*",
    at_least=0,
    measure=lambda at: at.s_values.max(),
    latex=r"\|s^*\|_\infty",
)
nu_0 = paper.parameter(
    "nu_0", "ν at the first iterate: 1 in the paper", above=0, at_most=1, measure=lambda at: at.nu
)
delta_0 = paper.parameter(
    "delta_0", "δ at the first iterate: 0 in the paper", at_least=0, measure=lambda at: at.delta
)

theta = paper.constant("theta", 1 / (10 * r), "the share (3.19) by which a feasibility step lowers μ and ν")
tau = paper.constant("tau", Rational(1, 16), "the proximity at which centring stops")
centring_steps = paper.constant(
    "centring_steps", 3, "the most centring steps in a main iteration", latex="N", smaller_is_better=True
)


def rho_of(proximity: Expr) -> Expr:
    """The function ϱ of Lemma 3.5."""
    return proximity + sqrt(1 + proximity**2)


mu_0 = rho_p * rho_d
safe_omega = paper.abbreviation(
    "omega_tau", rho_of(tau) ** 2, "the repaired weight", latex=r"\varrho(\tau)^2"
)
size = paper.abbreviation(
    "size",
    Max(omega * r * mu_0, r0_norm),
    "what the stopping test measures at ν = 1",
    latex=r"\max\{\omega r \mu^0, \|r_q^0\|\}",
)
main_bound = paper.abbreviation(
    "L",
    log(size / epsilon) / theta,
    "the main iterations, before rounding up",
    latex=r"\theta^{-1} \log(\max\{\omega r \mu^0, \|r_q^0\|\}/\varepsilon)",
)

nu = paper.quantity(
    "nu", "the share of the first residual that is left", positive=True, measure=lambda at: at.step.nu
)
mu = paper.quantity("mu", "the barrier parameter", positive=True, measure=lambda at: at.newton.mu)
delta = paper.quantity(
    "delta",
    "the proximity of the iterate to its centre",
    nonnegative=True,
    measure=lambda at: at.newton.delta,
)
m = paper.quantity(
    "m",
    "the number of earlier feasibility steps",
    nonnegative=True,
    integer=True,
    measure=lambda at: at.step.m,
)
j = paper.quantity(
    "j",
    "the centring steps since the last of them",
    nonnegative=True,
    integer=True,
    measure=lambda at: at.step.j,
)
rho = paper.abbreviation("rho", rho_of(delta), latex=r"\varrho(\delta)")
i = paper.index("i", "an eigenvalue, in ascending order", size=r)
alpha = paper.variable("alpha", "a share of a step", samples=[Rational(1, 2), 1])


def least(
    name: str, latex: str, measure: Measure | None = None, *, positive: bool = False, per_run: bool = False
) -> Expr:
    """A least eigenvalue: with no `measure`, that of the element `name`."""
    return paper.quantity(
        f"least_{name}",
        "a least eigenvalue",
        positive=positive,
        measure=measure or (lambda at: spectrum(at, getattr(at, name))[0]),
        per_run=per_run,
        latex=rf"\lambda_{{\min}}({latex})",
    )


def eigenvalues(name: str, latex: str, measure: Measure | None = None, *, positive: bool = False) -> Expr:
    return paper.quantity(
        f"lambda_{name}",
        "the eigenvalues",
        positive=positive,
        over=i,
        measure=measure,
        latex=rf"\lambda_i({latex})",
    )


e = paper.vector("unit", "the identity", measure=lambda at: at.instance.e, latex="e")
paper.adopt(ops.paper, {ops.r: r, ops.i: i, ops.e: e})
q = paper.vector("q", "the problem's constant term", measure=lambda at: at.instance.q)
x = paper.vector("x", "the iterate", measure=lambda at: at.step.x)
s = paper.vector("s", "its slack", measure=lambda at: at.step.s)
x0 = paper.vector("x0", "the start", measure=lambda at: at.start.x, latex="x^0")
s0 = paper.vector("s0", "its slack", measure=lambda at: at.start.s, latex="s^0")
x_star = paper.vector(
    "x_star",
    "a solution",
    measure=lambda at: at.solution_frame.compose(at.x_values),
    per_run=True,
    latex="x^*",
)
s_star = paper.vector(
    "s_star",
    "its slack",
    measure=lambda at: at.solution_frame.compose(at.s_values),
    per_run=True,
    latex="s^*",
)
M = paper.operation(
    "image",
    "the problem's matrix, applied to an element",
    arity=1,
    linear=1,
    degrees=(1,),
    measure=lambda at: lambda element: at.M @ element,
    latex="M##1",
)
y = paper.vector("y", "any element", measure=lambda at: at.newton.Delta_x)
paper.arbitrary(y)
Mx = paper.vector("Mx", "the image of x", measure=lambda at: at.M @ at.x)
Mx0 = paper.vector("Mx0", "the image of x⁰", measure=lambda at: at.M @ at.x0, per_run=True, latex="Mx^0")
Mx_star = paper.vector(
    "Mx_star", "the image of x*", measure=lambda at: at.M @ at.x_star, per_run=True, latex="Mx^*"
)
r0 = paper.vector("r0", "the first residual", measure=lambda at: at.start.residual, latex="r_q^0")
# Found in doubles. Its slack is computed at the run's precision, where Assumption 1 then judges both.
x_inner = paper.vector(
    "x_inner",
    "a strictly feasible point",
    measure=lambda at: at.numbers.array(central_point(at.instance.problem)),
    per_run=True,
    latex=r"\hat x",
)
s_inner = paper.vector("s_inner", "its slack", measure=lambda at: at.Mx_inner + at.q, latex=r"\hat s")
Mx_inner = paper.vector(
    "Mx_inner", "its image", measure=lambda at: at.M @ at.x_inner, per_run=True, latex=r"M\hat x"
)
least_x_inner = least("x_inner", r"\hat x", per_run=True)
least_s_inner = least("s_inner", r"\hat s", per_run=True)
least_x, least_s = least("x", "x", positive=True), least("s", "s", positive=True)
least_x_star = least("x_star", "x^*", lambda at: at.x_values.min())
least_s_star = least("s_star", "s^*", lambda at: at.s_values.min())

w = paper.vector("w", "the scaling point", measure=lambda at: at.pair.w)
w_inverse = paper.vector(
    "w_inverse", "its inverse", measure=lambda at: at.w_frame.compose(1 / at.w_frame.values), latex="w^{-1}"
)
least_w = least("w", "w", lambda at: at.w_frame.values.min())
least_w_inverse = least("w_inverse", "w^{-1}", lambda at: 1 / at.w_frame.values.max(), positive=True)
v = paper.vector("v", "the scaled iterate (2.5)", measure=lambda at: at.newton.v)
v_inverse = paper.vector(
    "v_inverse", "its inverse", measure=lambda at: _inverse_of_v(at.pair, at.mu), latex="v^{-1}"
)
v_squared = paper.vector(
    "v_squared", "its square", measure=lambda at: at.algebra.product(at.v, at.v), latex="v^2"
)
lambda_v = eigenvalues("v", "v", lambda at: np.sort(at.pair.eigenvalues(at.mu)), positive=True)
least_v = least("v", "v", lambda at: at.lambda_v[0], positive=True)
p_v = paper.vector(
    "p_v", "v⁻¹ − v, the right side of a centring step", measure=lambda at: at.v_inverse - at.v
)
g = paper.vector(
    "g",
    "(1 − θ)v⁻¹ − v, the right side of a feasibility step",
    measure=while_advancing(lambda at: at.newton.g),
)
R = paper.vector(
    "R",
    "the scaled residual in (3.5)",
    measure=while_advancing(lambda at: at.newton.scaled_residual),
    latex=r"\theta\nu P(w)^{1/2}r_q^0/\sqrt\mu",
)

trace_x, trace_s = inner(e, x), inner(e, s)
defect = s - Mx - q - nu * r0
dominates = [x_size <= rho_p, s_size <= rho_d]


def _moved(at: Measurements, alpha: Number) -> tuple[Array, Array]:
    """The scaled pair after a share α of the step that is taken."""
    alpha = at.numbers.number(alpha)
    return at.v + at.newton.dx * alpha, at.v + at.newton.ds * alpha


def _least_along(at: Measurements, alpha: Number) -> Array:
    """The least eigenvalues of that pair and of its product."""
    pair = _moved(at, alpha)
    return at.algebra.eigenvalues(np.array([*pair, at.algebra.product(*pair)])).min(axis=-1)


# The elements of the step that is taken, whichever kind it is.
paper.measure("least_along", lambda at: cache(partial(_least_along, at)))
paper.measure("dxds", lambda at: at.algebra.product(at.newton.dx, at.newton.ds))
paper.measure("v_next", lambda at: at.reached.scaled / np.sqrt(at.mu_next))
paper.measure("Pxs", lambda at: at.algebra.symmetrised(at.reached.x, at.reached.s))
paper.measure("Pvv", lambda at: at.reached and at.algebra.symmetrised(*_moved(at, 1)))
paper.measure("lambda_dxds", lambda at: spectrum(at, at.dxds))
paper.measure("lambda_v_next", lambda at: np.sort(at.reached.eigenvalues(at.mu_next)))
paper.measure("lambda_Pxs", lambda at: spectrum(at, at.Pxs))
paper.measure("lambda_Pvv", lambda at: spectrum(at, at.Pvv))


class FullStep:
    """The symbols of a full step that multiplies μ by `share`. `mark` is their superscript afterwards.

    They have values only in an iteration that takes this kind of step.
    """

    def __init__(self, name: str, share: Expr, mark: str, direction_mark: str) -> None:
        taken = while_centring if name == "c" else while_advancing

        def vector(stem: str, meaning: str, latex: str, measure: Measure) -> Expr:
            return paper.vector(f"{stem}_{name}", meaning, measure=taken(measure), latex=latex)

        def lowest(stem: str, latex: str, measure: Measure, positive: bool = False) -> Expr:
            return least(f"{stem}_{name}", latex, taken(measure), positive=positive)

        def along(stem: str, latex: str, position: int) -> Callable[..., Expr]:
            return paper.function(
                f"{stem}_{name}",
                "a least eigenvalue along the step",
                continuous=True,
                measure=taken(lambda at: lambda alpha: at.least_along(alpha)[position]),
                latex=rf"\lambda_{{\min}}({latex})",
            )

        def product(at: Measurements) -> Array:
            return at.algebra.product(*_moved(at, 1))

        dx, ds, Delta = f"d_x{direction_mark}", f"d_s{direction_mark}", rf"\Delta{direction_mark}"
        moved_x, moved_s, dxds = f"v + #1\\,{dx}", f"v + #1\\,{ds}", rf"{dx} \circ {ds}"
        scaled, unscaled = f"P(v + {dx})^{{1/2}}(v + {ds})", f"P(x^{mark})^{{1/2}}s^{mark}"
        self.share = share
        self.Dx = vector("Dx", "the step in x", f"{Delta} x", lambda at: at.newton.Delta_x)
        self.Ds = vector("Ds", "the step in s", f"{Delta} s", lambda at: at.newton.Delta_s)
        self.MDx = vector(
            "MDx", "the image of the step in x", f"M{Delta} x", lambda at: at.M @ at.newton.Delta_x
        )
        self.dx = vector("dx", "the scaled step in x", dx, lambda at: at.newton.dx)
        self.ds = vector("ds", "that in s", ds, lambda at: at.newton.ds)
        self.v_dx = vector(
            "v_dx", "a Jordan product", rf"v \circ {dx}", lambda at: at.algebra.product(at.v, at.newton.dx)
        )
        self.v_ds = vector(
            "v_ds", "a Jordan product", rf"v \circ {ds}", lambda at: at.algebra.product(at.v, at.newton.ds)
        )
        self.dxds = vector("dxds", "the second-order term", dxds, lambda at: at.dxds)
        self.least_dxds = lowest("dxds", dxds, lambda at: at.lambda_dxds[0])
        self.largest_dxds = paper.quantity(
            f"largest_dxds_{name}",
            "a largest eigenvalue",
            measure=taken(lambda at: at.lambda_dxds[-1]),
            latex=rf"\lambda_{{\max}}({dxds})",
        )
        self.product = vector(
            "product", "the scaled product afterwards", rf"(v + {dx}) \circ (v + {ds})", product
        )
        self.x_path = along("x_path", moved_x, 0)
        self.s_path = along("s_path", moved_s, 1)
        self.product_path = along("product_path", rf"({moved_x}) \circ ({moved_s})", 2)

        self.x, self.s = x + self.Dx, s + self.Ds
        self.least_x = lowest("x", f"x^{mark}", lambda at: at.least_x_next)
        self.least_s = lowest("s", f"s^{mark}", lambda at: at.least_s_next)
        self.is_interior = [self.least_x > 0, self.least_s > 0]
        self.delta = paper.quantity(
            f"delta_{name}",
            "the proximity afterwards",
            nonnegative=True,
            measure=taken(lambda at: at.delta_next),
            latex=rf"\delta(v^{mark})",
        )
        self.v = vector("v", "the scaled iterate afterwards", f"v^{mark}", lambda at: at.v_next)
        self.v_inverse = vector(
            "v_inverse", "its inverse", f"(v^{mark})^{{-1}}", lambda at: _inverse_of_v(at.reached, at.mu_next)
        )
        self.v_squared = vector(
            "v_squared", "its square", f"(v^{mark})^2", lambda at: at.algebra.product(at.v_next, at.v_next)
        )
        self.lambda_v = eigenvalues(f"v_{name}", f"v^{mark}", taken(lambda at: at.lambda_v_next))
        self.least_v = lowest("v", f"v^{mark}", lambda at: at.lambda_v_next[0], positive=True)
        self.Pxs = vector("Pxs", "the symmetrised product afterwards", unscaled, lambda at: at.Pxs)
        self.lambda_Pxs = eigenvalues(f"Pxs_{name}", unscaled, taken(lambda at: at.lambda_Pxs))
        self.least_Pxs = lowest("Pxs", unscaled, lambda at: at.lambda_Pxs[0])
        self.Pvv = vector("Pvv", "the same for the scaled pair", scaled, lambda at: at.Pvv)
        self.lambda_Pvv = eigenvalues(f"Pvv_{name}", scaled, taken(lambda at: at.lambda_Pvv))
        self.least_Pvv = lowest("Pvv", scaled, lambda at: at.lambda_Pvv[0])


centring = FullStep("c", Rational(1), "+", "")
feasibility = FullStep("f", 1 - theta, "f", "^f")
