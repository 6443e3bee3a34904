"""Section 6: the scheme that turns bounds on ψ′ and ψ″ into an order, for any kernel that meets them."""

from .analysis import *
from .notation import *

UPDATES = {
    "small": [Eq(tau, 1), Eq(theta, 1 / (2 * sqrt(r)))],
    "large": [Eq(tau, r), Eq(theta, Rational(1, 2))],
}
GROWTH_SUMMARIES = {
    "below 1": "Below 1, ψ″ is bounded through ψ′.",
    "above 1": "Above 1, ψ′ lies between two powers of t.",
    "at 1": "H bounds ψ″(1), and each constant is in its range.",
}
growth_conditions = rates.conditions(dpsi(t), d2psi(t), t)
grows = {
    place: paper.assumption(
        f"Growth conditions, {place}", GROWTH_SUMMARIES[place], given=given, states=states
    )
    for place, (given, states) in growth_conditions.items()
}
constants_of_growth = [Eq(gamma, rates.gamma), Eq(beta * K * rates.slowness(Psi_0), 1)]
takes_constants = paper.assumption(
    "Growth conditions, β and γ", "β and γ are chosen from these constants.", states=constants_of_growth
)

# The lemmas take their hypotheses as given, so that they serve Table 1 as they stand.
_a, _nu, _lam, _p, _B = rates.a, rates.nu, rates.lam, rates.p, rates.B
_power = _p / (1 + _p)
_above = [_p >= 0, _p <= 1, _B >= 1, t >= 1, dpsi(t) >= rates.least_slope(t)]
_root = psi(t) ** (1 / (1 + _p))
_is_steep = rates.flatness * dpsi(t) >= psi(t) ** _power
slope_from_value = paper.lemma(
    "Growth, ψ′ from ψ",
    "Above 1, ψ′ is at least a power of ψ.",
    given=[*_above, psi(t) >= 1],
    states=_is_steep,
    using=[
        by_cases(
            _is_steep,
            on=t - 1 <= _root,
            then=[
                chain(rates.flatness * dpsi(t))
                .at_least(dpsi(t), slope_above_one.part(2))
                .at_least(psi(t) / _root, value_above_one.part("upper"), slope_above_one.part(2))
                .equals(psi(t) ** _power)
            ],
            otherwise=[
                chain(rates.flatness * dpsi(t))
                .at_least((2 - _p) * (t - 1) * t ** (_p - 1))
                .at_least(
                    (t - 1) ** _p, have(t >= 2), have((t / (t - 1)) ** (1 - _p) <= 2 - _p, [have(t >= 2)])
                )
                .at_least(psi(t) ** _power)
            ],
        )
    ],
)
point_from_value = paper.lemma(
    "Growth, t from ψ",
    "Above 1, the value of ψ bounds its argument.",
    given=_above,
    states=t <= rates.reach(psi(t)),
    using=[
        nonnegative,
        chain((t - 1) ** 2)
        .at_most(2 * _B * psi(t) * t ** (1 - _p), value_above_one.part("lower"))
        .at_most(
            2 * _B * psi(t) * (1 + (1 - _p) * (t - 1)),
            nonnegative,
            have(t ** (1 - _p) <= 1 + (1 - _p) * (t - 1)),
        ),
    ],
)


def _gain(value: Expr) -> Expr:
    return value ** (2 - _a) / (_lam + log(value)) ** _nu


_below = [_a >= 1, _a <= 2, _nu >= 0, _lam >= 1, _nu <= _lam * (2 - _a)]
gain_rises = paper.lemma(
    "Growth, gain",
    "The power outgrows the logarithm from 1 on.",
    given=[*_below, t >= 1, t <= u],
    states=_gain(t) <= _gain(u),
    using=[rising((2 - _a) * log(y) - _nu * log(_lam + log(y)), t, u)],
)

_z, _E, _level = 1 - dpsi(rho), rates.flatness, Psi**_power
_logarithm = (_lam + log(1 + Psi_0) / 2) ** _nu
_sizes = [_E >= 1, _level >= 1, 2 * _E * delta >= _level]
_top = varrho(Psi)
least_delta = paper.lemma(
    "Growth, proximity",
    "δ is at least a power of Ψ.",
    given=[*_above[:3], dpsi(_top) >= rates.least_slope(_top)],
    states=_sizes,
    using=[
        have(_E * dpsi(_top) >= _level, [inner_loop, upper_inverse.at(t=Psi), slope_from_value.at(t=_top)]),
        have([_E >= 1, _level >= 1], [inner_loop]),
        least_proximity,
    ],
)
_E_ = paper.variable("flatness", "a value of (2 − p̄)B", samples=[_E], latex="E")
_L_ = paper.variable("level", "a power of Ψ", samples=[_level], latex="L")
_spread = (4 + 2 * _E_) ** 2
_z_is = have([_z >= 1 + 2 * delta, _z <= 1 + 4 * delta], [lower_inverse])
least_gain = paper.lemma(
    "Growth, decrease",
    "The bound on ψ″ turns a lower bound on δ into one on the decrease α̃δ².",
    given=[
        *_below,
        rates.A > 0,
        _E_ >= 1,
        _L_ >= 1,
        2 * _E_ * delta >= _L_,
        d2psi(rho) <= rates.most_curvature(_z),
    ],
    states=K * rates.A * _E_ * _spread * alpha * delta**2 >= _gain(_L_),
    using=[
        chain(K * rates.A * _E_ * _spread * alpha * delta**2)
        .equals(rates.A * _E_ * _spread * delta**2 / d2psi(rho), default_step, is_curved)
        .at_least(
            rates.A * _E_ * _z**2 / d2psi(rho),
            is_curved,
            have([_z >= 1, _z <= (4 + 2 * _E_) * delta], [_z_is]),
        )
        .at_least(_E_ * _gain(_z), is_curved, have(_z >= 1, [_z_is]))
        .at_least(_gain(_E_ * _z), have(_z >= 1, [_z_is]))
        .at_least(_gain(_L_), have(_E_ * _z >= _L_, [_z_is]), gain_rises.at(t=_L_, u=_E_ * _z))
    ],
)
gain_of_barrier = paper.lemma(
    "Growth, exponent",
    "The barrier is at most Ψ₀, which bounds the logarithm.",
    given=[*_below, *_above[:2]],
    states=_logarithm * _gain(_level) >= Psi ** (1 - rates.gamma),
    using=[
        inner_loop,
        have(
            (_lam + log(_level)) ** _nu <= _logarithm,
            [
                have(
                    [log(_level) >= 0, log(_level) <= log(1 + Psi_0) / 2],
                    [inner_loop, have(log(Psi) <= log(1 + Psi_0), [inner_loop, stays_below])],
                ),
            ],
        ),
    ],
)
_plain = rates.A * _E * (4 + 2 * _E) ** 2
_scaled_decrease = K * _plain * alpha * delta**2
pace = paper.lemma(
    "Growth, pace",
    "With these β and γ, each step lowers the barrier as Theorem 5.2 asks.",
    states=meaning_of_constants.states,
    using=[
        chain(alpha * delta**2)
        .equals(beta * _logarithm * _scaled_decrease, takes_constants.part(1))
        .at_least(
            beta * _logarithm * _gain(_level),
            have(_logarithm > 0),
            have(
                _scaled_decrease >= _gain(_level),
                [
                    grows["at 1"],
                    have(
                        _sizes,
                        [
                            grows["at 1"],
                            upper_inverse.at(t=Psi),
                            grows["above 1"].part(0).at(t=_top),
                            least_delta,
                        ],
                    ),
                    lower_inverse.part(0),
                    grows["below 1"].at(t=rho),
                    least_gain.at(flatness=_E, level=_level),
                ],
            ),
        )
        .at_least(
            beta * Psi ** (1 - rates.gamma),
            have(gain_of_barrier.states, [grows["at 1"], gain_of_barrier]),
        )
        .equals(beta * Psi ** (1 - gamma), takes_constants.part(0), inner_loop)
    ],
)
counted = paper.restate("from growth", replacing={meaning_of_constants: pace}, only=[repaired])[repaired]

value_from_slope = paper.lemma(
    "Growth, ψ above 1",
    "ψ is at most Ct²/2 there.",
    given=t >= 1,
    states=psi(t) <= rates.C * t**2 / 2,
    using=[
        rising(rates.C * y**2 / 2 - psi(y), 1, t, grows["above 1"].part(1).at(t=y)),
        at_one,
        have(rates.C > 0, [grows["at 1"]]),
    ],
)
_point = mean_point / sqrt(1 - theta)
_ranges = have([*_above[:3], rates.C > 0, rates.H > 0], [grows["at 1"]])
mean_reach = paper.lemma(
    "Growth, mean point",
    "A bound on ϱ(τ/r).",
    states=[mean_point >= 1, mean_point <= rates.reach(tau / r)],
    using=[
        _ranges,
        beyond_one,
        have(
            mean_point <= rates.reach(psi(mean_point)),
            [
                _ranges,
                beyond_one,
                grows["above 1"].part(0).at(t=mean_point),
                point_from_value.at(t=mean_point),
            ],
        ),
    ],
)
_far = rates.reach(Rational(1))
_barriers = {"small": rates.barrier_after("small"), "large": rates.barrier_after("large") * r}
_is_beyond = have(_point >= 1, [mean_reach.part(0)])
_stretch = 1 / sqrt(1 - theta)
small_update = paper.lemma(
    "Growth, small update",
    "It moves a point by O(1/√r).",
    given=[*UPDATES["small"], t >= 1],
    states=sqrt(r) * (_stretch * t - 1) <= sqrt(2) * sqrt(r) * (t - 1) + 1,
    using=[
        have(_stretch * sqrt(r) * (t - 1) <= sqrt(2) * sqrt(r) * (t - 1), [have(_stretch <= sqrt(2))]),
        have(sqrt(r) * (_stretch - 1) <= 1),
    ],
)
_barrier_proofs = {
    "small": chain(Psi_0)
    .at_most(
        r * rates.H * (_point - 1) ** 2 / 2,
        meaning_of_Psi_0,
        _is_beyond,
        value_above_one.part("parabola").at(t=_point),
        grows["at 1"].part(0),
    )
    .at_most(
        _barriers["small"],
        _ranges,
        _is_beyond,
        have(
            sqrt(r) * (_point - 1) <= sqrt(2) * _far,
            [
                have(
                    sqrt(r) * (_point - 1) <= sqrt(2) * sqrt(r) * (mean_point - 1) + 1,
                    [mean_reach.part(0), small_update.at(t=mean_point)],
                ),
                have(sqrt(r) * (mean_point - 1) <= _far - 1, [_ranges, mean_reach]),
            ],
        ),
    ),
    "large": chain(Psi_0)
    .at_most(r * rates.C * mean_point**2, meaning_of_Psi_0, _is_beyond, value_from_slope.at(t=_point))
    .at_most(_barriers["large"], _ranges, mean_reach),
}

size = paper.variable("size", "a bound on Ψ₀ or on Ψ₀/r", samples=[Psi_0], latex="P")
scale = paper.variable("scale", "1 or r", samples=[r], latex="s")
factor = paper.variable("factor", "1/β without its logarithm", samples=[K * _plain], latex="F")
_shift = _lam + log(1 + size) / 2
per_update_bound = paper.lemma(
    "Growth, steps for each update",
    "How a bound on Ψ₀ enters the count.",
    given=[
        _nu >= 0,
        _lam >= 1,
        size > 0,
        scale >= 1,
        Psi_0 <= size * scale,
        Eq(beta * factor * _logarithm, 1),
    ],
    states=per_update <= factor * _shift**_nu * (1 + log(scale)) ** _nu * size**gamma * scale**gamma / gamma,
    using=[
        chain(per_update)
        .equals(factor * _logarithm * Psi_0**gamma / gamma)
        .at_most(
            factor * _logarithm * size**gamma * scale**gamma / gamma,
            have(factor > 0),
            have(Psi_0**gamma <= size**gamma * scale**gamma),
        )
        .at_most(
            factor * _shift**_nu * (1 + log(scale)) ** _nu * size**gamma * scale**gamma / gamma,
            have(factor > 0),
            have(
                _logarithm <= _shift**_nu * (1 + log(scale)) ** _nu,
                [
                    have(
                        _lam + log(1 + Psi_0) / 2 <= _shift * (1 + log(scale)),
                        [have(log(1 + Psi_0) <= log(1 + size) + log(scale))],
                    )
                ],
            ),
        )
    ],
)
started = paper.lemma(
    "Theorem 5.2, logarithm",
    "If a step is taken at all, then rμ⁰ ≥ ε.",
    states=log_of_gap >= 0,
    using=[outer_count, barrier_parameter.part("first update")],
)


def _order_of(update: str) -> Statement:
    barrier, scaled_by = rates.barrier_after(update), r if update == "large" else Rational(1)
    inverse_theta = 2 if update == "large" else 2 * sqrt(r)
    is_bounded = paper.lemma(
        f"Growth, Ψ0 for {update} updates",
        "The barrier after an update.",
        given=UPDATES[update],
        states=Psi_0 <= _barriers[update],
        using=[_barrier_proofs[update]],
    )
    inner_steps = (
        K * rates.slowness(barrier) * barrier**gamma / gamma * (1 + log(scaled_by)) ** _nu * scaled_by**gamma
    )
    signs = have([rates.A > 0, _E >= 1, _nu >= 0, _lam >= 1, barrier > 0], [grows["at 1"]])
    return paper.lemma(
        f"Growth, {update} updates",
        f"The order of {update}-update methods, with its constant.",
        given=UPDATES[update],
        states=steps <= K * rates.constant(update) * rates.order(update, r) * (1 + log_of_gap),
        using=[
            chain(steps)
            .at_most(bound, counted)
            .at_most(per_update * inverse_theta * (1 + log_of_gap), started)
            .at_most(
                inner_steps * inverse_theta * (1 + log_of_gap),
                started,
                have(
                    per_update <= inner_steps,
                    [
                        signs,
                        takes_constants.part(1),
                        is_bounded,
                        per_update_bound.at(size=barrier, scale=scaled_by, factor=K * _plain),
                    ],
                ),
            )
            .equals(
                K * rates.constant(update) * rates.order(update, r) * (1 + log_of_gap),
                signs,
                takes_constants.part(0),
            )
        ],
    )


orders_of_growth = {update: _order_of(update) for update in UPDATES}
