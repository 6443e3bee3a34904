"""w = Q(x^½)s is more central than x∘s, and so scaling keeps the central path.

The map from x∘s to w is self-adjoint, keeps the cone and the trace, and shortens every element.
Each bound on w comes from carrying a test element y through that map.
"""

from .calculus import *
from .positive_parts import against_cone, least_by_shortfall, no_shortfall, parts, plus_in_cone
from .products import divided, divides
from .quadratic import (
    at_unit,
    keeps_interior,
    on_unit,
    redone,
    reflects_interior,
    root_is_invertible,
    s_scaled,
    scaled_distance,
    self_adjoint,
    undone,
    w,
    w_in_cone,
    x_scaled,
    xs_scaled,
)
from .spectral import inverts

_image = circ(X, Y)
_mixed = paper.lemma(
    "Frame against a product",
    "An idempotent makes no obtuse angle with the square of ty − z.",
    states=2 * t * inner(c, circ(Y, Z)) <= t**2 * inner(c, squared(Y)) + inner(c, squared(Z)),
    using=[meets_squares.at(y=t * Y - Z), multiplied_out()],
)
product_by_squares = paper.lemma(
    "Product against two squares",
    "L(x)² is at most L(x²). Add that up over the frame, at t = λᵢ and z = x∘y.",
    states=norm(_image) ** 2 <= inner(squared(X), squared(Y)),
    using=[
        summed(
            2 * x.values * inner(c, circ(Y, _image))
            <= x.values * inner(c, circ(X, squared(Y))) + inner(c, squared(_image)),
            over=i,
            using=[
                _mixed.at(z=_image, t=x.values),
                decomposition.part("eigenvector"),
                moved(X, c, squared(Y)),
                multiplied_out(),
            ],
        ),
        by_frame(X, circ(Y, _image)),
        by_frame(X, circ(X, squared(Y))),
        trace_by_frame(X, squared(_image)),
        product_trace.at(x=_image, y=_image),
        moved(Y, X, _image),
        moved(X, X, squared(Y)),
    ],
)
_halved = symmetrised(X, Y)
shorter_than_product = paper.lemma(
    "w against x∘s, norm",
    "The square of Q(x^½) is Q(x), which is at most L(x)².",
    given=x.least > 0,
    states=norm(_halved) <= norm(_image),
    using=[
        chain(norm(_halved) ** 2)
        .equals(
            inner(Y, Q(X, Y)),
            self_adjoint.at(x=root(X), z=_halved),
            on_unit,
            at_unit.part("identity").at(x=_halved),
            fundamental.at(x=root(X), y=e, z=Y),
        )
        .at_most(
            norm(_image) ** 2,
            quadratic_form,
            moved(X, Y, _image),
            moved(Y, Y, squared(X)),
            product_by_squares,
            multiplied_out(),
        )
    ],
)
_commutes = paper.lemma(
    "Q against the product",
    "By the Jordan identity, Q(x) commutes with L(x²).",
    states=Eq(circ(squared(X), Q(X, Y)), Q(X, circ(squared(X), Y))),
    using=[
        algebra.part("jordan"),
        algebra.part("jordan").at(y=_image),
        quadratic_form,
        quadratic_form.at(y=circ(squared(X), Y)),
    ],
)
_cone_by_product = paper.lemma(
    "Factor of an element of the cone",
    "If x is interior and x∘y is in the cone, then so is y. Test x∘y on the frame of y.",
    given=[x.least > 0, least(_image) >= 0],
    states=y.least >= 0,
    using=[
        attained(
            y.least >= 0,
            at=y.least,
            using=[
                between.part("lower"),
                between.part("lower").at(x=_image),
                have(
                    Eq(inner(_image, idempotent(Y)), y.values * inner(X, idempotent(Y))),
                    [decomposition.part("eigenvector").at(x=Y), moved(Y, X, idempotent(Y)), multiplied_out()],
                ),
            ],
        )
    ],
)


def _carried(element: Expr) -> Expr:
    return symmetrised(X, divided(X, element))


_solves = have(
    Eq(circ(X, _carried(Y)), _halved), [root_squares, divides, _commutes.at(x=root(X), y=divided(X, Y))]
)
carrying = paper.lemma(
    "w against x∘s, test element",
    "Q(x^½)L(x)⁻¹y is no longer than y, and meets te − x∘s as y meets te − w.",
    given=x.least > 0,
    states=[
        norm(_carried(Y)) <= norm(Y),
        Eq(inner(_carried(Y), t * e - xs.vector), inner(Y, t * e - w.vector)),
    ],
    using=[
        have(norm(_carried(Y)) <= norm(Y), [divides, shorter_than_product.at(y=divided(X, Y))]),
        have(
            Eq(inner(e, _carried(Y)), inner(e, Y)),
            [
                on_unit,
                divides,
                self_adjoint.at(x=root(X), y=e, z=divided(X, Y)),
                product_trace.at(y=divided(X, Y)),
            ],
        ),
        have(
            Eq(inner(_carried(Y), xs.vector), inner(Y, w.vector)),
            [_solves, moved(X, _carried(Y), S), self_adjoint.at(x=root(X), z=S)],
        ),
        multiplied_out(),
    ],
)
_stays_in_cone = paper.lemma(
    "w against x∘s, test element in the cone",
    "It is in the cone if y is, since x multiplies it into Q(x^½)y.",
    given=[x.least > 0, y.least >= 0],
    states=least(_carried(Y)) >= 0,
    using=[_solves, w_in_cone.at(s=Y), _cone_by_product.at(y=_carried(Y))],
)

_w_below, _xs_below = t * e - symmetrised(X, S), t * e - circ(X, S)
w_nearer = paper.lemma(
    "w against x∘s, distance",
    "w is no further from a multiple of e than x∘s is. The papers cite Lemma 30 of Schmieta and Alizadeh.",
    given=interior,
    states=norm(w.vector - t * e) <= norm(xs.vector - t * e),
    using=[
        have(
            norm(_w_below) ** 2 <= norm(_w_below) * norm(_xs_below),
            [carrying.at(y=_w_below), cauchy_schwarz(_carried(_w_below), _xs_below)],
        )
    ],
)
_test = plus(_w_below)
w_shortfall = paper.lemma(
    "w against x∘s, shortfall",
    "w falls short of te by no more than x∘s does. The test element is (te − w)⁺.",
    given=interior,
    states=w.shortfall(t) <= xs.shortfall(t),
    using=[
        chain(norm(_test) ** 2)
        .equals(inner(_test, _w_below), parts.part(1).at(x=_w_below), multiplied_out())
        .equals(inner(_carried(_test), _xs_below), carrying.part(1).at(y=_test))
        .at_most(
            inner(_carried(_test), plus(_xs_below)),
            plus_in_cone.at(x=_w_below),
            _stays_in_cone.at(y=_test),
            against_cone.at(x=_xs_below, s=_carried(_test)),
        )
        .at_most(
            norm(_test) * norm(plus(_xs_below)),
            cauchy_schwarz(_carried(_test), plus(_xs_below)),
            carrying.part(0).at(y=_test),
        )
    ],
)
w_least = paper.lemma(
    "w against x∘s, least eigenvalue",
    "The least eigenvalue of w is at least that of x∘s, below which neither has a shortfall.",
    given=interior,
    states=w.least >= xs.least,
    using=[
        no_shortfall.at(x=xs.vector, t=xs.least),
        w_shortfall.at(t=xs.least),
        least_by_shortfall.at(x=w.vector, t=xs.least),
    ],
)

_scaled = x_scaled.vector, s_scaled.vector
_centred = paper.lemma(
    "Centred pair",
    "If w is μe, then s is μ times the inverse of x.",
    given=[x.least > 0, Eq(w.vector, mu * e)],
    states=Eq(xs.vector, mu * e),
    using=[
        have(
            Eq(S, mu * inv(X)),
            [
                root_is_invertible,
                powers.part("root"),
                inverse_is_interior,
                root_squares.at(x=inv(X)),
                at_unit.part("square").at(x=root(inv(X))),
                undone.at(u=root(X), x=S),
            ],
        ),
        inverts,
    ],
)
_scaled_interior = have(
    [x_scaled.least > 0, s_scaled.least > 0],
    [keeps_interior, redone.at(x=S), reflects_interior.at(x=s_scaled.vector)],
)


def _stays_centred(before: tuple[Expr, Expr], after: tuple[Expr, Expr]) -> Sequence[Reason]:
    """w is no further from μe than the product is, and scaling keeps that distance."""
    near = [_scaled_interior, w_nearer.at(x=before[0], s=before[1], t=mu), scaled_distance.at(t=mu)]
    is_central = equal_vectors(symmetrised(*after), mu * e, near)
    return [_scaled_interior, is_central, _centred.at(x=after[0], s=after[1])]


keeps_centre = paper.lemma(
    "Scaled centre",
    "Scaling keeps a pair on the central path.",
    given=[*interior, Eq(xs.vector, mu * e)],
    states=Eq(xs_scaled, mu * e),
    using=_stays_centred((X, S), _scaled),
)
reflects_centre = paper.lemma(
    "Scaled centre, converse",
    "Only a pair on the central path is scaled onto it.",
    given=[*interior, Eq(xs_scaled, mu * e)],
    states=Eq(xs.vector, mu * e),
    using=_stays_centred(_scaled, (X, S)),
)
