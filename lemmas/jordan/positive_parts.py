"""The projection x⁺ on the cone, and the rest x⁻ = x − x⁺."""

from sympy import Ge, Le

from .calculus import *
from .spectral import frobenius, trace, unit_norm


def _plus(name: str, latex: str, term: Expr) -> Expr:
    return named(f"{name}_plus", "a projection on the cone", f"{latex}^+", plus(term))


x_plus, s_plus, sum_plus = _plus("x", "x", X), _plus("s", "s", S), _plus("sum", "(x + s)", X + S)
x_minus = named("x_minus", "the projection of x on the negative of the cone", "x^-", X - x_plus)

_kept = Max(x.values, 0)


def _picked(element: Expr, value: Expr) -> Reason:
    """The positive part's coefficient on the frame of x, for an element with this value there."""
    known = [decomposition.part("idempotent", "eigenvector", "trace"), unit_law(c)]
    acts = [plus_acts.at(x=element, z=c, t=value), product_trace.at(x=plus(element), y=c)]
    return have(Eq(inner(c, plus(element)), Max(value, 0)), [*known, *acts, multiplied_out()])


_coefficient = _picked(X, x.values)
_square = have(
    [Eq(norm(x_plus) ** 2, i.sum(_kept**2)), Eq(inner(X, x_plus), i.sum(_kept**2))],
    [
        plus_by_frame.at(y=x_plus),
        by_frame(X, x_plus),
        summed(
            [Eq(weight * inner(c, x_plus), _kept**2) for weight in (_kept, x.values)],
            over=i,
            using=[_coefficient],
        ),
    ],
)

parts = paper.lemma(
    "Two parts",
    "An element is the sum of its two parts, which are orthogonal.",
    states=[Eq(x.vector, x_plus + x_minus), Eq(inner(x_plus, x_minus), 0)],
    using=[_square, multiplied_out()],
)
plus_spectrum = paper.lemma(
    "Positive part",
    "The positive part keeps the positive eigenvalues.",
    states={
        "norm": Eq(norm(x_plus) ** 2, i.sum(Max(x.values, 0) ** 2)),
        "trace": Eq(inner(e, x_plus), i.sum(Max(x.values, 0))),
    },
    using=[
        _square,
        trace_by_frame(X, x_plus),
        summed(Eq(inner(c, x_plus), _kept), over=i, using=[_coefficient]),
    ],
)
minus_spectrum = paper.lemma(
    "Negative part",
    "The negative part keeps the others.",
    states={
        "norm": Eq(norm(x_minus) ** 2, i.sum(Min(x.values, 0) ** 2)),
        "trace": Eq(inner(e, x_minus), i.sum(Min(x.values, 0))),
    },
    using=[
        parts.part(1),
        plus_spectrum,
        frobenius,
        trace,
        summed(
            [Eq(Min(x.values, 0) ** 2, x.values**2 - _kept**2), Eq(Min(x.values, 0), x.values - _kept)],
            over=i,
        ),
        multiplied_out(),
    ],
)
plus_shorter = paper.lemma(
    "Norm of the positive part",
    "Projection does not lengthen an element.",
    states=norm(x_plus) <= norm(x.vector),
    using=[plus_spectrum.part("norm"), frobenius, summed(Max(x.values, 0) ** 2 <= x.values**2, over=i)],
)
plus_trace = paper.lemma(
    "Trace of the positive part",
    "The trace of the positive part is nonnegative, and at most √r times its norm.",
    states=[inner(e, x_plus) >= 0, inner(e, x_plus) <= sqrt(r) * norm(x_plus)],
    using=[
        have(
            inner(e, x_plus) >= 0,
            [plus_spectrum.part("trace"), summed(Ge(Max(x.values, 0), 0, evaluate=False), over=i)],
        ),
        have(Eq(norm(e), sqrt(r)), [unit_norm]),
        cauchy_schwarz(e, x_plus),
    ],
)
_in_cone = paper.lemma(
    "Positive part against a square",
    "It makes no obtuse angle with a square.",
    states=inner(x_plus, squared(Y)) >= 0,
    using=[plus_by_frame.at(y=squared(Y)), weighted_sum(0, _kept, [])],
)
plus_in_cone = paper.lemma(
    "Positive part in the cone",
    "So it lies in the cone.",
    states=least(x_plus) >= 0,
    using=[
        at_extreme(
            least(plus(X)) >= 0,
            least(plus(X)),
            plus(X),
            [decomposition.part("idempotent").at(x=plus(X)), _in_cone.at(y=idempotent(plus(X)))],
        )
    ],
)
against_cone = paper.lemma(
    "Positive part against the cone",
    "x⁺ − x is in the cone, so it makes no obtuse angle with an element of it.",
    given=s.least >= 0,
    states=inner(X, S) <= inner(x_plus, S),
    using=[
        by_frame(X, S),
        plus_by_frame.at(y=S),
        summed(
            x.values * inner(c, S) <= _kept * inner(c, S), over=i, using=[between.part("lower").at(x=S, y=X)]
        ),
    ],
)
_dominates = paper.lemma(
    "Positive part against another",
    "One such element is s⁺.",
    states=inner(X, s_plus) <= inner(x_plus, s_plus),
    using=[plus_in_cone.at(x=S), against_cone.at(s=s_plus)],
)
sum_of_parts = paper.lemma(
    "Positive part of a sum",
    "The positive part of a sum is no longer than the sum of the positive parts.",
    states=norm(sum_plus) <= norm(x_plus + s_plus),
    using=[
        chain(norm(sum_plus) ** 2)
        .equals(inner(X, sum_plus) + inner(S, sum_plus), parts.part(1).at(x=X + S), multiplied_out())
        .at_most(
            inner(x_plus + s_plus, sum_plus),
            _dominates.at(s=X + S),
            _dominates.at(x=S, s=X + S),
            multiplied_out(),
        )
        .at_most(norm(x_plus + s_plus) * norm(sum_plus), cauchy_schwarz(x_plus + s_plus, sum_plus))
    ],
)
subadditive = paper.lemma(
    "Positive part of a sum, by norms",
    "The norm of the positive part is subadditive.",
    states={
        "parts": norm(x_plus + s_plus) <= norm(x_plus) + norm(s_plus),
        "sum": norm(sum_plus) <= norm(x_plus) + norm(s_plus),
    },
    using=[sum_of_parts, triangle(x_plus, s_plus)],
)
perturbed = paper.lemma(
    "Positive part of a sum, perturbed",
    "Adding s lengthens the positive part by at most ‖s‖.",
    states=norm(sum_plus) <= norm(x_plus) + norm(s.vector),
    using=[subadditive.part("sum"), applied(plus_shorter, "s", {x: s, x_plus: s_plus})],
)

_short = Max(t - x.values, 0) ** 2
_below = t * e - X
shortfall = paper.lemma(
    "Shortfall",
    "‖(te − x)⁺‖ counts the eigenvalues that lie below t.",
    states=Eq(x.shortfall(t) ** 2, i.sum(_short)),
    using=[
        parts.part(1).at(x=_below),
        by_frame(X, plus(_below)),
        trace_by_frame(X, plus(_below)),
        summed(
            Eq((t - x.values) * inner(c, plus(_below)), _short), over=i, using=[_picked(_below, t - x.values)]
        ),
        multiplied_out(),
    ],
)
least_by_shortfall = paper.lemma(
    "Shortfall, least eigenvalue",
    "No eigenvalue falls further below t than the shortfall.",
    states=x.least >= t - x.shortfall(t),
    using=[
        attained(
            x.least >= t - x.shortfall(t),
            at=x.least,
            using=[have(_short <= x.shortfall(t) ** 2, [shortfall, one_term(_short, over=i)])],
        )
    ],
)
no_shortfall = paper.lemma(
    "Shortfall, none",
    "There is no shortfall if every eigenvalue reaches t.",
    given=x.least >= t,
    states=x.shortfall(t) <= 0,
    using=[shortfall, summed(Le(_short, 0, evaluate=False), over=i, using=[bounds_each(x.least)])],
)
