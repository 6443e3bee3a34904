"""The report's plots: the weight δ and the step α̂ against their bounds."""

from fractions import Fraction

from proofcheck import Instance

from .directions import lemma_4_11
from .notation import *
from .polynomial_bound import conditional
from .step_length import lemma_4_14

ACCURACY = {"epsilon": Fraction(1, 10**5)}
AS_PROVED = {**ACCURACY, "step_rule": "first_minimiser"}

paper.exhibits.step_bound(conditional[lemma_4_11])
paper.exhibits.step_bound(conditional.get(lemma_4_14, lemma_4_14))
paper.exhibits.sweep(
    r,
    [Instance(f"monotone:cone=orthant({rank}),seed=1", AS_PROVED) for rank in (2, 4, 8, 16, 32)],
    "Random monotone problems over the orthant, from a feasible start and with the NT direction.",
)
paper.exhibits.sweep(
    kappa,
    [Instance(f"p-star:kappa={value},cone=orthant(6),seed=1", AS_PROVED) for value in (0, 1, 4, 16, 64)],
    "Random P*(κ) problems with r = 6, from a feasible start and with the NT direction.",
)
