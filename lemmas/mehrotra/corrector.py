"""Lemmas 3.3 to 3.5: the size of the corrector's second-order term."""

from .algorithm import *
from .notation import *
from .predictor import (
    default_is_feasible,
    each_product,
    lemma_3_1,
    partial_sums,
    product_above,
    product_below,
    whole_sum,
)

positive_part, negative_part = J_plus.sum(second_order), J_minus.sum(-second_order)
norm_factor = sqrt((Rational(1, 4) + kappa) * (Rational(1, 2) + kappa))

one_coordinate = paper.lemma(
    "Lemma 3.3, one coordinate",
    "The arithmetic-geometric mean inequality, in each row of (5).",
    states=second_order <= w**2 / 4,
    using=[have(Eq(w, (s * dx + x * ds) / sqrt(xs)), [corrector_system, scaled_side])],
)


def _sum_is_small(part: IndexSet, rest: IndexSet) -> Reason:
    return (
        chain(part.sum(second_order))
        .at_most(part.sum(w**2) / 4, summed(second_order <= w**2 / 4, over=part, using=[one_coordinate]))
        .at_most(w_squared / 4, summed(w**2 >= 0, over=rest), split_sum(w**2, part, rest))
    )


own_positive_part = paper.lemma(
    "Lemma 3.3, positive part",
    "The bound over the corrector's own set J₊, which Lemma 3.5 needs. The paper writes I₊ for both sets.",
    states=positive_part <= w_squared / 4,
    using=[_sum_is_small(J_plus, J_minus)],
)
signs_of_parts = have(
    [positive_part >= 0, negative_part >= 0],
    [summed(second_order >= 0, over=J_plus), summed(second_order <= 0, over=J_minus)],
)
norm_by_parts = have(
    dxds_norm**2 <= positive_part**2 + negative_part**2,
    [
        second_order_norm,
        split_sum(second_order**2, J_plus, J_minus),
        summed(
            second_order**2 <= positive_part * second_order,
            over=J_plus,
            using=[one_term(second_order, over=J_plus)],
        ),
        summed(
            second_order**2 <= -negative_part * second_order,
            over=J_minus,
            using=[one_term(-second_order, over=J_minus)],
        ),
    ],
)
lemma_3_3 = paper.lemma(
    "Lemma 3.3",
    "The second-order term is bounded through w. The paper omits the proof, which needs no neighbourhood.",
    states={"norm": dxds_norm <= norm_factor * w_squared, "sum": I_plus.sum(second_order) <= w_squared / 4},
    using=[
        have(
            dxds_norm <= norm_factor * w_squared,
            [norm_by_parts, signs_of_parts, corrector_handicap, own_positive_part],
        ),
        _sum_is_small(I_plus, I_minus),
    ],
)


step_is_feasible = alpha_a <= alpha_max
shortfall = (1 / alpha_a) * (1 / alpha_a - 1)
square = product**2 / xs
squares = paper.lemma(
    "Lemma 3.4, squares",
    "The predictor's squared products, relative to the iterate's.",
    given=step_is_feasible,
    states=i.sum(square) <= (Rational(1, 16) + shortfall * (4 * kappa + 1) / 4) * n * mu_g,
    using=[
        chain(i.sum(square))
        .equals(I_plus.sum(square) + I_minus.sum(square), split_sum(square, I_plus, I_minus))
        .at_most(
            I_plus.sum(product) / 4 + shortfall * I_minus.sum(-product),
            summed(square <= product / 4, over=I_plus, using=[product_above]),
            summed(square <= -shortfall * product, over=I_minus, using=[product_below]),
        )
        .at_most(
            n * mu_g / 16 + shortfall * (4 * kappa + 1) / 4 * n * mu_g,
            partial_sums,
            feasible_step.part("capped"),
        )
    ],
)
cross_terms = paper.lemma(
    "Lemma 3.4, cross terms",
    "The predictor's products, relative to the iterate's.",
    given=in_neighbourhood,
    states=i.sum(-product / xs) <= (4 * kappa + 1) * n / (4 * gamma),
    using=[
        chain(i.sum(-product / xs))
        .at_most(
            I_minus.sum(-product / xs),
            split_sum(product / xs, I_plus, I_minus),
            summed(product / xs >= 0, over=I_plus),
        )
        .at_most(
            I_minus.sum(-product) / (gamma * mu_g),
            summed(-product / xs <= -product / (gamma * mu_g), over=I_minus, using=[each_product]),
        )
        .at_most((4 * kappa + 1) * n / (4 * gamma), partial_sums.part("negative"))
    ],
)
lemma_3_4 = paper.lemma(
    "Lemma 3.4",
    "A bound on ‖w‖², for any target and any feasible predictor step.",
    given=[in_neighbourhood, step_is_feasible],
    states=w_squared
    <= n * mu**2 / (gamma * mu_g)
    - 2 * n * mu
    + (4 * kappa + 1) * alpha_a**2 * n * mu / (2 * gamma)
    + (alpha_a**4 + 8 * alpha_a**2 + 4 * alpha_a**2 * (1 - alpha_a) * (4 * kappa + 1) + 16) / 16 * n * mu_g,
    using=[
        summed(Eq(w**2, right_side**2 / xs), over=i, using=[scaled_side]),
        summed(1 / xs <= 1 / (gamma * mu_g), over=i, using=[each_product]),
        arithmetic_mean,
        squares,
        cross_terms,
        whole_sum.part("upper"),
    ],
)

target_range = have([gamma * mu_g / 2 <= mu, mu <= gamma * mu_g], [lemma_3_1, aims_at_target])
w_under_default = (default_is_feasible, lemma_3_4, target_range, default_predictor)
paper.lemma(
    "Lemma 3.5, bound on w",
    "The bound on ‖w‖² that the paper derives for the default step.",
    given=in_neighbourhood,
    states=w_squared <= Rational(37, 32) * n * mu_g,
    using=w_under_default,
)
sharp_bound = paper.lemma(
    "Lemma 3.5, sharp bound on w",
    "The same premises give 1 in place of 37/32, so p₂ can be 1/4.",
    given=in_neighbourhood,
    states=w_squared <= n * mu_g,
    using=w_under_default,
)
inner_by_w = (
    chain(dx_dot_ds)
    .at_most(positive_part, signs_of_parts, split_sum(second_order, J_plus, J_minus))
    .at_most(w_squared / 4, own_positive_part)
)
second_order_bounds = {"norm": dxds_norm <= p1 * n * mu_g, "sum": dx_dot_ds <= p2 * n * mu_g}
lemma_3_5 = lemma_3_5_default = paper.lemma(
    "Lemma 3.5",
    "The second-order term is at most a fixed share of the gap, for the default step (11) that section 3 "
    "fixes.",
    given=in_neighbourhood,
    states=second_order_bounds,
    using=[
        sharp_bound,
        lemma_3_3.part("norm"),
        inner_by_w,
    ],
)
paper.alias("Lemma 3.5, default step", lemma_3_5)
lemma_3_5_step_4 = paper.tested(
    "Lemma 3.5, step (4)",
    "The same bounds for the predictor step (4). The paper does not claim them, but Algorithm 1 takes that "
    "step.",
    given=in_neighbourhood,
    states=second_order_bounds,
    using=[largest_predictor, printed_range],
)
