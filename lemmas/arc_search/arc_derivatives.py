"""Lemmas 4.5 to 4.9: the size of the arc's derivatives."""

from .algorithm import *
from .identities import first_order, invariants
from .jordan_facts import (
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
from .linear_equations import offsets_are_orthogonal, second_is_orthogonal, zeta_is_attained, zeta_is_least
from .notation import *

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
    using=[v_is_interior, squares, first_quotient, first_system.part("last row")],
)
eq_27 = paper.lemma(
    "(27)",
    "The two norms in a pair, against the norm of the pair.",
    states=norm(u_check) + norm(v_check) <= sqrt(2) * zeta,
    using=[zeta_is_attained.part("size")],
)
norm_of_v = paper.lemma(
    "Lemma 4.5, norm of v",
    "‖v‖² is ⟨x, s⟩ itself, so no chain of inequalities is needed.",
    states=Eq(norm(v), sqrt(mu * r)),
    using=[have(Eq(norm(v) ** 2, mu * r), [v_norm, gaps.part("now")])],
)
first_squares, second_squares = norm(x_dot) ** 2 + norm(s_dot) ** 2, norm(x_ddot) ** 2 + norm(s_ddot) ** 2
x_rest, s_rest = x_dot - u_check, s_dot - v_check
rest = norm(x_rest + s_rest)
_cross = norm(x_rest) * norm(u_check) + norm(s_rest) * norm(v_check)
_each_triangle = [
    have(norm(part + least) ** 2 <= (norm(part) + norm(least)) ** 2, [triangle(part, least)])
    for part, least in ((x_rest, u_check), (s_rest, v_check))
]
pair_triangle = (
    chain(first_squares)
    .at_most(rest**2 + 2 * _cross + zeta**2, *_each_triangle, zeta_is_attained)
    .at_most(
        (rest + zeta) ** 2,
        have(_cross <= rest * zeta, [have(_cross**2 <= rest**2 * zeta**2, [zeta_is_attained])]),
    )
)
lemma_4_5 = paper.lemma(
    "Lemma 4.5",
    "The first derivative is bounded through ζ.",
    given=in_neighbourhood,
    states=sqrt(first_squares) <= sqrt(mu * r) + (1 + sqrt(2)) * zeta,
    using=[
        chain(sqrt(first_squares))
        .at_most(rest + zeta, pair_triangle)
        .at_most(
            norm(v) + norm(u_check) + norm(v_check) + zeta, triangle(error, v, -u_check, -v_check), eq_26
        )
        .at_most(sqrt(mu * r) + (1 + sqrt(2)) * zeta, eq_27, norm_of_v)
    ],
)

traces = inner(e, x) + inner(e, s)
star_traces = inner(e, primal.star) + inner(e, dual.star)
mixed = inner(primal.star, s) + inner(dual.star, x)
starts_at_rho = remark_2.part("start")
gap_is_known = have(
    Eq(mu, phi * rho_0**2),
    [
        have(Eq(mu_0, rho_0**2), [gaps.part("start"), starts_at_rho, expand(norm(rho_0 * e)), unit]),
        have(Eq(mu, phi * mu_0), [gaps.part("now"), invariants.part("gap")]),
    ],
)
_are_orthogonal = have(
    Eq(inner(*offsets), 0), [starts_at_rho, invariants.part("residuals"), offsets_are_orthogonal]
)
_are_acute = have(mixed >= 0, [solution.part("in cone"), primal_facts.acute, dual_facts.acute])
_optimum_is_small = have(
    star_traces <= 2 * r * Psi * rho_0,
    [remark_2.part("optimum"), primal_facts.trace.part("largest"), dual_facts.trace.part("largest")],
)
bounded_traces = paper.lemma(
    "Lemma 4.6, traces",
    "The iterate cannot grow faster than φ falls.",
    given=is_interior,
    states=phi * rho_0 * traces <= (2 + 2 * Psi) * r * mu,
    using=[
        chain(phi * rho_0 * traces)
        .at_most(phi * rho_0 * traces + (1 - phi) * mixed, _are_acute, invariants.part("at most 1"))
        .equals(
            r * mu + phi**2 * rho_0**2 * r + phi * (1 - phi) * rho_0 * star_traces,
            _are_orthogonal,
            expand(inner(*offsets)),
            gaps.part("now"),
            unit,
            solution.part("orthogonal"),
        )
        .at_most(
            (2 + 2 * Psi) * r * mu, _optimum_is_small, gap_is_known, invariants.part("positive", "at most 1")
        )
    ],
)


def _scaled_excess(name: str, side: Side, facts: SideFacts, other: Expr) -> Reason:
    below, above = remark_2.part(f"{name} least"), remark_2.part(f"{name} largest")
    by_inner = inner(side.excess, other)
    return (
        chain(least_v * norm(side.scaled))
        .at_most(by_inner, above, facts.excess, facts.in_cone, v_is_interior, facts.norm, facts.inner)
        .at_most(
            2 * rho_0 * inner(e, other),
            expand(by_inner),
            facts.shortest.part("lower"),
            facts.own_trace,
            below,
        )
    )


excesses = norm(primal.scaled) + norm(dual.scaled)
_by_excesses = have(
    zeta <= phi * excesses, [starts_at_rho, invariants.part("residuals", "positive"), zeta_is_least]
)
_by_traces = have(
    least_v * excesses <= 2 * rho_0 * traces,
    [_scaled_excess("primal", primal, primal_facts, s), _scaled_excess("dual", dual, dual_facts, x)],
)
sharp_zeta = paper.lemma(
    "Lemma 4.6, sharper",
    "The start's excess over (22) lies in the cone, so the traces bound it. That gives 4 in place of 5.",
    given=is_interior,
    states=least_v * zeta <= (4 + 4 * Psi) * r * mu,
    using=[
        chain(least_v * zeta)
        .at_most(least_v * phi * excesses, _by_excesses, v_is_interior)
        .at_most(2 * phi * rho_0 * traces, _by_traces, invariants.part("positive"))
        .at_most((4 + 4 * Psi) * r * mu, bounded_traces)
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
        chain(sqrt(first_squares))
        .at_most(sqrt(mu * r) + (1 + sqrt(2)) * zeta, lemma_4_5)
        .at_most(omega * r * sqrt(mu), lemma_4_6, have(sqrt(mu * r) <= r * sqrt(mu))),
        omega_is_large,
    ],
    opaque=[omega],
)
lemma_4_7 = paper.lemma(
    "Lemma 4.7",
    "The product of the first derivative's norms.",
    given=in_neighbourhood,
    states={"product": norm(x_dot) * norm(s_dot) <= omega**2 * mu * r**2 / 2, "omega": omega >= 11},
    using=[
        chain(norm(x_dot) * norm(s_dot))
        .at_most(first_squares / 2)
        .at_most(omega**2 * mu * r**2 / 2, first_derivative, opaque=[omega]),
        omega_is_large,
    ],
    opaque=[omega],
)
first_product = have(
    norm(first_order) <= omega**2 * mu * r**2 / 2,
    [product_norms[x_dot, s_dot], lemma_4_7.part("product")],
    opaque=[omega],
)
second_bound = omega**4 * mu * r**4 / beta
eq_28 = paper.lemma(
    "(28)",
    "The last equation of (11), divided by v.",
    given=in_neighbourhood,
    states=norm(x_ddot + s_ddot) ** 2 <= second_bound,
    using=[
        chain(beta * mu * norm(x_ddot + s_ddot) ** 2)
        .at_most(
            norm(2 * first_order) ** 2,
            v_is_interior,
            second_quotient,
            second_system.part("last row"),
            least_in_neighbourhood,
        )
        .at_most(omega**4 * mu**2 * r**4, expand(norm(2 * first_order)), first_product, opaque=[omega])
    ],
    opaque=[omega],
)
lemma_4_8 = paper.lemma(
    "Lemma 4.8",
    "The size of the second derivative. In our copy the statement lacks the dots that its proof has.",
    given=in_neighbourhood,
    states={
        "squares": second_squares <= second_bound,
        "product": norm(x_ddot) * norm(s_ddot) <= second_bound / 2,
    },
    using=[have(second_squares <= second_bound, [eq_28, second_is_orthogonal], opaque=[omega])],
    opaque=[omega],
)
mixed_bound = omega**3 * mu * r**3 / sqrt(beta)


def _mixed(first: Expr, second: Expr) -> Reason:
    factors = [
        have(norm(first) <= omega * r * sqrt(mu), [first_derivative, omega_is_large], opaque=[omega]),
        have(
            norm(second) <= omega**2 * r**2 * sqrt(mu) / sqrt(beta),
            [lemma_4_8.part("squares")],
            opaque=[omega],
        ),
    ]
    return have(norm(first) * norm(second) <= mixed_bound, factors, opaque=[omega])


lemma_4_9 = paper.lemma(
    "Lemma 4.9",
    "The mixed products of the two derivatives' norms.",
    given=in_neighbourhood,
    states=[norm(x_dot) * norm(s_ddot) <= mixed_bound, norm(s_dot) * norm(x_ddot) <= mixed_bound],
    using=[_mixed(x_dot, s_ddot), _mixed(s_dot, x_ddot)],
)
