"""Lemmas 4.5 to 4.11: the sizes of the four directions, and the weight δ."""

from collections.abc import Sequence

from .algorithm import *
from .citations import inverse_off_frame, lemma_4_1, product_norms, weights
from .frame import duality_gap, inverse_on_frame, shortfall_now
from .iterates import above_target, below_target, each_is_large, least_is_large, predictor_rows
from .notation import *
from .systems import corrector_size, lemma_4_4, second_size

THREE_HALVES = Rational(3, 2)

infimum_is_small = zeta**2 <= 4 * (1 + 4 * kappa) ** 2 * r**2 * mu / least_share
lemma_4_5 = paper.tested(
    "Lemma 4.5",
    "The residual is small beside the gap, in every iteration. For the proof, the paper refers to "
    "the technique of Lemma 4.6 in its [21], which we have not read.",
    states=infimum_is_small,
)
lemma_4_5_assumed = paper.assumption(
    "Lemma 4.5, as an assumption",
    "The residual stays small beside the gap, as Lemma 4.5 claims. This holds from a feasible start.",
    states=infimum_is_small,
)

squares_are_small = have(i.sum(p_i**2) <= (beta * tau * mu) ** 2, [iterates.part("near"), shortfall_now])
level = beta * tau * mu / sqrt(r)
lemma_4_6 = paper.lemma(
    "Lemma 4.6",
    "The trace of (τμe − x̃∘s̃)⁺. The paper cites this, and it is proved here.",
    states=i.sum(p_i) <= sqrt(r) * beta * tau * mu,
    using=[summed(2 * level * p_i <= p_i**2 + level**2, over=i), squares_are_small],
)

h_bound = (1 + beta * tau) * r * mu
each_term = h_i**2 / w_i <= w_i + r * p_i**2 / (least_share * mu)
above = [have(h_i**2 / w_i <= w_i, [above_target.part("h")])]
below = [have(Eq(h_i**2, r * p_i**2), [below_target.part("h")]), each_is_large]
lemma_4_7 = paper.lemma(
    "Lemma 4.7",
    "The size of the predictor's right side. The paper cites this, and it is proved here.",
    states=norm(h_bar) ** 2 <= h_bound,
    using=[
        inverse_on_frame,
        summed(
            each_term, over=i, using=[by_cases(each_term, on=w_i >= tau * mu, then=above, otherwise=below)]
        ),
        duality_gap,
        squares_are_small,
    ],
)

eta = Max(sqrt(1 + beta * tau), sqrt(1 / least_share))
paper.lemma(
    "Lemma 4.8, ω",
    "The second term of η is always the larger, which gives ω its closed form.",
    states=[Eq(omega, 12 * eta), omega >= 12],
)
first_bound = omega**2 * (1 + 2 * kappa) ** 3 * r**2 * mu
_both_are_small = [
    have(norm(h_bar) <= omega * r * sqrt(mu) / 12, [lemma_4_7]),
    have(zeta <= omega * (1 + 4 * kappa) * r * sqrt(mu) / 6, [lemma_4_5]),
]
lemma_4_8 = paper.lemma(
    "Lemma 4.8",
    "The size of the direction that removes the residual.",
    states=first.size <= first_bound,
    using=[
        chain(first.size)
        .at_most((1 + 2 * kappa) * (norm(h_bar) + 3 * zeta) ** 2, lemma_4_4)
        .at_most(
            first_bound,
            have(norm(h_bar) + 3 * zeta <= omega * (1 + 2 * kappa) * r * sqrt(mu), _both_are_small),
        )
    ],
)
second_bound = (1 + 2 * kappa) * h_bound
eq_23 = paper.lemma(
    "(23)",
    "The size of the other direction.",
    states=second.size <= second_bound,
    using=[second_size, lemma_4_7],
)


def trace_bound(label: str, a: Direction, b: Direction, bound: Expr, reasons: Sequence[Reason]) -> Statement:
    """|Tr(Δx̃∘Δs̃)| is at most any bound on ‖G^(−½)Δx̃‖‖G^½Δs̃‖."""
    return paper.lemma(
        label,
        "A trace is bounded through the weighted norms, by the Cauchy-Schwarz inequality.",
        states=Abs(inner(a.dx, b.ds)) <= bound,
        using=[
            chain(Abs(inner(a.dx, b.ds)))
            .at_most(norm(a.u) * norm(b.v), weights[a, b], cauchy_schwarz(a.u, b.v))
            .at_most(bound, *reasons)
        ],
    )


def by_sizes(a: Direction, b: Direction, sizes: dict[Direction, Statement]) -> list[Reason]:
    bounds = sizes[a].states[0].right, sizes[b].states[0].right
    return [have(norm(a.u) <= sqrt(bounds[0]), [sizes[a]]), have(norm(b.v) <= sqrt(bounds[1]), [sizes[b]])]


mixed_bound = omega * sqrt(1 + beta * tau) * (1 + 2 * kappa) ** 2 * r**THREE_HALVES * mu
sizes = {first: lemma_4_8, second: eq_23}
lemma_4_9 = [
    trace_bound("Lemma 4.9, (1)", first, first, first_bound / 2, [lemma_4_8]),
    trace_bound("Lemma 4.9, (2)", second, second, second_bound / 2, [eq_23]),
    trace_bound("Lemma 4.9, (3)", first, second, mixed_bound, by_sizes(first, second, sizes)),
    trace_bound("Lemma 4.9, (4)", second, first, mixed_bound, by_sizes(second, first, sizes)),
]
paper.whole("Lemma 4.9", "The four traces between the two directions. Part (1) is (22).", parts=lemma_4_9)

lemma_4_10_a = paper.lemma(
    "Lemma 4.10, (a)",
    "The size of the predictor. Through (10) it needs no bound on the residual.",
    states=predictor.size <= Rational(11, 5) * second_bound,
    using=[
        chain(predictor.size)
        .equals(
            norm(h_bar) ** 2 - 2 * inner(predictor.u, predictor.v),
            predictor_rows.part("weighted"),
            expand(norm(predictor.u + predictor.v)),
        )
        .at_most(
            h_bound + 2 * room,
            lemma_4_7,
            mixture.part("scaled"),
            step_3.part("keeps"),
            weights[predictor, predictor],
        )
        .at_most(Rational(11, 5) * second_bound)
    ],
)
second_order = paper.lemma(
    "Lemma 4.10, second-order term",
    "The size of the corrector's right side.",
    states=norm(p_33) <= Rational(11, 10) * sqrt(cond_G) * second_bound,
    using=[product_norms[p_33], lemma_4_1[predictor, predictor].part("norms"), lemma_4_10_a],
)
fourth_bound = 121 * (1 + 2 * kappa) ** 3 * cond_G * (1 + beta * tau) ** 2 * r**2 * mu / (200 * least_share)
third_bound = (
    9 * sqrt(cond_G) * (1 + 2 * kappa) ** 2 * (1 + beta * tau) ** THREE_HALVES * r**THREE_HALVES * mu
) / (5 * sqrt(least_share))
eq_24 = paper.lemma(
    "(24)",
    "The size of the corrector.",
    states=corrector.size <= 2 * fourth_bound,
    using=[
        chain(corrector.size)
        .at_most((1 + 2 * kappa) * norm(p_bar) ** 2, corrector_size)
        .at_most((1 + 2 * kappa) * norm(p_33) ** 2 / (least_share * mu), inverse_off_frame, least_is_large)
        .at_most(2 * fourth_bound, second_order)
    ],
)
lemma_4_10_b = paper.lemma(
    "Lemma 4.10, (b)",
    "The size of the fourth-order term.",
    states=norm(p_cc) <= sqrt(cond_G) * fourth_bound,
    using=[product_norms[p_cc], lemma_4_1[corrector, corrector].part("norms"), eq_24],
)
sizes = {predictor: lemma_4_10_a, corrector: eq_24}
third_pairs = ((predictor, corrector), (corrector, predictor))
higher_traces = [
    trace_bound("Lemma 4.10, (c)", corrector, corrector, fourth_bound, [eq_24]),
    trace_bound("Lemma 4.10, (d)", predictor, corrector, third_bound, by_sizes(predictor, corrector, sizes)),
    trace_bound("Lemma 4.10, (e)", corrector, predictor, third_bound, by_sizes(corrector, predictor, sizes)),
]
paper.whole(
    "Lemma 4.10",
    "The sizes of the predictor, and of the terms of higher order.",
    parts=[lemma_4_10_a, lemma_4_10_b, *higher_traces],
)
eq_25 = paper.lemma(
    "(25)",
    "The factors of the third-order terms.",
    states=[norm(a.dx) * norm(b.ds) <= sqrt(cond_G) * third_bound for a, b in third_pairs],
    using=[
        chain(norm(a.dx) * norm(b.ds))
        .at_most(sqrt(cond_G) * norm(a.u) * norm(b.v), lemma_4_1[a, b])
        .at_most(
            sqrt(cond_G) * third_bound, have(norm(a.u) * norm(b.v) <= third_bound, by_sizes(a, b, sizes))
        )
        for a, b in third_pairs
    ],
)


def f(weight: Expr) -> Expr:
    scaled = weight * omega * (1 + 2 * kappa) * sqrt(r)
    return scaled**2 / 2 + 2 * scaled * sqrt(1 + beta * tau) - (1 + beta * tau) / 10


root = (sqrt(Rational(21, 5)) - 2) * sqrt(1 + beta * tau) / (omega * (1 + 2 * kappa) * sqrt(r))
paper.lemma("Lemma 4.11, root", "The positive root of the quadratic f.", states=Eq(f(root), 0))
below_root = paper.lemma(
    "Lemma 4.11, bound", "δ₀ is at most that root.", states=[delta_0 > 0, delta_0 <= root]
)
terms = [
    (t**2, first, first, first_bound / 2),
    ((1 - t) ** 2, second, second, second_bound / 2),
    (t * (1 - t), first, second, mixed_bound),
    (t * (1 - t), second, first, mixed_bound),
]
worst_trace = -sum(share * bound for share, _, _, bound in terms)
by_f = paper.lemma(
    "Lemma 4.11, quadratic",
    "Up to the root of f, the bounds of Lemma 4.9 add up to no more than (10) allows.",
    given=[t >= 0, t <= root],
    states=worst_trace >= -room,
    using=[
        have([t <= 1, f(t) <= 0]),
        have(worst_trace + room >= -(1 + 2 * kappa) * r * mu * f(t), [have(t <= 1)]),
    ],
)
each_trace = [
    have(inner(a.dx, b.ds) >= -bound, [part]) for (_, a, b, bound), part in zip(terms, lemma_4_9, strict=True)
]
keeps_10 = [
    have(t <= root, [below_root], opaque=[delta_0]),
    by_f,
    have(mixed_trace >= worst_trace, [have(t <= 1), expand(mixed_trace), *each_trace]),
]
lemma_4_11 = paper.lemma(
    "Lemma 4.11",
    "The weight δ is at least δ₀.",
    states=delta >= delta_0,
    using=[largest_step(step_3, at_least=delta_0, using=keeps_10)],
)
