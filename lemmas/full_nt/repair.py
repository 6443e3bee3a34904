"""A bound on the feasibility step that needs none of (3.12), (3.15) and (3.16), which are false."""

import numpy as np

from .algorithm import *
from .direction_bounds import below_start, g_in_parts, lemma_3_4, s_distance, s_is_near, weight
from .feasibility import squares
from .meanings import down, monotone_at
from .notation import *
from .notation import feasibility as step
from .preliminaries import scaling_keeps_inner
from .trace_bounds import both_traces, lemma_3_5, rho_is_large, traces_are_positive, v_is_short

dx, ds = step.dx, step.ds
h = paper.abbreviation("h", 2 * r * theta * rho * (2 + rho**2), "the residual's share in (3.17)")

g_bound = 2 * (1 - theta) * delta + theta * rho * sqrt(r)
g_is_short = paper.lemma(
    "(3.12), repaired",
    "The triangle inequality bounds g, with Lemma 3.5 for the norm of v.",
    states=norm(g) <= g_bound,
    using=[
        chain(norm(g))
        .at_most(
            norm((1 - theta) * p_v) + norm(-theta * v), g_in_parts, triangle((1 - theta) * p_v, -theta * v)
        )
        .equals(
            2 * (1 - theta) * delta + theta * norm(v),
            theta_range,
            homogeneous(1 - theta, p_v),
            homogeneous(-theta, v),
            proximity,
            opaque=[theta],
        )
        .at_most(
            g_bound,
            theta_range,
            have(norm(v) <= rho * sqrt(r), [rho_is_large, v_is_short], opaque=[rho]),
            rho_is_large,
            opaque=[theta, rho],
        )
    ],
)

x_offset = paper.vector(
    "x_offset",
    "x⁰ − x*, scaled like x",
    measure=lambda at: at.algebra.quadratic(
        at.w_frame.compose(1 / np.sqrt(at.w_frame.values)), at.x0 - at.x_star
    ),
    latex="P(w)^{-1/2}(x^0 - x^*)",
)
paper.meanings("(3.15), offset", "The distance in x, scaled like x.", {x_offset: ops.Q(down, x0 - x_star)})
paper.measure("weight", while_advancing(lambda at: (at.nu - at.nu_next) / np.sqrt(at.mu)))
a = paper.vector("a", "the shift of dx", measure=lambda at: at.x_offset * at.weight)
b = paper.vector("b", "the shift of ds", measure=lambda at: at.s_distance * at.weight)
shifts = paper.definition(
    "(3.15), shifts",
    "a and b are θν(x⁰ − x*) and θν(s⁰ − s*), scaled like the step.",
    states={"a": Eq(a, weight * x_offset), "b": Eq(b, weight * s_distance)},
)
shifted_x, shifted_s = step.Dx + theta * nu * (x0 - x_star), step.Ds + theta * nu * (s0 - s_star)
shifted_monotone = paper.lemma(
    "(3.15), shifted directions",
    "M maps the shifted step in x to the shifted step in s, so they make no obtuse angle.",
    states=inner(dx + a, ds + b) >= 0,
    using=[
        monotone_at(
            "(3.15), monotonicity",
            "M is monotone at the shifted step.",
            shifted_x,
            step.MDx + theta * nu * (Mx0 - Mx_star),
        ),
        scaling_keeps_inner(
            "(3.15), scaling",
            inner(dx + a, ds + b),
            inner(shifted_x, shifted_s),
            [shifts, paper.unfolding(x_offset, s_distance, keeping=[w])],
        ),
        feasibility_system.part("linear"),
        first_residual.part("vector"),
        solution.part("slack"),
    ],
)
shift, whole = norm(a) + norm(b), norm(dx + ds + a + b)
_shifted_are_short = have(
    norm(dx + a) ** 2 + norm(ds + b) ** 2 <= whole**2,
    [shifted_monotone, expand(whole, norm(dx + a), norm(ds + b), inner(dx + a, ds + b))],
)
step_by_shifts = paper.lemma(
    "(3.15), repaired",
    "So g and the shifts bound the step, with no bound on the scaled residual or on M.",
    states=sqrt(squares) <= norm(g) + 2 * shift,
    using=[
        have(
            squares <= (whole + shift) ** 2, [_shifted_are_short, triangle(dx + a, -a), triangle(ds + b, -b)]
        ),
        have(whole <= norm(g) + shift, [feasibility_system.part("scaled"), triangle(g, a, b)]),
    ],
)


def _shift_is_short(vector: Expr, distance: Expr, is_near: Reason, point: Expr) -> Reason:
    """Lemma 3.4 bounds the `point` w by the trace of x, and w⁻¹ by that of s."""
    part, trace, other_rho, own_rho = (
        ("point", trace_x, rho_p, rho_d) if point == w else ("inverse", trace_s, rho_d, rho_p)
    )
    by_trace = trace / (sqrt(mu) * least_v)
    is_short = (
        chain(norm(distance))
        .at_most(own_rho * norm(point), is_near)
        .at_most(
            own_rho * by_trace, have(norm(point) <= by_trace, [traces_are_positive, lemma_3_4.part(part)])
        )
    )
    return (
        chain(norm(vector))
        .equals(
            weight * norm(distance),
            theta_range,
            shifts.part(vector.name),
            expand(norm(weight * distance)),
            opaque=[theta],
        )
        .at_most(theta * trace / (other_rho * least_v), theta_range, is_short, coupling, opaque=[theta])
    )


x_is_near = have(
    norm(x_offset) <= rho_p * norm(w_inverse),
    [
        solution.part("x in cone"),
        below_start("(3.16), distance in x, scaled like x", "x", x_offset, w_inverse, least_w_inverse),
    ],
)
shifts_are_short = paper.lemma(
    "(3.16), repaired",
    "The traces bound the shifts, and the proof of Lemma 3.7 bounds the traces.",
    given=dominates,
    states=2 * shift <= h,
    using=[
        chain(2 * shift)
        .at_most(
            2 * theta * (trace_x / rho_p + trace_s / rho_d) / least_v,
            _shift_is_short(a, x_offset, x_is_near, w_inverse),
            _shift_is_short(b, s_distance, s_is_near([]), w),
            opaque=[theta],
        )
        .at_most(h, theta_range, both_traces, rho_is_large, lemma_3_5.part("least"), opaque=[theta, rho])
    ],
)
step_is_short = paper.lemma(
    "(3.17), repaired",
    "A bound on the feasibility step through δ alone. It does not need ρp‖M‖ ≤ ρd.",
    given=dominates,
    states=sqrt(squares) <= g_bound + h,
    using=[step_by_shifts, g_is_short, shifts_are_short],
    opaque=[theta, rho],
)
