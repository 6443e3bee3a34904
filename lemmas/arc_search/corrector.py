"""Lemmas 4.12 and 4.13: the corrector returns to the neighbourhood."""

from proofcheck import continuity, have, norm, triangle

from .algorithm import corrector_system, line_start, predictor_step, r_c, step_taken
from .citations import (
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
from .identities import eq_20, scaled_norm
from .notation import (
    alpha,
    circ,
    ds,
    dx,
    e,
    gamma,
    in_neighbourhood,
    least_s_line,
    least_v_hat,
    least_w_hat,
    least_x_line,
    least_xs_line,
    line,
    mu_theta,
    paper,
    sin_taken,
    w_next,
)
from .predictor import is_short

in_wider_neighbourhood = [least_v_hat > 0, norm(r_c) <= 2 * gamma * mu_theta]
eq_30 = paper.lemma(
    "(30)",
    "The predicted point lies in N_F(2γ). That follows from (15), (16) and Lemma 4.4 for any step up to θ̄; "
    "the paper appeals to Lemmas 4.10 and 4.11, which reach θ̄⁰ only.",
    given=in_neighbourhood,
    states=in_wider_neighbourhood,
    using=[
        step_taken.part(0, 1),
        predictor_step.part(2, 3, 4).at(sin_theta=sin_taken),
        v_hat_is_interior,
        nearer_at_prediction,
        predicted_invariance,
    ],
)
gap_is_left = have(mu_theta > 0, [step_taken.part(1, 2)])
small_product = norm(dx) * norm(ds) <= 2 * gamma**2 / (1 - 2 * gamma) * mu_theta
any_step_product = paper.lemma(
    "Lemma 4.12, any step",
    "The product of the corrector's norms, after any step up to θ̄.",
    given=in_neighbourhood,
    states=small_product,
    using=[
        have(
            (1 - 2 * gamma) * norm(dx + ds) ** 2 <= 4 * gamma**2 * mu_theta,
            [
                have(
                    [least_w_hat * norm(dx + ds) ** 2 <= norm(r_c) ** 2],
                    [eq_30.part(0), hat_squares, corrector_quotient, corrector_system.part(0)],
                ),
                have(least_w_hat >= (1 - 2 * gamma) * mu_theta, [eq_30.part(1), least_at_prediction]),
                have(norm(r_c) ** 2 <= 4 * gamma**2 * mu_theta**2, [eq_30.part(1)]),
                gap_is_left,
            ],
        ),
        have(2 * norm(dx) * norm(ds) <= norm(dx + ds) ** 2, [corrector_system.part(1)]),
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
second_order_term = have(
    norm(circ(dx, ds)) <= gamma * mu_theta, [product_norms[dx, ds], any_step_product, radius, gap_is_left]
)
line_is_near = paper.lemma(
    "Lemma 4.13, along the corrector",
    "The product stays interior all along the corrector, as the paper's appeal to continuity needs.",
    given=[*in_neighbourhood, *on_line],
    states=least_xs_line(alpha) > 0,
    using=[
        have(
            norm(circ(*line(alpha)) - mu_theta * e)
            <= (1 - alpha) * norm(r_c) + alpha**2 * norm(circ(dx, ds)),
            [
                corrector_system.part(0),
                triangle(-(1 - alpha) * r_c, alpha**2 * circ(dx, ds)),
                scaled_norm(1 - alpha, r_c, 1 - alpha),
                scaled_norm(alpha**2, circ(dx, ds), alpha**2),
            ],
        ),
        have(
            (1 - alpha) * norm(r_c) + alpha**2 * norm(circ(dx, ds)) < mu_theta,
            [
                have((1 - alpha) * norm(r_c) <= (1 - alpha) * 2 * gamma * mu_theta, [eq_30.part(1)]),
                have(
                    alpha**2 * norm(circ(dx, ds)) <= alpha * 2 * gamma * mu_theta,
                    [second_order_term, gap_is_left],
                ),
                have(2 * gamma * mu_theta < mu_theta, [gap_is_left]),
            ],
        ),
        least_on_line,
    ],
)
stays_interior = [
    continuity(
        path,
        variable=alpha,
        up_to=1,
        at=1,
        starts=[eq_30.part(0), line_start],
        using=[line_is_near, off_boundary[path]],
    )
    for path in (least_x_line(alpha), least_s_line(alpha))
]
returns = [least_x_line(1) > 0, least_s_line(1) > 0, norm(w_next - mu_theta * e) <= gamma * mu_theta]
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
