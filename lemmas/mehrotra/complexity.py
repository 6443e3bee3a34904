"""Theorems 3.2 and 3.3: the corrector's step, and the number of iterations."""

from collections.abc import Sequence

from .algorithm import *
from .corrector import lemma_3_5, lemma_3_5_default, lemma_3_5_step_4, target_range
from .notation import *
from .predictor import each_product, product_above, whole_sum

product_after = paper.lemma(
    "(14), products",
    "Each product after a corrector step.",
    states=Eq(x_after * s_after, xs + alpha * right_side + alpha**2 * second_order),
    using=[corrector_system],
)
floor = (1 - (1 + alpha_a**2 / 4) * alpha) * gamma + alpha * gamma / 2 - alpha**2 * p1 * n
ceiling = 1 - alpha + alpha * gamma + alpha * alpha_a**2 * kappa + alpha**2 * p2
second_order_is_small = (
    chain(second_order)
    .at_least(-dxds_norm, second_order_norm)
    .at_least(-p1 * n * mu_g, lemma_3_5.part("norm"))
)

eq_15 = paper.lemma(
    "(15)",
    "A lower bound on each product after the step. The paper treats I₊; it holds at every index.",
    given=[in_neighbourhood, alpha >= 0, alpha <= 4 / (4 + alpha_a**2)],
    states=x_after * s_after >= floor * mu_g,
    using=[
        chain(x_after * s_after)
        .equals(xs + alpha * right_side + alpha**2 * second_order, product_after)
        .at_least(floor * mu_g, second_order_is_small, product_above, each_product, target_range, opaque=[p1])
    ],
)
mean_along = (
    chain(mu_after(alpha))
    .equals(i.sum(x_after * s_after) / n, mean_after)
    .equals(
        (1 - alpha) * mu_g + alpha * (mu - alpha_a**2 * i.sum(product) / n) + alpha**2 * dx_dot_ds / n,
        summed(product_after.states, over=i, using=[product_after]),
        arithmetic_mean,
    )
)
eq_16 = paper.lemma(
    "(16)",
    "An upper bound on the mean product after the step.",
    given=[in_neighbourhood, alpha >= 0],
    states=mu_after(alpha) <= ceiling * mu_g,
    using=[mean_along.at_most(ceiling * mu_g, target_range, whole_sum.part("lower"), lemma_3_5.part("sum"))],
)
up_to_bound = [alpha >= 0, alpha <= alpha_c_0]
floor_is_enough = [alpha <= 4 / (4 + alpha_a**2), floor >= gamma * ceiling, floor > 0]
comparison = paper.lemma(
    "Theorem 3.2, comparison",
    "Up to the bound (13), (15) applies, and its right side is positive and at least γ times that of (16).",
    given=up_to_bound,
    states=floor_is_enough,
    using=[default_predictor],
)


def corrector_bound(
    label: str,
    summary: str,
    compared: Reason,
    lower: Statement,
    upper: Statement,
    bound: Expr = alpha_c_0,
    opaque: Sequence[Expr] = (p1,),
) -> Statement:
    stays_positive = have(x_after * s_after > 0, [compared, lower], opaque=opaque)
    stays_centred = have(
        x_after * s_after >= gamma * mu_after(alpha), [compared, lower, upper], opaque=opaque
    )
    interior = [
        continuity(path, variable=alpha, up_to=bound, using=[stays_positive]) for path in (x_after, s_after)
    ]
    return paper.lemma(
        label,
        summary,
        given=in_neighbourhood,
        states=alpha_c >= bound,
        using=[largest_step(corrector_step, at_least=bound, using=[*interior, stays_centred])],
    )


theorem_3_2 = corrector_bound(
    "Theorem 3.2",
    "The corrector step is at least α_c⁰, when the predictor step is the default (11).",
    comparison,
    eq_15,
    eq_16,
)
under_rule_4 = paper.restate("step (4)", replacing={lemma_3_5_default: lemma_3_5_step_4}, only=[eq_15, eq_16])
printed_proof_step_4 = corrector_bound(
    "Theorem 3.2, printed proof for step (4)",
    "The same comparison for the predictor step (4), which Algorithm 1 takes.",
    have(floor_is_enough, [largest_predictor, feasible_step.part("capped"), printed_range]),
    under_rule_4[eq_15],
    under_rule_4[eq_16],
)
for variant in (under_rule_4[eq_15], under_rule_4[eq_16]):
    paper.alias(variant.label.replace("step (4)", "largest step"), variant)

is_a_step = corrector_step.part("nonnegative", "capped")
are_small = have([gamma <= Rational(1, 4), alpha_a**2 * kappa <= Rational(1, 32)], [default_predictor])
one_iteration = paper.lemma(
    "Theorem 3.3, one iteration",
    "Each iteration removes a fixed share of the gap.",
    given=in_neighbourhood,
    states=mu_after(alpha_c) <= (1 - rate) * mu_g,
    using=[
        chain(mu_after(alpha_c))
        .at_most(ceiling.subs(alpha, alpha_c) * mu_g, is_a_step, eq_16.at(alpha=alpha_c))
        .at_most((1 - (Rational(23, 32) - p2) * alpha_c) * mu_g, is_a_step, are_small)
        .at_most((1 - rate) * mu_g, is_a_step, theorem_3_2, opaque=[alpha_c_0])
    ],
)
starts_inside = least_0 >= gamma * mu_0
stays_inside = paper.lemma(
    "Theorem 3.3, invariant",
    "From a start in the neighbourhood, every iterate is in it.",
    given=starts_inside,
    states=in_neighbourhood,
    using=[
        induction(
            in_neighbourhood,
            over=[means, least_products],
            using=[
                attained(
                    least_next >= gamma * mu_after(alpha_c),
                    at=least_next,
                    using=[corrector_step.part("keeps")],
                )
            ],
        )
    ],
)
bound = 1 + log_of_gap / rate
count = paper.lemma(
    "Theorem 3.3, explicit bound",
    "With the default step, the number of iterations begun is at most this.",
    given=starts_inside,
    states=paper.k + 1 <= bound,
    using=[
        contraction(
            means, rate=rate, above=epsilon / n, using=[stays_inside, one_iteration], running=[still_running]
        )
    ],
)

sigma_is_modest = sigma <= 4 * kappa + 5
order = (1 + kappa) ** 2 * n
C = paper.abbreviation(
    "C", 3 / (rate * order), "the constant in the order", at={n: 2, kappa: 0, gamma: Rational(1, 5)}
)
count_is_positive = have(paper.k <= log_of_gap / rate, [count])
proved_order = paper.lemma(
    "Theorem 3.3, proved order",
    "For σ ≤ 4κ + 5 the count is O((1 + κ)² n log(nμ_g⁰/ε)), with a constant C that hides no parameter.",
    given=[starts_inside, sigma_is_modest],
    states=paper.k <= C * order * log_of_gap,
    using=[count_is_positive, have([rate > 0, 1 / rate <= C * order])],
    opaque=[rate],
)
paper.lemma(
    "Theorem 3.3, order of the proof",
    "For no σ in the printed range does the printed rate give a better order in κ than the square.",
    given=sigma_as_printed,
    states=2368 * n * root / (385 * gamma) >= 24 * (1 + kappa) * (1 + 4 * kappa) * n,
)
C_sigma = paper.abbreviation(
    "C_sigma",
    7 * Rational(385, 2368) / (rate * sigma * root * n),
    "the constant in the order for a fixed σ: 7 with the printed constants",
    at={n: 2, kappa: 0, gamma: Rational(1, 5)},
    latex=r"C_\sigma",
)
fixed_sigma = paper.lemma(
    "Theorem 3.3, fixed sigma",
    "For the default step and any σ > 4, at most 7σ·√((1 + 4κ)(2 + 4κ))·n·log(nμ_g⁰/ε) iterations precede "
    "the last. With σ fixed, say at 5, that is the printed order for every κ. The paper asks for σ > 4κ + 4.",
    given=starts_inside,
    states=paper.k <= C_sigma * sigma * root * n * log_of_gap,
    using=[count_is_positive, have([rate > 0, 1 / rate <= C_sigma * sigma * root * n])],
    opaque=[rate],
)
theorem_3_3 = paper.lemma(
    "Theorem 3.3",
    "The printed order, which is linear in κ, for the default step and the printed range of σ. In the "
    "paper's favour, σ is taken within 1 of the range's lower end, and the constant as large as 10⁹.",
    given=[starts_inside, sigma_as_printed, sigma_is_modest],
    states=paper.k <= 10**9 * root * n * log_of_gap,
    using=[count_is_positive, have([rate > 0, 1 / rate <= 10**9 * root * n])],
    opaque=[rate],
)
paper.main_result(
    theorem_3_3, stands=fixed_sigma, bound=bound, order="O(√((1 + 4κ)(2 + 4κ))·n·log((x⁰)ᵀs⁰/ε))"
)
