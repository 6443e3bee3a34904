"""The facts about Jordan algebras that the proofs use, among them Lemmas 2.5, 2.6 and 4.1."""

from lemmas.jordan import commuting, positive_parts, products, quadratic
from lemmas.jordan import notation as jordan
from lemmas.jordan.majorisation import w_shortfall as w_by_product

from .algorithm import iterates
from .meanings import commutative, curve, pair
from .notation import *

is_interior_pair = have(
    [ops.least(each) > 0 for each in pair],
    [iterates.part("interior"), paper.unfolding(least_x(0), least_s(0))],
)
commutes: list[Reason] = [is_interior_pair, commutative]
hats = {"x_hat": x_scaled, "s_hat": s_scaled}
_eigenvalues = paper.unfolding(w_i, keeping=[xs])
least_of_product = paper.lemma(
    "Least eigenvalue of x̃∘s̃",
    "It is the least of the wᵢ.",
    states=Eq(least_w, ops.least(xs)),
    using=[
        attained(least_w >= ops.least(xs), at=least_w, using=[_eigenvalues, bounds_each(ops.least(xs))]),
        attained(least_w <= ops.least(xs), at=ops.least(xs), using=[_eigenvalues, bounds_each(least_w)]),
    ],
)


def _of_pair(a: Direction, b: Direction) -> dict[Expr, Expr]:
    return {
        jordan.y.vector: a.dx,
        jordan.z.vector: b.ds,
        commuting.y_down: a.u,
        commuting.z_up: b.v,
        commuting.cond: cond_G,
    }


def _of_products(label: str, fact: Statement, first_pair: int = 0) -> dict[Expr, Statement]:
    return {
        product: paper.cite(
            f"{label}, {a.name} and {b.name}",
            fact,
            where={jordan.x.vector: a.dx, jordan.s.vector: b.ds, jordan.xs.vector: product, jordan.e: e},
            at={},
        )
        for a, b, product in direction_products[first_pair:]
    }


product_norms = _of_products("Norm of a product", products.product_norm)
product_traces = _of_products("Trace of a product", products.trace_of_product, 1)
weights = {
    (a, b): paper.cite(
        f"Weights, {a.name} and {b.name}",
        commuting.images_inner,
        where=_of_pair(a, b),
        using=commutes,
        at=hats,
    )
    for two in ((first, second), (predictor, corrector))
    for a in two
    for b in two
}
lemma_4_1 = {
    (a, b): paper.cite(
        f"Lemma 4.1, {a.name} and {b.name}",
        commuting.conditioned_by_squares if a is b else commuting.conditioned,
        where=_of_pair(a, b),
        using=commutes,
        at=hats,
    )
    for a, b, _ in direction_products
}
paper.whole(
    "Lemma 4.1",
    "Weighting by G changes a product of norms by at most √cond(G). It holds for any two elements, "
    "and stands here for the pairs that the paper applies it to.",
    parts=[*lemma_4_1.values()],
)

inverse_off_frame = paper.cite(
    "Right side of (12)",
    commuting.image_norm,
    summary="No eigenvalue of L(x̃)L(s̃) is below the least of x̃∘s̃.",
    where={commuting.y_bar: p_bar, jordan.y.vector: p_33, commuting.xs_hat.least: least_w},
    using=[*commutes, least_of_product],
    at=hats,
)

target = tau * mu_at(alpha)
lemma_2_6 = paper.cite(
    "Lemma 2.6",
    positive_parts.perturbed,
    summary="The form that (28) uses: adding an element lengthens a positive part by at most its norm.",
    where={
        norm(positive_parts.sum_plus): z_shortfall(alpha),
        norm(positive_parts.x_plus): T_shortfall(alpha),
        jordan.s.vector: T - z,
    },
    using=[paper.unfolding(z)],
    at={"x": target * e - T},
)
lemma_2_5 = {
    least: paper.cite(
        f"Lemma 2.5, {name}",
        products.off_boundary,
        where={jordan.xs.least: least_z(alpha), jordan.x.least: least(alpha)},
        at={"x": factors[0], "s": factors[1]},
    )
    for name, least, factors in (("x", least_x, curve), ("s", least_s, curve[::-1]))
}
paper.whole("Lemma 2.5", "A factor of an interior product is not singular.", parts=[*lemma_2_5.values()])
least_by_shortfall = paper.cite(
    "Least eigenvalue of the product",
    positive_parts.least_by_shortfall,
    where={
        jordan.x.least: least_z(alpha),
        jordan.x.shortfall(jordan.t): z_shortfall(alpha),
        jordan.t: target,
    },
    at={"x": ops.circ(*curve)},
)
majorisation = paper.cite(
    "Majorisation",
    w_by_product,
    where={
        jordan.x.least: least_x(alpha),
        jordan.s.least: least_s(alpha),
        quadratic.w.shortfall(jordan.t): w_shortfall(alpha),
        jordan.xs.shortfall(jordan.t): z_shortfall(alpha),
    },
    at={"x": curve[0], "s": curve[1], "t": target},
)
