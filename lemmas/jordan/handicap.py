"""The Cartesian P*(κ) property, which speaks of inner products block by block."""

from .calculus import *
from .commuting import images_block_inner, images_by_root, s_hat, x_hat, xs_hat, y_down, z_up
from .quadratic import keeps_block_inner, redone, undone, w_norm
from .scaling_point import exists, halfway, halves, p, p_inverse


def handicapped(kappa: Expr, first: Expr, second: Expr, over: IndexSet = j) -> Expr:
    """What P*(κ) keeps from being negative. `over` is the index of the blocks."""
    return inner(first, second) + 4 * kappa * over.sum(Max(block(first, second), 0))


unscaled_blocks = paper.lemma(
    "Blocks of a weighted pair",
    "Neither the weights G^(∓½) nor the scaling change a block's inner product.",
    states=Eq(block(y_down, z_up), block(Q(inv(U), Y), Q(U, Z))),
    using=[
        images_block_inner,
        redone.at(x=Y),
        undone.at(x=Z),
        keeps_block_inner.at(x=Q(inv(U), Y), s=Q(U, Z)),
    ],
)
size_by_sum = paper.lemma(
    "Handicap, size of a pair",
    "Under P*(κ), with a for κ, the sum of a pair bounds both of its elements.",
    given=[a >= 0, handicapped(a, X, S) >= 0],
    states=norm(X) ** 2 + norm(S) ** 2 <= (1 + 2 * a) * norm(X + S) ** 2,
    using=[
        summed(
            4 * Max(block(X, S), 0) <= block(X + S, X + S),
            over=j,
            using=[ideals.part("square").at(x=each) for each in (X + S, X - S)],
        ),
        ideals.part("sum").at(x=X + S, y=X + S),
        multiplied_out(),
    ],
)
_down = root(p_inverse)
acute_blocks = paper.lemma(
    "Blocks of an interior pair",
    "On each block the inner product is nonnegative, since a scaling takes both elements to one.",
    given=interior,
    states=block(X, S) >= 0,
    using=[
        exists.part("interior"),
        halves.at(x=p.vector),
        halfway,
        keeps_block_inner.at(u=_down),
        ideals.part("square").at(x=Q(_down, X)),
    ],
)
_along = block(X, S) + block(Y, Z)
cross_terms = paper.lemma(
    "Handicap, two interior pairs",
    "If the difference of (x, s) and (y, z) meets P*(κ), with a for κ, their gaps bound the cross terms.",
    given=[*interior, y.least > 0, z.least > 0, a >= 0, handicapped(a, X - Y, S - Z) >= 0],
    states=inner(X, Z) + inner(Y, S) <= (1 + 4 * a) * (inner(X, S) + inner(Y, Z)),
    using=[
        summed(
            Max(block(X - Y, S - Z), 0) <= _along,
            over=j,
            using=[acute_blocks.at(x=first, s=second) for first in (X, Y) for second in (S, Z)],
        ),
        ideals.part("sum").at(y=S),
        ideals.part("sum").at(x=Y, y=Z),
        multiplied_out(),
    ],
)
_bounds = ((y_down, s_hat.vector, Y), (z_up, x_hat.vector, Z))
images_by_inner = paper.lemma(
    "Commuting pair, images of the cone",
    "For y and z in the cone, an inner product bounds each weighted norm.",
    given=[xs_hat.least > 0, y.least >= 0, z.least >= 0],
    states=[sqrt(xs_hat.least) * norm(image) <= inner(hat, element) for image, hat, element in _bounds],
    using=[
        chain(sqrt(xs_hat.least) * norm(image))
        .at_most(norm(symmetrised(hat, element)), images_by_root.part(number))
        .at_most(inner(hat, element), w_norm.at(x=hat, s=element))
        for number, (image, hat, element) in enumerate(_bounds)
    ],
)
