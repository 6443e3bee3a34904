"""The modified algorithm has the printed bounds on δ and α̂, and so the printed count."""

from lemmas.jordan import spectral

from .algorithm import *
from .citations import least_by_shortfall, lemma_2_6, majorisation
from .directions import eq_23, lemma_4_6, lemma_4_7, lemma_4_8, lemma_4_11, squares_are_small
from .dominating_start import new_eq_23, new_lemma_4_7, new_lemma_4_8, so_far
from .frame import duality_gap, product_trace
from .gap import are_positive, named
from .iterates import remark_2
from .modified_algorithm import *
from .notation import *
from .polynomial_bound import accuracy, is_bounded, iterations
from .step_length import higher_bound, higher_terms, loss, radius, stays_interior

# The printed α̂₀ under a name of its own, so that this proof does not limit the best α̂₀ of the paper's.
alpha_m = paper.abbreviation("alpha_m", printed_alpha_hat, "the printed α̂₀", latex=r"\hat\alpha_m")
share, constants = delta_0 * alpha_m, (delta_0, alpha_m)
are_small = have([delta_0 > 0, delta_0 <= 1, alpha_m > 0, alpha_m <= 1], [at_least_one])
up_to_bound = [alpha >= 0, alpha <= alpha_m]

unchanged = paper.restate(
    "modified predictor",
    replacing={
        **so_far,
        step_3: new_step_3,
        lemma_4_7: new_lemma_4_7,
        eq_23: new_eq_23,
        lemma_4_8: new_lemma_4_8,
    },
    only=[lemma_4_11, higher_terms, accuracy],
)

_noise = alpha * beta * tau * mu / 8
remainder = paper.lemma(
    "Lemma 4.14, remainder, modified predictor",
    "Up to α̂₀ the step is short, and the terms of third and fourth order are small.",
    given=up_to_bound,
    states={"short": 4 * alpha * sqrt(r) <= 1, "small": norm(z - T) <= sqrt(r) * _noise},
    using=[
        have(
            4 * alpha * sqrt(r) <= 1,
            [have(4 * alpha_m * sqrt(r) <= 1, [at_least_one])],
            opaque=[alpha_m],
        ),
        unchanged[higher_terms],
        have(
            higher_bound <= sqrt(r) * _noise,
            [
                have(
                    loss(alpha) <= Rational(1, 8),
                    [have(loss(alpha_m) <= Rational(1, 8), [at_least_one]), are_positive],
                    opaque=[alpha_m, *named],
                )
            ],
        ),
    ],
    opaque=[alpha_m],
)
_side = right_side(delta)
_first_order = (1 - alpha * (delta + steering)) * mu
_trace_of_h = have(
    Eq(inner(e, h), -(delta + steering) * r * mu), [modified.part("h", "lift"), _side.trace(), duality_gap]
)
_off_course = have(
    Eq(inner(e, z - T), r * (mu_at(alpha) - _first_order)),
    [gap_along.part(0), _trace_of_h, product_trace, expand(inner(e, z), inner(e, z - T))],
)
new_eq_26 = paper.lemma(
    "(26), modified predictor",
    "So the gap falls at the rate δ + ϑ, up to βτ/8.",
    given=up_to_bound,
    states=[_first_order - _noise <= mu_at(alpha), mu_at(alpha) <= _first_order + _noise],
    using=[
        _off_course,
        have(
            [-r * _noise <= inner(e, z - T), inner(e, z - T) <= r * _noise],
            [
                remainder.part("small"),
                have(Eq(norm(e), sqrt(r)), [spectral.unit_norm]),
                cauchy_schwarz(e, z - T),
            ],
        ),
    ],
)
_is_short = have(4 * alpha <= 1, [remainder.part("short")])
_rates: list[Reason] = [_is_short, new_ranges.part(0, 1), keeps_pace.part("steering")]
_near = have(
    [_first_order - alpha * mu / 64 <= mu_at(alpha), mu_at(alpha) <= _first_order + alpha * mu / 64],
    [new_eq_26],
)
stays_in_band = paper.lemma(
    "Lemma 4.14, gap, modified predictor",
    "At either edge of the band, ϑ outweighs that error.",
    given=up_to_bound,
    states={"band": in_band, "positive": mu_at(alpha) > 0},
    using=[*_rates, _near, keeps_pace.part("band"), modified.part("steering")],
    opaque=[alpha_m],
)

_level = tau * mu_at(alpha)
_T = _side.after(alpha)
_kept = 1 - alpha * (delta + steering + lift + sqrt(r))
_added = tau * (alpha * lift * mu + _noise)
_width = beta * tau * mu
_signs = have([_kept >= 0, _added >= 0], [*_rates, remainder.part("short"), keeps_pace.part("lift")])
_each_lacks = have(
    _level - _T.value <= _kept * p_i + _added,
    [
        have(tau * mu - w_i <= p_i, [lacking]),
        have(alpha * (delta + steering + lift) <= 1, [*_rates, keeps_pace.part("lift")]),
        new_eq_26.part(1),
    ],
)
_T_bound = _kept * _width + sqrt(r) * _added
new_lemma_4_13 = paper.lemma(
    "Lemma 4.13, modified predictor",
    "T(α) makes up a share α√r of the shortfall, less what the lift and the error add to every eigenvalue.",
    given=up_to_bound,
    states=T_shortfall(alpha) <= _T_bound,
    using=[
        chain(T_shortfall(alpha) ** 2)
        .equals(
            i.sum(Max(_level - _T.value, 0) ** 2),
            paper.unfolding(T_shortfall(alpha), keeping=[xs]),
            modified.part("h"),
            _T.shortfall(_level),
        )
        .at_most(
            _kept**2 * i.sum(p_i**2) + 2 * _kept * _added * i.sum(p_i) + r * _added**2,
            summed(
                Max(_level - _T.value, 0) ** 2 <= (_kept * p_i + _added) ** 2,
                over=i,
                using=[_signs, _each_lacks],
            ),
        )
        .at_most(_T_bound**2, _signs, squares_are_small, lemma_4_6),
        _signs,
    ],
    opaque=[alpha_m],
)
new_within_radius = paper.lemma(
    "Lemma 4.14, shortfall, modified predictor",
    "Up to α̂₀, x̃(α)∘s̃(α) is within the radius.",
    given=up_to_bound,
    states=z_shortfall(alpha) <= radius,
    using=[
        chain(z_shortfall(alpha))
        .at_most(_T_bound + sqrt(r) * _noise, lemma_2_6, new_lemma_4_13, remainder.part("small"))
        .at_most(beta * tau * (_first_order - _noise), keeps_pace.part("lift"))
        .at_most(radius, new_eq_26.part(0))
    ],
)
product_inside = paper.lemma(
    "Lemma 4.14, product, modified predictor",
    "So it is interior there.",
    given=up_to_bound,
    states=least_z(alpha) > 0,
    using=[least_by_shortfall, new_within_radius, stays_in_band.part("positive")],
)
new_lemma_4_14 = paper.lemma(
    "Lemma 4.14, modified predictor",
    "The step is at least the printed α̂₀.",
    states=alpha_hat >= alpha_m,
    using=[
        largest_step(
            new_step_6,
            at_least=alpha_m,
            admissible=[are_small],
            using=[
                *stays_interior(product_inside, alpha_m),
                new_within_radius,
                majorisation,
                stays_in_band.part("band"),
            ],
        )
    ],
)

_is_residual = have(
    [Eq(chi, phi), Eq(chi_next, phi_next)],
    [keeps_pace.part("band"), still_running.part("measure"), new_step_6.part("keeps").at(alpha=alpha_hat)],
)
new_iteration = paper.lemma(
    "Theorem 4.15, one iteration, modified predictor",
    "Since μ ≤ φμ⁰, the stopping measure is φ. Each iteration removes a share δ₀α̂₀ of it.",
    states=chi_next <= (1 - share) * chi,
    using=[
        _is_residual,
        are_small,
        unchanged[lemma_4_11],
        new_lemma_4_14,
        so_far[remark_2].part("nonnegative"),
    ],
    opaque=constants,
)
C_m = paper.abbreviation(
    "C_m", 4 / share, "the constant C of the paper's proof", at={r: 1, kappa: 0, cond_G: 1}, latex="C_m"
)
modified_theorem = iterations(
    "Theorem 4.15, modified predictor",
    "For our modified algorithm, which is not the paper's, the count from a start that dominates a solution "
    "is O(√cond(G)(1 + κ)² r log(1/ε)), with the constant C of the paper's proof.",
    C_m * (1 + kappa) ** 2 * r * sqrt(cond_max),
    is_bounded,
    progress=new_iteration,
    removed=share,
)
