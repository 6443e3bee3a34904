"""Sections 3.1 and 3.2: the perturbed problems, and that every iterate is feasible for one."""

from typing import Any

from sympy import Eq, Rational

from lemmas.jordan import notation as jordan
from lemmas.jordan import spectral
from proofcheck import by_cases, induction, norm

from .algorithm import (
    NU,
    RESIDUAL,
    centres,
    centring_system,
    defect_next,
    defects,
    feasibility_system,
    first_residual,
    if_advancing,
    if_centring,
    nu_next,
    nus,
    start,
    theta_range,
)
from .notation import Mx0, defect, least, nu, paper, q, r0, rho_d, rho_p, s0
from .preliminaries import cite

x_bar, s_bar = paper.vector("x_bar", "a feasible point"), paper.vector("s_bar", "its slack")
Mx_bar = paper.vector("Mx_bar", "its image", latex=r"M\bar x")
least_x_bar, least_s_bar = least("x_bar", r"\bar x"), least("s_bar", r"\bar s")
t = paper.variable("t", "any value of ν", samples=[nu, Rational(1, 2)])
is_feasible = paper.assumption(
    "Feasibility",
    "The problem has a feasible pair.",
    states=[Eq(s_bar, Mx_bar + q), least_x_bar >= 0, least_s_bar >= 0],
)


def _mixture(letter: str, least_bar: Any, rho: Any) -> tuple[Any, Any]:
    """The least eigenvalue of a mixture of the feasible pair and the start, and the fact that gives it."""
    shown = rf"\lambda_{{\min}}((1 - #1)\bar {letter} + #1\,{letter}^0)"
    value = paper.function(f"{letter}_mixed", "the least eigenvalue of a mixture", latex=shown)(t)
    where = {spectral.shifted_least(jordan.a, jordan.t): value, jordan.x.least: least_bar}
    where |= {jordan.a: 1 - t, jordan.t: t * rho}
    return value, cite(f"Theorem 3.1, eigenvalues of {letter}", spectral.shift, where, given=start.states)


(least_x_mixed, x_shift), (least_s_mixed, s_shift) = (
    _mixture("x", least_x_bar, rho_p),
    _mixture("s", least_s_bar, rho_d),
)
paper.lemma(
    "Theorem 3.1",
    "A mixture of a feasible pair and the start (3.14) is strictly feasible for each perturbed problem.",
    given=[t > 0, t <= 1],
    states=[
        Eq((1 - t) * s_bar + t * s0, (1 - t) * Mx_bar + t * Mx0 + q + t * r0),
        least_x_mixed > 0,
        least_s_mixed > 0,
    ],
    using=[is_feasible, first_residual.part(0), start, x_shift, s_shift],
)

keeps_defect = paper.lemma(
    "(3.3)",
    "Either step changes the residual by just as much as it changes νr⁰.",
    states=Eq(defect_next, defect),
    using=[
        by_cases(
            Eq(defect_next, defect),
            on=centres,
            then=[if_centring.part(NU, RESIDUAL), centring_system.part(0)],
            otherwise=[if_advancing.part(NU, RESIDUAL), feasibility_system.part(0)],
        )
    ],
)
eq_3_1 = paper.lemma(
    "(3.1)",
    "Every iterate is feasible for the perturbed problem of its ν.",
    states=Eq(norm(defect), 0),
    using=[induction(Eq(norm(defect), 0), over=[defects], using=[keeps_defect])],
)
nu_at_most_1 = paper.lemma(
    "(3.1), range of ν",
    "ν never rises.",
    states=nu <= 1,
    using=[
        induction(
            nu <= 1,
            over=[nus],
            using=[
                by_cases(
                    nu_next <= 1,
                    on=centres,
                    then=[if_centring.part(NU)],
                    otherwise=[if_advancing.part(NU), theta_range],
                )
            ],
        )
    ],
)
