"""Theorem 4.15 from a feasible start, where Lemma 4.5 is not needed. This form is ours."""

from .algorithm import *
from .citations import weights
from .directions import eq_23, lemma_4_7, second_bound
from .iterates import relative_infeasibility, remark_2
from .notation import *
from .polynomial_bound import eq_32, is_bounded, iterations, log_accuracy, measure_contracts, theorem_4_15
from .step_length import lemma_4_14
from .systems import lemma_4_4

is_feasible = paper.assumption("Feasible start", "The start has no residual.", states=Eq(norm(rho_0), 0))
no_residual = paper.definition(
    "Infimum ζ, no residual",
    "Where ρ = 0, the pair (0, 0) is among those of the infimum.",
    given=Eq(norm(rho), 0),
    states=Eq(zeta, 0),
)
_stays_feasible = have(Eq(norm(rho), 0), [is_feasible, residual_now, relative_infeasibility])
first_is_short = paper.lemma(
    "Lemma 4.8, feasible start",
    "With no residual to remove, the first direction has the bound (23) of the second.",
    states=first.size <= second_bound,
    using=[have(Eq(zeta, 0), [_stays_feasible, no_residual]), lemma_4_4, lemma_4_7],
)

own_traces = [
    have(inner(a.dx, a.ds) >= -second_bound / 2, [weights[a, a], cauchy_schwarz(a.u, a.v), size])
    for a, size in ((first, first_is_short), (second, eq_23))
]
cross_traces = have(
    inner(first.dx, second.ds) + inner(second.dx, first.ds) >= -second_bound,
    [
        *(
            have(
                2 * inner(a.dx, b.ds) >= -(norm(a.u) ** 2) - norm(b.v) ** 2,
                [weights[a, b], cauchy_schwarz(a.u, b.v)],
            )
            for a, b in ((first, second), (second, first))
        ),
        first_is_short,
        eq_23,
    ],
)
keeps_10 = have(mixed_trace >= -second_bound / 2, [expand(mixed_trace), *own_traces, cross_traces])
full_weight = paper.lemma(
    "Lemma 4.11, feasible start",
    "Every weight then keeps (10), so δ is 1.",
    states=delta >= 1,
    using=[largest_step(step_3, at_least=1, using=[keeps_10])],
)

removed = theta * alpha_hat_0
named = (alpha_hat_0, theta)
are_shares = have([theta > 0, theta <= 1, alpha_hat_0 > 0, alpha_hat_0 <= 1], [at_least_one])
residual_contracts = have(
    phi_next <= (1 - removed) * phi,
    [are_shares, full_weight, lemma_4_14, remark_2.part("nonnegative")],
    opaque=named,
)
one_iteration = paper.lemma(
    "Theorem 4.15, one iteration from a feasible start",
    "Each iteration removes a share θα̂₀ of the stopping measure.",
    states=chi_next <= (1 - removed) * chi,
    using=measure_contracts(removed, residual_contracts, eq_32, are_shares, named),
    opaque=named,
)
C_feasible = paper.abbreviation(
    "C_feasible",
    2 / removed,
    "the constant in the order from a feasible start, which hides β and τ",
    at={r: 1, kappa: 0, cond_G: 1},
    latex="C_f",
)
feasible_order = C_feasible * (1 + kappa) * sqrt(r) * sqrt(cond_max)
theorem = iterations(
    "Theorem 4.15, feasible start",
    "From a feasible start the count is O(√cond(G)(1 + κ)√r log(1/ε)), which is within the printed order.",
    feasible_order,
    is_bounded,
    progress=one_iteration,
    removed=removed,
)
paper.main_result(
    theorem_4_15,
    stands=theorem,
    bound=1 + feasible_order * log_accuracy,
    order="O(√cond(G)·(1 + κ)²·r·log(1/ε))",
)
