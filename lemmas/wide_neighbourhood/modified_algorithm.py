"""Our own repair, which is another algorithm: its predictor makes the gap fall as fast as the residual.

It keeps the neighbourhood, the test (10), the mixture (11), the corrector (12) and the curve (13).
"""

from .algorithm import *
from .directions import lemma_4_6
from .frame import Side
from .iterates import mixed_rows
from .notation import *

LEAST_RATIO, LARGEST_WEIGHT = Rational(2, 3), Rational(7, 8)

steering = paper.quantity(
    "steering",
    "how much faster than the residual the modified predictor lets the gap fall",
    measure=lambda at: at.step.steering,
    latex=r"\vartheta",
)
lift = paper.quantity(
    "lift",
    "the share of the gap that √r(τμe − x̃∘s̃)⁺ adds",
    measure=lambda at: at.p_i.sum() / (np.sqrt(at.r) * at.mu),
    latex=r"\pi",
)
pace = phi * mu_0


def right_side(weight: ExprLike) -> Side:
    """That of the direction which removes this share of the residual. Its trace is −(weight + ϑ)rμ."""
    return Side(0, -(weight + steering + lift), sqrt(r))


modified = paper.assumption(
    "Modified predictor",
    "The run follows our algorithm, and not the paper's. Its predictor has the right side h, in which ϑ "
    "steers μ towards five sixths of φμ⁰.",
    states={
        "h": Eq(h, right_side(delta).element),
        "lift": Eq(sqrt(r) * mu * lift, i.sum(p_i)),
        "steering": Eq(steering * pace, Rational(3, 8) * (mu - Rational(5, 6) * pace)),
    },
)
new_system_8 = paper.definition(
    "(8), modified predictor",
    "The direction that removes the residual, and lowers the gap at the rate 1 + ϑ.",
    states={
        "residual": Eq(first.image - first.slack, rho),
        "linear": Eq(first.linear, right_side(1).element),
    },
    using=[modified],
)
new_system_9 = paper.definition(
    "(9), modified predictor",
    "The direction that leaves the residual, and lowers the gap at the rate ϑ.",
    states={"residual": Eq(second.image, second.slack), "linear": Eq(second.linear, right_side(0).element)},
    using=[modified],
)
new_step_3 = paper.step_rule(
    "(10), modified predictor",
    "The largest weight that keeps (10), but at most 7/8.",
    step=delta,
    variable=t,
    keeps=mixed_trace >= -room,
    up_to=LARGEST_WEIGHT,
    using=[modified],
)
pace_at = (1 - delta * alpha) * pace
in_band = [LEAST_RATIO * pace_at <= mu_at(alpha), mu_at(alpha) <= pace_at]
new_step_6 = paper.step_rule(
    "Step 6, modified predictor",
    "Step 5 is dropped. The step is the largest up to which the curve stays in N(τ, β), and the gap between "
    "two thirds of φμ⁰ and φμ⁰.",
    step=alpha_hat,
    variable=alpha,
    keeps=[least_x(alpha) > 0, least_s(alpha) > 0, w_shortfall(alpha) <= beta * tau * mu_at(alpha), *in_band],
    throughout=True,
    using=[modified],
)

new_rows = mixed_rows("(11), rows, modified predictor", new_system_8, new_system_9, modified.part("h"))
new_ranges = paper.lemma(
    "Step 6, range, modified predictor",
    "Both δ and α̂ lie in [0, 1].",
    states=[delta >= 0, delta <= 1, alpha_hat >= 0, alpha_hat <= 1],
    using=[new_step_3.part("nonnegative", "capped"), new_step_6.part("nonnegative", "capped").at(alpha=0)],
)
_band = [LEAST_RATIO * pace <= mu, mu <= pace]
keeps_pace = paper.lemma(
    "Modified predictor, invariant",
    "The gap keeps pace with the residual, which is what the printed algorithm lacks. So ϑ and π are small.",
    states={
        "band": _band,
        "steering": [steering >= -Rational(1, 16), steering <= Rational(1, 16)],
        "lift": [lift >= 0, lift <= beta * tau],
    },
    using=[
        induction(_band, over=[gaps, infeasibilities], using=[new_step_6.part("keeps").at(alpha=alpha_hat)]),
        modified.part("steering"),
        have([lift >= 0, lift <= beta * tau], [modified.part("lift"), lemma_4_6, summed(p_i >= 0, over=i)]),
    ],
)
