"""Theorem 3.8: what the algorithm returns, as repaired and as printed."""

from fractions import Fraction
from typing import Any

from sympy import Eq

from proofcheck import Instance, by_cases, expand, have, norm, triangle

from . import centring as section_2_4
from . import feasibility as section_3_3
from .algorithm import (
    DELTA,
    GAP,
    NU,
    advances,
    centres,
    coupling,
    defect_next,
    delta_next,
    first_residual,
    gap_next,
    if_advancing,
    if_centring,
    nu_next,
    residual_next,
    solution,
    tau_range,
    theta_range,
)
from .centring import corollary_2_16
from .centring_count import N, always_near, starts_near
from .complexity import bound, count, full_steps, k, main_iterations, steps
from .notation import (
    M_norm,
    delta_0,
    dominates,
    epsilon,
    feasibility,
    main_bound,
    mu_0,
    nu_0,
    omega,
    paper,
    r,
    r0,
    r0_norm,
    rho_d,
    rho_of,
    rho_p,
    safe_omega,
    size,
    tau,
    theta,
)
from .perturbed import eq_3_1, keeps_defect
from .repair import SCALAR, UNIT_START
from .step_size import feasibility_step_lands

gap_is_bounded = gap_next <= nu_next * mu_0 * r * rho_of(delta_next) ** 2


def _gap_after(branch: Any, argument: Any, lands: list[Any]) -> list[Any]:
    reasons = [theta_range, *lands, argument.gap_bound, coupling, branch.part(NU, DELTA, GAP)]
    return [have(gap_is_bounded, reasons, opaque=[theta])]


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
    given=[*starts_near, omega >= safe_omega, *stops],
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
        "The algorithm finds an ε-solution or detects that there is none within ρp and ρd. It has no exit "
        "for the second case, so each feasibility step would have to end in the interior.",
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
