"""(13), (20), (21) and Remark 1: the products, the gap and the residuals after a step."""

from collections.abc import Sequence

from sympy import Le

from .algorithm import *
from .jordan_facts import next_inner, on_arc, unit, v_norm
from .linear_equations import (
    arc_residuals,
    arc_traces,
    corrector_is_orthogonal,
    line_residuals,
    line_traces,
    second_is_orthogonal,
)
from .notation import *

t, g_t = sin_theta, g(sin_theta)
first_order, second_order = circ(x_dot, s_dot), circ(x_ddot, s_ddot)


def scaled_norm(factor: Expr, vector: Expr, at_most: ExprLike, using: Sequence[Reason] = ()) -> Reason:
    """‖λz‖ ≤ `at_most`·‖z‖, for a λ that `using` shows to lie between 0 and `at_most`."""
    in_range = have([factor >= 0, Le(factor, at_most, evaluate=False)], using)
    return have(norm(factor * vector) <= at_most * norm(vector), [homogeneous(factor, vector), in_range])


def _polarised(first: Expr, second: Expr) -> Reason:
    squares = norm(first + second) ** 2 - norm(first) ** 2 - norm(second) ** 2
    return have(Eq(inner(first, second), squares / 2))


def arc_product(sine: Expr, sign: int) -> Expr:
    """The right side of (13), with this sign on ξ."""
    return (
        (1 - sine) * w - g(sine) ** 2 * first_order + sign * g(sine) * sine * xi + g(sine) ** 2 * second_order
    )


def arc_trace(sine: Expr, sign: int) -> Expr:
    return mu_at(sine) * r - g(sine) ** 2 * inner(first_order, e) + sign * g(sine) * sine * inner(xi, e)


product_on_arc = circ(*arc(t))
remainder = product_on_arc - arc_product(t, -1)
eq_13 = paper.lemma(
    "(13), sign corrected",
    "The product along the arc, with a minus sign on the term in ξ.",
    given=on_arc,
    states=Eq(norm(remainder), 0),
    using=[
        first_system.part("last row"),
        second_system.part("last row"),
        mixed_products,
        cosine.part("identity"),
        expand(norm((t**2 + g_t**2 - 2 * g_t) * first_order)),
    ],
)
trace_on_arc = paper.lemma(
    "(13), trace, sign corrected",
    "Its trace, with the same sign.",
    given=on_arc,
    states=Eq(inner(*arc(t)), arc_trace(t, -1)),
    using=[
        have(Eq(inner(remainder, e), 0), [eq_13, cauchy_schwarz(remainder, e)]),
        arc_traces.part("second derivative"),
        _polarised(x_ddot, s_ddot),
        second_is_orthogonal,
        have(Eq(inner(w, e), r * mu), [arc_traces.part("v"), v_norm, gaps.part("now")]),
        arc_traces.part("arc"),
        expand(inner(remainder, e), inner(product_on_arc, e)),
    ],
)

product_next = circ(*line(1))
eq_20 = paper.lemma(
    "(20)",
    "The product after the corrector.",
    states=Eq(product_next, mu_theta * e + circ(dx, ds)),
    using=[corrector_system.part("last row")],
)
eq_21 = paper.lemma(
    "(21)",
    "The gap after the corrector.",
    states=Eq(inner(following.x, following.s), r * mu_theta),
    using=[
        chain(inner(following.x, following.s))
        .equals(inner(*line(1)), next_inner)
        .equals(inner(mu_theta * e + circ(dx, ds), e), line_traces, eq_20)
        .equals(
            r * mu_theta + inner(dx, ds), expand(inner(mu_theta * e + circ(dx, ds), e)), unit, line_traces
        )
        .equals(r * mu_theta, _polarised(dx, ds), corrector_is_orthogonal)
    ],
)


def _shrinks(drift: Expr, drift_next: Expr, side: str) -> Reason:
    return (
        chain(norm(drift_next))
        .equals(norm((1 - sin_taken) * drift), arc_residuals.part(side), line_residuals.part(side))
        .at_most(norm(drift), scaled_norm(1 - sin_taken, drift, 1, [step_taken]))
    )


no_drift = paper.lemma(
    "Remark 1, one iteration",
    "An iteration multiplies both the residuals and φ by 1 − sin θ, so they do not drift apart.",
    states={
        "primal": norm(primal_drift_next) <= norm(primal_drift),
        "dual": norm(dual_drift_next) <= norm(dual_drift),
    },
    using=[
        _shrinks(primal_drift, primal_drift_next, "primal"),
        _shrinks(dual_drift, dual_drift_next, "dual"),
    ],
)
share_is_left = [phi > 0, phi <= 1]
gap_follows_phi = Eq(inner(x, s), r * phi * mu_0)
invariants = paper.lemma(
    "Remark 1, at the iterate",
    "In every iteration the residuals and the gap are φ times those of the start, and φ is in (0, 1].",
    states={
        "residuals": residuals_follow_phi,
        "gap": gap_follows_phi,
        "positive": share_is_left[0],
        "at most 1": share_is_left[1],
    },
    using=[
        induction(residuals_follow_phi[0], over=[primal_drifts], using=[no_drift.part("primal")]),
        induction(residuals_follow_phi[1], over=[dual_drifts], using=[no_drift.part("dual")]),
        induction(gap_follows_phi, over=[gap_sequence, shares], using=[eq_21, gaps.part("now")]),
        induction(share_is_left, over=[shares], using=[step_taken]),
    ],
)
next_follows_phi = [
    Eq(norm(primal_drift_next), 0),
    Eq(norm(dual_drift_next), 0),
    Eq(inner(following.x, following.s), r * phi_next * mu_0),
    phi_next > 0,
    phi_next <= 1,
]
remark_1 = paper.lemma(
    "Remark 1",
    "After every iteration the residuals and the gap are φ times those of the start.",
    states=dict(zip(("primal", "dual", "gap", "positive", "at most 1"), next_follows_phi, strict=True)),
    using=[
        have(next_follows_phi[:2], [invariants.part("residuals"), no_drift]),
        have(next_follows_phi[2], [invariants.part("gap"), eq_21, gaps.part("now")]),
        have(next_follows_phi[3:], [invariants.part("positive", "at most 1"), step_taken]),
    ],
)
