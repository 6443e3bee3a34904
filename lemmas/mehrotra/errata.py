"""The errata, their root causes, and the verdict."""

from proofcheck import Instance

from .complexity import fixed_sigma, printed_proof_step_4, theorem_3_3
from .corrector import lemma_3_5, lemma_3_5_step_4
from .notation import *
from .step_4 import theorem_3_2_step_4

hidden_gamma = paper.fault(
    "hidden-gamma",
    "B",
    "The order in Theorem 3.3 hides 1/γ, which exceeds 4κ + 4. Any fixed σ > 4 gives the printed order.",
)
predictor_step = paper.fault(
    "predictor-step",
    "B",
    "Algorithm 1 takes the predictor step (4), while the analysis covers the default step (11). "
    "With (11) in the algorithm the proofs hold; for (4) "
    "another proof gives Theorem 3.2, and a count with a further factor √σ.",
)
paper.headline(
    "Stands for the default step (11), with σ > 4 fixed; the printed σ > 4κ + 4 costs the proof a factor "
    "1 + κ, and the step (4) of Algorithm 1, for which we give another proof, a further √(1 + κ)."
)

paper.erratum(
    lemma_3_5_step_4,
    "gap",
    "Lemma 3.5 holds for the default step (11), for which it is meant. Algorithm 1 and Theorem 3.3 name the "
    "step (4), and the lemma does not extend to it: the bound with p₂ fails. No instance is known to break "
    "the bound with p₁.",
    witness=Instance(
        {"M": [[1, 0], [0, 1]], "q": [0, 0], "x": [1, 1], "s": [1, 1]}, {"sigma": 5, "step_rule": "largest"}
    ),
    consequence="The paper proves Theorems 3.2 and 3.3 for the default step only, and not for the algorithm "
    "that its tables run. Our proof for that one does without the lemma.",
    repair=lemma_3_5,
    fault=predictor_step,
)
paper.erratum(
    printed_proof_step_4,
    "gap",
    "The proof uses Lemma 3.5, and it compares (15) with (16) for the default predictor step (11). "
    "Neither carries over to the step (4), which can be as large as 1.",
    consequence="Theorem 3.2 holds for the step (11), for which it is meant. "
    "It holds for the step (4) too, by another proof.",
    repair=theorem_3_2_step_4,
    fault=predictor_step,
)
paper.erratum(
    theorem_3_3,
    "gap",
    "The rate in the proof has the factor γ, which the printed order leaves out. Since 1/γ > 4κ + 4, "
    "it is no constant: in that range the proof gives an order that is quadratic in κ. No run is known to "
    "break the printed order.",
    consequence="The proofs need only σ > 4, and a fixed σ gives the printed order. In the printed range the "
    "order that is proved is O((1 + κ)² n log((x⁰)ᵀs⁰/ε)) at best, which for κ = 0 is the printed one.",
    repair=fixed_sigma,
    fault=hidden_gamma,
)
