"""Section 4.2: the arc stays in the wider neighbourhood, and in the cone, up to θ̄⁰."""

from .algorithm import *
from .arc_derivatives import first_product, lemma_4_8, lemma_4_9, mixed_bound, omega_is_large, second_bound
from .identities import eq_13, first_order, g_t, remainder, scaled_norm, second_order, t
from .jordan_facts import least_on_arc, off_boundary, on_arc, product_norms, v_is_interior
from .linear_equations import arc_start
from .notation import *

versine = paper.lemma(
    "Lemma 4.10, bound on g",
    "1 − cos θ is at most sin²θ.",
    given=on_arc,
    states=[g_t >= 0, g_t <= t**2],
    using=[cosine],
)


def losses(sine: Expr) -> tuple[Expr, Expr, Expr]:
    """a₁, a₂ and a₃, over μ."""
    return (
        sine**4 * omega**2 * r**2 / 2,
        2 * sine**3 * omega**3 * r**3 / sqrt(beta),
        sine**4 * omega**4 * r**4 / (2 * beta),
    )


def _term(coefficient: Expr, at_most: Expr, vector: Expr, bound: Expr, reason: Reason) -> Reason:
    weight = scaled_norm(coefficient, vector, at_most, [versine])
    return have(norm(coefficient * vector) <= at_most * bound, [weight, reason], opaque=[omega])


f_1, f_2, f_3, f_4 = (1 - t) * (w - mu * e), g_t**2 * first_order, g_t * t * xi, g_t**2 * second_order
_mixed = circ(x_dot, s_ddot), circ(s_dot, x_ddot)
xi_norm = (
    chain(norm(xi))
    .at_most(sum(map(norm, _mixed)), mixed_products, triangle(*_mixed))
    .at_most(
        2 * mixed_bound, product_norms[x_dot, s_ddot], product_norms[s_dot, x_ddot], lemma_4_9, opaque=[omega]
    )
)
second_product = have(
    norm(second_order) <= second_bound / 2,
    [product_norms[x_ddot, s_ddot], lemma_4_8.part("product")],
    opaque=[omega],
)
a_1, a_2, a_3 = (loss * mu for loss in losses(t))
terms = paper.lemma(
    "Lemma 4.10, terms",
    "Bounds on the four terms f₁ to f₄ of (13).",
    given=[*in_neighbourhood, *on_arc],
    states=[norm(f_1) <= (1 - t) * gamma * mu, norm(f_2) <= a_1, norm(f_3) <= a_2, norm(f_4) <= a_3],
    using=[
        have(norm(f_1) <= (1 - t) * gamma * mu, [scaled_norm(1 - t, w - mu * e, 1 - t)]),
        _term(g_t**2, t**4, first_order, omega**2 * mu * r**2 / 2, first_product),
        _term(g_t * t, t**3, xi, 2 * mixed_bound, xi_norm),
        _term(g_t**2, t**4, second_order, second_bound / 2, second_product),
    ],
)
paper.lemma(
    "Lemma 4.10, printed arithmetic",
    "The paper's own estimate of the margin, for its values of sin θ̄⁰ and of the largest γ.",
    given=gamma <= Rational(1, 4),
    states=1
    - gamma * beta / (2 * omega * r)
    - gamma**3 * beta**4 / (2**5 * omega**2 * r**2)
    - gamma**2 * beta ** Rational(5, 2) / 2**2
    - gamma**3 * beta**3 / 2**5
    >= 1 - sum(Rational(1, 2**power) for power in (3, 11, 6, 11)),
    using=[omega_is_large],
    opaque=[omega],
)
step_range = paper.lemma(
    "Lemma 4.10, range",
    "θ̄⁰ is a step that Step 2 may take.",
    states={"positive": sin_theta_0 > 0, "capped": sin_theta_0 <= LARGEST_SINE},
)
margin = paper.lemma(
    "Lemma 4.10, margin",
    "At θ̄⁰ the three higher terms fit into the room between the two neighbourhoods. This limits sin θ̄⁰.",
    states=sum(losses(sin_theta_0)) <= gamma * (1 - sin_theta_0),
)

up_to_bound, is_short = [t >= 0, t <= sin_theta_0], sin_taken <= sin_theta_0
below_one = have(t <= LARGEST_SINE, [step_range.part("capped")], opaque=[sin_theta_0])
NAMED = [omega, sin_theta_0]
_losses_rise = have(
    [now <= then for now, then in zip(losses(t), losses(sin_theta_0), strict=True)],
    [omega_is_large],
    opaque=NAMED,
)
_losses_fit = (
    chain(sum(losses(t)))
    .at_most(sum(losses(sin_theta_0)), _losses_rise, opaque=NAMED)
    .at_most(gamma * (1 - sin_theta_0), margin, opaque=NAMED)
    .at_most(gamma * (1 - t), opaque=[sin_theta_0])
)
lemma_4_10 = paper.lemma(
    "Lemma 4.10",
    "Up to θ̄⁰ the arc meets (15).",
    given=[*in_neighbourhood, *up_to_bound],
    states=arc_distance(t) <= 2 * gamma * mu_at(t),
    using=[
        chain(arc_distance(t))
        .at_most(
            (1 - t) * gamma * mu + a_1 + a_2 + a_3,
            below_one,
            triangle(remainder, f_1, -f_2, -f_3, f_4),
            eq_13,
            terms,
            opaque=NAMED,
        )
        .at_most(2 * gamma * mu_at(t), _losses_fit, opaque=NAMED)
    ],
)
eq_29 = paper.lemma(
    "(29)",
    "Where (15) holds, the product is interior. The paper writes ≥ 0 at the end, and needs > 0.",
    given=[t >= 0, t < 1, arc_distance(t) <= 2 * gamma * mu_at(t)],
    states={"bound": least_xs_arc(t) >= (1 - 2 * gamma) * mu_at(t), "interior": least_xs_arc(t) > 0},
    using=[
        have(least_xs_arc(t) >= (1 - 2 * gamma) * mu_at(t), [least_on_arc]),
        have((1 - 2 * gamma) * mu_at(t) > 0),
    ],
)
product_is_interior = have(
    least_xs_arc(t) > 0, [below_one, lemma_4_10, eq_29.part("interior")], opaque=[sin_theta_0]
)
lemma_4_11 = paper.lemma(
    "Lemma 4.11",
    "Up to θ̄⁰ the arc meets (16).",
    given=[*in_neighbourhood, *up_to_bound],
    states=[least_x_arc(t) > 0, least_s_arc(t) > 0],
    using=[
        continuity(
            path,
            variable=t,
            up_to=sin_theta_0,
            starts=[v_is_interior, arc_start],
            using=[product_is_interior, off_boundary[path]],
        )
        for path in (least_x_arc(t), least_s_arc(t))
    ],
)
step_bound = paper.lemma(
    "Lemma 4.11, step",
    "So the predictor's step is at least θ̄⁰.",
    given=in_neighbourhood,
    states=sin_theta_bar >= sin_theta_0,
    using=[
        largest_step(
            predictor_step, at_least=sin_theta_0, using=[lemma_4_10, lemma_4_11], admissible=[step_range]
        )
    ],
)
