"""Section 4: the ten kernels of Table 1 meet (16) and (17), for all p in [0, 1] and q > 1."""

from sympy import E, Integral, Rel, Symbol, exp

from proofcheck import diverges, kernel_conditions

from .eligible import SUMMARIES
from .notation import *

xi = Symbol("xi")
area = Integral(exp(1 / xi - 1), (xi, 1, t))
KERNELS = {
    1: (t**2 - 1) / 2 - log(t),
    2: (t**2 - 1) / 2 + (t ** (1 - q) - 1) / (q * (q - 1)) - (q - 1) / q * (t - 1),
    3: (t**2 - 1) / 2 + (E - 1) ** 2 / E / (exp(t) - 1) - (E - 1) / E,
    4: (t - 1 / t) ** 2 / 2,
    5: (t**2 - 1) / 2 + exp(1 / t - 1) - 1,
    6: (t**2 - 1) / 2 - area,
    7: (t**2 - 1) / 2 + (t ** (1 - q) - 1) / (q - 1),
    8: t - 1 + (t ** (1 - q) - 1) / (q - 1),
    9: (t ** (1 + p) - 1) / (1 + p) - log(t),
    10: (t ** (p + 1) - 1) / (p + 1) + (t ** (1 - q) - 1) / (q - 1),
}

empty_integral = paper.definition(
    "Integral in ψ6", "It starts at 1.", given=Eq(t, 1), states=Eq(integral(t), 0)
)


def limit_proofs(at_zero: Rel, at_infinity: Rel) -> list[Reason]:
    """Up to constants, each kernel exceeds −log(t)/2 below 1/2, and t/2 above 2."""
    psi, half = at_zero.lhs.args[0], Rational(1, 2)
    over_log, over_line = (psi + log(t) / 2).subs(t, u), (psi - t / 2).subs(t, u)
    falls = increasing(-over_log, variable=u, start=t, end=half)
    rises = increasing(over_line, variable=u, start=2, end=t)
    return [
        diverges(at_zero, like=-log(t) / 2, minus=-over_log.subs(u, half), beyond=half, using=[falls]),
        diverges(at_infinity, like=t / 2, minus=-over_line.subs(u, 2), beyond=2, using=[rises]),
    ]


def condition(number: int, label: str, given: Relations, relations: list[Rel]) -> Statement:
    states = [
        type(relation)(relation.lhs.xreplace({area: integral(t)}), relation.rhs, evaluate=False)
        for relation in relations
    ]
    using = []
    if label == "16-c":
        using = limit_proofs(*states)
    elif (label, number) == ("16-a", 6):
        using = [empty_integral]
    return paper.lemma(f"({label}), ψ{number}", SUMMARIES[label], given=given, states=states, using=using)


conditions = {number: kernel_conditions(psi, t, stretch) for number, psi in KERNELS.items()}
for equation, summary in (("16", "All ten are kernel functions."), ("17", "All ten are eligible.")):
    parts = [
        paper.whole(
            f"({label})",
            f"For all ten kernels, {SUMMARIES[label]}",
            parts=[condition(number, label, *conditions[number][label]) for number in KERNELS],
        )
        for label in SUMMARIES
        if label.startswith(equation)
    ]
    paper.whole(f"({equation})", summary, parts=parts)
