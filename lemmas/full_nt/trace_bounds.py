"""Lemmas 3.5 to 3.7: the eigenvalues of v, and the traces of the iterate."""

from lemmas.jordan import notation as jordan
from lemmas.jordan import products, spectral

from .algorithm import *
from .meanings import monotone_at
from .notation import *
from .perturbed import eq_3_1, nu_at_most_1
from .preliminaries import cite, distance_of_v, gap_is_scaled, least_of_v, norm_of_e, norm_of_v

rho_is_large = have(rho >= 1)
_gap = lambda_v - 1 / lambda_v
_gap_is_small = have(
    [_gap <= 2 * delta, -_gap <= 2 * delta],
    [have(Eq(i.sum(_gap**2), 4 * delta**2), [proximity, distance_of_v]), one_term(_gap**2, over=i)],
)
each_eigenvalue = paper.lemma(
    "Lemma 3.5, each eigenvalue",
    "One eigenvalue's share of δ² is at most the whole.",
    states={"lower": 1 / rho <= lambda_v, "upper": lambda_v <= rho},
    using=[
        rho_is_large,
        have(
            [(lambda_v - rho) * (1 + lambda_v * rho) <= 0, (1 - lambda_v * rho) * (lambda_v + rho) <= 0],
            [_gap_is_small, rho_is_large, have(Eq(rho**2 - 1, 2 * delta * rho))],
            opaque=[rho],
        ),
    ],
    opaque=[rho],
)
lemma_3_5 = paper.lemma(
    "Lemma 3.5",
    "The proximity bounds the eigenvalues of v. The paper cites the proof.",
    states={"least": 1 / rho <= least_v, "largest": i.largest(lambda_v) <= rho},
    using=[
        least_of_v,
        attained(1 / rho <= i.least(lambda_v), at=i.least(lambda_v), using=[each_eigenvalue]),
        attained(i.largest(lambda_v) <= rho, at=i.largest(lambda_v), using=[each_eigenvalue]),
    ],
    opaque=[rho],
)
_square_is_small = have(lambda_v**2 <= rho**2, [each_eigenvalue.part("upper")], opaque=[rho])
v_is_short = paper.lemma(
    "Lemma 3.5, norm of v",
    "So it bounds the norm of v.",
    states=norm(v) ** 2 <= r * rho**2,
    using=[
        chain(norm(v) ** 2)
        .equals(i.sum(lambda_v**2), norm_of_v)
        .at_most(r * rho**2, summed(lambda_v**2 <= rho**2, over=i, using=[_square_is_small]))
    ],
)

to_x, to_s = nu * x0 + (1 - nu) * x_star - x, nu * s0 + (1 - nu) * s_star - s
M_to_x = nu * Mx0 + (1 - nu) * Mx_star - Mx
is_monotone = monotone_at(
    "Lemma 3.6, monotonicity",
    "M is monotone at the way from x to a mixture of x⁰ and x*.",
    to_x,
    M_to_x,
)
toward_start = inner(x0, s) + inner(s0, x)
start_by_solution, by_solution = inner(x0, s_star) + inner(s0, x_star), inner(s, x_star) + inner(x, s_star)
_is_acute = (
    chain(inner(to_x, to_s))
    .equals(
        inner(to_x, to_s + defect) - inner(to_x, defect),
    )
    .equals(inner(to_x, to_s + defect), eq_3_1, cauchy_schwarz(to_x, defect))
    .equals(inner(to_x, M_to_x), solution.part("slack"), first_residual.part("vector"))
    .at_least(0, is_monotone)
)
lemma_3_6 = paper.lemma(
    "Lemma 3.6",
    "Monotonicity ties the iterate to the start and to any solution.",
    states=nu * toward_start
    <= nu**2 * inner(x0, s0) + nu * (1 - nu) * start_by_solution - (1 - nu) * by_solution + inner(x, s),
    using=[_is_acute, expand(inner(to_x, to_s)), solution.part("orthogonal")],
)


def _acute(label: str, first: Expr, least_first: Expr, second: Expr, least_second: Expr) -> Statement:
    where = {jordan.x.least: least_first, jordan.s.least: least_second}
    return cite(
        label,
        products.self_dual,
        where | {products.x_dot_s: inner(first, second)},
        using=[spectral.unit_spectrum] if first == e else [],
        x=first,
        s=second,
    )


def _trace_below(label: str, element: Expr, least: Expr, largest: Expr) -> Statement:
    where = {jordan.x.least: least, jordan.x.largest: largest, jordan.x.vector: element}
    return cite(label, spectral.mean_between, where)


def _with_start(first: Expr, second: Expr) -> Reason:
    """⟨x⁰, first⟩ + ⟨s⁰, second⟩, through traces."""
    return have(
        Eq(inner(x0, first) + inner(s0, second), rho_p * inner(e, first) + rho_d * inner(e, second)),
        [start, expand(inner(rho_p * e, first), inner(rho_d * e, second))],
    )


in_cone = solution.part("x in cone", "s in cone")
no_obtuse_angle = have(
    by_solution >= 0,
    [
        in_cone,
        _acute("Lemma 2.2", s, least_s, x_star, least_x_star),
        _acute("Lemma 2.2, other pair", x, least_x, s_star, least_s_star),
    ],
)
solution_is_small = have(
    start_by_solution <= 2 * r * mu_0,
    [
        _with_start(s_star, x_star),
        have(inner(e, x_star) <= r * rho_p, [_trace_below("Trace of x*", x_star, least_x_star, x_size)]),
        have(inner(e, s_star) <= r * rho_d, [_trace_below("Trace of s*", s_star, least_s_star, s_size)]),
    ],
)
trace_bound = r * (2 + rho**2)
_gaps = [
    have(Eq(inner(x0, s0), r * mu_0), [start, expand(inner(rho_p * e, rho_d * e)), norm_of_e]),
    have(Eq(inner(x, s), nu * mu_0 * norm(v) ** 2), [gap_is_scaled, coupling]),
]
both_traces = paper.lemma(
    "Lemma 3.7, sum",
    "What the proof shows before it drops a term: one bound serves the two traces together.",
    given=dominates,
    states=trace_x / rho_p + trace_s / rho_d <= trace_bound,
    using=[
        chain(mu_0 * (trace_x / rho_p + trace_s / rho_d))
        .equals(toward_start, _with_start(s, x))
        .at_most(
            2 * r * mu_0 + mu_0 * norm(v) ** 2,
            lemma_3_6,
            nu_at_most_1,
            no_obtuse_angle,
            solution_is_small,
            *_gaps,
        )
        .at_most(mu_0 * trace_bound, v_is_short, opaque=[rho])
    ],
    opaque=[rho],
)
traces_are_positive = have(
    [trace_x >= 0, trace_s >= 0],
    [_acute("Trace of x", e, 1, x, least_x), _acute("Trace of s", e, 1, s, least_s)],
)
lemma_3_7 = paper.lemma(
    "Lemma 3.7",
    "The traces of the iterate are bounded, if the start dominates a solution.",
    given=dominates,
    states={"x": trace_x <= rho_p * trace_bound, "s": trace_s <= rho_d * trace_bound},
    using=[both_traces, traces_are_positive],
    opaque=[rho],
)
