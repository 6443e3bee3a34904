"""Lemmas 3.1 and 3.2 and Theorem 3.1: the target and the predictor direction."""

from .algorithm import *
from .notation import *

each_product = paper.lemma(
    "Neighbourhood",
    "In N∞⁻(γ) no product is below γμ_g.",
    given=in_neighbourhood,
    states=xs >= gamma * mu_g,
    using=[bounds_each(least)],
)

means_are_close = paper.lemma(
    "Lemma 3.1, the two means",
    "In the neighbourhood the geometric mean lies between γμ_g and μ_g.",
    given=in_neighbourhood,
    states=[log(mu_h) >= log(gamma * mu_g), log(mu_h) <= log(mu_g)],
    using=[
        geometric_mean,
        arithmetic_mean,
        summed(log(xs) >= log(gamma * mu_g), over=i, using=[each_product]),
        summed(log(xs) <= log(mu_g) + xs / mu_g - 1, over=i),
    ],
)

has_root = paper.lemma(
    "(8), existence",
    "In the neighbourhood the left side changes sign between γμ_g/2 and γμ_g. The paper cites a root.",
    given=in_neighbourhood,
    states=changes_sign,
    using=[means_are_close, have(sigma >= log(2 * sigma))],
)

u = paper.variable("u", "the ratio μ_g/μ_t", samples=[mu_g / mu_t])
root_is_near = paper.lemma(
    "Lemma 3.1, the root",
    "If u − log u lies between σ − log σ and σ, then u lies between σ and 2σ.",
    given=[u >= 1, u - log(u) >= sigma - log(sigma), u - log(u) <= sigma],
    states=[sigma <= u, u <= 2 * sigma],
)
ratio = mu_g / mu_t
solves_8 = have(
    [ratio >= 1, ratio - log(ratio) >= sigma - log(sigma), ratio - log(ratio) <= sigma],
    [has_root, target, means_are_close],
)
lemma_3_1 = paper.lemma(
    "Lemma 3.1",
    "The target is between γμ_g/2 and γμ_g. The paper cites this, and it is proved here.",
    given=in_neighbourhood,
    states=[sigma <= ratio, ratio <= 2 * sigma],
    using=[solves_8, root_is_near.at(u=ratio)],
)


product_above = paper.lemma(
    "Lemma 3.2, (i) above",
    "A product is at most a quarter of the iterate's. The paper says so on I₊; it holds at every index.",
    states=product <= xs / 4,
    using=[predictor_system],
)
product_below = paper.lemma(
    "Lemma 3.2, (i) below",
    "A feasible predictor step limits the negative products.",
    given=[*I_minus.contains, alpha_a <= alpha_max],
    states=-product <= (1 / alpha_a) * (1 / alpha_a - 1) * xs,
    using=[
        predictor_system,
        have([alpha_a <= 1, x + alpha_a * dx_a >= 0, s + alpha_a * ds_a >= 0], [feasible_step]),
    ],
)
positive_sum = (
    chain(I_plus.sum(product))
    .at_most(I_plus.sum(xs) / 4, summed(product <= xs / 4, over=I_plus, using=[product_above]))
    .at_most(i.sum(xs) / 4, summed(xs >= 0, over=I_minus), split_sum(xs, I_plus, I_minus))
    .equals(n * mu_g / 4, arithmetic_mean)
)
partial_sums = paper.lemma(
    "Lemma 3.2, (ii)",
    "Bounds on the sum of the nonnegative products, and on that of the negative ones.",
    states={
        "positive": I_plus.sum(product) <= n * mu_g / 4,
        "negative": I_minus.sum(-product) <= (4 * kappa + 1) / 4 * n * mu_g,
    },
    using=[positive_sum, predictor_handicap],
)
whole_sum = paper.lemma(
    "Lemma 3.2, (iii)",
    "Bounds on the inner product of the predictor's directions.",
    states={"lower": -kappa * n * mu_g <= i.sum(product), "upper": i.sum(product) <= n * mu_g / 4},
    using=[
        partial_sums.part("positive"),
        predictor_handicap,
        summed(product <= 0, over=I_minus),
        split_sum(product, I_plus, I_minus),
    ],
)
paper.whole(
    "Lemma 3.2",
    "Bounds on the products of the predictor's directions.",
    parts=[product_above, product_below, partial_sums, whole_sum],
)

x_predicted, s_predicted = x + alpha * dx_a, s + alpha * ds_a
no_product_is_lower = by_cases(
    product >= -(4 * kappa + 1) / 4 * n * mu_g,
    on=I_plus.contains,
    otherwise=[one_term(-product, over=I_minus), partial_sums.part("negative")],
)
predicted_products = paper.lemma(
    "Theorem 3.1, products",
    "Up to the default step, every product along the predictor stays positive.",
    given=[in_neighbourhood, alpha >= 0, alpha <= alpha_default],
    states=x_predicted * s_predicted > 0,
    using=[
        chain(x_predicted * s_predicted)
        .equals((1 - alpha) * xs + alpha**2 * product, predictor_system)
        .above(
            0,
            have([2 * alpha <= 1, alpha**2 * (4 * kappa + 1) * n <= gamma]),
            each_product,
            no_product_is_lower,
        )
    ],
)
theorem_3_1 = paper.lemma(
    "Theorem 3.1",
    "The default step is feasible. The paper cites this, and it is proved here.",
    given=in_neighbourhood,
    states=alpha_max >= alpha_default,
    using=[
        largest_step(
            feasible_step,
            at_least=alpha_default,
            using=[
                continuity(path, variable=alpha, up_to=alpha_default, using=[predicted_products])
                for path in (x_predicted, s_predicted)
            ],
        )
    ],
)
default_is_feasible = paper.lemma(
    "(11), feasibility",
    "So Lemmas 3.2 and 3.4 apply to the default step.",
    given=in_neighbourhood,
    states=alpha_a <= alpha_max,
    using=[default_predictor, theorem_3_1],
)
