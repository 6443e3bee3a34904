"""Proposition 3.2 and Lemmas 4.1 to 4.4: facts about Jordan algebras, for the elements that need them."""

from collections.abc import Sequence

from sympy import sympify

from lemmas.jordan import axioms, majorisation, products, quadratic, spectral
from lemmas.jordan import notation as J

from .meanings import correction, first_scaling, prediction, second_scaling
from .notation import *


def _cite(
    label: str,
    fact: Statement,
    where: dict[Expr, Expr],
    given: Relations = (),
    summary: str = "",
    using: Sequence[Reason] = (),
    **at: Expr,
) -> Statement:
    """It is proved from the fact's instance `at` these elements."""
    using = [paper.unfolding(*map(sympify, where.values())), *using]
    return paper.cite(
        label, fact, where={J.r: r, J.e: e, **where}, given=given, summary=summary, using=using, at=at
    )


def _invertible(scaling: Expr, definition: Statement) -> Reason:
    inverts = [Eq(ops.inv(ops.inv(scaling)), scaling), Eq(ops.circ(scaling, ops.inv(scaling)), e)]
    return have(inverts, [definition.part("interior"), quadratic.invertible.at(x=scaling)])


p_inverts, p_1_inverts = _invertible(p, first_scaling), _invertible(p_1, second_scaling)
_first: list[Reason] = [p_inverts, first_scaling.part("x", "s")]
_second: list[Reason] = [p_1_inverts, second_scaling.part("x", "s")]
_rescaled = paper.lemma(
    "Step 3, scaled again",
    "The scaling p₁ takes the next iterate back to the point (19).",
    states=[Eq(ops.Q(p_1, following.x), line(1)[0]), Eq(ops.Q(ops.inv(p_1), following.s), line(1)[1])],
    using=[
        p_1_inverts,
        correction,
        quadratic.undone.at(u=ops.inv(p_1), x=line(1)[0]),
        quadratic.undone.at(u=p_1, x=line(1)[1]),
    ],
)
_back: list[Reason] = [p_1_inverts, _rescaled]


def interior(label: str, element: Expr, scaled: Expr, using: Sequence[Reason], **at: Expr) -> Statement:
    where = {J.x.least: element, quadratic.x_scaled.least: scaled}
    return _cite(label, quadratic.keeps_interior, where, (), "", using, **at)


def unscaled_interior(label: str, element: Expr, scaled: Expr) -> Statement:
    """For a half of the next iterate."""
    half, scaling = (following.x, p_1) if element == least_x_next else (following.s, ops.inv(p_1))
    where = {J.x.least: element, quadratic.x_scaled.least: scaled}
    return _cite(label, quadratic.reflects_interior, where, using=_back, x=half, u=scaling)


def same_inner(
    label: str, pair: tuple[Expr, Expr], scaled: tuple[Expr, Expr], u: Expr, using: Sequence[Reason]
) -> Statement:
    theirs = J.x.vector, J.s.vector, quadratic.x_scaled.vector, quadratic.s_scaled.vector
    return _cite(
        label, quadratic.keeps_inner, dict(zip(theirs, (*pair, *scaled), strict=True)), using=using, u=u
    )


def _same_distance(
    label: str,
    least: tuple[Expr, Expr],
    centre: Expr,
    before: Expr,
    scaled: Expr,
    using: Sequence[Reason],
    **at: Expr,
) -> Statement:
    where = {J.x.least: least[0], J.s.least: least[1], J.t: centre, quadratic.w_scaled.vector: scaled}
    where[norm(quadratic.w.vector - J.t * J.e)] = before
    return _cite(label, quadratic.scaled_distance, where, (), "", using, **at)


def _least_near(label: str, element: Expr, least: Expr, centre: Expr, given: Relations = ()) -> Statement:
    return _cite(label, spectral.least_within, {J.x.vector: element, J.x.least: least, J.t: centre}, given)


_x_taken, _s_taken = arc(sin_taken)
_predicted_x: list[Reason] = [p_inverts, prediction, quadratic.keeps_interior.at(x=_x_taken, u=ops.inv(p))]

axioms.spectral_theorem(paper, "Theorem 2.1", x, s)
_values = ops.eigenvalue(ops.symmetrised(x, s))
paper.lemma(
    "Proposition 2.2",
    "Swapping a pair, or scaling it, keeps the eigenvalues of w.",
    given=is_interior,
    states=[
        Eq(ops.eigenvalue(ops.symmetrised(s, x)), _values),
        Eq(ops.eigenvalue(ops.symmetrised(v, v)), _values),
    ],
    using=[
        paper.unfolding(least_x, least_s),
        *_first,
        quadratic.swap_similar.at(x=x, s=s),
        quadratic.scaled_similar.at(x=x, s=s, u=p),
    ],
)

unit = _cite("Norm of e", spectral.unit_norm, {})
v_is_interior = interior("(24), interior", least_x, least_v, _first, x=x, u=p)
v_norm = same_inner("(24), inner product", (x, s), (v, v), p, _first)
v_hat_is_interior = interior(
    "(25), interior", least_x_arc(sin_taken), least_v_hat, [*_predicted_x, *_second], x=predicted.x, u=p_1
)
next_inner = same_inner("(25), inner product", (following.x, following.s), line(1), p_1, _back)
squares, hat_squares = (
    _cite(
        f"{label}, least eigenvalue",
        spectral.square_least,
        {J.x.least: least, spectral.square.least: square},
        x=root,
    )
    for label, root, least, square in (
        ("(24)", v, least_v, least_w),
        ("(25)", v_hat, least_v_hat, least_w_hat),
    )
)


def _is_square(root: Expr, least: Expr, is_interior: Statement) -> Reason:
    claim = Eq(ops.symmetrised(root, root), ops.squared(root))
    return have(claim, [is_interior, paper.unfolding(least), quadratic.on_itself.at(x=root)])


iterate_invariance = _same_distance(
    "Proposition 3.2, (a) at the iterate",
    (least_x, least_s),
    mu,
    distance,
    w,
    [*_first, _is_square(v, least_v, v_is_interior)],
    x=x,
    s=s,
    u=p,
)
predicted_invariance = _same_distance(
    "Proposition 3.2, (a) at the predicted point",
    (least_x_arc(sin_taken), least_s_arc(sin_taken)),
    mu_theta,
    norm(w_bar - mu_theta * e),
    w_hat,
    [
        *_predicted_x,
        quadratic.keeps_interior.at(x=_s_taken, u=p),
        quadratic.scaled_distance.at(x=_x_taken, s=_s_taken, u=ops.inv(p), t=mu_theta),
        *_second,
        _is_square(v_hat, least_v_hat, v_hat_is_interior),
    ],
    x=predicted.x,
    s=predicted.s,
    u=p_1,
)
next_invariance = _same_distance(
    "Proposition 3.2, (a) at the next iterate",
    (least_x_next, least_s_next),
    mu_next,
    distance_next,
    w_next,
    _back,
    x=following.x,
    s=following.s,
    u=p_1,
)
invariance = paper.whole(
    "Proposition 3.2, (a)",
    "Scaling keeps the distance of w from μe. Under the Nesterov-Todd scaling, w is v².",
    parts=[iterate_invariance, predicted_invariance, next_invariance],
)
least_in_neighbourhood = paper.lemma(
    "Proposition 3.2, (b)",
    "In the neighbourhood no eigenvalue of w is below βμ. The paper cites this, and it is proved here.",
    given=norm(w - mu * e) <= gamma * mu,
    states=least_w >= beta * mu,
    using=[_least_near("Eigenvalues of w", w, least_w, mu)],
)
paper.whole("Proposition 3.2", "Two properties of N_F(γ).", parts=[invariance, least_in_neighbourhood])
least_at_prediction = _least_near("Eigenvalues of ŵ", w_hat, least_w_hat, mu_theta)

weighted_norm = _cite(
    "Lemma 4.1, (i)",
    quadratic.w_norm,
    {
        J.x.vector: v,
        J.x.least: least_v,
        J.s.vector: primal.scaled,
        J.s.least: primal.least_scaled,
        quadratic.w.vector: weighted,
    },
)


def _quotient(what: str, element: Expr, is_hatted: bool = False) -> Statement:
    root, least_root, least = (v_hat, least_v_hat, least_w_hat) if is_hatted else (v, least_v, least_w)
    product = circ(root, element)
    return paper.lemma(
        f"Lemma 4.1, (ii) for {what}",
        "No eigenvalue of the inverse of L(v)² exceeds 1/λmin(w), which bounds z through v∘z.",
        given=least_root > 0,
        states=norm(element) ** 2 <= norm(product) ** 2 / least,
        using=[
            have(
                least_root * norm(element) <= norm(product),
                [paper.unfolding(least_root, product), products.product_from_below.at(x=root, y=element)],
            ),
            hat_squares if is_hatted else squares,
        ],
    )


first_quotient = _quotient("(10)", x_dot + s_dot - v)
second_quotient = _quotient("(11)", x_ddot + s_ddot)
corrector_quotient = _quotient("(18)", dx + ds, is_hatted=True)
paper.whole(
    "Lemma 4.1",
    "Two bounds for a pair that operator commutes, which here is the scaled pair.",
    parts=[weighted_norm, first_quotient, second_quotient, corrector_quotient],
)

product_norms = {
    (first, second): _cite(
        f"Lemma 4.2, for {shown}",
        products.product_norm,
        {J.x.vector: first, J.s.vector: second, J.xs.vector: circ(first, second)},
    )
    for shown, first, second in (
        ("ẋ∘ṡ", x_dot, s_dot),
        ("ẋ∘s̈", x_dot, s_ddot),
        ("ṡ∘ẍ", s_dot, x_ddot),
        ("ẍ∘s̈", x_ddot, s_ddot),
        ("Δx∘Δs", dx, ds),
    )
}
paper.whole("Lemma 4.2", "The norm is submultiplicative.", parts=[*product_norms.values()])

on_arc, on_line = [sin_theta >= 0, sin_theta <= 1], [alpha >= 0, alpha <= 1]
least_on_arc = _least_near(
    "Eigenvalues along the arc", circ(*arc(sin_theta)), least_xs_arc(sin_theta), mu_at(sin_theta), on_arc
)
least_on_line = _least_near(
    "Eigenvalues along the corrector", circ(*line(alpha)), least_xs_line(alpha), mu_theta
)
off_boundary = {
    path: _cite(
        f"Lemma 4.3, for {shown}",
        products.off_boundary,
        {J.xs.least: product, J.x.least: path},
        x=pair[0],
        s=pair[1],
    )
    for shown, path, product, pair in (
        ("x̃(θ)", least_x_arc(sin_theta), least_xs_arc(sin_theta), arc(sin_theta)),
        ("s̃(θ)", least_s_arc(sin_theta), least_xs_arc(sin_theta), arc(sin_theta)[::-1]),
        ("x̂ + αΔx", least_x_line(alpha), least_xs_line(alpha), line(alpha)),
        ("ŝ + αΔs", least_s_line(alpha), least_xs_line(alpha), line(alpha)[::-1]),
    )
}
paper.whole("Lemma 4.3", "A factor of an interior product is not singular.", parts=[*off_boundary.values()])


def _nearer(where: str, pair: tuple[Expr, Expr], least: tuple[Expr, Expr], symmetrised: Expr) -> Statement:
    terms = {J.x.least: least[0], J.s.least: least[1], J.xs.vector: circ(*pair), J.t: mu_theta}
    return _cite(
        f"Lemma 4.4, at {where}",
        majorisation.w_nearer,
        {**terms, quadratic.w.vector: symmetrised},
        x=pair[0],
        s=pair[1],
    )


nearer_at_prediction = _nearer(
    "the predicted point", arc(sin_taken), (least_x_arc(sin_taken), least_s_arc(sin_taken)), w_bar
)
nearer_at_next = _nearer("the next iterate", line(1), (least_x_line(1), least_s_line(1)), w_next)
paper.whole(
    "Lemma 4.4",
    "w is no further from μe than x∘s is. The case of equality enters as w = v² in Proposition 3.2.",
    parts=[nearer_at_prediction, nearer_at_next],
)


class SideFacts:
    """What Lemma 4.6 needs for one half of Remark 2. `other` is the opposite half of the iterate."""

    def __init__(self, name: str, side: Side, other: Expr, least_other: Expr) -> None:
        def cite(
            what: str, fact: Statement, where: dict[Expr, Expr], *using: Reason, **at: Expr
        ) -> Statement:
            return _cite(f"Remark 2, {name} {what}", fact, where, (), "", using, **at)

        half = p if side is primal else ops.inv(p)
        against = {J.s.vector: other, J.s.least: least_other}
        star = {J.x.vector: side.star, J.x.least: side.least_star}
        shifted = {spectral.shifted_least(J.a, J.t): side.least_excess, J.a: 1, J.t: rho_0}
        extremes = {J.x.least: side.least_shortest, J.x.largest: side.largest_shortest}
        scaled = {J.s.vector: side.scaled, J.s.least: side.least_scaled}
        self.excess = cite(
            "excess",
            spectral.shift,
            {**shifted, J.x.least: -side.largest_shortest},
            spectral.reflection.at(x=side.shortest, t=0),
            x=-side.shortest,
        )
        self.in_cone = cite(
            "excess in the cone",
            quadratic.keeps_cone,
            {J.x.least: side.least_excess, quadratic.x_scaled.least: side.least_scaled},
            p_inverts,
            x=side.excess,
            u=half,
        )
        self.norm = cite(
            "excess, norm", products.norm_by_inner, {J.x.vector: v, J.x.least: least_v, **scaled}
        )
        self.inner = same_inner(
            f"Remark 2, {name} excess, scaled", (side.excess, other), (side.scaled, v), half, _first
        )
        self.shortest = cite(
            "shortest solution", products.weighted_trace, {J.x.vector: side.shortest, **extremes, **against}
        )
        self.trace = cite("optimum, trace", spectral.mean_between, {**star, J.x.largest: side.largest_star})
        self.acute = cite("optimum, angle", products.self_dual, {**star, **against})
        self.own_trace = cite(
            "partner, trace", spectral.norm_below_trace, {J.x.vector: other, J.x.least: least_other}
        )


primal_facts, dual_facts = SideFacts("primal", primal, s, least_s), SideFacts("dual", dual, x, least_x)
