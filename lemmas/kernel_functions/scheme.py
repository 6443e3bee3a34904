"""The analysis that Section 5 omits, for any eligible kernel. Two facts on spectral functions are cited."""

from .algorithm import *
from .eligible import *
from .key_lemma import both_norms, lemma_5_1
from .notation import *

OMITTED = "Vieira, and Lesaja and Roos, the paper's [23] and [15]; restated here, not read from them"
K, least = 1 + 2 * kappa, i.least(v)

no_rise = paper.definition("Mean rise f", "It is 0 for no step.", states=Eq(rise(0), 0))


def keeps_above(step: Expr) -> Relations:
    """No eigenvalue of v + α·dx or of v + α·ds can then be below ρ(cδ)."""
    return [step >= 0, *(least - step * norm(direction) >= rho for direction in (dx, ds))]


exponential_convexity = paper.cited(
    "Spectral fact, exponential convexity",
    "By (17-a), the barrier after a step is at most the mean of its values at v + α·dx and v + α·ds. "
    "The new iterate is interior, since these two are.",
    source=OMITTED,
    given=keeps_above(alpha),
    states=Psi_next - Psi <= rise(alpha),
    using=[eligible["17-a"]],
)
spectral_derivatives = paper.cited(
    "Spectral fact, derivatives",
    "The derivatives of a spectral function. By (17-b), the Hessian of Ψ is at most ψ″ at any point below "
    "all the eigenvalues.",
    source=OMITTED,
    given=[*keeps_above(trial), trial <= alpha],
    states={
        "first": Eq(drise(0), inner(gradient, dx + ds) / 2),
        "second": d2rise(trial) <= d2psi(rho) * (norm(dx) ** 2 + norm(ds) ** 2) / 2,
    },
    using=[eligible["17-b"]],
)

gradient_norm = paper.lemma(
    "Proximity δ, eigenvalues",
    "δ in terms of the eigenvalues of v.",
    states=Eq(i.sum(dpsi(v) ** 2), 4 * delta**2),
    using=[barrier.part("gradient"), proximity],
)
is_curved = is_convex.at(t=rho)
positive_step = paper.lemma(
    "Default step, sign", "It is positive.", states=alpha > 0, using=[default_step, is_curved]
)
_room = d2psi(rho) * (least - rho) >= 2 * delta / sqrt(K)
step_size = paper.lemma(
    "Default step, size",
    "A step of length 2α̃δ√(1 + 2κ) keeps every eigenvalue at ρ(cδ) or above.",
    states=least - 2 * alpha * delta * sqrt(K) >= rho,
    using=[
        attained(
            _room,
            at=least,
            using=[
                have(dpsi(v) >= -2 * delta, [one_term(dpsi(v) ** 2, over=i), gradient_norm]),
                slope_below_tangent.at(t=rho, u=v),
                lower_inverse,
            ],
        ),
        default_step,
        is_curved,
    ],
)
within_step = [trial >= 0, trial <= alpha]
stays_inside = paper.lemma(
    "Default step, interior",
    "By Lemma 5.1, no step up to α̃ is longer than that.",
    given=within_step,
    states=keeps_above(trial)[1:],
    using=[
        have(trial * norm(direction) <= 2 * alpha * delta * sqrt(K), [lemma_5_1.part(place)])
        for place, direction in enumerate((dx, ds))
    ]
    + [step_size],
)
rise_curvature = paper.lemma(
    "Default step, curvature",
    "Up to α̃, the mean rise f has f″ ≤ 2δ²/α̃.",
    given=within_step,
    states=alpha * d2rise(trial) <= 2 * delta**2,
    using=[
        have(
            d2rise(trial) <= 2 * K * d2psi(rho) * delta**2,
            [
                have(
                    spectral_derivatives.relations("second"),
                    [stays_inside, spectral_derivatives.part("second")],
                ),
                both_norms,
                is_curved,
            ],
        ),
        default_step,
        is_curved,
    ],
)
_at_start = [positive_step, stays_inside.at(trial=0), spectral_derivatives.part("first").at(trial=0)]
rise_slope = paper.lemma(
    "Default step, slope",
    "f′ starts at −2δ², and is still not positive at α̃.",
    given=within_step,
    states=alpha * drise(trial) <= 2 * delta**2 * (trial - alpha),
    using=[
        have(Eq(drise(0), -2 * delta**2), [*_at_start, newton_system, proximity]),
        rising(2 * delta**2 * y - alpha * drise(y), 0, trial, rise_curvature.at(trial=y)),
    ],
)
decrease = paper.lemma(
    "Default step, decrease",
    "For an eligible kernel, the default step lowers the barrier by at least α̃δ².",
    states=Psi - Psi_next >= alpha * delta**2,
    using=[
        by_cases(
            rise(alpha) <= -alpha * delta**2,
            on=alpha > 0,
            then=[
                no_rise,
                rising(delta**2 * (y - alpha) ** 2 - alpha * rise(y), 0, alpha, rise_slope.at(trial=y)),
            ],
            otherwise=[positive_step],
        ),
        have(
            exponential_convexity.states, [positive_step, stays_inside.at(trial=alpha), exponential_convexity]
        ),
    ],
)
descent = have(Psi_next <= Psi, [decrease, positive_step])

_top = varrho(Psi)
_is_top = upper_inverse.at(t=Psi)
least_proximity = paper.lemma(
    "Proximity δ, lower bound",
    "For a given barrier, δ is least when one eigenvalue above 1 holds all of it.",
    states=delta >= dpsi(_top) / 2,
    using=[
        _is_top,
        have(
            dpsi(_top) ** 2 * Psi <= 4 * delta**2 * Psi,
            [
                _is_top,
                summed(
                    dpsi(_top) ** 2 * psi(v) <= dpsi(v) ** 2 * Psi,
                    over=i,
                    using=[
                        _is_top,
                        barrier.part("value"),
                        one_term(psi(v), over=i, using=[nonnegative.at(t=v)]),
                        square_over_value.at(t=v, u=_top),
                    ],
                ),
                barrier.part("value"),
                gradient_norm,
            ],
        ),
        inner_loop,
    ],
)

_c = 1 + 1 / sqrt(K)
paper.lemma(
    "Default step, least decrease",
    "By (17-c) the decrease grows with δ. So Theorem 5.2 applies to every eligible kernel with γ = 1, and "
    "with this bound for β.",
    given=[t > 0, t < 1, u > 1, psi(u) <= tau, -dpsi(t) <= dpsi(u)],
    states=alpha * delta**2 >= dpsi(t) ** 2 / (4 * _c**2 * K * d2psi(t)),
    using=[
        have(
            Eq(alpha * delta**2, dpsi(rho) ** 2 / (4 * _c**2 * K * d2psi(rho))), [default_step, lower_inverse]
        ),
        is_convex,
        is_curved,
        by_cases(
            dpsi(t) ** 2 / d2psi(t) <= dpsi(rho) ** 2 / d2psi(rho),
            on=rho <= t,
            then=[
                rising(
                    -(dpsi(y) ** 2) / d2psi(y),
                    rho,
                    t,
                    eligible["17-c"].at(t=y),
                    is_convex.at(t=y),
                    slope_below_one.at(t=y),
                )
            ],
            otherwise=[
                have(
                    dpsi(u) <= dpsi(_top),
                    [
                        by_cases(
                            dpsi(u) <= dpsi(_top),
                            on=u <= _top,
                            then=[slope_rises.at(t=u, u=_top)],
                            otherwise=[_is_top, inner_loop, value_rises.at(t=_top)],
                        )
                    ],
                ),
                have(-dpsi(rho) >= 2 * delta, [lower_inverse]),
                least_proximity,
                slope_below_tangent.at(t=rho, u=t),
                is_curved,
            ],
        ),
    ],
)

mean_point, _shrink = varrho(tau / r), sqrt(1 - theta)
beyond_one = paper.lemma(
    "Growth in an update, mean point",
    "Where ψ is τ/r, it is rising.",
    states=[mean_point > 1, Eq(psi(mean_point), tau / r)],
    using=[upper_inverse.at(t=tau / r), value_above_one.part("upper").at(t=mean_point)],
)
most_after_update = r * psi(mean_point / _shrink)
_weight = dpsi(mean_point / _shrink) / _shrink
growth = paper.lemma(
    "Growth in an update",
    "An update of μ from Ψ ≤ τ raises the barrier most when all eigenvalues are equal.",
    given=follows_update,
    states=Psi <= most_after_update,
    using=[
        beyond_one,
        summed(
            dpsi(mean_point) * (psi(v) - psi(mean_point / _shrink)) <= _weight * (psi(_shrink * v) - tau / r),
            over=i,
            using=[beyond_one, stretched_value.at(t=_shrink * v, u=mean_point, stretch=1 / _shrink)],
        ),
        before_update,
        barrier.part("value"),
        is_steep.at(t=mean_point),
        is_steep.at(t=mean_point / _shrink),
    ],
)
