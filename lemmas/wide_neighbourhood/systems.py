"""Lemmas 4.2 to 4.4: the condition of G, and the size of a Newton system's solution."""

from lemmas.jordan import axioms, commuting, spectral
from lemmas.jordan import notation as jordan
from lemmas.jordan.handicap import size_by_sum, unscaled_blocks

from .algorithm import *
from .citations import commutes, hats, least_of_product
from .frame import product_trace, weighted_row
from .iterates import least_is_large
from .meanings import is_scaled
from .notation import *

interior = {jordan.x.least: least_x(0), jordan.s.least: least_s(0)}
is_interior = iterates.part("interior")
spread = r / least_share
lemma_4_2_nt = paper.cite(
    "Lemma 4.2, NT",
    commuting.equal_pair,
    summary="The Nesterov-Todd scaling makes G the identity.",
    where={**interior, commuting.condition(jordan.X, jordan.X): cond_G},
    at={"x": x_scaled},
    using=[
        paper.assumption("NT direction", "The scaling makes x̃ and s̃ equal.", states=Eq(x_scaled, s_scaled))
    ],
)


def one_sided(name: str, scaled: Expr) -> Statement:
    direction = paper.assumption(
        f"{name} direction", f"The scaling takes {name[1]} to e.", states=Eq(scaled, e)
    )
    other, part = (x_scaled, 0) if scaled == s_scaled else (s_scaled, 1)
    by_gap = paper.lemma(
        f"Condition number, {name}",
        "G's condition number is the spread of the eigenvalues of w, whose sum is rμ.",
        given=[least_x(0) > 0, least_s(0) > 0],
        states=cond_G <= r * mu / least_w,
        using=[
            direction,
            paper.unfolding(cond_G, xs, least_x(0), least_s(0)),
            axioms.unit_law(other),
            commuting.with_unit.part(part).at(x=other),
            spectral.largest_below_trace.at(x=other),
            least_of_product,
            have(Eq(r * mu, inner(e, xs)), [product_trace]),
        ],
    )
    return paper.lemma(
        f"Lemma 4.2, {name}",
        "The printed r/(1 − β)τ is read as r/((1 − β)τ).",
        states=cond_G <= spread,
        using=[is_interior, by_gap, least_is_large],
    )


lemma_4_2_xs, lemma_4_2_sx = one_sided("xs", s_scaled), one_sided("sx", x_scaled)
paper.whole(
    "Lemma 4.2", "cond(G) for the three usual directions.", parts=[lemma_4_2_nt, lemma_4_2_xs, lemma_4_2_sx]
)


def meets_handicap(u: Expr, v: Expr, dx: Expr, ds: Expr, *row: Reason) -> list[Reason]:
    """P*(κ) for the weighted pair (u, v) of (dx, ds), which `row` shows to solve Ã(v₁) = v₂."""
    unscaled = down(dx)
    ours, theirs = ops.block(u, v), ops.block(unscaled, A(unscaled))
    same_blocks = have(
        Eq(ours, theirs),
        [
            *commutes,
            is_scaled.part("invertible"),
            have(Eq(A(unscaled), up(ds)), row),
            paper.unfolding(u, v),
            unscaled_blocks.at(y=dx, z=ds, u=scaling, **hats),
        ],
    )
    return [
        handicap.at(y=unscaled),
        summed([Eq(ours, theirs), Eq(Max(ours, 0), Max(theirs, 0))], over=nu, using=[same_blocks]),
        axioms.ideals.part("sum").at(x=u, y=v),
        axioms.ideals.part("sum").at(x=unscaled, y=A(unscaled)),
    ]


def bounded_by_sum(u: Expr, v: Expr, right_side: Expr, is_handicapped: Reason, *row: Reason) -> Reason:
    """Lemma 4.3 for a weighted pair, whose sum `row` gives."""
    return (
        chain(norm(u) ** 2 + norm(v) ** 2)
        .at_most((1 + 2 * kappa) * norm(u + v) ** 2, is_handicapped, size_by_sum.at(x=u, s=v, a=kappa))
        .equals((1 + 2 * kappa) * norm(right_side) ** 2, *row)
    )


def first_row(a: Direction, system: Statement) -> list[Reason]:
    return [system.part("residual"), paper.unfolding(a.image, a.slack)]


def homogeneous_system(
    label: str, u: Expr, v: Expr, right_side: Expr, handicap_by: list[Reason], *row: Reason
) -> Statement:
    is_handicapped = paper.lemma(
        f"P*(κ), {label}",
        "The property survives the scaling and the weights, which change no block's inner product.",
        states=meets_p_star(u, v),
        using=handicap_by,
    )
    size = paper.lemma(
        f"Lemma 4.3, {label}",
        "The lemma for one system. Its proof uses nothing about the right side.",
        states=norm(u) ** 2 + norm(v) ** 2 <= (1 + 2 * kappa) * norm(right_side) ** 2,
        using=[
            bounded_by_sum(
                u,
                v,
                right_side,
                is_handicapped,
                *row,
                paper.unfolding(right_side, keeping=[p_33, u_least, v_least]),
            )
        ],
    )
    for step in ("Terms of the blocks", "Blocks", "Each block"):
        paper.alias(f"{step}, {label}", size)
    return size


def _own_system(label: str, a: Direction, system: Statement, linear: Expr, weighted: Expr) -> Statement:
    handicap_by = meets_handicap(a.u, a.v, a.dx, a.ds, *first_row(a, system))
    return homogeneous_system(
        label, a.u, a.v, weighted, handicap_by, weighted_row(a, linear, system.part("linear"))
    )


u_rest, v_rest, h_rest = first.u - u_least, first.v - v_least, h_bar - u_least - v_least
second_size = _own_system("system (9)", second, system_9, h, h_bar)
corrector_size = _own_system("system (12)", corrector, system_12, -p_33, p_bar)
_rest_row = *first_row(first, system_8), infimum.part("residual")
rest_size = homogeneous_system(
    "system (19)",
    u_rest,
    v_rest,
    h_rest,
    meets_handicap(u_rest, v_rest, first.dx - dx_least, first.ds - ds_least, *_rest_row),
    weighted_row(first, h, system_8.part("linear")),
)
paper.whole(
    "Lemma 4.3",
    "Without a residual, the right side bounds the solution. The paper omits the proof. One proof "
    "is checked here for each of the systems that the paper applies the lemma to.",
    parts=[second_size, corrector_size, rest_size],
)

rest = sqrt(norm(u_rest) ** 2 + norm(v_rest) ** 2)
eq_20 = paper.lemma(
    "(20)",
    "The distance from the solution of (8) to the pair that attains ζ.",
    states=rest <= sqrt(1 + 2 * kappa) * (norm(h_bar) + sqrt(2) * zeta),
    using=[
        rest_size,
        chain(norm(h_rest))
        .at_most(norm(h_bar) + norm(u_least) + norm(v_least), triangle(h_bar, -u_least, -v_least))
        .at_most(norm(h_bar) + sqrt(2) * zeta, infimum.part("value")),
    ],
)
cross = norm(u_rest) * norm(u_least) + norm(v_rest) * norm(v_least)
_by_parts = (
    chain(first.size)
    .at_most(
        rest**2 + 2 * cross + zeta**2,
        triangle(u_rest, u_least),
        triangle(v_rest, v_least),
        infimum.part("value"),
    )
    .at_most((rest + zeta) ** 2, have(cross <= rest * zeta, [infimum.part("value")]))
)
eq_21 = paper.lemma(
    "(21)",
    "The triangle inequality for pairs.",
    states=sqrt(first.size) <= sqrt(1 + 2 * kappa) * (norm(h_bar) + 3 * zeta),
    using=[
        chain(sqrt(first.size))
        .at_most(rest + zeta, _by_parts)
        .at_most(sqrt(1 + 2 * kappa) * (norm(h_bar) + 3 * zeta), eq_20)
    ],
)
lemma_4_4 = paper.lemma(
    "Lemma 4.4",
    "With a residual, ζ enters the bound. It is stated for (8), and its proof uses nothing about a or b.",
    states=first.size <= (1 + 2 * kappa) * (norm(h_bar) + 3 * zeta) ** 2,
    using=[eq_21],
)
