"""The errata, their root causes, and the verdict."""

from fractions import Fraction

from proofcheck import Instance

from .direction_bounds import eigenvalue_step, eq_3_9, eq_3_12, eq_3_15, eq_3_16, small_gap
from .feasibility import lemma_3_3, printed_hypothesis
from .notation import *
from .repair import g_is_short, shifts_are_short, step_by_shifts
from .step_count import unrounded_count
from .theorem import (
    detects,
    printed_stopping_test,
    repaired,
    returns_solution,
    theorem_3_8,
    use_of_3_13,
    with_no_test,
    without_rounding,
)

commutation = paper.fault(
    "commutation",
    "B",
    "(3.15) moves M past P(w)^½, with which it need not commute, and (3.16) falls with it. Another argument "
    "gives the same θ and τ.",
)
stale_proximity = paper.fault(
    "stale-proximity",
    "B",
    "(3.12) uses Lemma 2.14 with the present δ, where the lemma has the δ before a centring step. "
    "The triangle inequality serves instead.",
)
stopping_test = paper.fault(
    "stopping-test", "C", "The algorithm tests rμ, which the gap can exceed by a factor of up to ϱ(τ)²."
)
detection = paper.fault(
    "detection",
    "D",
    "Our copy, which ends at Theorem 3.8, has no test for the detection that the abstract announces.",
)
rounding = paper.fault(
    "rounding", "D", "The count in Theorem 3.8 is not rounded up, which matters only for a large ε."
)
root_in_lemma_3_3 = paper.fault(
    "lemma-3.3-hypothesis", "D", "Lemma 3.3 needs a stronger hypothesis, which holds where it is used."
)
unsymmetric_inverse = paper.fault(
    "eigenvalue-step", "D", "The step to (3.9) treats M̄ as symmetric. (3.9) holds without that."
)
paper.headline(
    "Stands from a start that dominates a solution, by a repaired proof, with the count rounded up to whole "
    "main iterations and with a slightly stricter stopping test."
)

UNIT_START = {"rho_p": 1, "rho_d": 1}
SCALAR = {"M": [[1]], "q": [0], "x_star": [0], "s_star": [0]}
ROTATING = {
    "M": [[1, -2, -2], [2, 1, 0], [2, 0, 1]],
    "q": [-1, 0, 0],
    "x_star": [1, 0, 0],
    "s_star": [0, 2, 2],
}
TIGHT_START = {"rho_p": 1, "rho_d": 3}

paper.erratum(
    printed_hypothesis,
    "missing hypothesis",
    "In our copy the lemma assumes only that the eigenvalues of dx∘ds are at most 1 − θ in size. "
    "The number under its root can then be negative. The lemma needs u < 1, which implies that hypothesis.",
    witness=Instance({"M": [[1, 0], [0, 1]], "q": [-32, -32]}, {"rho_p": 1, "rho_d": 1}),
    consequence="None: section 3.5 uses the lemma only with u ≤ √3 − 1.",
    repair=lemma_3_3,
    fault=root_in_lemma_3_3,
)
paper.erratum(
    eigenvalue_step,
    "false step",
    "The norm of an inverse is not bounded by the reciprocal of the least eigenvalue unless the matrix is "
    "symmetric, and M̄ need not be. In the witness M̄ = [[1, 2], [0, 1]] and g + R = (0, 1), so the left "
    "side is 1/√2 and the right side 1/2.",
    witness=Instance({"M": [[1, 2], [0, 1]], "q": [-3, -21]}, {"rho_p": 1, "rho_d": 1}),
    consequence="None: (3.9) follows from monotonicity alone.",
    repair=eq_3_9,
    fault=unsymmetric_inverse,
)
for statement in (small_gap, eq_3_12):
    paper.erratum(
        statement,
        "false as stated",
        "Lemma 2.14 bounds ‖v‖² by r + δ² for the δ before a centring step. The proof of (3.12) uses it with "
        "the present δ, and also where no centring step was taken. Runs break both in most iterations.",
        witness=Instance(SCALAR, UNIT_START, iteration=1),
        consequence="The printed proof of (3.17), and so of Theorem 3.8, has a gap, which the repair closes.",
        repair=g_is_short,
        fault=stale_proximity,
    )
paper.erratum(
    eq_3_15,
    "false as stated",
    "The step bounds ‖P(w)^½My‖ by ‖M‖·‖P(w)^½y‖, but P(w)^½ does not commute with M. For "
    "M = [[0, 1], [−1, 0]], w = (2, 1) and y = (0, 1) the two are 2 and 1. The witness is a run.",
    witness=Instance(ROTATING, TIGHT_START, iteration=4),
    consequence="(3.16) rests on it, and is false too.",
    repair=step_by_shifts,
    fault=commutation,
)
paper.erratum(
    eq_3_16,
    "false as stated",
    "It rests on (3.15). On the witness it first fails after 26 iterations, and its ratio tends to 7/6.",
    witness=Instance(ROTATING, TIGHT_START, iteration=26),
    consequence="The printed proof of (3.17), and so of Theorem 3.8, has a gap, which the repair closes.",
    repair=shifts_are_short,
    fault=commutation,
)
paper.erratum(
    theorem_3_8,
    "gap",
    "The printed proof rests on (3.15) and (3.16), and also on (3.12). Runs break all three.",
    consequence="The result stands with the same θ and τ and the same order: at most 4⌈10r·log(…)⌉ steps, "
    "by a repaired proof and with a slightly stricter stopping test.",
    repair=repaired,
    fault=commutation,
)
paper.erratum(
    without_rounding,
    "false step",
    "The count of main iterations is not rounded up, so for an ε near the start's size the bound can be "
    "below 1 where a step is needed.",
    witness=Instance(SCALAR, {**UNIT_START, "epsilon": Fraction(99, 100)}),
    consequence="None once max(Tr(x⁰∘s⁰), ‖r⁰‖)/ε ≥ 8.2: the printed count then holds to the letter.",
    repair=unrounded_count,
    fault=rounding,
)
paper.erratum(
    use_of_3_13,
    "missing hypothesis",
    "The theorem assumes ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd. Its proof also uses ρp‖M‖ ≤ ρd, in (3.16).",
    witness=Instance({**SCALAR, "M": [[2]]}, UNIT_START),
    consequence="None: the repaired proof does not need it.",
    repair=repaired,
    fault=commutation,
)
paper.erratum(
    printed_stopping_test,
    "false as stated",
    "The algorithm tests rμ ≤ ε, while an ε-solution needs Tr(x∘s) ≤ ε, and the gap can exceed rμ. "
    "On the witness it stops at the gap 361/400.",
    witness=Instance(SCALAR, {**UNIT_START, "epsilon": Fraction(901, 1000)}),
    consequence="The gap can exceed ε, by a factor of at most ϱ(τ)², which is below 1.134 for τ = 1/16.",
    repair=returns_solution,
    fault=stopping_test,
)
paper.erratum(
    with_no_test,
    "gap",
    "In our copy Algorithm 1 has no test for the detection that the abstract and section 3 announce. The "
    "copy ends at Theorem 3.8, where a remark on it would stand, so the paper may well have one. A test is "
    "needed: the witness has its solution beyond ρp, and its first step leaves the cone.",
    witness=Instance({"M": [[1]], "q": [-100]}, UNIT_START),
    consequence="None once a test is added: if a feasibility step leaves the cone or ends with δ(vᶠ) > 1/√2, "
    "then no solution has ‖x*‖∞ ≤ ρp and ‖s*‖∞ ≤ ρd.",
    repair=detects,
    fault=detection,
)
