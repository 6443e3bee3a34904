"""The elements ae + bx + d(te − x)⁺, which have the frame of x. Newton systems have such right sides."""

from .calculus import *
from .commuting import (
    common,
    frame_image_norm,
    is_frame,
    normalised,
    on_common_frame,
    projection,
    s_hat,
    x_hat,
)
from .positive_parts import parts

d = paper.variable("d", "any number", samples=[Rational(3, 2)])
level = paper.variable("level", "any number", samples=[Rational(1, 7)], latex=r"\ell")


def side(element: Expr) -> Expr:
    return a * e + b * element + d * plus(t * e - element)


def side_value(value: Expr) -> Expr:
    return a + b * value + d * Max(t - value, 0)


_acts = paper.lemma(
    "Right side, idempotents",
    "If x multiplies an idempotent by a number, the right side multiplies it by the same function of that.",
    given=[is_idempotent, Eq(circ(X, Z), level * Z)],
    states=Eq(circ(side(X), Z), side_value(level) * Z),
    using=[unit_law(Z), plus_acts.at(x=t * e - X, t=t - level)],
)
_tested = paper.lemma(
    "Eigenvector, tested",
    "If x multiplies z by t, then t stands for x in any inner product with z.",
    given=Eq(circ(X, Z), t * Z),
    states={
        "element": Eq(inner(Z, X), t * inner(e, Z)),
        "product": Eq(inner(Z, circ(X, Y)), t * inner(Z, Y)),
    },
    using=[product_trace.at(y=Z), moved(X, Z, Y), multiplied_out()],
)
_frame = decomposition.part("idempotent", "eigenvector", "trace")
_on_frame, _value = _acts.at(z=c, level=x.values), side_value(x.values)
side_trace = paper.lemma(
    "Right side, trace",
    "Its trace is the sum of those values at the eigenvalues of x.",
    states=Eq(inner(e, side(X)), i.sum(_value)),
    using=[
        trace_by_frame(X, side(X)),
        summed(
            Eq(inner(c, side(X)), _value),
            over=i,
            using=[_frame, _on_frame, _tested.part("element").at(x=side(X), z=c, t=_value)],
        ),
    ],
)
_below, _lacks = level * e - side(X), Max(level - _value, 0)
_multiplies = have(Eq(circ(_below, c), (level - _value) * c), [_frame, _on_frame, unit_law(c)])
_picked = have(
    Eq(inner(c, plus(_below)), _lacks),
    [
        _frame,
        _multiplies,
        plus_acts.at(x=_below, z=c, t=level - _value),
        product_trace.at(x=plus(_below), y=c),
        multiplied_out(),
    ],
)
side_shortfall = paper.lemma(
    "Right side, shortfall",
    "Its shortfall counts the values that lie below the level.",
    states=Eq(lack(level, side(X)) ** 2, i.sum(_lacks**2)),
    using=[
        chain(lack(level, side(X)) ** 2)
        .equals(inner(_below, plus(_below)), parts.part(1).at(x=_below), multiplied_out())
        .equals(
            i.sum(_lacks**2),
            product_trace.at(x=_below, y=plus(_below)),
            trace_by_frame(X, circ(_below, plus(_below))),
            summed(
                Eq(inner(c, circ(_below, plus(_below))), _lacks**2),
                over=i,
                using=[
                    _picked,
                    have(
                        Eq(inner(c, circ(_below, plus(_below))), (level - _value) * inner(c, plus(_below))),
                        [
                            _multiplies,
                            _tested.part("product").at(x=_below, y=plus(_below), z=c, t=level - _value),
                        ],
                    ),
                ],
            ),
        )
    ],
)

_pair = x_hat.vector, s_hat.vector
_product, _shared = circ(*_pair), common(*_pair)
_side, _values = side(_product), eigenvalue(_product)
_projected = on_common_frame(*_pair, _side)
_on_shared: list[Reason] = [
    is_frame.part("idempotent", "eigenvector", "trace"),
    _acts.at(x=_product, z=_shared, level=_values),
    _tested.at(x=_side, y=Z, z=_shared, t=side_value(_values)),
]
_is_kept = paper.lemma(
    "Right side, projection",
    "For the product of a commuting pair, it lies on the common frame.",
    states=Eq(inner(_projected, Z), inner(_side, Z)),
    using=[
        projection.at(y=_side),
        product_trace.at(x=_side, y=Z),
        is_frame.part("unit").at(y=circ(_side, Z)),
        summed(
            Eq(inner(_side, _shared) * inner(_shared, Z), inner(_shared, circ(_side, Z))),
            over=i,
            using=_on_shared,
        ),
    ],
)
_is_side = equal_vectors(_projected, _side, [_is_kept.at(z=_projected - _side), multiplied_out()])
side_image = paper.lemma(
    "Right side, image under H",
    "So H^(−½) divides each of its values by the root of the product's eigenvalue.",
    given=least(_product) > 0,
    states=Eq(norm(normalised(*_pair, _side)) ** 2, i.sum(side_value(_values) ** 2 / _values)),
    using=[
        _is_side,
        frame_image_norm.at(y=_side),
        summed(
            Eq(inner(_projected, _shared) ** 2 / _values, side_value(_values) ** 2 / _values),
            over=i,
            using=[bounds_each(least(_product)), _is_kept.at(z=_shared), *_on_shared],
        ),
    ],
)
