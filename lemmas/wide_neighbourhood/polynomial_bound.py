"""Theorem 4.15 and Corollary 4.16, as printed and then with the conclusion of Lemma 4.5 assumed."""

from collections.abc import Sequence

from .algorithm import *
from .directions import lemma_4_5, lemma_4_5_assumed, lemma_4_11
from .gap import ceiling, from_above, gap_falls, named
from .iterates import eq_26, relative_infeasibility, remark_2, residual_shrinks, steps_are_legal
from .notation import *
from .step_length import is_short, lemma_4_14
from .systems import is_interior, lemma_4_2_nt, lemma_4_2_sx, lemma_4_2_xs, spread

longer_is_better = mu_at(alpha_hat) <= mu_at(alpha_hat_0)
first_minimiser = paper.assumption(
    "Step 5, first minimiser",
    "ᾱ is the first local minimiser of μ(α) on [0, 1]. Step 5 leaves the choice open, and Lemma 4.12 bounds "
    "this one.",
    states=Eq(alpha_bar, alpha_down),
)
first_step = first_step_repaired = paper.lemma(
    "(32), first step",
    "The step taken does at least as well as α̂₀, since the gap falls all the way to α̂.",
    states=longer_is_better,
    using=[
        is_short,
        lemma_4_14,
        have(alpha_hat <= alpha_down, [step_6.part("capped").at(alpha=0), first_minimiser]),
        gap_falls.at(earlier=alpha_hat_0, later=alpha_hat),
    ],
)
gap_at_bound = paper.lemma(
    "(32), gap at the bound",
    "The step α̂₀ removes a share θα̂₀ of the gap.",
    states=mu_at(alpha_hat_0) <= (1 - theta * alpha_hat_0) * mu,
    using=[
        have(
            mu_at(alpha_hat_0) <= ceiling(alpha_hat_0) * mu,
            [is_short, eq_26.part("gap").at(alpha=alpha_hat_0), from_above],
            opaque=[alpha_hat_0, *named],
        ),
        have(ceiling(alpha_hat_0) <= 1 - theta * alpha_hat_0, [at_least_one]),
    ],
    opaque=[alpha_hat_0],
)
eq_32 = paper.lemma(
    "(32)",
    "So does the step that is taken.",
    states=mu_at(alpha_hat) <= (1 - theta * alpha_hat_0) * mu,
    using=[first_step, gap_at_bound],
    opaque=[alpha_hat_0],
)
paper.alias("Step 5, repaired", first_minimiser)
paper.alias("(32), first step, repaired", first_step)
paper.alias("(32), conditional", eq_32)

log_accuracy = log(1 / epsilon)
gap_rate = theta * printed_alpha_hat * (1 + 2 * kappa) / (2 + 2 * kappa)
count = paper.variable("count", "a number of iterations", samples=[log_accuracy / gap_rate], latex="K")
paper.lemma(
    "(33)",
    "So many contractions at the printed rate bring the gap down to εμ⁰.",
    given=[cond_G >= 1, count >= 0, count >= log_accuracy / gap_rate],
    states=count * log(1 - gap_rate) <= log(epsilon),
    using=[have([gap_rate > 0, gap_rate < 1]), have(log(1 - gap_rate) <= -gap_rate)],
)

share = delta_0 * alpha_hat_0
are_small = have([delta_0 > 0, delta_0 <= theta, alpha_hat_0 > 0, alpha_hat_0 <= 1], [at_least_one])
constants = (delta_0, alpha_hat_0)
residual_contracts = have(
    phi_next <= (1 - share) * phi,
    [are_small, lemma_4_11, lemma_4_14, remark_2.part("nonnegative")],
    opaque=constants,
)
gap_contracts = have(mu_at(alpha_hat) <= (1 - share) * mu, [are_small, eq_32], opaque=constants)


def measure_contracts(
    removed: Expr, of_residual: Reason, of_gap: Reason, is_share: Reason, opaque: Sequence[Expr]
) -> list[Reason]:
    """χ is the larger of two ratios, so it loses any share that both of them lose."""
    at_most_all = have(removed <= 1, [is_share], opaque=opaque)
    ratios = (phi, phi_next, of_residual), (mu / mu_0, mu_at(alpha_hat) / mu_0, of_gap)
    return [
        chain(following)
        .at_most((1 - removed) * now, contracts, opaque=opaque)
        .at_most(
            (1 - removed) * chi, at_most_all, have(now <= chi, [still_running.part("measure")]), opaque=opaque
        )
        for now, following, contracts in ratios
    ]


both_contract = measure_contracts(share, residual_contracts, gap_contracts, are_small, constants)
one_iteration = paper.lemma(
    "Theorem 4.15, one iteration",
    "Each iteration removes a share δ₀α̂₀ of the residual and of the gap, and so of the stopping measure.",
    states=chi_next <= (1 - share) * chi,
    using=both_contract,
    opaque=constants,
)
accuracy = paper.lemma(
    "Theorem 4.15, accuracy",
    "When the test of Step 1 is met, the residual and the gap are at most ε times the first.",
    given=chi_next <= epsilon,
    states=[
        norm(residual_at.subs(alpha, alpha_hat)) <= epsilon * norm(rho_0),
        mu_at(alpha_hat) <= epsilon * mu_0,
    ],
    using=[
        chain(norm(rho_next))
        .equals(
            (1 - delta * alpha_hat) * norm(rho),
            residual_shrinks,
            expand(norm((1 - delta * alpha_hat) * rho)),
            steps_are_legal,
        )
        .equals(phi_next * norm(rho_0), residual_now, relative_infeasibility),
        next_residual,
    ],
)

is_bounded = paper.definition(
    "Bound on cond(G)",
    "The theorem's cond(G) is read as a bound over the run. On runs it is that of Lemma 4.2.",
    states=cond_G <= cond_max,
)
rate = paper.abbreviation(
    "rate", share, "δ₀α̂₀ at the bound on cond(G)", at={cond_G: cond_max}, latex=r"\varrho"
)
C = paper.abbreviation(
    "C", 4 / share, "the constant in the order, which hides β and τ", at={r: 1, kappa: 0, cond_G: 1}
)


def iterations(
    label: str,
    summary: str,
    factor: Expr,
    conditioning: Statement,
    *,
    progress: Statement = one_iteration,
    removed: Expr = share,
) -> Statement:
    """At most `factor` · log(1/ε) iterations precede any that is begun, if each has `removed` that share."""
    x = 1 / factor
    contracts = have(
        chi_next <= (1 - x) * chi,
        [progress, have(removed >= x, [at_least_one, is_interior, conditioning]), still_running.part("test")],
        opaque=[constant for constant in constants if removed.has(constant)],
    )
    return paper.lemma(
        label,
        summary,
        states=paper.k <= factor * log_accuracy,
        using=[
            contraction(
                measures, rate=x, above=epsilon, using=[contracts], running=[still_running.part("test")]
            )
        ],
    )


explicit_bound = iterations(
    "Theorem 4.15, explicit bound",
    "The count that the proof arrives at: log(1/ε)/(δ₀α̂₀).",
    1 / rate,
    is_bounded,
)
order = C * (1 + kappa) ** 2 * r
theorem_4_15 = iterations(
    "Theorem 4.15",
    "The count is O(√cond(G)(1 + κ)² r log(1/ε)), with the proof's constant C, which hides β and τ.",
    order * sqrt(cond_max),
    is_bounded,
)
corollary = {
    "nt": iterations("Corollary 4.16, NT", "The count is O((1 + κ)² r log(1/ε)).", order, lemma_4_2_nt),
    **{
        name: iterations(
            f"Corollary 4.16, {name}",
            "The count is O((1 + κ)² r^(3/2) log(1/ε)).",
            order * sqrt(spread),
            conditioning,
        )
        for name, conditioning in (("xs", lemma_4_2_xs), ("sx", lemma_4_2_sx))
    },
}
paper.whole("Corollary 4.16", "The order for the three usual directions.", parts=[*corollary.values()])

conditional = paper.restate("conditional", replacing={lemma_4_5: lemma_4_5_assumed})
