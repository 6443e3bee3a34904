"""The errata, their root causes, and the verdict. None affects Theorem 4.14."""

from fractions import Fraction

from proofcheck import Instance

from .algorithm import *
from .arc_derivatives import norm_of_v
from .corrector_step import any_step_returns
from .identities import arc_product, arc_trace, eq_13, remark_1, trace_on_arc
from .jordan_facts import corrector_quotient
from .notation import *

largest_angle = paper.fault("largest-angle", "D", "A largest predictor angle θ̄ need not exist. A cap serves.")
chain_for_v = paper.fault(
    "norm-chain",
    "D",
    "One link of the chain for ‖v‖ in Lemma 4.5 fails, though the chain's two ends are equal.",
)
range_of_angle = paper.fault(
    "angle-range", "D", "Lemmas 4.12 and 4.13 are stated up to θ̄⁰ and used at θ̄, where their proofs hold too."
)
typos = paper.fault("typos", "E", "Misprints that change no result.")
paper.headline(
    "Stands from Remark 2's start, with sin θ̄ capped at 840/841 so that the predictor's angle exists."
)

paper.erratum(
    "Step 2 of Algorithm 1",
    "gap",
    "A largest θ̄ need not exist. Where the second derivative and ẋ∘ṡ vanish, as for A = 1, b = 1, c = 0 at "
    "x = s = 1, y = −1, every θ < π/2 meets (15) and (16), and π/2 does not meet (16).",
    consequence="None for the bound: any cap on θ̄ between θ̄⁰ and π/2 serves.",
    repair=predictor_step,
    fault=largest_angle,
)
paper.erratum(
    "Remark 1",
    "typo",
    "In our copy the gap is written with y in place of s, and the step for the dual residual with the primal "
    "residual on its right side.",
    repair=remark_1,
    fault=typos,
)


# min x₁ + x₂ subject to x₁ + x₂ = 1, from x = s = e.
SEGMENT = {"A": [[1, 1]], "b": [1], "c": [1, 1], "x": [1, 1], "y": [0], "s": [1, 1]}
SEGMENT |= {"x_star": ["1/2", "1/2"], "y_star": [1], "s_star": [0, 0]}
WITNESS = Instance(SEGMENT, {"epsilon": Fraction(1, 100), "misprints": "yes"})
any_angle = [sin_any >= 0, sin_any <= 1]
ONLY_NORMS = "None: later steps use only the norm of that term."

paper.erratum(
    paper.tested(
        "(13)",
        "The product along the arc, as printed.",
        given=any_angle,
        states=Eq(circ(*arc(sin_any)), arc_product(sin_any, +1)),
    ),
    "typo",
    "The term in ξ has the wrong sign. For A = [1 1], b = 1, c = (1, 1), x = s = e, y = 0 and sin θ = 3/5, "
    "each coordinate of the product is 21/50, and the printed formula gives 9/25.",
    witness=WITNESS,
    consequence=ONLY_NORMS,
    repair=eq_13,
    fault=typos,
)
paper.erratum(
    paper.tested(
        "(13), trace",
        "The formula for the gap that follows (13), as printed.",
        given=any_angle,
        states=Eq(inner(*arc(sin_any)), arc_trace(sin_any, +1)),
    ),
    "typo",
    "It inherits the sign of (13). On the same data the inner product is 21/25, and the formula gives 18/25.",
    witness=WITNESS,
    consequence="None: it is not used later.",
    repair=trace_on_arc,
    fault=typos,
)
paper.erratum(
    paper.tested(
        "Lemma 4.5, norm of v as printed",
        "The first inequality in the proof's chain for ‖v‖.",
        states=norm(v) <= sqrt(product_norm),
    ),
    "false step",
    "For v = e and r = 2 the left side is √2, and the right side is the fourth root of 2.",
    witness=WITNESS,
    consequence="None: the two ends of the chain are equal, so Lemma 4.5 holds.",
    repair=norm_of_v,
    fault=chain_for_v,
)
paper.erratum(
    paper.tested(
        "Lemma 4.12, eigenvalue as printed",
        "The first inequality in the proof.",
        states=norm(dx + ds) ** 2 <= norm(r_c) ** 2 / least_inverse,
    ),
    "typo",
    "The factor is printed as 1/λmin((L(x̂)L(ŝ))⁻¹), where λmax((L(x̂)L(ŝ))⁻¹) is meant, as in (28). The "
    "printed factor is λmax(ŵ), which is too small once the gap is small.",
    witness=WITNESS,
    consequence="None: the next bound in the chain is the one for the intended factor.",
    repair=corrector_quotient,
    fault=typos,
)
paper.erratum(
    paper.tested(
        "(30), range of θ",
        "The step of Algorithm 1 lies in the range of Lemmas 4.10 to 4.13, as section 4.3 takes it to.",
        given=[sin_any >= 0, sin_any <= sin_theta_bar],
        states=sin_any <= sin_theta_0,
    ),
    "false step",
    "Lemmas 4.12 and 4.13 are stated for θ ≤ θ̄⁰, but the algorithm needs them at θ̄, which is at least θ̄⁰ "
    "and in practice far larger.",
    witness=WITNESS,
    consequence="None: their proofs need only (15) and (16), which hold up to θ̄.",
    repair=any_step_returns,
    fault=range_of_angle,
)
