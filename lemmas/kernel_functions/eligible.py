"""Section 4: what (16) and (17) say of the run's kernel, and what follows from them by calculus."""

from proofcheck import kernel_conditions

from .notation import *

SUMMARIES = {
    "16-a": "ψ and ψ′ vanish at 1.",
    "16-b": "ψ is strictly convex.",
    "16-c": "ψ tends to infinity at 0 and at infinity.",
    "17-a": "tψ″ + ψ′ is positive below 1.",
    "17-b": "ψ″ decreases.",
    "17-c": "2ψ″² − ψ′ψ‴ is positive below 1.",
    "17-d": "tψ″/ψ′ decreases above 1.",
}
_conditions = kernel_conditions(psi(t), t, stretch, derivatives=(dpsi(t), d2psi(t), d3psi(t)))
eligible = {
    label: paper.definition(
        f"Eligible kernel, ({label})",
        f"The method is run with an eligible kernel: {SUMMARIES[label]}",
        given=given,
        states=states,
    )
    for label, (given, states) in _conditions.items()
}
at_one, is_convex = eligible["16-a"].at(t=1), eligible["16-b"]


def rising(f: Expr, start: ExprLike, end: ExprLike, *reasons: Reason) -> Reason:
    """f, a function of y, is no less at the end than at the start."""
    return increasing(f, variable=y, start=start, end=end, using=reasons)


curvature_falls = paper.lemma(
    "Calculus, ψ″ falls",
    "By (17-b).",
    given=[t > 0, t <= u],
    states=d2psi(u) <= d2psi(t),
    using=[rising(-d2psi(y), t, u, eligible["17-b"].at(t=y))],
)
slope_below_tangent = paper.lemma(
    "Calculus, ψ′ is concave",
    "It lies below its tangents.",
    given=[t > 0, u > 0],
    states=dpsi(u) <= dpsi(t) + d2psi(t) * (u - t),
    using=[
        by_cases(
            dpsi(u) <= dpsi(t) + d2psi(t) * (u - t),
            on=u >= t,
            then=[rising(d2psi(t) * y - dpsi(y), t, u, curvature_falls.at(u=y))],
            otherwise=[rising(dpsi(y) - d2psi(t) * y, u, t, curvature_falls.at(t=y, u=t))],
        )
    ],
)
slope_rises = paper.lemma(
    "Calculus, ψ′ rises",
    "By (16-b).",
    given=[t > 0, t <= u],
    states=dpsi(t) <= dpsi(u),
    using=[rising(dpsi(y), t, u, is_convex.at(t=y))],
)
slope_above_one = paper.lemma(
    "Calculus, ψ′ above 1",
    "It is at least (t − 1)ψ″, and so not negative.",
    given=t >= 1,
    states=[dpsi(t) >= (t - 1) * d2psi(t), d2psi(t) > 0, dpsi(t) >= 0],
    using=[slope_below_tangent.at(u=1), at_one, is_convex],
)
slope_below_one = paper.lemma(
    "Calculus, ψ′ below 1",
    "It is not positive.",
    given=[t > 0, t <= 1],
    states=dpsi(t) <= 0,
    using=[slope_rises.at(u=1), at_one],
)
value_rises = paper.lemma(
    "Calculus, ψ rises above 1",
    "Its slope is not negative there.",
    given=[t >= 1, t <= u],
    states=psi(t) <= psi(u),
    using=[rising(psi(y), t, u, slope_above_one.at(t=y))],
)
nonnegative = paper.lemma(
    "Calculus, ψ ≥ 0",
    "ψ is least at 1.",
    given=t > 0,
    states=psi(t) >= 0,
    using=[
        by_cases(
            psi(t) >= psi(1),
            on=t >= 1,
            then=[value_rises.at(t=1, u=t)],
            otherwise=[rising(-psi(y), t, 1, slope_below_one.at(t=y))],
        ),
        at_one,
    ],
)
value_above_one = paper.lemma(
    "Calculus, ψ above 1",
    "ψ′ is concave and rises from 0, which bounds its integral.",
    given=t >= 1,
    states={
        "lower": psi(t) >= (t - 1) * dpsi(t) / 2,
        "upper": psi(t) <= (t - 1) * dpsi(t),
        "parabola": psi(t) <= d2psi(1) * (t - 1) ** 2 / 2,
    },
    using=[
        rising(psi(y) - (y - 1) * dpsi(y) / 2, 1, t, slope_above_one.at(t=y)),
        rising(y * dpsi(t) - psi(y), 1, t, slope_rises.at(t=y, u=t)),
        rising(d2psi(1) * (y - 1) ** 2 / 2 - psi(y), 1, t, slope_below_tangent.at(t=1, u=y), at_one),
        at_one,
    ],
)

# ψ′² − 2ψ″(t)·ψ is greatest at t, and is no less below 1 than at 1.
_excess = dpsi(y) ** 2 - 2 * d2psi(t) * psi(y)
_falls_beyond = rising(-_excess, t, u, curvature_falls.at(u=y), slope_above_one.at(t=y))
_square_between = paper.lemma(
    "Calculus, ψ′²/ψ falls above 1",
    "Both values are compared through ψ″(t).",
    given=[t >= 1, t <= u],
    states={
        "tangent": _excess.subs(y, u) <= _excess.subs(y, t),
        "start": _excess.subs(y, t) >= 0,
    },
    using=[
        _falls_beyond,
        rising(_excess, 1, t, curvature_falls.at(t=y, u=t), slope_above_one.at(t=y)),
        at_one,
    ],
)
_compared = dpsi(u) ** 2 * psi(t) <= dpsi(t) ** 2 * psi(u)
square_over_value = paper.lemma(
    "Calculus, ψ′²/ψ",
    "Of the points at which ψ is at most ψ(u), none has a smaller ψ′²/ψ than u ≥ 1.",
    given=[t > 0, u >= 1, psi(t) <= psi(u)],
    states=_compared,
    using=[
        by_cases(
            _compared,
            on=t >= 1,
            then=[
                by_cases(
                    _compared,
                    on=t <= u,
                    then=[nonnegative, _square_between],
                    otherwise=[
                        nonnegative,
                        have(
                            dpsi(u) ** 2 <= dpsi(t) ** 2, [slope_rises.at(t=u, u=t), slope_above_one.at(t=u)]
                        ),
                    ],
                )
            ],
            otherwise=[
                nonnegative,
                have(dpsi(u) ** 2 <= 2 * d2psi(1) * psi(u), [_square_between.at(t=1), at_one]),
                have(
                    dpsi(t) ** 2 >= 2 * d2psi(1) * psi(t),
                    [
                        rising(
                            -_excess.subs(t, 1), t, 1, curvature_falls.at(t=y, u=1), slope_below_one.at(t=y)
                        ),
                        at_one,
                    ],
                ),
            ],
        )
    ],
)

is_steep = paper.lemma(
    "Calculus, ψ′ is positive",
    "It vanishes only at 1.",
    given=t > 1,
    states=dpsi(t) > 0,
    using=[slope_above_one],
)
_ratio_falls = dpsi(stretch * u) * dpsi(t) <= dpsi(stretch * t) * dpsi(u)
stretched_slope = paper.lemma(
    "Calculus, ψ′(βt)/ψ′(t)",
    "By (17-d) it falls above 1. Below 1, ψ′(t) is negative and the ratio is at most 1.",
    given=[t > 0, t <= u, u > 1, stretch > 1],
    states=_ratio_falls,
    using=[
        by_cases(
            _ratio_falls,
            on=t > 1,
            then=[
                rising(-dpsi(stretch * y) / dpsi(y), t, u, eligible["17-d"].at(t=y), is_steep.at(t=y)),
                is_steep,
                is_steep.at(t=u),
            ],
            otherwise=[
                chain(dpsi(stretch * u) * dpsi(t))
                .at_most(dpsi(u) * dpsi(t), slope_rises.at(t=u, u=stretch * u), slope_below_one)
                .at_most(dpsi(stretch * t) * dpsi(u), slope_rises.at(u=stretch * t), is_steep.at(t=u))
            ],
        )
    ],
)
_gap = stretch * dpsi(stretch * u) * psi(y) - dpsi(u) * psi(stretch * y)
stretched_value = paper.lemma(
    "Calculus, ψ(βt) against ψ(t)",
    "As a function of ψ(t), ψ(βt) lies below its tangent at any u > 1.",
    given=[t > 0, u > 1, stretch > 1],
    states=_gap.subs(y, u) <= _gap.subs(y, t),
    using=[
        by_cases(
            _gap.subs(y, u) <= _gap.subs(y, t),
            on=t >= u,
            then=[rising(_gap, u, t, stretched_slope.at(t=u, u=y))],
            otherwise=[rising(-_gap, t, u, stretched_slope.at(t=y))],
        )
    ],
)
