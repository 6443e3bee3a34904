"""Lemmas 4.12 and 4.13: the corrector returns to the neighbourhood."""

from .algorithm import *
from .arc_step import is_short
from .identities import eq_20, scaled_norm
from .jordan_facts import (
    corrector_quotient,
    hat_squares,
    least_at_prediction,
    least_on_line,
    nearer_at_next,
    nearer_at_prediction,
    off_boundary,
    on_line,
    predicted_invariance,
    product_norms,
    v_hat_is_interior,
)
from .linear_equations import corrector_is_orthogonal, line_start
from .notation import *

in_wider_neighbourhood = {"interior": least_v_hat > 0, "near": norm(r_c) <= 2 * gamma * mu_theta}
eq_30 = paper.lemma(
    "(30)",
    "The predicted point lies in N_F(2γ). That follows from (15), (16) and Lemma 4.4 for any step up to θ̄; "
    "the paper appeals to Lemmas 4.10 and 4.11, which reach θ̄⁰ only.",
    given=in_neighbourhood,
    states=in_wider_neighbourhood,
    using=[
        step_taken.part("nonnegative", "capped"),
        predictor_step.part("keeps").at(sin_theta=sin_taken),
        v_hat_is_interior,
        nearer_at_prediction,
        predicted_invariance,
    ],
)
gap_is_left = have(mu_theta > 0, [step_taken.part("capped", "cap")])
small_product = norm(dx) * norm(ds) <= 2 * gamma**2 / (1 - 2 * gamma) * mu_theta
_least_is_large = have(least_w_hat >= (1 - 2 * gamma) * mu_theta, [eq_30.part("near"), least_at_prediction])
_sum_is_short = (
    chain((1 - 2 * gamma) * mu_theta * norm(dx + ds) ** 2)
    .at_most(least_w_hat * norm(dx + ds) ** 2, _least_is_large)
    .at_most(
        norm(r_c) ** 2,
        eq_30.part("interior"),
        hat_squares,
        corrector_quotient,
        corrector_system.part("last row"),
    )
    .at_most(4 * gamma**2 * mu_theta**2, eq_30.part("near"))
)
any_step_product = paper.lemma(
    "Lemma 4.12, any step",
    "The product of the corrector's norms, after any step up to θ̄.",
    given=in_neighbourhood,
    states=small_product,
    using=[
        chain(norm(dx) * norm(ds))
        .at_most(norm(dx + ds) ** 2 / 2, corrector_is_orthogonal)
        .at_most(small_product.rhs, _sum_is_short, gap_is_left)
    ],
)
paper.lemma(
    "Lemma 4.12",
    "The product of the corrector's norms, after a step of at most θ̄⁰.",
    given=[*in_neighbourhood, is_short],
    states=small_product,
    using=[any_step_product],
)

radius = paper.lemma(
    "Lemma 4.13, radius",
    "The corrector's second-order term fits into the neighbourhood. This limits γ.",
    states=2 * gamma**2 / (1 - 2 * gamma) <= gamma,
)
second_order_term = (
    chain(norm(circ(dx, ds)))
    .at_most(norm(dx) * norm(ds), product_norms[dx, ds])
    .at_most(small_product.rhs, any_step_product)
    .at_most(gamma * mu_theta, radius, gap_is_left)
)
_first_term = have((1 - alpha) * norm(r_c) <= (1 - alpha) * 2 * gamma * mu_theta, [eq_30.part("near")])
_second_term = have(
    alpha**2 * norm(circ(dx, ds)) <= alpha * 2 * gamma * mu_theta, [second_order_term, gap_is_left]
)
line_is_near = paper.lemma(
    "Lemma 4.13, along the corrector",
    "The product stays interior all along the corrector, as the paper's appeal to continuity needs.",
    given=[*in_neighbourhood, *on_line],
    states=least_xs_line(alpha) > 0,
    using=[
        chain(norm(circ(*line(alpha)) - mu_theta * e))
        .at_most(
            (1 - alpha) * norm(r_c) + alpha**2 * norm(circ(dx, ds)),
            corrector_system.part("last row"),
            triangle(-(1 - alpha) * r_c, alpha**2 * circ(dx, ds)),
            scaled_norm(1 - alpha, r_c, 1 - alpha),
            scaled_norm(alpha**2, circ(dx, ds), alpha**2),
        )
        .at_most(2 * gamma * mu_theta, _first_term, _second_term)
        .below(mu_theta, gap_is_left),
        least_on_line,
    ],
)
stays_interior = [
    continuity(
        path,
        variable=alpha,
        up_to=1,
        at=1,
        starts=[eq_30.part("interior"), line_start],
        using=[line_is_near, off_boundary[path]],
    )
    for path in (least_x_line(alpha), least_s_line(alpha))
]
returns = {
    "interior": [least_x_line(1) > 0, least_s_line(1) > 0],
    "near": norm(w_next - mu_theta * e) <= gamma * mu_theta,
}
any_step_returns = paper.lemma(
    "Lemma 4.13, any step",
    "The corrector ends in N_F(γ), after any step up to θ̄.",
    given=in_neighbourhood,
    states=returns,
    using=[*stays_interior, nearer_at_next, eq_20, second_order_term],
)
paper.lemma(
    "Lemma 4.13",
    "The corrector ends in N_F(γ), after a step of at most θ̄⁰.",
    given=[*in_neighbourhood, is_short],
    states=returns,
    using=[any_step_returns],
)
