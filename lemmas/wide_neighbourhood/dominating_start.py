"""The sizes of the modified directions. From a start that dominates a solution, Lemma 4.8 is true of them."""

from lemmas.jordan import commuting, products, quadratic
from lemmas.jordan.handicap import cross_terms, images_by_inner

from .algorithm import *
from .citations import commutes, hats, least_of_product
from .directions import first_bound, h_bound, second_bound, squares_are_small
from .frame import duality_gap, product_is_interior, weighted_row
from .iterates import each_is_large, least_is_large, predictor_rows, remark_2, steps_are_legal
from .meanings import is_scaled, pair
from .modified_algorithm import *
from .notation import *
from .systems import bounded_by_sum, first_row, meets_handicap


def _solution(at: Measurements, row: int) -> Array | None:
    known = at.instance.problem.solution
    return known and at.numbers.array(known[row])


x_0 = paper.vector("x_0", "the start", measure=lambda at: at.step.start.x, latex="x^0")
s_0 = paper.vector("s_0", "its slack", measure=lambda at: at.step.start.s, latex="s^0")
x_star = paper.vector("x_star", "a solution", measure=lambda at: _solution(at, 0), latex="x^*")
s_star = paper.vector("s_star", "its slack", measure=lambda at: _solution(at, 1), latex="s^*")
x_over, s_over = x_0 - x_star, s_0 - s_star

start = paper.definition(
    "Start",
    "The start is interior, and has the gap μ⁰ and the residual ρ⁰.",
    states={
        "interior": [ops.least(x_0) > 0, ops.least(s_0) > 0],
        "gap": Eq(r * mu_0, inner(x_0, s_0)),
        "residual": Eq(rho_0, s_0 - A(x_0) - q),
    },
)
dominates = paper.assumption(
    "Dominating start",
    "Some solution has x⁰ − x* and s⁰ − s* in the cone, as it has if x⁰ and s⁰ are large multiples of e.",
    states={
        "feasible": Eq(s_star, A(x_star) + q),
        "cone": [ops.least(x_star) >= 0, ops.least(s_star) >= 0],
        "complementary": Eq(inner(x_star, s_star), 0),
        "above": [ops.least(x_over) >= 0, ops.least(s_over) >= 0],
    },
)


def _weighted(weight: ExprLike) -> Expr:
    return commuting.normalised(*pair, right_side(weight).element)


_value = right_side(t).value
_rate = t + steering + lift
side_size = paper.lemma(
    "Modified predictor, right side",
    "The size of the right side for any weight. The lift π cancels the cross term.",
    states=norm(_weighted(t)) ** 2 <= (beta * tau + (t + steering) ** 2) * r * mu,
    using=[
        chain(norm(_weighted(t)) ** 2)
        .equals(i.sum(_value**2 / w_i), right_side(t).size())
        .at_most(
            r * i.sum(p_i**2) / (least_share * mu) - 2 * _rate * sqrt(r) * i.sum(p_i) + _rate**2 * i.sum(w_i),
            summed(
                _value**2 / w_i
                <= r * p_i**2 / (least_share * mu) - 2 * _rate * sqrt(r) * p_i + _rate**2 * w_i,
                over=i,
                using=[have(p_i**2 / w_i <= p_i**2 / (least_share * mu), [each_is_large])],
            ),
        )
        .at_most(
            (beta * tau + (t + steering) ** 2) * r * mu,
            have(i.sum(p_i**2) / (least_share * mu) <= beta * tau * mu, [squares_are_small]),
            duality_gap,
            modified.part("lift"),
        )
    ],
)
_is_gentle = keeps_pace.part("steering")
new_lemma_4_7 = paper.lemma(
    "Lemma 4.7, modified predictor",
    "The predictor's right side has the printed bound, since |δ + ϑ| ≤ 1.",
    states=norm(h_bar) ** 2 <= h_bound,
    using=[
        have(Eq(h_bar, _weighted(delta)), [paper.unfolding(h_bar), modified.part("h")]),
        side_size.at(t=delta),
        have((delta + steering) ** 2 <= 1, [_is_gentle, new_step_3.part("nonnegative", "capped")]),
    ],
)
new_eq_23 = paper.lemma(
    "(23), modified predictor",
    "So the direction that leaves the residual has its printed bound too.",
    states=second.size <= second_bound,
    using=[
        bounded_by_sum(
            second.u,
            second.v,
            _weighted(0),
            have(
                meets_p_star(second.u, second.v),
                meets_handicap(second.u, second.v, second.dx, second.ds, *first_row(second, new_system_9)),
            ),
            weighted_row(second, right_side(0).element, new_system_9.part("linear")),
        ),
        have(norm(_weighted(0)) ** 2 <= h_bound, [side_size.at(t=0), _is_gentle]),
    ],
)

so_far = paper.restate(
    "modified predictor", replacing={predictor_rows: new_rows, steps_are_legal: new_ranges}, only=[remark_2]
)
new_remark_2 = so_far[remark_2]
_is_share = have([phi > 0, phi <= 1], [keeps_pace.part("band"), new_remark_2.part("at most 1")])
_on_course = equal_vectors(residual, phi * rho_0, [new_remark_2.part("drift")])
_residuals: list[Reason] = [
    _on_course,
    paper.unfolding(Ax),
    start.part("residual"),
    dominates.part("feasible"),
]


def _acute(left: Expr, right: Expr) -> Reason:
    return products.self_dual.at(x=left, s=right)


x_between, s_between = phi * x_0 + (1 - phi) * x_star, phi * s_0 + (1 - phi) * s_star
_in_cone: list[Reason] = [start.part("interior"), dominates.part("cone", "above"), is_scaled.part("interior")]
_are_interior = have(
    [ops.least(x_between) > 0, ops.least(s_between) > 0],
    [
        _is_share,
        *_in_cone,
        *(
            products.concave_least.at(x=a, s=b, a=phi, b=1 - phi, t=0)
            for a, b in ((x_0, x_star), (s_0, s_star))
        ),
    ],
)
_apart = x_between - x, s_between - s
_image = ops.block(_apart[0], A(_apart[0]))
_same_image = have(Eq(A(_apart[0]), _apart[1]), _residuals)
_meet_handicap = have(
    meets_p_star(*_apart),
    [
        handicap.at(y=_apart[0]),
        _same_image,
        summed(Eq(Max(_image, 0), Max(ops.block(*_apart), 0)), over=nu, using=[_same_image]),
    ],
)
_gap_between = have(
    inner(x_between, s_between) <= 3 * r * mu,
    [
        have(
            [inner(x_0, s_star) <= r * mu_0, inner(x_star, s_0) <= r * mu_0],
            [*_in_cone, _acute(x_0, s_over), _acute(x_over, s_0), start.part("gap"), multiplied_out()],
        ),
        have(
            Eq(
                inner(x_between, s_between),
                phi**2 * r * mu_0 + phi * (1 - phi) * (inner(x_0, s_star) + inner(x_star, s_0)),
            ),
            [start.part("gap"), dominates.part("complementary"), multiplied_out()],
        ),
        _is_share,
        keeps_pace.part("band"),
    ],
)
reach = phi * (inner(x_over, s) + inner(x, s_over))
iterate_is_bounded = paper.lemma(
    "Dominating start, iterates",
    "The point φ(x⁰, s⁰) + (1 − φ)(x*, s*) has the iterate's residual, so P*(κ) compares the two.",
    states=reach <= 4 * (1 + 4 * kappa) * r * mu,
    using=[
        chain(reach)
        .at_most(
            inner(x_between, s) + inner(x, s_between),
            *_in_cone,
            _acute(x_star, s),
            _acute(x, s_star),
            multiplied_out(),
        )
        .at_most(
            (1 + 4 * kappa) * (inner(x_between, s_between) + inner(x, s)),
            _are_interior,
            is_scaled.part("interior"),
            _meet_handicap,
            cross_terms.at(x=x_between, s=s_between, y=x, z=s, a=kappa),
        )
        .at_most(4 * (1 + 4 * kappa) * r * mu, _gap_between, mean_gap)
    ],
)

u_over, v_over = commuting.lowered(*pair, up(x_over)), commuting.raised(*pair, down(s_over))
_unit = r * sqrt(mu / least_share)
offset = phi * (norm(u_over) + norm(v_over))
_least = ops.least(ops.circ(*pair))
_by_inner = have(
    sqrt(_least) * (norm(u_over) + norm(v_over)) <= inner(x_over, s) + inner(x, s_over),
    [
        *commutes,
        product_is_interior,
        is_scaled,
        dominates.part("above"),
        quadratic.keeps_cone.at(x=x_over, u=scaling),
        quadratic.invertible.at(x=scaling),
        quadratic.keeps_cone.at(x=s_over, u=ops.inv(scaling)),
        images_by_inner.at(y=up(x_over), z=down(s_over), **hats),
        quadratic.keeps_inner.at(x=x_over, s=s, u=scaling),
        quadratic.keeps_inner.at(x=x, s=s_over, u=scaling),
    ],
)
new_lemma_4_5 = paper.lemma(
    "Lemma 4.5, modified predictor",
    "The pair −φ(x⁰ − x*, s⁰ − s*) removes the residual. Scaled and weighted, it is small beside the gap.",
    states=offset <= 4 * (1 + 4 * kappa) * _unit,
    using=[
        chain(sqrt(least_share * mu) * offset)
        .at_most(
            reach,
            _is_share,
            have(_least >= least_share * mu, [least_is_large, least_of_product, paper.unfolding(xs)]),
            _by_inner,
        )
        .at_most(4 * (1 + 4 * kappa) * r * mu, iterate_is_bounded)
    ],
)

_u, _v = first.u + phi * u_over, first.v + phi * v_over
_is_homogeneous = have(
    meets_p_star(_u, _v),
    meets_handicap(
        _u,
        _v,
        first.dx + phi * up(x_over),
        first.ds + phi * down(s_over),
        *first_row(first, new_system_8),
        residual_now,
        *_residuals,
        is_scaled.part("invertible"),
        quadratic.undone.at(x=x_over, u=scaling),
        quadratic.redone.at(x=s_over, u=scaling),
    ),
)
_stretched = [_is_share, homogeneous(phi, u_over), homogeneous(phi, v_over)]
_side = _weighted(1) + phi * u_over + phi * v_over
_rest = sqrt(norm(_u) ** 2 + norm(_v) ** 2)
_side_is_small = (
    chain(norm(_side))
    .at_most(norm(_weighted(1)) + offset, *_stretched, triangle(_weighted(1), phi * u_over, phi * v_over))
    .at_most(
        (1 + 4 * (1 + 4 * kappa)) * _unit,
        have(
            norm(_weighted(1)) <= _unit,
            [have(norm(_weighted(1)) ** 2 <= 2 * r * mu, [side_size.at(t=1), _is_gentle])],
        ),
        new_lemma_4_5,
    )
)
_rest_is_small = have(
    _rest <= sqrt(1 + 2 * kappa) * (5 + 16 * kappa) * _unit,
    [
        bounded_by_sum(
            _u,
            _v,
            _side,
            _is_homogeneous,
            weighted_row(first, right_side(1).element, new_system_8.part("linear")),
        ),
        _side_is_small,
    ],
)
_each_factor = have(
    [norm(first.u) <= norm(_u) + phi * norm(u_over), norm(first.v) <= norm(_v) + phi * norm(v_over)],
    [*_stretched, triangle(_u, -phi * u_over), triangle(_v, -phi * v_over)],
)
_factor = sqrt(1 + 2 * kappa) * (5 + 16 * kappa) + 4 * (1 + 4 * kappa)
new_lemma_4_8 = paper.lemma(
    "Lemma 4.8, modified predictor",
    "Less that pair, the first direction solves a system with no residual. So it has the printed bound.",
    states=first.size <= first_bound,
    using=[
        chain(first.size)
        .at_most((_rest + offset) ** 2, _is_share, _each_factor, have([norm(_u) <= _rest, norm(_v) <= _rest]))
        .at_most((_factor * _unit) ** 2, _is_share, _rest_is_small, new_lemma_4_5)
        .at_most(first_bound, have(_factor**2 <= 144 * (1 + 2 * kappa) ** 3))
    ],
)
