"""Remarks 1 and 2, and the identities (15), (16) and (26) along the curve."""

from .algorithm import *
from .citations import product_traces
from .frame import duality_gap, shortfall_now, traces, weighted_row
from .notation import *

contains_narrow = paper.lemma(
    "Remark 1, first inclusion",
    "A point with no eigenvalue below τμ is in N(τ, β).",
    given=least_w >= tau * mu,
    states=in_neighbourhood,
    using=[
        shortfall_now,
        summed(Eq(p_i**2, 0), over=i, using=[lacking, bounds_each(least_w)]),
    ],
)
inside_wide = paper.lemma(
    "Remark 1, second inclusion",
    "In N(τ, β) no eigenvalue is below (1 − β)τμ.",
    given=in_neighbourhood,
    states=least_w >= least_share * mu,
    using=[
        attained(
            least_w >= least_share * mu,
            at=least_w,
            using=[have(p_i <= shortfall, [one_term(p_i**2, over=i), shortfall_now]), lacking],
        )
    ],
)
paper.whole(
    "Remark 1",
    "N(τ, β) lies between two negative-infinity neighbourhoods.",
    parts=[contains_narrow, inside_wide],
)
above_target = paper.lemma(
    "Eigenvalues of h, above the target",
    "Where x̃∘s̃ is at least τμ, h takes it down to that.",
    given=w_i >= tau * mu,
    states={"p": Eq(p_i, 0), "h": Eq(h_i, tau * mu - w_i)},
    using=[lacking, common_frame.part("h")],
)
below_target = paper.lemma(
    "Eigenvalues of h, below the target",
    "Elsewhere h is √r times the shortfall.",
    given=w_i < tau * mu,
    states={"p": Eq(p_i, tau * mu - w_i), "h": Eq(h_i, sqrt(r) * p_i)},
    using=[lacking, common_frame.part("h")],
)
least_is_large = have(least_w >= least_share * mu, [iterates.part("near"), inside_wide])
each_is_large = have(w_i >= least_share * mu, [least_is_large, bounds_each(least_w)])


def mixed_rows(label: str, *systems: Reason) -> Statement:
    rows = Eq(predictor.image - predictor.slack, delta * rho), Eq(predictor.linear, h)
    images = paper.unfolding(*(each for a in directions[:3] for each in (a.image, a.slack, a.linear)))
    are_met = have(rows, [mixture, images, *systems])
    return paper.lemma(
        label,
        "The predictor removes δρ, and has the right side h.",
        states={"residual": rows[0], "linear": rows[1], "weighted": Eq(predictor.u + predictor.v, h_bar)},
        using=[are_met, weighted_row(predictor, h, are_met), paper.unfolding(h_bar)],
    )


predictor_rows = mixed_rows("(11), rows", system_8, system_9)
eq_15 = paper.lemma(
    "(15)",
    "The residual shrinks along the curve.",
    states=Eq(residual_at, (1 - delta * alpha) * rho),
    using=[residual_now, predictor_rows.part("residual"), system_12.part("residual")],
)
steps_are_legal = paper.lemma(
    "Step 6, range",
    "Both δ and α̂ lie in [0, 1].",
    states=[delta >= 0, delta <= 1, alpha_hat >= 0, alpha_hat <= 1],
    using=[
        step_3.part("nonnegative", "capped"),
        step_6.part("nonnegative", "capped").at(alpha=0),
        step_5_reading.part("upper"),
    ],
)
residual_shrinks = have(
    Eq(rho_next, (1 - delta * alpha_hat) * rho), [eq_15.at(alpha=alpha_hat), next_residual]
)
share_left = [phi >= 0, phi <= 1]
off_course = rho - phi * rho_0
remark_2 = paper.lemma(
    "Remark 2",
    "The residual is φ times the first, with φ in [0, 1].",
    states={"drift": Eq(drift, 0), "nonnegative": share_left[0], "at most 1": share_left[1]},
    using=[
        induction(
            Eq(drift, 0),
            over=[drifts],
            using=[
                residual_shrinks,
                residual_now,
                expand(norm(off_course), norm((1 - delta * alpha_hat) * off_course)),
            ],
        ),
        induction(share_left, over=[infeasibilities], using=[steps_are_legal]),
    ],
)
relative_infeasibility = paper.lemma(
    "Remark 2, norms",
    "So φ is the relative infeasibility.",
    states=Eq(norm(residual), phi * norm(rho_0)),
    using=[
        remark_2.part("drift", "nonnegative"),
        triangle(residual - phi * rho_0, phi * rho_0),
        triangle(phi * rho_0 - residual, residual),
        expand(norm(phi * rho_0)),
    ],
)

higher_order = alpha**3 * (p_3c + p_c3) + alpha**4 * p_cc
low_orders = (predictor_rows.part("linear"), system_12.part("linear"))
paper.lemma(
    "(16)",
    "The corrector removes the second-order term of x̃(α)∘s̃(α), which leaves those of (17).",
    states=Eq(z, T + higher_order),
    using=low_orders,
)

third_order = inner(predictor.dx, corrector.ds) + inner(corrector.dx, predictor.ds)
fourth_order = inner(corrector.dx, corrector.ds)
first_order = (tau - 1) * mu + (sqrt(r) - 1) / r * i.sum(p_i)
gap_polynomial = mu + alpha * first_order + (alpha**3 * third_order + alpha**4 * fourth_order) / r
trace_of_h = have(
    Eq(i.sum(h_i), r * first_order),
    [
        summed(
            Eq(h_i, tau * mu - w_i + (sqrt(r) - 1) * p_i), over=i, using=[lacking, common_frame.part("h")]
        ),
        duality_gap,
    ],
)
eq_26 = paper.lemma(
    "(26)",
    "The gap along the curve, and its derivative.",
    states={
        "gap": Eq(mu_at(alpha), gap_polynomial),
        "slope": Eq(mu_slope(alpha), gap_polynomial.diff(alpha)),
    },
    using=[
        *low_orders,
        gap_along,
        expand(inner(e, z), inner(e, z.diff(alpha))),
        traces,
        *product_traces.values(),
        trace_of_h,
        duality_gap,
    ],
)
