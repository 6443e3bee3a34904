"""Section 3.6 and Theorem 3.8: the number of steps, and what the algorithm returns."""

from fractions import Fraction
from typing import Any

from sympy import Eq, Max, Rational, log, sqrt

from proofcheck import Instance, by_cases, expand, have, induction, norm, triangle

from . import centring as section_2_4
from . import feasibility as section_3_3
from .algorithm import (
    DELTA,
    GAP,
    LEAST_S,
    LEAST_X,
    MAIN,
    NU,
    SINCE,
    advances,
    centres,
    centring_counts,
    coupling,
    defect_next,
    delta_next,
    deltas,
    first_residual,
    gap_next,
    if_advancing,
    if_centring,
    j_next,
    least_s_next,
    least_x_next,
    m_next,
    main_counts,
    nu_next,
    nus,
    residual_next,
    solution,
    still_running,
    tau_range,
    theta_range,
)
from .centring import corollary_2_16
from .notation import (
    M_norm,
    centring_steps,
    delta,
    delta_0,
    dominates,
    epsilon,
    feasibility,
    j,
    m,
    main_bound,
    mu_0,
    nu,
    nu_0,
    omega,
    paper,
    r,
    r0,
    r0_norm,
    rho_d,
    rho_of,
    rho_p,
    size,
    tau,
    theta,
)
from .perturbed import eq_3_1, keeps_defect
from .repair import SCALAR, UNIT_START
from .step_size import feasibility_step_lands

k, N = paper.k, centring_steps


def in_either_step(claim: Any, parts: tuple[int, ...], centring: Any = (), advancing: Any = ()) -> Any:
    """A claim about the next iterate, from these parts of each branch and from that branch's reasons."""
    return by_cases(
        claim,
        on=centres,
        then=[*centring, if_centring.part(*parts)],
        otherwise=[*advancing, if_advancing.part(*parts)],
    )


def squared_after(steps: Any) -> Any:
    """The square of (1/√2)^(2^steps)."""
    return Rational(1, 2) ** (2**steps)


starts_near = [*dominates, delta_0 <= 1 / sqrt(2)]
is_near = have(delta <= 1 / sqrt(2), [have(squared_after(j) <= Rational(1, 2))])
converges = paper.lemma(
    "(3.20), convergence",
    "Each centring step squares the bound 1/√2 on δ that the last feasibility step left.",
    given=starts_near,
    states=delta**2 <= squared_after(j),
    using=[
        induction(
            delta**2 <= squared_after(j),
            over=[deltas, centring_counts],
            using=[
                in_either_step(
                    delta_next**2 <= squared_after(j_next),
                    (DELTA, SINCE),
                    [is_near, corollary_2_16.part(2)],
                    [feasibility_step_lands.part(2)],
                )
            ],
        )
    ],
)
always_near = paper.lemma(
    "(3.20), proximity",
    "So every iterate has δ ≤ 1/√2.",
    given=starts_near,
    states=delta <= 1 / sqrt(2),
    using=[converges, have(squared_after(j) <= Rational(1, 2))],
)
not_yet = have(tau**2 < squared_after(j), [tau_range, converges], opaque=[tau])
paper.lemma(
    "(3.20)",
    "The number j + 1 of this centring step is at most 1 + ⌈log₂ log₂(1/τ)⌉, here written with no ceiling.",
    given=[*starts_near, centres],
    states=j < 1 + log(log(1 / tau) / log(2)) / log(2),
    using=[tau_range, have(2**j * log(2) < 2 * log(1 / tau), [tau_range, not_yet], opaque=[tau])],
    opaque=[tau],
)
enough_centring = paper.lemma(
    "(3.20), number of steps",
    "N centring steps bring δ from 1/√2 to τ. A smaller τ needs a larger N, the constant centring_steps.",
    states=squared_after(N) <= tau**2,
)
few_centring_steps = paper.lemma(
    "(3.20), centring steps",
    "So no main iteration takes more than N of them.",
    given=[*starts_near, centres],
    states=j + 1 <= N,
    using=[
        have(j < N, [have(squared_after(N) < squared_after(j), [not_yet, enough_centring], opaque=[tau])])
    ],
)

next_is_interior = [least_x_next > 0, least_s_next > 0]
full_steps = paper.lemma(
    "Theorem 3.8, full steps",
    "Every step of a run ends in the interior, so the run goes on until it meets its stopping test.",
    given=starts_near,
    states=next_is_interior,
    using=[
        in_either_step(
            next_is_interior,
            (LEAST_X, LEAST_S),
            [always_near, corollary_2_16.part(0, 1)],
            [feasibility_step_lands.part(0, 1)],
        )
    ],
)

nu_falls = paper.lemma(
    "Theorem 3.8, residual",
    "Each main iteration multiplies ν by 1 − θ, which is at most exp(−θ).",
    states=log(nu) <= -theta * m,
    using=[
        induction(
            log(nu) <= -theta * m,
            over=[nus, main_counts],
            using=[
                in_either_step(
                    log(nu_next) <= -theta * m_next,
                    (NU, MAIN),
                    advancing=[
                        have(
                            log(nu_next) <= log(nu) - theta,
                            [theta_range, if_advancing.part(NU)],
                            opaque=[theta],
                        )
                    ],
                )
            ],
        )
    ],
)
has_work = size > epsilon
is_few = m < main_bound + 1


def _few_begun(so_far: list[Any]) -> Any:
    few_done = have(m < main_bound, [theta_range, nu_falls, still_running], opaque=[theta, size])
    return in_either_step(m_next < main_bound + 1, (MAIN,), so_far, [few_done])


few_so_far = induction(
    is_few,
    over=[main_counts],
    starts=[have(main_bound > 0, [theta_range], opaque=[theta, size])],
    using=[_few_begun([])],
)
main_iterations = paper.lemma(
    "Theorem 3.8, main iterations",
    "At most ⌈L⌉ main iterations begin. A start that meets the stopping test needs none.",
    given=has_work,
    states=m_next < main_bound + 1,
    using=[_few_begun([few_so_far])],
)

starts_centred = [*dominates, delta_0 <= tau, delta_0 <= 1 / sqrt(2)]


def within_budget(k: Any, m: Any, j: Any, delta: Any) -> list[Any]:
    """The last relation says that no centring step comes before the first feasibility step."""
    return [k <= (N + 1) * m, k - j <= Max(0, (N + 1) * m - N), delta <= tau + m]


budget_is_kept = [
    (DELTA, MAIN, SINCE),
    [tau_range, few_centring_steps, always_near, corollary_2_16.part(2)],
    [tau_range, feasibility_step_lands.part(2)],
]
budget = paper.lemma(
    "Theorem 3.8, earlier steps",
    "The steps so far, counted by main iterations.",
    given=starts_centred,
    states=within_budget(k, m, j, delta),
    using=[
        induction(
            within_budget(k, m, j, delta),
            over=[main_counts, centring_counts, deltas],
            using=[in_either_step(within_budget(k + 1, m_next, j_next, delta_next), *budget_is_kept)],
        )
    ],
)
steps = paper.lemma(
    "Theorem 3.8, steps",
    "Each main iteration has at most N + 1 steps. So there are at most 4⌈10r·log(size/ε)⌉, as printed "
    "but for the ceiling.",
    given=starts_centred,
    states=k + 1 <= (N + 1) * m_next,
    using=[
        in_either_step(k + 1 <= (N + 1) * m_next, (MAIN,), [budget, few_centring_steps], [budget.part(0)])
    ],
)
bound = (N + 1) * (main_bound + 1)
count = paper.lemma(
    "Theorem 3.8, explicit bound",
    "The number of steps begun. With the printed constants it is below 40r·log(size/ε) + 4.",
    given=[*starts_centred, has_work],
    states=k + 1 < bound,
    using=[steps, main_iterations],
    opaque=[main_bound],
)
C = paper.abbreviation("C", 2 * (N + 1) / (theta * r), "the constant in the order", at={r: 1})
paper.lemma(
    "Theorem 3.8, order",
    "The count is O(r·log(size/ε)), with a constant C that hides no parameter.",
    given=[*starts_centred, has_work],
    states=k - N <= C * r * log(size / epsilon),
    using=[theta_range, count, have((N + 1) / theta <= C * r)],
    opaque=[theta, size, C],
)


def _gap_after(branch: Any, argument: Any, lands: list[Any]) -> list[Any]:
    bounded = gap_next <= nu_next * mu_0 * r * rho_of(delta_next) ** 2
    reasons = [theta_range, *lands, argument.gap_bound, coupling, branch.part(NU, DELTA, GAP)]
    return [have(bounded, reasons, opaque=[theta])]


gap_is_bounded = gap_next <= nu_next * mu_0 * r * rho_of(delta_next) ** 2
final_gap = paper.lemma(
    "Theorem 3.8, gap",
    "After either step, the gap exceeds rμ by at most the factor ϱ(δ)².",
    given=starts_near,
    states=gap_is_bounded,
    using=[
        by_cases(
            gap_is_bounded,
            on=centres,
            then=_gap_after(if_centring, section_2_4.argument, [always_near, corollary_2_16.part(0, 1)]),
            otherwise=_gap_after(if_advancing, section_3_3.argument, [feasibility_step_lands.part(0, 1)]),
        )
    ],
)
stops = [delta_next <= tau, nu_next * size <= epsilon]
is_solution = [gap_next <= epsilon, norm(residual_next) <= epsilon]
returns_solution = paper.lemma(
    "Stopping test, repaired",
    "If the test weights rμ by ϱ(τ)², the iterate that meets it is an ε-solution.",
    given=[*starts_near, omega >= rho_of(tau) ** 2, *stops],
    states=is_solution,
    using=[
        have(
            gap_next <= epsilon,
            [
                final_gap,
                have(rho_of(delta_next) ** 2 <= omega, [tau_range], opaque=[tau]),
                have(nu_next * mu_0 * r * omega <= epsilon),
            ],
        ),
        have(
            norm(residual_next) <= epsilon,
            [
                have(Eq(norm(defect_next), 0), [keeps_defect, eq_3_1]),
                triangle(defect_next, nu_next * r0),
                expand(norm(nu_next * r0)),
                first_residual.part(1),
                have(nu_next * r0_norm <= epsilon),
            ],
        ),
    ],
)
repaired = paper.whole(
    "Theorem 3.8, repaired",
    "If the start dominates a solution, every step is strictly feasible, and the repaired stopping test "
    "yields an ε-solution within (N + 1)⌈L⌉ steps.",
    parts=[full_steps, main_iterations, steps, count, returns_solution],
)

as_printed = [*dominates, Eq(omega, 1), Eq(nu_0, 1), delta_0 <= tau]
theorem_3_8 = paper.tested(
    "Theorem 3.8",
    "The printed count of steps: 40r·log(max(Tr(x⁰∘s⁰), ‖r⁰‖)/ε) with the printed constants.",
    given=as_printed,
    states=k + 1 <= (N + 1) * main_bound,
    using=[solution],
)
paper.erratum(
    theorem_3_8,
    "false as stated",
    "The count of main iterations lacks a ceiling, so the bound can be below 1 where a step is needed. "
    "The proof also rests on (3.12) and (3.16), which are false.",
    witness=Instance(SCALAR, {**UNIT_START, "epsilon": Fraction(99, 100)}),
    consequence="The result stands with the same θ and τ and the same order: at most 4⌈10r·log(…)⌉ steps, "
    "by a repaired proof and with a slightly stricter stopping test.",
    repair=repaired,
)
paper.erratum(
    paper.tested(
        "Theorem 3.8, use of (3.13)",
        "The part of (3.13) that the proof uses and the theorem does not assume.",
        given=dominates,
        states=rho_p * M_norm <= rho_d,
    ),
    "missing hypothesis",
    "The theorem assumes ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd. Its proof also uses ρp‖M‖ ≤ ρd, in (3.16).",
    witness=Instance({**SCALAR, "M": [[2]]}, UNIT_START),
    consequence="None: the repaired proof does not need it.",
    repair=repaired,
)
paper.erratum(
    paper.tested(
        "Stopping test",
        "That the iterate at which Algorithm 1 stops is an ε-solution.",
        given=[*as_printed, *stops],
        states=is_solution,
        using=[solution],
    ),
    "false as stated",
    "The algorithm tests rμ ≤ ε, while an ε-solution needs Tr(x∘s) ≤ ε, and the gap can exceed rμ. "
    "On the witness it stops at the gap 361/400.",
    witness=Instance(SCALAR, {**UNIT_START, "epsilon": Fraction(901, 1000)}),
    consequence="The gap can exceed ε, by a factor of at most ϱ(τ)², which is below 1.134 for τ = 1/16.",
    repair=returns_solution,
)
paper.erratum(
    paper.tested(
        "Abstract",
        "That the algorithm ends in an ε-solution or detects that there is none. It has no exit for the "
        "second case, so each feasibility step must at least end in the interior.",
        given=advances,
        states=feasibility.is_interior,
    ),
    "false as stated",
    "In our copy Algorithm 1 has no test for the detection that the abstract and section 3 promise. On the "
    "witness, an infeasible problem, s leaves the cone in the seventh main iteration.",
    witness=Instance({"M": [[0]], "q": [-1]}, UNIT_START, iteration=8),
    consequence="A test is easily added: if a feasibility step leaves the cone or ends with δ(vᶠ) > 1/√2, "
    "then no solution has ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd.",
    repair=feasibility_step_lands,
)
paper.main_result(theorem_3_8, stands=count, bound=bound)
