"""One element and its eigenvalues."""

from sympy import Lambda

from .calculus import *

square = element("x_squared", "the square x∘x", "x^2", squared(X))
inverse = named("x_inverse", "the inverse of an interior x", "x^{-1}", inv(X))
inverse_product = named(
    "x_by_inverse", "the product of x and its inverse", r"x \circ x^{-1}", circ(X, inverse)
)
shifted_least = paper.function(
    "shifted_least",
    "the least eigenvalue of ax + te",
    stands_for=Lambda((a, t), least(a * X + t * e)),
    latex=r"\lambda_{\min}(#1\,x + #2\,e)",
)

_traces = decomposition.part("trace")
_values = on_frame.part("value")
unit_norm = paper.lemma(
    "Norm of e",
    "Every eigenvalue of e is 1.",
    states=Eq(norm(e) ** 2, r),
    using=[trace_by_frame(X, e), summed(Eq(inner(c, e), 1), over=i, using=[_traces])],
)
trace = paper.lemma(
    "Trace",
    "The trace is the sum of the eigenvalues.",
    states=Eq(x.trace, i.sum(x.values)),
    using=[trace_by_frame(X, X), summed(Eq(inner(c, X), x.values), over=i, using=[_values])],
)
frobenius = paper.lemma(
    "Norm",
    "The squared norm is the sum of the squared eigenvalues.",
    states=Eq(norm(x.vector) ** 2, i.sum(x.values**2)),
    using=[by_frame(X, X), summed(Eq(x.values * inner(c, X), x.values**2), over=i, using=[_values])],
)
_moved, _reflected = a * X + t * e, t * e - X
shift = paper.lemma(
    "Shifted element",
    "ax + te has the frame of x.",
    given=a >= 0,
    states=Eq(shifted_least(a, t), a * x.least + t),
    using=[
        at_extreme(
            least(_moved) >= a * x.least + t, least(_moved), _moved, [between.part("lower").at(y=_moved)]
        ),
        at_extreme(least(_moved) <= a * x.least + t, x.least, X, [between.part("lower").at(x=_moved, y=X)]),
    ],
)
reflection = paper.lemma(
    "Reflected element",
    "te − x has the frame of x, with the eigenvalues in the opposite order.",
    states={"least": Eq(least(_reflected), t - x.largest), "largest": Eq(largest(_reflected), t - x.least)},
    using=[
        at_extreme(
            least(_reflected) >= t - x.largest, least(_reflected), _reflected, [between.at(y=_reflected)]
        ),
        at_extreme(least(_reflected) <= t - x.largest, x.largest, X, [between.at(x=_reflected, y=X)]),
        at_extreme(
            largest(_reflected) <= t - x.least, largest(_reflected), _reflected, [between.at(y=_reflected)]
        ),
        at_extreme(largest(_reflected) >= t - x.least, x.least, X, [between.at(x=_reflected, y=X)]),
    ],
)
same_least = paper.lemma(
    "Equal elements",
    "They have one least eigenvalue, however they are written.",
    given=Eq(X, Y),
    states=Eq(x.least, y.least),
)
unit_spectrum = paper.lemma(
    "Eigenvalues of e", "The least is 1.", states=Eq(least(e), 1), using=[shift.at(a=0, t=1)]
)

off_centre = norm(x.vector - t * e)
distance = paper.lemma(
    "Distance from te",
    "The distance from a multiple of e, through the eigenvalues.",
    states=Eq(off_centre**2, i.sum((x.values - t) ** 2)),
    using=[expand(off_centre), unit_norm, trace, frobenius],
)
each_within = paper.lemma(
    "Eigenvalues near t",
    "No eigenvalue is further from t than the element is from te.",
    states=[x.values >= t - off_centre, x.values <= t + off_centre],
    using=[have((x.values - t) ** 2 <= off_centre**2, [distance, one_term((x.values - t) ** 2, over=i)])],
)
least_within = paper.lemma(
    "Least eigenvalue near t",
    "With t = 0, the least eigenvalue is at least −‖x‖.",
    states=x.least >= t - off_centre,
    using=[attained(x.least >= t - off_centre, at=x.least, using=[each_within])],
)
largest_within = paper.lemma(
    "Largest eigenvalue near t",
    "With t = 0, the largest eigenvalue is at most ‖x‖.",
    states=x.largest <= t + off_centre,
    using=[attained(x.largest <= t + off_centre, at=x.largest, using=[each_within])],
)
mean_between = paper.lemma(
    "Mean eigenvalue",
    "The mean eigenvalue lies between the least and the largest.",
    states={"least": r * x.least <= x.trace, "largest": x.trace <= r * x.largest},
    using=[
        trace,
        summed(x.least <= x.values, over=i, using=[bounds_each(x.least)]),
        summed(x.values <= x.largest, over=i, using=[bounds_each(x.largest)]),
    ],
)

_nonnegative = have(x.values >= 0, [bounds_each(x.least)])
_below_trace = have(x.values <= x.trace, [trace, one_term(x.values, over=i, using=[_nonnegative])])
largest_below_trace = paper.lemma(
    "Largest eigenvalue in the cone",
    "In the cone, no eigenvalue exceeds the trace.",
    given=x.least >= 0,
    states=x.largest <= x.trace,
    using=[attained(x.largest <= x.trace, at=x.largest, using=[_below_trace])],
)
norm_below_trace = paper.lemma(
    "Norm in the cone",
    "In the cone, the norm is at most the trace.",
    given=x.least >= 0,
    states=norm(x.vector) <= x.trace,
    using=[
        have(x.trace >= 0, [mean_between.part("least")]),
        chain(norm(x.vector) ** 2)
        .equals(i.sum(x.values**2), frobenius)
        .at_most(
            x.trace**2,
            trace,
            summed(x.values**2 <= x.trace * x.values, over=i, using=[_nonnegative, _below_trace]),
        ),
    ],
)

_square_on_frame = have(
    Eq(inner(c, squared(X)), x.values**2),
    [decomposition.part("eigenvector"), moved(X, c, X), _values, multiplied_out()],
)
square_distance = paper.lemma(
    "Square",
    "The eigenvalues of x² are the squares of those of x.",
    states=Eq(norm(square.vector - t * e) ** 2, i.sum((x.values**2 - t) ** 2)),
    using=[
        moved(X, X, squared(X)),
        by_frame(X, circ(X, squared(X))),
        summed(
            Eq(x.values * inner(c, circ(X, squared(X))), x.values**4),
            over=i,
            using=[
                _square_on_frame,
                decomposition.part("eigenvector"),
                moved(X, c, squared(X)),
                multiplied_out(),
            ],
        ),
        product_trace.at(y=X),
        frobenius,
        unit_norm,
        multiplied_out(),
    ],
)
square_least = paper.lemma(
    "Square in the cone",
    "In the cone, squaring keeps the order of the eigenvalues.",
    given=x.least >= 0,
    states=Eq(square.least, x.least**2),
    using=[
        at_extreme(
            square.least >= x.least**2,
            square.least,
            squared(X),
            [
                between.part("lower").at(y=squared(X)),
                unit_law(X),
                unit_law(e),
                meets_squares.at(x=squared(X), y=X - x.least * e),
            ],
        ),
        attained(
            square.least <= x.least**2,
            at=x.least,
            using=[_square_on_frame, between.part("lower").at(x=squared(X), y=X)],
        ),
    ],
)
_tested_inverse = paper.lemma(
    "Inverse, tested",
    "x multiplies each term of the sum for its inverse by the eigenvalue.",
    given=x.least > 0,
    states=Eq(inner(inverse_product, Y), inner(e, Y)),
    using=[
        moved(X, inverse, Y),
        inverse_by_frame.at(y=circ(X, Y)),
        summed(
            Eq(inner(c, circ(X, Y)) / x.values, inner(c, Y)),
            over=i,
            using=[bounds_each(x.least), decomposition.part("eigenvector"), moved(X, c, Y), multiplied_out()],
        ),
        trace_by_frame(X, Y),
    ],
)
inverts = paper.lemma(
    "Inverse",
    "x∘x⁻¹ is e.",
    given=x.least > 0,
    states=Eq(inverse_product, e),
    using=[equal_vectors(circ(X, inv(X)), e, [_tested_inverse.at(y=circ(X, inv(X)) - e), multiplied_out()])],
)
inverse_spectrum = paper.lemma(
    "Eigenvalues of the inverse",
    "The inverse has the frame of x and the reciprocal eigenvalues.",
    given=x.least > 0,
    states={"inner": Eq(inner(x.vector, inverse), r), "norm": Eq(norm(inverse) ** 2, i.sum(1 / x.values**2))},
    using=[
        have(Eq(inner(X, inverse), r), [inverts, product_trace.at(y=inverse), unit_norm]),
        inverse_by_frame.at(y=inverse),
        summed(
            Eq(inner(c, inverse) / x.values, 1 / x.values**2),
            over=i,
            using=[inverse_on_frame, product_trace.at(x=inverse, y=c), _traces, multiplied_out()],
        ),
    ],
)

off_inverse = norm(x.vector - inverse)
_gap, _square_gap = (x.values - 1 / x.values) ** 2, (x.values**2 - 1) ** 2
inverse_distance = paper.lemma(
    "Distance from the inverse",
    "The distance between x and its inverse, through the eigenvalues.",
    given=x.least > 0,
    states=Eq(off_inverse**2, i.sum(_gap)),
    using=[
        chain(off_inverse**2)
        .equals(
            norm(x.vector) ** 2 - 2 * r + norm(inverse) ** 2,
            expand(off_inverse),
            inverse_spectrum.part("inner"),
        )
        .equals(i.sum(_gap.expand()), frobenius, inverse_spectrum.part("norm"))
        .equals(i.sum(_gap), summed(Eq(_gap, _gap.expand()), over=i, using=[bounds_each(x.least)]))
    ],
)
inverse_bound = paper.lemma(
    "Inverse against square",
    "x is near its inverse if x² is near e. The papers cite this as Lemma 2.9 of Rangarajan.",
    given=x.least > 0,
    states=off_inverse <= norm(square.vector - e) / x.least,
    using=[
        chain(x.least**2 * off_inverse**2)
        .equals(x.least**2 * i.sum(_gap), inverse_distance)
        .at_most(
            i.sum(_square_gap), summed(x.least**2 * _gap <= _square_gap, over=i, using=[bounds_each(x.least)])
        )
        .equals(norm(square.vector - e) ** 2, square_distance.at(t=1))
    ],
)
