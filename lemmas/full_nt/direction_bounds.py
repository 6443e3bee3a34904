"""Section 3.4 up to Lemma 3.4: the size of the feasibility step, as the paper bounds it."""

from collections.abc import Sequence

import numpy as np

from lemmas.jordan import notation as jordan
from lemmas.jordan import quadratic, scaling_point, spectral

from .algorithm import *
from .feasibility import argument, squares
from .meanings import up
from .notation import *
from .notation import feasibility as step
from .preliminaries import AT_ITERATE, cite, inverse_of_v, lemma_2_4, scaling_keeps_inner

# The eigenvalues of an unsymmetric matrix cost several times a step, and serve one erratum only.
_LARGEST_EIGENPROBLEM = 8


def _least_shifted(at: Measurements) -> Number | None:
    if at.algebra.dim > _LARGEST_EIGENPROBLEM:
        return None
    matrix = at.pair.M_bar + at.numbers.eye(at.algebra.dim)
    if at.numbers.digits:
        context = at.mu.context
        values = context.eig(context.matrix(matrix.tolist()), right=False) if len(matrix) > 1 else matrix[0]
    else:
        values = np.linalg.eigvals(matrix)
    is_real = all(abs(value.imag) <= 1000 * at.numbers.eps * abs(value) for value in values)
    return min(value.real for value in values) if is_real else None


dx, ds = step.dx, step.ds
M_dx = paper.vector(
    "M_dx",
    "the image of the scaled step",
    measure=while_advancing(lambda at: at.pair.M_bar @ at.newton.dx),
    latex=r"\bar M d_x^f",
)
least_shifted = paper.quantity(
    "least_shifted",
    "the least eigenvalue of M̄ + I, if all are real",
    measure=while_advancing(_least_shifted),
    latex=r"\lambda_{\min}(\bar M + I)",
)
paper.meanings(
    "(2.6), matrix",
    "M̄ maps the scaled step to the scaled image of the step, and the residual is scaled likewise.",
    {M_dx: ops.Q(up, step.MDx) / sqrt(mu), R: theta * nu * ops.Q(up, r0) / sqrt(mu)},
)
scaled_system = paper.lemma(
    "(3.5), scaled",
    "The first equation of (3.5), scaled by P(w)^½/√μ.",
    states=Eq(M_dx - ds, R),
    using=[feasibility_system.part("linear"), paper.unfolding(M_dx, ds, R, keeping=[w, step.MDx])],
)
is_monotone = paper.lemma(
    "(3.5), monotonicity",
    "M̄ is monotone, as M is.",
    states=inner(dx, M_dx) >= 0,
    using=[
        argument.is_monotone,
        scaling_keeps_inner("(3.5), scaling", inner(dx, M_dx), inner(step.Dx, step.MDx)),
    ],
)

eq_3_9 = paper.lemma(
    "(3.9)",
    "The step in x is no longer than the right side of (M̄ + I)dx = g + R.",
    states=norm(dx) <= norm(g + R),
    using=[
        chain(norm(dx))
        .at_most(norm(dx + M_dx), is_monotone, expand(norm(dx + M_dx)))
        .equals(norm(g + R), scaled_system, feasibility_system.part("scaled"))
    ],
)
eigenvalue_step = paper.tested(
    "(3.9), eigenvalue step",
    "The step by which the paper reaches (3.9).",
    states=norm(dx) <= norm(g + R) / least_shifted,
    using=[interior_point],
)
eq_3_10 = paper.lemma(
    "(3.10)",
    "Monotonicity bounds the size of the step through its part in x.",
    states=squares <= norm(g) ** 2 + 2 * norm(dx) * norm(R),
    using=[
        chain(squares)
        .equals(norm(dx + ds) ** 2 - 2 * inner(dx, ds))
        .equals(norm(g) ** 2 - 2 * inner(dx, M_dx - R), feasibility_system.part("scaled"), scaled_system)
        .equals(norm(g) ** 2 - 2 * inner(dx, M_dx) + 2 * inner(dx, R))
        .at_most(norm(g) ** 2 + 2 * norm(dx) * norm(R), is_monotone, cauchy_schwarz(dx, R))
    ],
)
eq_3_11 = paper.lemma(
    "(3.11)",
    "So the two right sides of (3.5) bound it.",
    states=squares <= norm(g) ** 2 + 2 * (norm(g) + norm(R)) * norm(R),
    using=[eq_3_10, chain(norm(dx)).at_most(norm(g + R), eq_3_9).at_most(norm(g) + norm(R), triangle(g, R))],
)

g_in_parts = have(Eq(g, (1 - theta) * p_v - theta * v), [right_side, proximity.part("right side")])
g_squared = paper.lemma(
    "(3.12), identity",
    "The norm of g, exactly.",
    states=Eq(
        norm(g) ** 2,
        4 * (1 - theta) ** 2 * delta**2
        + 2 * theta * (1 - theta) * (norm(v) ** 2 - r)
        + theta**2 * norm(v) ** 2,
    ),
    using=[
        have(Eq(norm(g), norm((1 - theta) * p_v - theta * v)), [g_in_parts]),
        have(
            Eq(inner(v, p_v), r - norm(v) ** 2),
            [proximity.part("right side"), expand(inner(v, v_inverse - v)), inverse_of_v.part("inner")],
        ),
        expand(norm((1 - theta) * p_v - theta * v)),
        have(Eq(norm(p_v), 2 * delta), [proximity]),
    ],
)
small_gap = paper.tested(
    "(3.12), premise",
    "What the proof takes from Lemma 2.14.",
    given=advances,
    states=norm(v) ** 2 <= r + delta**2,
    using=[interior_point],
)
G = paper.abbreviation("G", (1 + 3 * (1 - theta) ** 2) * delta**2 + r * theta**2, "the bound (3.12)")
eq_3_12 = paper.lemma(
    "(3.12)",
    "A bound on g through the proximity.",
    given=advances,
    states=norm(g) ** 2 <= G,
    using=[theta_range, g_squared, small_gap],
    opaque=[theta],
)

eq_3_13 = paper.assumption(
    "(3.13)",
    "The start dominates the solution, and ρd is at least ρp‖M‖.",
    states=[*dominates, rho_p * M_norm <= rho_d],
)
x_distance = paper.vector(
    "x_distance",
    "x⁰ − x*, scaled like s",
    measure=lambda at: at.pair.scale(at.x0 - at.x_star),
    latex="P(w)^{1/2}(x^0 - x^*)",
)
s_distance = paper.vector(
    "s_distance",
    "s⁰ − s*, scaled",
    measure=lambda at: at.pair.scale(at.s0 - at.s_star),
    latex="P(w)^{1/2}(s^0 - s^*)",
)
paper.meanings(
    "(3.15), distances",
    "The start's distances from the solution, scaled.",
    {x_distance: ops.Q(up, x0 - x_star), s_distance: ops.Q(up, s0 - s_star)},
)
weight = theta * nu / sqrt(mu)
eq_3_15 = paper.tested(
    "(3.15)",
    "A bound on the scaled residual through the start's distance from a solution.",
    states=norm(R) <= weight * (norm(s_distance) + M_norm * norm(x_distance)),
    using=[interior_point, solution, eq_3_13],
)


def below_start(label: str, letter: str, distance: Expr, point: Expr, least_point: Expr) -> Statement:
    """A start that dominates the solution is at most ρe away from it, before and after scaling."""
    rho, largest, least = (rho_p, x_size, least_x_star) if letter == "x" else (rho_d, s_size, least_s_star)
    where = {jordan.x.least: least_point, jordan.x.vector: point, quadratic.w.vector: distance}
    where |= {jordan.s.least: rho - largest, jordan.s.largest: rho - least, jordan.t: rho}
    first, star = (x0, x_star) if letter == "x" else (s0, s_star)
    using = [start, paper.unfolding(point, keeping=[w]), spectral.reflection.at(x=star, t=rho)]
    return cite(label, quadratic.w_norm_by_spectrum, where, using=using, s=first - star)


x_near = below_start("(3.16), distance in x", "x", x_distance, w, least_w)
s_near = below_start("(3.16), distance in s", "s", s_distance, w, least_w)


def s_is_near(dominance: Sequence[Reason]) -> Reason:
    return have(
        norm(s_distance) <= rho_d * norm(w),
        [*dominance, lemma_2_4.part("interior"), solution.part("s in cone"), s_near],
    )


_x_is_near = have(
    norm(x_distance) <= rho_p * norm(w),
    [eq_3_13, lemma_2_4.part("interior"), solution.part("x in cone"), x_near],
)
_both_are_near = have(
    norm(s_distance) + M_norm * norm(x_distance) <= 2 * rho_d * norm(w),
    [eq_3_13, s_is_near([eq_3_13]), _x_is_near],
)
eq_3_16 = paper.lemma(
    "(3.16)",
    "A bound on the scaled residual through the scaling point. Tr(w²) is ‖w‖².",
    states=norm(R) <= 2 * weight * rho_d * norm(w),
    using=[theta_range, eq_3_15, _both_are_near],
    opaque=[theta],
)
lemma_3_4 = cite(
    "Lemma 3.4",
    scaling_point.point_norm_by_trace,
    AT_ITERATE
    | {scaling_point.p.vector: w, scaling_point.p_inverse: w_inverse, scaling_point.v.least: least_v}
    | {jordan.x.trace: trace_x, jordan.s.trace: trace_s},
    "The trace of x bounds Tr(w²); our copy is damaged here. The repair also needs the same for s and w⁻¹.",
    x=x,
    s=s,
)
