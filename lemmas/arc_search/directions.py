"""Lemmas 4.5 to 4.9: the size of the arc's derivatives."""

from typing import Any

from sympy import Eq, sqrt

from proofcheck import expand, have, inner, norm, triangle

from .algorithm import (
    first_system,
    gaps,
    offsets,
    offsets_are_orthogonal,
    remark_2,
    second_system,
    solution,
    zeta_is_attained,
    zeta_is_least,
)
from .citations import (
    SideFacts,
    dual_facts,
    first_quotient,
    least_in_neighbourhood,
    primal_facts,
    product_norms,
    second_quotient,
    squares,
    unit,
    v_is_interior,
    v_norm,
)
from .identities import first_order, invariants
from .notation import (
    Psi,
    Side,
    beta,
    dual,
    e,
    in_neighbourhood,
    is_interior,
    least_v,
    mu,
    mu_0,
    omega,
    paper,
    phi,
    primal,
    r,
    rho_0,
    s,
    s_ddot,
    s_dot,
    u_check,
    v,
    v_check,
    x,
    x_ddot,
    x_dot,
    zeta,
)

scaled_is_interior = paper.lemma(
    "Proposition 3.2, for v",
    "In the neighbourhood no eigenvalue of v is below √(βμ).",
    given=in_neighbourhood,
    states=[least_v > 0, least_v**2 >= beta * mu],
    using=[v_is_interior, squares, least_in_neighbourhood],
)
error = x_dot + s_dot - v
eq_26 = paper.lemma(
    "(26)",
    "The last equation of (10), divided by v.",
    given=is_interior,
    states=Eq(norm(error), 0),
    using=[v_is_interior, squares, first_quotient, first_system],
)
eq_27 = paper.lemma(
    "(27)",
    "The two norms in a pair, against the norm of the pair.",
    states=norm(u_check) + norm(v_check) <= sqrt(2) * zeta,
    using=[zeta_is_attained.part(0)],
)
norm_of_v = paper.lemma(
    "Lemma 4.5, norm of v",
    "‖v‖² is ⟨x, s⟩ itself, so no chain of inequalities is needed.",
    states=Eq(norm(v), sqrt(mu * r)),
    using=[have(Eq(norm(v) ** 2, mu * r), [v_norm, gaps.part(0)])],
)
first_squares, second_squares = norm(x_dot) ** 2 + norm(s_dot) ** 2, norm(x_ddot) ** 2 + norm(s_ddot) ** 2
x_rest, s_rest = x_dot - u_check, s_dot - v_check
rest = norm(x_rest + s_rest)
pair_triangle = have(
    first_squares <= (rest + zeta) ** 2,
    [
        have(
            norm(x_rest) * norm(u_check) + norm(s_rest) * norm(v_check) <= rest * zeta,
            [
                have(
                    (norm(x_rest) * norm(u_check) + norm(s_rest) * norm(v_check)) ** 2 <= rest**2 * zeta**2,
                    [zeta_is_attained],
                )
            ],
        ),
        have(norm(x_dot) ** 2 <= (norm(x_rest) + norm(u_check)) ** 2, [triangle(x_rest, u_check)]),
        have(norm(s_dot) ** 2 <= (norm(s_rest) + norm(v_check)) ** 2, [triangle(s_rest, v_check)]),
        zeta_is_attained,
    ],
)
lemma_4_5 = paper.lemma(
    "Lemma 4.5",
    "The first derivative is bounded through ζ.",
    given=in_neighbourhood,
    states=sqrt(first_squares) <= sqrt(mu * r) + (1 + sqrt(2)) * zeta,
    using=[
        have(sqrt(first_squares) <= rest + zeta, [pair_triangle]),
        triangle(error, v, -u_check, -v_check),
        eq_26,
        eq_27,
        norm_of_v,
    ],
)

traces = inner(e, x) + inner(e, s)
star_traces = inner(e, primal.star) + inner(e, dual.star)
mixed = inner(primal.star, s) + inner(dual.star, x)
starts_at_rho = remark_2.part(0, 1)
gap_is_known = have(
    Eq(mu, phi * rho_0**2),
    [
        have(Eq(mu_0, rho_0**2), [gaps.part(2), starts_at_rho, expand(norm(rho_0 * e)), unit]),
        have(Eq(mu, phi * mu_0), [gaps.part(0), invariants.part(2)]),
    ],
)
bounded_traces = paper.lemma(
    "Lemma 4.6, traces",
    "The iterate cannot grow faster than φ falls.",
    given=is_interior,
    states=phi * rho_0 * traces <= (2 + 2 * Psi) * r * mu,
    using=[
        have(
            Eq(
                phi * rho_0 * traces + (1 - phi) * mixed,
                r * mu + phi**2 * rho_0**2 * r + phi * (1 - phi) * rho_0 * star_traces,
            ),
            [
                have(Eq(inner(*offsets), 0), [starts_at_rho, invariants.part(0, 1), offsets_are_orthogonal]),
                expand(inner(*offsets)),
                gaps.part(0),
                unit,
                solution.part(2),
            ],
        ),
        have(
            (1 - phi) * mixed >= 0,
            [
                have(mixed >= 0, [solution.part(0, 1), primal_facts.acute, dual_facts.acute]),
                invariants.part(4),
            ],
        ),
        have(
            phi**2 * rho_0**2 * r + phi * (1 - phi) * rho_0 * star_traces <= (1 + 2 * Psi) * r * mu,
            [
                have(
                    star_traces <= 2 * r * Psi * rho_0,
                    [remark_2.part(6, 7), primal_facts.trace.part(1), dual_facts.trace.part(1)],
                ),
                gap_is_known,
                invariants.part(3, 4),
            ],
        ),
    ],
)


def _scaled_excess(side: Side, facts: SideFacts, other: Any, parts: tuple[int, int]) -> Any:
    below, above = (remark_2.part(part) for part in parts)
    by_inner = have(
        least_v * norm(side.scaled) <= inner(side.excess, other),
        [above, facts.excess, facts.in_cone, v_is_interior, facts.norm, facts.inner],
    )
    by_trace = have(
        inner(side.excess, other) <= 2 * rho_0 * inner(e, other),
        [expand(inner(side.excess, other)), facts.shortest.part(0), facts.own_trace, below],
    )
    return have(least_v * norm(side.scaled) <= 2 * rho_0 * inner(e, other), [by_inner, by_trace])


excesses = norm(primal.scaled) + norm(dual.scaled)
sharp_zeta = paper.lemma(
    "Lemma 4.6, sharper",
    "The start's excess over (22) lies in the cone, so the traces bound it. That gives 4 in place of 5.",
    given=is_interior,
    states=least_v * zeta <= (4 + 4 * Psi) * r * mu,
    using=[
        have(
            least_v * zeta <= 2 * phi * rho_0 * traces,
            [
                have(zeta <= phi * excesses, [starts_at_rho, invariants.part(0, 1, 3), zeta_is_least]),
                have(
                    least_v * excesses <= 2 * rho_0 * traces,
                    [
                        _scaled_excess(primal, primal_facts, s, (2, 4)),
                        _scaled_excess(dual, dual_facts, x, (3, 5)),
                    ],
                ),
                invariants.part(3),
                v_is_interior,
            ],
        ),
        bounded_traces,
    ],
)
lemma_4_6 = paper.lemma(
    "Lemma 4.6",
    "From Remark 2's start, ζ is of the order of r√μ. The paper omits the proof, which is given here.",
    given=in_neighbourhood,
    states=zeta <= (5 + 4 * Psi) * r * sqrt(mu) / sqrt(beta),
    using=[have(least_v >= sqrt(beta) * sqrt(mu), [scaled_is_interior]), sharp_zeta],
)

omega_is_large = paper.lemma("Lemma 4.7, ω", "ω is at least 11.", states=omega >= 11)
first_derivative = paper.lemma(
    "Lemma 4.7, pair",
    "Lemmas 4.5 and 4.6 together.",
    given=in_neighbourhood,
    states=first_squares <= omega**2 * mu * r**2,
    using=[
        have(
            sqrt(first_squares) <= omega * r * sqrt(mu),
            [lemma_4_5, lemma_4_6, have(sqrt(mu * r) <= r * sqrt(mu))],
        ),
        omega_is_large,
    ],
    opaque=[omega],
)
lemma_4_7 = paper.lemma(
    "Lemma 4.7",
    "The product of the first derivative's norms.",
    given=in_neighbourhood,
    states=[norm(x_dot) * norm(s_dot) <= omega**2 * mu * r**2 / 2, omega >= 11],
    using=[first_derivative, omega_is_large],
    opaque=[omega],
)
first_product = have(
    norm(first_order) <= omega**2 * mu * r**2 / 2,
    [product_norms[x_dot, s_dot], lemma_4_7.part(0)],
    opaque=[omega],
)
second_bound = omega**4 * mu * r**4 / beta
eq_28 = paper.lemma(
    "(28)",
    "The last equation of (11), divided by v.",
    given=in_neighbourhood,
    states=norm(x_ddot + s_ddot) ** 2 <= second_bound,
    using=[
        have(
            beta * mu * norm(x_ddot + s_ddot) ** 2 <= 4 * norm(first_order) ** 2,
            [
                v_is_interior,
                second_quotient,
                second_system.part(0),
                expand(norm(2 * first_order)),
                least_in_neighbourhood,
            ],
        ),
        have(4 * norm(first_order) ** 2 <= omega**4 * mu**2 * r**4, [first_product], opaque=[omega]),
    ],
    opaque=[omega],
)
lemma_4_8 = paper.lemma(
    "Lemma 4.8",
    "The size of the second derivative. In our copy the statement lacks the dots that its proof has.",
    given=in_neighbourhood,
    states=[second_squares <= second_bound, norm(x_ddot) * norm(s_ddot) <= second_bound / 2],
    using=[have(second_squares <= second_bound, [eq_28, second_system.part(1)], opaque=[omega])],
    opaque=[omega],
)
mixed_bound = omega**3 * mu * r**3 / sqrt(beta)


def _mixed(first: Any, second: Any) -> Any:
    factors = [
        have(norm(first) <= omega * r * sqrt(mu), [first_derivative, omega_is_large], opaque=[omega]),
        have(norm(second) <= omega**2 * r**2 * sqrt(mu) / sqrt(beta), [lemma_4_8.part(0)], opaque=[omega]),
    ]
    return have(norm(first) * norm(second) <= mixed_bound, factors, opaque=[omega])


lemma_4_9 = paper.lemma(
    "Lemma 4.9",
    "The mixed products of the two derivatives' norms.",
    given=in_neighbourhood,
    states=[norm(x_dot) * norm(s_ddot) <= mixed_bound, norm(s_dot) * norm(x_ddot) <= mixed_bound],
    using=[_mixed(x_dot, s_ddot), _mixed(s_dot, x_ddot)],
)
