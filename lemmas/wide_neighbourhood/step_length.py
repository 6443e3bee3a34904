"""Lemmas 4.13 and 4.14: how far the curve stays in the neighbourhood."""

from .algorithm import *
from .citations import least_by_shortfall, lemma_2_5, lemma_2_6, majorisation, product_norms
from .directions import eq_25, fourth_bound, lemma_4_10_b, squares_are_small, third_bound
from .frame import shortfall_of_T
from .gap import are_positive, cubic, eq_29, f_1, falls_up_to, floor, gap_falls, named, quartic
from .iterates import above_target, below_target, eq_26, low_orders
from .notation import *

has_fallen = [alpha >= 0, alpha <= 1, mu_at(alpha) > 0, mu_at(alpha) <= mu]
T_lacks = Max(tau * mu_at(alpha) - T_i, 0)
shrinkage = (1 - alpha * sqrt(r)) * mu_at(alpha) / mu


def on_either_side(claim: Relations) -> Reason:
    """A claim about an eigenvalue of T(α). One that starts above τμ stays above it."""
    stays_above = have(T_i >= tau * mu_at(alpha), [above_target.part("h")])
    rises = have(Eq(T_i, tau * mu - (1 - alpha * sqrt(r)) * p_i), [below_target])
    return by_cases(claim, on=w_i >= tau * mu, then=[stays_above], otherwise=[rises, below_target.part("p")])


_each_shrinks = on_either_side(tau * mu_at(alpha) - T_i <= shrinkage * p_i)
short_step = paper.lemma(
    "Lemma 4.13, short step",
    "Below 1/√r, T(α) makes up a share α√r of the shortfall.",
    given=[*has_fallen, alpha < 1 / sqrt(r)],
    states=T_shortfall(alpha) <= (1 - alpha * sqrt(r)) * beta * tau * mu_at(alpha),
    using=[
        chain(T_shortfall(alpha) ** 2)
        .equals(i.sum(T_lacks**2), shortfall_of_T)
        .at_most(
            shrinkage**2 * i.sum(p_i**2),
            summed(T_lacks**2 <= shrinkage**2 * p_i**2, over=i, using=[_each_shrinks]),
        )
        .at_most((shrinkage * beta * tau * mu) ** 2, squares_are_small)
    ],
)
long_step = paper.lemma(
    "Lemma 4.13, long step",
    "From 1/√r on, T(α) has no shortfall.",
    given=[*has_fallen, alpha >= 1 / sqrt(r)],
    states=Eq(T_shortfall(alpha), 0),
    using=[
        shortfall_of_T,
        summed(Eq(T_lacks**2, 0), over=i, using=[on_either_side(T_i >= tau * mu_at(alpha))]),
    ],
)
paper.whole(
    "Lemma 4.13",
    "The shortfall of T(α). The paper omits the proof, which needs of the fall only μ(α) ≤ μ.",
    parts=[short_step, long_step],
)

higher_bound = sqrt(cond_G) * (2 * alpha**3 * third_bound + alpha**4 * fourth_bound)
terms = (alpha**3 * p_3c, alpha**3 * p_c3, alpha**4 * p_cc)
_third_order = have(
    norm(p_3c) + norm(p_c3) <= 2 * sqrt(cond_G) * third_bound,
    [product_norms[p_3c], product_norms[p_c3], eq_25],
)
higher_terms = paper.lemma(
    "(17)",
    "The size of what x̃(α)∘s̃(α) adds to T(α).",
    given=alpha >= 0,
    states=norm(z - T) <= higher_bound,
    using=[
        chain(norm(z - T))
        .at_most(
            alpha**3 * (norm(p_3c) + norm(p_c3)) + alpha**4 * norm(p_cc),
            *low_orders,
            triangle(*terms),
            expand(*map(norm, terms)),
        )
        .at_most(higher_bound, _third_order, lemma_4_10_b)
    ],
)
eq_28 = paper.lemma(
    "(28)",
    "The shortfall of x̃(α)∘s̃(α).",
    given=short_step.given,
    states=z_shortfall(alpha) <= (1 - alpha * sqrt(r)) * beta * tau * mu_at(alpha) + higher_bound,
    using=[lemma_2_6, short_step, higher_terms],
)


def loss(step: Expr) -> Expr:
    """The bound (17) at a step α, over α√r·βτμ."""
    return sqrt(cond_G) * sqrt(r) * (step**2 * cubic + step**3 * quartic) / (beta * tau)


def f_2(step: Expr) -> Expr:
    return loss(step) - floor.subs(alpha, step)


radius = beta * tau * mu_at(alpha)
eq_30 = paper.lemma(
    "(30)",
    "Where f₂ is not positive, the shortfall is within the neighbourhood's radius.",
    given=short_step.given,
    states=z_shortfall(alpha) - radius <= alpha * sqrt(r) * beta * tau * mu * f_2(alpha),
    using=[eq_28, eq_29],
)
eq_31 = paper.lemma("(31)", "f₂ is not positive at α̂₀.", given=cond_G >= 1, states=f_2(alpha_hat_0) <= 0)
paper.lemma(
    "Lemma 4.14, comparison",
    "The printed α̂₀ is at most the printed ᾱ₀, which is how the paper sees that the gap falls up to α̂₀.",
    given=cond_G >= 1,
    states=printed_alpha_hat <= printed_alpha_bar,
)
f_1_at_alpha_hat = paper.lemma(
    "Lemma 4.14, bound",
    "f₁ is not positive at α̂₀ either. It replaces the comparison, so α̂₀ and ᾱ₀ can be changed apart.",
    given=cond_G >= 1,
    states=f_1(alpha_hat_0) <= 0,
)
falls_far_enough = paper.lemma(
    "Lemma 4.14, falling gap",
    "The gap falls at least as far as α̂₀.",
    states=alpha_down >= alpha_hat_0,
    using=[falls_up_to(alpha_hat_0, f_1_at_alpha_hat)],
)
is_short = have([alpha_hat_0 > 0, alpha_hat_0 < 1 / sqrt(r)], [at_least_one])

up_to_bound = [alpha >= 0, alpha <= alpha_hat_0]
f_2_on_interval = have(f_2(alpha) <= 0, [at_least_one, eq_31, are_positive], opaque=[alpha_hat_0, *named])
_has_fallen = (
    chain(mu_at(alpha))
    .at_most(
        mu_at(0),
        have(alpha <= alpha_down, [falls_far_enough], opaque=[alpha_hat_0]),
        gap_falls.at(earlier=0, later=alpha),
        opaque=[alpha_hat_0],
    )
    .equals(mu, eq_26.part("gap").at(alpha=0), opaque=[alpha_hat_0])
)
gap_in_range = paper.lemma(
    "Lemma 4.14, range",
    "Up to α̂₀ the hypotheses of Lemma 4.13 hold. The paper does not check that μ(α) stays positive.",
    given=up_to_bound,
    states={
        "range": [alpha >= 0, alpha <= 1],
        "positive": mu_at(alpha) > 0,
        "fallen": mu_at(alpha) <= mu,
        "short": alpha < 1 / sqrt(r),
    },
    using=[
        is_short,
        have(mu_at(alpha) > 0, [have(floor > 0, [at_least_one]), eq_29], opaque=[alpha_hat_0, *named]),
        _has_fallen,
    ],
    opaque=[alpha_hat_0],
)
within_radius = paper.lemma(
    "Lemma 4.14, shortfall",
    "Up to α̂₀ the shortfall of x̃(α)∘s̃(α) is within the radius.",
    given=up_to_bound,
    states=z_shortfall(alpha) <= radius,
    using=[f_2_on_interval, gap_in_range, eq_30],
    opaque=[alpha_hat_0, *named],
)
product_inside = paper.lemma(
    "Lemma 4.14, product",
    "So x̃(α)∘s̃(α) is interior there.",
    given=up_to_bound,
    states=least_z(alpha) > 0,
    using=[least_by_shortfall, within_radius, gap_in_range.part("positive")],
)


def stays_interior(product_is_inside: Statement, bound: Expr) -> list[Reason]:
    return [
        continuity(
            least(alpha),
            variable=alpha,
            up_to=bound,
            starts=[iterates.part("interior")],
            using=[product_is_inside, lemma_2_5[least]],
        )
        for least in (least_x, least_s)
    ]


interior = stays_interior(product_inside, alpha_hat_0)
lemma_4_14 = paper.lemma(
    "Lemma 4.14",
    "The step is at least α̂₀. The paper bounds the shortfall of x̃(α)∘s̃(α), while (7) asks for that of "
    "Q(x̃(α)^½)s̃(α): the majorisation that links the two is proved here.",
    states=alpha_hat >= alpha_hat_0,
    using=[
        largest_step(
            step_6,
            at_least=alpha_hat_0,
            admissible=[is_short, falls_far_enough, step_5_reading.part("lower")],
            using=[*interior, within_radius, majorisation],
        )
    ],
)
