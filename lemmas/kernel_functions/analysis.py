"""Section 5: Theorem 5.2, the count of steps."""

from .algorithm import *
from .key_lemma import *
from .notation import *
from .scheme import *

meaning_of_Psi_0 = paper.definition(
    "Theorem 5.2, meaning of Ψ0", "Ψ₀ is that bound.", states=Eq(Psi_0, most_after_update)
)
meaning_of_constants = paper.assumption(
    "Theorem 5.2, meaning of β and γ",
    "β and γ, which the paper does not define, are such that α̃δ² ≥ βΨ^(1−γ) in every step. They exist for "
    "every eligible kernel, by the least decrease of the default step.",
    states=alpha * delta**2 >= beta * Psi ** (1 - gamma),
)


def _below_now(*reasons: Reason) -> Reason:
    return by_cases(
        Psi <= Psi_0, on=follows_update, then=[growth, meaning_of_Psi_0], otherwise=[*reasons, no_update]
    )


stays_below = paper.lemma(
    "Theorem 5.2, barrier",
    "The barrier never exceeds Ψ₀, since each step lowers it.",
    states=Psi <= Psi_0,
    using=[_below_now(induction(Psi_last <= Psi_0, over=[barriers], using=[_below_now(), descent]))],
)
one_step = paper.lemma(
    "Theorem 5.2, one step",
    "Each step lowers Ψ^γ by at least βγ.",
    states=Psi_next**gamma <= Psi**gamma - beta * gamma,
    using=[
        chain(Psi_next**gamma)
        .at_most(Psi**gamma - gamma * Psi ** (gamma - 1) * (Psi - Psi_next), inner_loop)
        .at_most(
            Psi**gamma - beta * gamma,
            have(Psi ** (gamma - 1) * (Psi - Psi_next) >= beta, [inner_loop, decrease, meaning_of_constants]),
        )
    ],
)


def within_budget(count: Expr, barrier: Expr, outer: Expr) -> Relations:
    """Each update brings at most Ψ₀^γ, and each step spends at least βγ."""
    return count * beta * gamma + barrier**gamma <= outer * Psi_0**gamma


budget_so_far = within_budget(paper.k, Psi_last, updates_last)
power_after_update = have(Psi**gamma <= Psi_0**gamma, [stays_below])


def budget_now(*reasons: Reason) -> Reason:
    """The same holds when this step begins, whether or not μ was updated since the last."""
    return by_cases(
        within_budget(paper.k, Psi, updates),
        on=follows_update,
        then=[*reasons, whole_updates, power_after_update],
        otherwise=[*reasons, no_update],
    )


invariant = paper.lemma(
    "Theorem 5.2, invariant",
    "The steps taken and the barrier that is left are paid for by the updates made.",
    states=budget_so_far,
    using=[induction(budget_so_far, over=[barriers, update_counts], using=[budget_now(), one_step])],
)
per_update = Psi_0**gamma / (beta * gamma)
inner_count = paper.lemma(
    "Theorem 5.2, inner iterations",
    "There are at most Ψ₀^γ/(βγ) steps for each update of μ.",
    states=steps <= updates * per_update,
    using=[budget_now(invariant), one_step],
)
outer_count = paper.lemma(
    "Theorem 5.2, outer iterations",
    "The number of updates of μ.",
    states=updates <= 1 + log_of_gap / theta,
    using=[
        chain(log_of_gap)
        .at_least((1 - updates) * log(1 - theta), barrier_parameter.part("value"), outer_loop)
        .at_least(
            (updates - 1) * theta, have(log(1 - theta) <= -theta), barrier_parameter.part("first update")
        )
    ],
)
bound = per_update * (1 + log_of_gap / theta)
repaired = paper.lemma(
    "Theorem 5.2, repaired",
    "The number of steps, with μ⁰ in the logarithm and one more outer iteration.",
    states=steps <= bound,
    using=[inner_count, outer_count],
)
paper.lemma(
    "Theorem 5.2, order",
    "Once rμ⁰ ≥ e·ε, the count is O(Ψ₀^γ/(θβγ)·log(rμ⁰/ε)), with a constant 2 that hides no parameter.",
    given=log_of_gap >= 1,
    states=steps <= 2 * per_update / theta * log_of_gap,
    using=[repaired],
)

rounded_up = steps <= per_update * (1 + log(r / epsilon) / theta)
normalised = paper.lemma(
    "Theorem 5.2, normalised start",
    "For μ⁰ ≤ 1 the printed logarithm serves, with one outer iteration more for rounding.",
    given=mu_0 <= 1,
    states=rounded_up,
    using=[inner_count, have(updates <= 1 + log(r / epsilon) / theta, [outer_count])],
)
QUOTED = "Lesaja and Roos, the paper's [15], Theorem 6.2, as the paper quotes it"
theorem_5_2 = paper.cited(
    "Theorem 5.2",
    "The number of steps, as (20) bounds it. We allow one outer iteration more, for the rounding that such "
    "counts leave unsaid.",
    source=QUOTED,
    states=rounded_up,
    using=[meaning_of_Psi_0, meaning_of_constants],
)
paper.alias("(20)", theorem_5_2)
unrounded = paper.cited(
    "Theorem 5.2, without rounding",
    "(20) to the letter, for μ⁰ = 1.",
    source=QUOTED,
    given=Eq(mu_0, 1),
    states=steps <= per_update / theta * log(r / epsilon),
    using=[meaning_of_Psi_0, meaning_of_constants],
)


paper.main_result(theorem_5_2, stands=repaired, bound=bound, order="Ψ₀^γ·log(r/ε)/(θβγ)")
