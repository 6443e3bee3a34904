"""Two elements: their Jordan product, their inner product and their simple blocks."""

from sympy import Lambda, Ne

from .frames import *
from .spectral import largest_within, least_within, mean_between, norm_below_trace, trace

x_dot_s = inner(x.vector, s.vector)
in_cone = [x.least >= 0, s.least >= 0]


def _product(first: Expr, second: Expr) -> Expr:
    return named(
        f"{first}{second}", f"the product {first}∘{second}", rf"{first} \circ {second}", circ(first, second)
    )


xz, ys, yz = _product(X, Z), _product(Y, S), _product(Y, Z)
moved_product = named(
    "moved_product", "the product of x + y and s + z", r"(x + y) \circ (s + z)", circ(X + Y, S + Z)
)
_mixed = a * X + b * S + t * e
mixed_least = paper.function(
    "mixed_least",
    "the least eigenvalue of ax + bs + te",
    stands_for=Lambda((a, b, t), least(_mixed)),
    latex=r"\lambda_{\min}(#1\,x + #2\,s + #3\,e)",
)


def _divided(algebra: Algebra, factor: Array, product: Array) -> Array:
    positive(algebra.eigenvalues(factor))
    return algebra.divide(product, factor)


divided = paper.operation(
    "divided",
    "what an interior element multiplies into another",
    arity=2,
    measure=in_algebra(_divided),
    latex="L(#1)^{-1}(#2)",
)
quotient = named("quotient", "what x multiplies into y", "L(x)^{-1}y", divided(X, Y))

bilinear = paper.lemma(
    "Bilinearity",
    "The product multiplies out.",
    states=Eq(moved_product, xs.vector + xz + ys + yz),
    using=[],
)
trace_of_product = paper.lemma(
    "Trace of a product",
    "The inner product is the trace of the Jordan product.",
    states=Eq(xs.trace, x_dot_s),
    using=[product_trace.at(y=S)],
)
form_is_small = paper.lemma(
    "Element against a square, by its norm",
    "No eigenvalue of L(x) exceeds the norm of x in size.",
    states=[-norm(X) * norm(Y) ** 2 <= inner(X, squared(Y)), inner(X, squared(Y)) <= norm(X) * norm(Y) ** 2],
    using=[rayleigh, least_within.at(t=0), largest_within.at(t=0)],
)
_polarised = paper.lemma(
    "Norm of a product, polarised",
    "The same at x∘s + ts and at x∘s − ts.",
    states=2 * t * norm(xs.vector) ** 2 <= norm(X) * (norm(xs.vector) ** 2 + t**2 * norm(S) ** 2),
    using=[
        chain(2 * t * norm(xs.vector) ** 2)
        .equals(
            (inner(X, squared(xs.vector + t * S)) - inner(X, squared(xs.vector - t * S))) / 2,
            moved(S, X, xs.vector),
            multiplied_out(),
        )
        .at_most(
            norm(X) * (norm(xs.vector + t * S) ** 2 + norm(xs.vector - t * S) ** 2) / 2,
            form_is_small.part(1).at(y=xs.vector + t * S),
            form_is_small.part(0).at(y=xs.vector - t * S),
        )
        .equals(norm(X) * (norm(xs.vector) ** 2 + t**2 * norm(S) ** 2), multiplied_out())
    ],
)
product_norm = paper.lemma(
    "Norm of a product",
    "The norm is submultiplicative.",
    states=norm(xs.vector) <= norm(x.vector) * norm(s.vector),
    using=[
        have(
            norm(xs.vector) ** 2 <= norm(X) ** 2 * norm(S) ** 2,
            [_polarised.at(t=norm(X)), _polarised.at(t=1)],
        )
    ],
)
product_norm_by_squares = paper.lemma(
    "Norm of a product, by squares",
    "The product's norm is at most the mean of the squared norms.",
    states=norm(xs.vector) <= (norm(x.vector) ** 2 + norm(s.vector) ** 2) / 2,
    using=[product_norm],
)
_sum, _apart = X + S, X - S
square_in_cone = paper.lemma(
    "Eigenvalues of a square",
    "A square lies in the cone.",
    states=least(squared(X)) >= 0,
    using=[
        at_extreme(
            least(squared(X)) >= 0, least(squared(X)), squared(X), [meets_squares.at(x=squared(X), y=X)]
        )
    ],
)
squares_are_acute = paper.lemma(
    "Two squares",
    "So two squares make no obtuse angle.",
    states=inner(squared(X), squared(Y)) >= 0,
    using=[square_in_cone, rayleigh.part("lower").at(x=squared(X))],
)
acute_product_norm = paper.lemma(
    "Norm of a product, at an acute angle",
    "If the inner product is nonnegative, the sum bounds the product.",
    given=x_dot_s >= 0,
    states=norm(xs.vector) <= norm(x.vector + s.vector) ** 2 / (2 * sqrt(2)),
    using=[
        chain(16 * norm(xs.vector) ** 2)
        .equals(
            norm(squared(_sum)) ** 2 + norm(squared(_apart)) ** 2 - 2 * inner(squared(_sum), squared(_apart)),
            multiplied_out(),
        )
        .at_most(
            norm(squared(_sum)) ** 2 + norm(squared(_apart)) ** 2, squares_are_acute.at(x=_sum, y=_apart)
        )
        .at_most(
            norm(_sum) ** 4 + norm(_apart) ** 4,
            product_norm.at(x=_sum, s=_sum),
            product_norm.at(x=_apart, s=_apart),
        )
        .at_most(2 * norm(_sum) ** 4, have(norm(_apart) ** 2 <= norm(_sum) ** 2, [multiplied_out()]))
    ],
)
frame_share = paper.lemma(
    "Frame against a square, from above",
    "One idempotent's share of ‖y‖² is at most the whole.",
    states=inner(c, squared(Y)) <= norm(Y) ** 2,
    using=[square_by_frame, one_term(inner(c, squared(Y)), over=i, using=[meets_squares])],
)
product_spectrum = paper.lemma(
    "Eigenvalues of a product",
    "4x∘s is (x + s)² − (x − s)², and squares lie in the cone.",
    states={
        "least": xs.least >= -(norm(x.vector - s.vector) ** 2) / 4,
        "largest": xs.largest <= norm(x.vector + s.vector) ** 2 / 4,
    },
    using=[
        at_extreme(
            xs.least >= -(norm(_apart) ** 2) / 4,
            xs.least,
            xs.vector,
            [meets_squares.at(x=xs.vector, y=_sum), frame_share.at(x=xs.vector, y=_apart)],
        ),
        at_extreme(
            xs.largest <= norm(_sum) ** 2 / 4,
            xs.largest,
            xs.vector,
            [meets_squares.at(x=xs.vector, y=_apart), frame_share.at(x=xs.vector, y=_sum)],
        ),
    ],
)
acute_product_least = paper.lemma(
    "Eigenvalues of a product, at an acute angle",
    "If the inner product is nonnegative, the sum bounds the least eigenvalue too.",
    given=x_dot_s >= 0,
    states=xs.least >= -(norm(x.vector + s.vector) ** 2) / 4,
    using=[product_spectrum.part("least"), expand(norm(x.vector + s.vector), norm(x.vector - s.vector))],
)
product_from_below = paper.lemma(
    "Norm of a product, from below",
    "Multiplying by x shortens an element by no more than the least eigenvalue of x.",
    states=x.least * norm(Y) <= norm(circ(X, Y)),
    using=[
        chain(x.least * norm(Y) ** 2)
        .at_most(inner(circ(X, Y), Y), rayleigh.part("lower"), moved(Y, X, Y))
        .at_most(norm(circ(X, Y)) * norm(Y), cauchy_schwarz(circ(X, Y), Y))
    ],
)
divides = paper.definition(
    "Definition of the quotient",
    "For an interior x the last lemma makes L(x) one-to-one, so it has an inverse.",
    given=x.least > 0,
    states=Eq(circ(X, quotient), Y),
)
quotient_norm = paper.lemma(
    "Norm of a quotient",
    "No eigenvalue of L(x) is below the least eigenvalue of x.",
    given=x.least > 0,
    states=norm(quotient) <= norm(y.vector) / x.least,
    using=[divides, product_from_below.at(y=quotient)],
)

small_factor = paper.lemma(
    "Nearly singular factor",
    "x∘s has the inner product λᵢ⟨s, cᵢ⟩ with the idempotent cᵢ of x, which has trace and norm 1.",
    states=xs.least <= abs(x.values) * norm(s.vector),
    using=[
        between.part("lower").at(x=xs.vector, y=X),
        have(
            Eq(inner(xs.vector, c), x.values * inner(S, c)),
            [decomposition.part("eigenvector"), moved(X, S, c), multiplied_out()],
        ),
        have(
            [-norm(S) <= inner(S, c), inner(S, c) <= norm(S)], [cauchy_schwarz(S, c), on_frame.part("norm")]
        ),
    ],
)
regular_factor = paper.lemma(
    "Regular factor",
    "If x∘s is interior, no eigenvalue of x is zero, so neither is its determinant.",
    given=xs.least > 0,
    states=Ne(x.values, 0),
    using=[small_factor],
)
off_boundary = paper.lemma(
    "Regular factor, least eigenvalue",
    "If x∘s is interior, x is not on the boundary of the cone.",
    given=xs.least > 0,
    states=Ne(x.least, 0),
    using=[attained(Ne(x.least, 0), at=x.least, using=[regular_factor])],
)

concave_least = paper.lemma(
    "Least eigenvalue of a sum",
    "The cone is convex, so the least eigenvalue is superadditive.",
    given=[a >= 0, b >= 0],
    states=mixed_least(a, b, t) >= a * x.least + b * s.least + t,
    using=[
        at_extreme(
            least(_mixed) >= a * x.least + b * s.least + t,
            least(_mixed),
            _mixed,
            [between.part("lower").at(x=each, y=_mixed) for each in (X, S)],
        )
    ],
)
weighted_trace = paper.lemma(
    "Inner product with the cone",
    "Self-duality, for x less its least eigenvalue and for its largest eigenvalue less x.",
    given=s.least >= 0,
    states={"lower": x_dot_s >= x.least * s.trace, "upper": x_dot_s <= x.largest * s.trace},
    using=[
        by_frame(S, X),
        trace.at(x=S),
        summed(
            [
                x.least * s.values <= s.values * inner(idempotent(S), X),
                s.values * inner(idempotent(S), X) <= x.largest * s.values,
            ],
            over=i,
            using=[bounds_each(s.least), between.at(y=S)],
        ),
    ],
)
cancels = paper.lemma(
    "Cancellation",
    "An interior factor cancels.",
    given=[x.least > 0, Eq(circ(X, Y), circ(X, Z))],
    states=Eq(Y, Z),
    using=[equal_vectors(Y, Z, [product_from_below.at(y=Y - Z)])],
)
self_dual = paper.lemma(
    "Self-duality",
    "Two elements of the cone have a nonnegative inner product.",
    given=in_cone,
    states=x_dot_s >= 0,
    using=[weighted_trace.part("lower"), mean_between.part("least").at(x=S)],
)
_image = circ(X, Y)
_far = (norm(X) + 1) * Y - _image
_null = paper.lemma(
    "Null vectors",
    "In the cone L(x) is positive semidefinite, so it annihilates any y with ⟨y, x∘y⟩ = 0.",
    given=[x.least >= 0, Eq(inner(X, squared(Y)), 0)],
    states=Eq(_image, 0),
    using=[
        equal_vectors(
            _image,
            0,
            [
                have(inner(X, squared(_far)) >= 0, [rayleigh.part("lower").at(y=_far)]),
                have(
                    Eq(
                        inner(X, squared(_far)),
                        inner(X, squared(_image)) - 2 * (norm(X) + 1) * norm(_image) ** 2,
                    ),
                    [moved(Y, X, _image), multiplied_out()],
                ),
                form_is_small.part(1).at(y=_image),
            ],
        )
    ],
)
_d = idempotent(S)
_acute: list[Reason] = [bounds_each(s.least), between.part("lower").at(y=S)]
_is_orthogonal = have(
    Eq(inner(_d, X), 0), [*_acute, by_frame(S, X), one_term(s.values * inner(_d, X), over=i, using=_acute)]
)
complementary = paper.lemma(
    "Complementarity",
    "Orthogonal elements of the cone have the product zero.",
    given=[*in_cone, Eq(x_dot_s, 0)],
    states=norm(xs.vector) <= 0,
    using=[
        moved(X, S, xs.vector),
        by_frame(S, circ(X, xs.vector)),
        summed(
            Eq(s.values * inner(_d, circ(X, xs.vector)), 0),
            over=i,
            using=[
                by_cases(
                    Eq(s.values * inner(_d, circ(X, xs.vector)), 0),
                    on=s.values > 0,
                    then=[
                        have(
                            Eq(circ(X, _d), 0),
                            [_is_orthogonal, decomposition.part("idempotent").at(x=S), _null.at(y=_d)],
                        ),
                        moved(X, _d, xs.vector),
                    ],
                    otherwise=[bounds_each(s.least)],
                )
            ],
        ),
    ],
)
s_norm_below_trace = applied(norm_below_trace, "s", {x: s})
norm_by_inner = paper.lemma(
    "Norm through an inner product",
    "In the cone, an inner product with x bounds the norm.",
    given=in_cone,
    states=x.least * norm(s.vector) <= x_dot_s,
    using=[weighted_trace.part("lower"), s_norm_below_trace],
)


def block_inner(name: str, latex: str, first: Expr, second: Expr) -> Expr:
    """As released, it also takes two measures for the terms."""
    declare = partial(
        paper.quantity, name, "an inner product on one block", over=j, latex=rf"\langle {latex} \rangle_j"
    )
    terms = term_of(first), term_of(second)
    if None not in terms:
        return declare(stands_for=block(*terms))
    return declare(measure=denoised(lambda at: at.algebra.block_inner(first(at), second(at))))


block_xs = block_inner("block_xs", "x, s", X, S)
block_sum = block_inner("block_sum", "x + s, x + s", _sum, _sum)
blocks_add = paper.lemma(
    "Blocks",
    "The simple blocks are orthogonal, so inner products add up over them.",
    states={
        "inner": Eq(j.sum(block_xs), x_dot_s),
        "norm": Eq(j.sum(block_sum), norm(x.vector + s.vector) ** 2),
    },
    using=[ideals.part("sum").at(y=S), ideals.part("sum").at(x=_sum, y=_sum)],
)
block_mean = paper.lemma(
    "Blocks, each",
    "Each block is an inner product space, in which ‖x + s‖² − 4⟨x, s⟩ is ‖x − s‖².",
    states=[4 * block_xs <= block_sum, block_sum >= 0],
    using=[ideals.part("square").at(x=_sum), ideals.part("square").at(x=_apart)],
)
