"""The errata, each with an instance on which it shows, their root causes, and the verdict."""

from fractions import Fraction

from lemmas.problems import constant_term
from proofcheck import Instance

from .citations import majorisation
from .directions import lemma_4_5, lemma_4_8, lemma_4_9, lemma_4_11
from .modified_bound import modified_theorem
from .notation import *
from .polynomial_bound import (
    conditional,
    corollary,
    eq_32,
    explicit_bound,
    first_step,
    one_iteration,
    theorem_4_15,
)

any_start = paper.fault(
    "start",
    "A",
    "No hypothesis ties the start's residual to its gap. From a small start Lemma 4.5 fails, and with it the "
    "bound on δ and the count that the proof gives.",
)
gap_outruns_residual = paper.fault(
    "gap-outruns-residual",
    "A",
    "No step keeps μ ≥ φμ⁰, so Lemma 4.5 fails even from a start that dominates a solution. From such a "
    "start Theorem 4.15 is open, and our modified predictor, which is another algorithm, has its order.",
)
ambiguous_step = paper.fault(
    "step-5",
    "D",
    "Step 5 allows several values of ᾱ. (32) holds for the first minimiser, which Lemma 4.12 means.",
)
other_neighbourhood = paper.fault(
    "majorisation", "D", "Lemma 4.14 bounds x̃(α)∘s̃(α), where the neighbourhood asks for Q(x̃(α)^½)s̃(α)."
)
typos = paper.fault("typos", "E", "Misprints that change no result, perhaps of our copy.")
paper.headline(
    "Fails for arbitrary starts (a run breaks the proof's constant, and an argument that is not "
    "machine-checked breaks the order), is open from a dominating start, and holds from a feasible one if "
    "Step 5 takes the first minimiser; our modified predictor, which is another algorithm, has the printed "
    "order from a dominating start."
)


AS_MEANT = {"step_rule": "first_minimiser"}


def small_start(c: Fraction, *, M: int = 0, iteration: int = 0, **options: object) -> Instance:
    """The scalar problem s = Mx + 1, from x⁰ = s⁰ = c."""
    return Instance({"M": [[M]], "q": [1], "x": [c], "s": [c]}, AS_MEANT | options, iteration)


def dominating_start() -> Instance:
    """Thirty indices in three classes, with x⁰ = s⁰ = e above a solution."""
    by_class = [
        [789449811, -21010683851, 1270321620],
        [19629213363, 2710181788, 82508084284],
        [1270321620, -84731039822, 2044103371],
    ]
    classes = [0] * 28 + [1, 2]
    M = [[Fraction(by_class[row][column], 10**11) for column in classes] for row in classes]
    x_star = [(1, 0, 0)[row] for row in classes]
    s_star = [(0, 1, Fraction(1, 10000))[row] for row in classes]
    q = constant_term(M, x_star, s_star)
    problem = {"M": M, "q": q, "x": [1] * 30, "s": [1] * 30, "x_star": x_star, "s_star": s_star}
    return Instance(problem, {**AS_MEANT, "tau": Fraction(1, 1000)}, iteration=1, digits=50)


paper.erratum(
    lemma_4_5,
    "false as stated",
    "The algorithm accepts any start in N(τ, β), and nothing ties the first residual to the first gap. "
    "For s = 0x + 1 from x⁰ = s⁰ = 1/7, the lemma reads 36/49 ≤ 32/49.",
    witness=small_start(Fraction(1, 7)),
    consequence="Lemmas 4.8, 4.9 (1), (3) and (4) and 4.11, Theorem 4.15 and Corollary 4.16 fail with it. "
    "They are proved for runs on which its conclusion holds, and the theorem also from a feasible start.",
    repair=conditional[theorem_4_15],
    fault=any_start,
)
for statement, witness in (
    (lemma_4_8, small_start(Fraction(1, 25))),
    (lemma_4_9[0], small_start(Fraction(1, 25))),
    (lemma_4_9[2], small_start(Fraction(1, 200), M=1)),
    (lemma_4_9[3], small_start(Fraction(1, 50))),
    (lemma_4_11, small_start(Fraction(1, 1000))),
    (one_iteration, small_start(Fraction(1, 10**5))),
):
    paper.erratum(
        statement,
        "false as stated",
        "It rests on Lemma 4.5, and like that lemma it fails from a small start.",
        witness=witness,
        fault=any_start,
        repair=conditional[statement],
    )
dominating = dominating_start()
for statement in (lemma_4_5, lemma_4_8, lemma_4_11):
    paper.erratum(
        statement,
        "false as stated",
        "The usual hypothesis, a start that dominates a solution, does not mend it. The usual argument also "
        "needs μᵏ ≥ φᵏμ⁰, which no step of the algorithm keeps: here the first step leaves 10⁻³ of the "
        "residual and 1.4·10⁻¹¹ of the gap.",
        witness=dominating,
        fault=gap_outruns_residual,
        consequence="For such starts Theorem 4.15 is unproved, and not refuted. Its order is proved for "
        "another algorithm, our modified predictor, which keeps 2φᵏμ⁰/3 ≤ μᵏ ≤ φᵏμ⁰.",
        repair=modified_theorem if statement is lemma_4_5 else conditional[statement],
    )

small = [Fraction(1, 100), 0, 0]
paper.erratum(
    lemma_4_11,
    "false as stated",
    "On a curved cone the method may never recover from a small start. The witness is monotone and strictly "
    "feasible; its coordinates are orthonormal for the trace inner product. Along its run ζ keeps its size "
    "while μ falls, so δ falls like √μ. At 250 and at 500 digits, φ is 0.981323129489 both after 50 "
    "iterations and after 300, when μ is 1.5·10⁻¹⁶². The replay covers the first 21 iterations.",
    witness=Instance(
        {"cone": "soc(3)", "M": [[0, 0, 0], [0, 0, 1], [0, -1, 0]], "q": [1, 2, 0], "x": small, "s": small},
        AS_MEANT,
        iteration=20,
    ),
    consequence="The run appears never to end. That is observed, and not proved.",
    repair=conditional[lemma_4_11],
    fault=any_start,
)

LOOSE = Fraction(9999, 10000)
UNBOUNDED = (
    "The bound does not depend on the start, and the count does. Take s = 0x + 1 from x⁰ = s⁰ = c, with "
    "τ = 1/4 and β = 1/2. By (10), s grows at most 1.529-fold in a step, and it must reach 1 − ε. So for "
    "every ε < 1 the count is unbounded as c → 0. Only this argument, which is not machine-checked, refutes "
    "the O(·) itself. A single run breaks a single constant: the witness breaks only the C that we "
    "take from the proof, at ε = 0.9999 to keep it short. "
    "At ε = 1/2, c = 10⁻³⁰⁰⁰ takes 18,861 iterations, where the proof allows 18,172."
)
LIKEWISE = (
    "As for Theorem 4.15, the run breaks only the constant that we take from the proof, at ε = 0.9999. That "
    "the count is unbounded as c → 0 rests on the argument given there, which is not machine-checked."
)
for statement, explanation, direction, last in (
    (theorem_4_15, UNBOUNDED, "nt", 11),
    (explicit_bound, LIKEWISE, "nt", 3),
    (corollary["nt"], LIKEWISE, "nt", 11),
    (corollary["xs"], LIKEWISE, "xs", 30),
    (corollary["sx"], LIKEWISE, "sx", 30),
):
    paper.erratum(
        statement,
        "false as stated",
        explanation,
        witness=small_start(Fraction(1, 10**10), iteration=last, epsilon=LOOSE, direction=direction),
        consequence="This concerns small infeasible starts. The order is proved from a feasible start, and "
        "wherever Lemma 4.5's conclusion holds. From a start that dominates a solution it is open.",
        fault=any_start,
        repair=conditional[statement],
    )

past_a_rise = Instance(
    {"M": [[9, 9], [1, 1]], "q": [2, 90], "kappa": 2, "x": [4, 2], "s": [10, 3]}, {"step_rule": "largest"}
)
past_the_minimiser = {
    paper.tested(
        f"{statement.label}, largest step",
        "The same where ᾱ may pass the first minimiser, as the largest legal one can. The paper does not "
        "claim it.",
        states=statement.states,
    ): statement
    for statement in (first_step, eq_32)
}
for variant, statement in past_the_minimiser.items():
    paper.erratum(
        variant,
        "missing hypothesis",
        "Step 5 is ambiguous. It asks only that μ(ᾱ) be the least value on [0, ᾱ], so for the largest such "
        "ᾱ, μ may rise on the way, and Step 6 may stop there. In the witness ᾱ = 1, α̂ = 0.6776, and the gap "
        "doubles.",
        witness=past_a_rise,
        consequence="None: Lemma 4.12 shows that the first local minimiser of μ(α) is meant, and for it (32) "
        "holds.",
        repair=statement,
        fault=ambiguous_step,
    )

paper.erratum(
    "Lemma 4.14, proof",
    "gap",
    "The proof bounds the shortfall of x̃(α)∘s̃(α), while (7) asks for that of Q(x̃(α)^½)s̃(α). For α > 0 the "
    "two factors need not operator commute, so Lemma 2.3 does not identify these. No other link is given.",
    consequence="None: the second shortfall is at most the first, which is proved here.",
    repair=majorisation,
    fault=other_neighbourhood,
)

for place, explanation in (
    ("(3)", "In our copy x and s are asked to be interior, which x∘s = 0 excludes. The cone K is meant."),
    ("(6)", "In our copy Ã stands on both sides of its definition. Ã = Q(u⁻¹)AQ(u⁻¹) is meant."),
    ("(33)", "In our copy the right side is εμ⁰. The left side bounds μᵏ/μ⁰, so ε is meant."),
    ("Theorem 4.15, proof", "In our copy the product for φᵏ runs to i = k. By Remark 2 it ends at k − 1."),
):
    paper.erratum(place, "typo", explanation, fault=typos)
