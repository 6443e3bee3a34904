"""The errata, their root causes, and the verdict."""

from fractions import Fraction

from proofcheck import Instance

from .analysis import normalised, repaired, theorem_5_2, unrounded
from .notation import *
from .orders import in_range_at_any_rank, in_range_from_rank_8

normalisation = paper.fault(
    "normalisation",
    "C",
    "The logarithm in (20) is that for μ⁰ = 1, while Figure 1 allows any μ⁰. In general it is log(rμ⁰/ε).",
)
rounding = paper.fault("rounding", "D", "(20) does not round the number of outer iterations up.")
range_of_q = paper.fault(
    "range-of-q", "D", "The choice q = ½·log r is in the kernels' range only from r = 8."
)
misprints = paper.fault("typos", "E", "Misprints that change no result, some perhaps of our copy.")
paper.headline(
    "Stands with log(rμ⁰/ε) for log(r/ε), for the default step and given two cited facts on spectral "
    "functions: Theorem 5.2 for every eligible kernel and all β and γ with α̃δ² ≥ βΨ^(1−γ), and the twenty "
    "orders of Table 1 for all p and q."
)


def scalar_problem(start: int, theta: Fraction, iteration: int = 0) -> Instance:
    problem = {"M": [[1]], "q": [0], "x": [start], "s": [start]}
    return Instance(problem, {"psi": 1, "theta": theta, "tau": 1, "epsilon": 1}, iteration)


paper.erratum(
    theorem_5_2,
    "missing hypothesis",
    "The logarithm in (20) is that for μ⁰ = 1, which the paper does not assume. The number of outer "
    "iterations grows with μ⁰. With r = ε = 1 the bound allows the steps of one outer iteration, and a run "
    "from a large start takes more.",
    witness=scalar_problem(10**30, Fraction(1, 2), iteration=240),
    consequence="In general the logarithm is log(rμ⁰/ε). For μ⁰ = 1, the orders of Table 1 are as printed.",
    repair=repaired,
    fault=normalisation,
)
paper.erratum(
    unrounded,
    "false step",
    "(20) does not round the number of outer iterations up. With r = ε = 1 and θ = 9/10 the bound is 0, and "
    "the method updates μ once and takes a step.",
    witness=scalar_problem(1, Fraction(9, 10)),
    consequence="None for the order: the bound needs at most one more outer iteration.",
    repair=normalised,
    fault=rounding,
)
paper.erratum(
    in_range_at_any_rank,
    "missing hypothesis",
    "The kernels need q > 1, and ½·log r exceeds 1 only from r = 8.",
    witness={"rank": 7},
    fault=range_of_q,
    consequence="None for the order, which concerns large r.",
    repair=in_range_from_rank_8,
)


# These change no result. Some may be faults of our copy, which is a scan.
TYPOS = {
    "(1)": "In our copy, ⟨x, y⟩ and x∘y stand for ⟨x, s⟩ and x∘s.",
    "(13)": "In our copy, the first equation has M where the scaled matrix M̄ of (10) is meant.",
    "Figure 1": "The dimension n stands for the rank r, in μ⁰ and in the test of the outer loop.",
    "(16-c)": "In our copy, both limits are taken at infinity. One is meant to be at 0.",
    "Definition 4.1": "In our copy, both inverses are named ρ. Here the inverse of ψ is ϱ.",
    "Section 6": "log n stands for log r, in the choice of q and in the order that it gives.",
    "Section 7": "The two orders lack the factor 1 + 2κ, which they have in sections 1 and 6.",
}
for place, explanation in TYPOS.items():
    paper.erratum(place, "typo", explanation, consequence="None.", fault=misprints)
