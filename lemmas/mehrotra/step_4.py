"""Theorems 3.2 and 3.3 for the predictor step (4), which Algorithm 1 takes. These proofs are ours.

The corrector removes yᵢ = xᵢsᵢ + α_a²ΔxᵢᵃΔsᵢᵃ from each product. Their mean Yμ_g bounds ‖w‖² too, so where
the gap falls slowly, the second-order term is small.
"""

from proofcheck import split_at

from .algorithm import *
from .complexity import (
    corrector_bound,
    is_a_step,
    mean_along,
    product_after,
    starts_inside,
    stays_inside,
)
from .corrector import inner_by_w, lemma_3_3, norm_factor, target_range
from .notation import *
from .predictor import each_product, lemma_3_1, product_above, ratio, solves_8, u, whole_sum

# The bound (13) under a name of its own, so that this proof does not limit the paper's best constants.
least_step = paper.abbreviation(
    "alpha_c_4", 14 * gamma / (37 * n * root), "the bound (13), as printed", latex=r"\alpha_c^{(4)}"
)
up_to_bound = [alpha >= 0, alpha <= least_step]
removed = xs + alpha_a**2 * product
Y = paper.quantity(
    "Y",
    "the share of the gap that the corrector's right side removes",
    measure=lambda at: 1 + at.alpha_a**2 * (at.dx_a @ at.ds_a) / (at.n * at.mu_g),
)
share = paper.definition(
    "Share Y",
    "It is the mean of the yᵢ, over μ_g.",
    states=Eq(Y * n * mu_g, n * mu_g + alpha_a**2 * i.sum(product)),
)
stretch = 1 + alpha_a**2 / 4

_is_feasible = have(
    [alpha_a <= 1, x + alpha_a * dx_a >= 0, s + alpha_a * ds_a >= 0], [largest_predictor, feasible_step]
)
_is_short = have(alpha_a <= 1, [largest_predictor, feasible_step.part("capped")])
each_removed = paper.lemma(
    "Step (4), each product",
    "Each yᵢ is at least α_a·xᵢsᵢ, because the predictor step is feasible.",
    states=[alpha_a * xs <= removed, removed <= stretch * xs],
    using=[
        chain(removed - alpha_a * xs)
        .equals((x + alpha_a * dx_a) * (s + alpha_a * ds_a), predictor_system)
        .at_least(0, _is_feasible),
        product_above,
    ],
)
_is_mean = have(Eq(i.sum(removed), Y * n * mu_g), [share, arithmetic_mean])
share_is_large = paper.lemma(
    "Step (4), share",
    "So Y ≥ α_a, while P*(κ) gives Y ≥ 1 − κα_a². The printed range of σ bounds κ through γ.",
    states=[alpha_a <= Y, 4 * gamma * (1 - Y) <= (1 - 4 * gamma) * alpha_a**2],
    using=[
        have(
            alpha_a <= Y,
            [_is_mean, summed(alpha_a * xs <= removed, over=i, using=[each_removed]), arithmetic_mean],
        ),
        have(kappa * alpha_a**2 >= 1 - Y, [share, whole_sum.part("lower")]),
        printed_range,
    ],
)
_size = gamma + stretch * Y
w_by_share = paper.lemma(
    "Step (4), bound on w",
    "This takes the place of Lemma 3.5.",
    given=in_neighbourhood,
    states=w_squared <= _size * n * mu_g,
    using=[
        summed(
            w**2 <= gamma * mu_g + stretch * removed,
            over=i,
            using=[
                chain(w**2)
                .equals((mu - removed) ** 2 / xs, scaled_side)
                .at_most(mu**2 / xs + removed**2 / xs, have(removed >= 0, [each_removed]))
                .at_most(
                    gamma * mu_g + stretch * removed,
                    have(mu**2 / xs <= gamma * mu_g, [target_range, each_product]),
                    have(removed**2 / xs <= stretch * removed, [each_removed]),
                )
            ],
        ),
        _is_mean,
    ],
)

_aim = 1 - Rational(3, 4) * sqrt(gamma)
_root_is_low = paper.lemma(
    "Step (4), root",
    "The logarithm of u is at most three quarters of its root.",
    given=[u >= sigma, u - log(u) <= sigma],
    states=_aim * gamma * u <= 1,
    using=[have(log(u) <= 3 * sqrt(u) / 4), have(sqrt(u) <= u * sqrt(gamma))],
)
target_is_high = paper.lemma(
    "Step (4), target",
    "For a small γ the target is near γμ_g, and not only above half of it as in Lemma 3.1.",
    given=in_neighbourhood,
    states=mu >= _aim * gamma * mu_g,
    using=[
        have(
            _aim * gamma * ratio <= 1,
            [lemma_3_1, solves_8, _root_is_low.at(u=ratio)],
        ),
        aims_at_target,
    ],
)

_floor = (1 - stretch * alpha) * gamma * mu_g + alpha * mu - alpha**2 * root * _size * n * mu_g / 4
_ceiling = mu_g + alpha * (mu - Y * mu_g) + alpha**2 * _size * mu_g / 4
new_eq_15 = paper.lemma(
    "Step (4), products after a step",
    "This takes the place of (15).",
    given=[in_neighbourhood, alpha >= 0, stretch * alpha <= 1],
    states=x_after * s_after >= _floor,
    using=[
        chain(x_after * s_after)
        .equals(xs + alpha * (mu - removed) + alpha**2 * second_order, product_after)
        .at_least((1 - stretch * alpha) * xs + alpha * mu + alpha**2 * second_order, each_removed.part(1))
        .at_least(
            _floor,
            each_product,
            chain(second_order)
            .at_least(-dxds_norm, second_order_norm)
            .at_least(-root * w_squared / 4, lemma_3_3.part("norm"), have(Eq(norm_factor, root / 4)))
            .at_least(-root * _size * n * mu_g / 4, w_by_share),
        )
    ],
)
new_eq_16 = paper.lemma(
    "Step (4), mean after a step",
    "This takes the place of (16).",
    given=[in_neighbourhood, alpha >= 0],
    states=mu_after(alpha) <= _ceiling,
    using=[mean_along.at_most(_ceiling, share, inner_by_w, w_by_share)],
)

_slope = (1 - gamma) * _aim + Y - stretch
margin = paper.lemma(
    "Step (4), margin",
    "A product on the boundary rises faster than γ times the mean does, by a fixed share of the bound on w.",
    states=_slope >= _size / 8,
    using=[_is_short, share_is_large],
    hints=[split_at(Y, 1)],
)
_is_small = have(
    alpha * (root * n + gamma) <= gamma / 2,
    [have(least_step * (root * n + gamma) <= gamma / 2)],
    opaque=[least_step],
)
_applies = have(
    stretch * alpha <= Rational(1, 2), [_is_short, have(least_step <= Rational(1, 4))], opaque=[least_step]
)
_is_positive = have(_size > 0, [share_is_large.part(0)])
_at_most_stretch = have(
    stretch >= Y, [_is_mean, summed(removed <= stretch * xs, over=i, using=[each_removed]), arithmetic_mean]
)
_loss = alpha * (root * n + gamma) * _size / 4
_difference = (
    chain(_floor - gamma * _ceiling)
    .at_least(alpha * mu_g * (gamma * _slope - _loss), target_is_high, opaque=[least_step])
    .at_least(alpha * mu_g * (gamma * _size / 8 - _loss), margin, opaque=[least_step])
    .at_least(0, _is_small, _is_positive, opaque=[least_step])
)
_ceiling_is_positive = have(_ceiling > 0, [_applies, _is_positive, _at_most_stretch], opaque=[least_step])
comparison = paper.lemma(
    "Step (4), comparison",
    "Up to the bound (13), the first bound applies, is positive, and is at least γ times the second.",
    given=[in_neighbourhood, *up_to_bound],
    states=[stretch * alpha <= 1, _floor >= gamma * _ceiling, _floor > 0],
    using=[
        _applies,
        chain(_floor)
        .at_least(gamma * _ceiling, _difference, opaque=[least_step])
        .above(0, _ceiling_is_positive, opaque=[least_step]),
        have(_floor >= gamma * _ceiling, [_difference], opaque=[least_step]),
    ],
    opaque=[least_step],
)
theorem_3_2_step_4 = corrector_bound(
    "Theorem 3.2, step (4)",
    "The printed bound holds for the predictor step (4) too, by another proof. That needs σ > 4κ + 4.",
    comparison,
    new_eq_15,
    new_eq_16,
    bound=least_step,
    opaque=[least_step],
)
paper.alias("Theorem 3.2, largest step", theorem_3_2_step_4)

_rate = sqrt(gamma) * least_step / 2
one_iteration = paper.lemma(
    "Theorem 3.3, one iteration with step (4)",
    "Each iteration removes a share of the gap that is √γ/2 times the bound (13).",
    given=in_neighbourhood,
    states=mu_after(alpha_c) <= (1 - _rate) * mu_g,
    using=[
        chain(mu_after(alpha_c))
        .at_most(_ceiling.subs(alpha, alpha_c), is_a_step, new_eq_16.at(alpha=alpha_c))
        .at_most((1 - alpha_c * (Y - gamma - _size / 4)) * mu_g, is_a_step, target_range, _is_positive)
        .at_most(
            (1 - _rate) * mu_g,
            is_a_step,
            have(Y - gamma - _size / 4 >= sqrt(gamma) / 2, [_is_short, share_is_large]),
            theorem_3_2_step_4,
            opaque=[least_step],
        )
    ],
)
theorem_3_3_step_4 = paper.lemma(
    "Theorem 3.3, step (4)",
    "For Algorithm 1 as printed, at most (37/7)σ^(3/2)·√((1 + 4κ)(2 + 4κ))·n·log(nμ_g⁰/ε) iterations precede "
    "the last. For κ = 0 and a fixed σ, as in the paper's tables, that is the printed order.",
    given=starts_inside,
    states=paper.k <= log_of_gap / _rate,
    using=[
        contraction(
            means, rate=_rate, above=epsilon / n, using=[stays_inside, one_iteration], running=[still_running]
        )
    ],
)
