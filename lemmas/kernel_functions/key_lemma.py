"""Section 5: Lemma 5.1, which bounds the directions."""

from lemmas.jordan import products

from .algorithm import *
from .notation import *

positive = Max(unscaled, 0)
eq_18 = paper.lemma(
    "(18)",
    "The scaled directions inherit the P*(κ) inequality.",
    states=inner(dx, ds) >= -4 * kappa * I_plus.sum(scaled),
    using=[
        chain(mu * inner(dx, ds))
        .equals(j.sum(unscaled), summed(scaling.states, over=j, using=[scaling]), blocks.part("inner"))
        .at_least(-4 * kappa * j.sum(positive), handicap)
        .equals(
            -4 * kappa * mu * I_plus.sum(scaled),
            split_sum(positive, I_plus, I_minus),
            summed(Eq(positive, mu * scaled), over=I_plus, using=[scaling]),
            summed(Eq(positive, 0), over=I_minus, using=[scaling]),
        )
    ],
)
block_means = paper.cite("Lemma 5.1, means", products.block_mean, where=on_blocks, at={"x": dx, "s": ds})
length_of_sum = have(Eq(norm(dx + ds), 2 * delta), [newton_system, proximity])
positive_part = paper.lemma(
    "Lemma 5.1, positive part",
    "The blocks with a positive product contribute at most δ².",
    states=I_plus.sum(scaled) <= delta**2,
    using=[
        chain(I_plus.sum(scaled))
        .at_most(
            I_plus.sum(block_square) / 4, summed(4 * scaled <= block_square, over=I_plus, using=[block_means])
        )
        .at_most(
            j.sum(block_square) / 4,
            summed(block_square >= 0, over=I_minus, using=[block_means]),
            split_sum(block_square, I_plus, I_minus),
        )
        .equals(norm(dx + ds) ** 2 / 4, blocks.part("norm"))
        .equals(delta**2, length_of_sum)
    ],
)
eq_19 = paper.lemma(
    "(19)",
    "A lower bound on the product of the directions.",
    states=inner(dx, ds) >= -4 * kappa * delta**2,
    using=[eq_18, positive_part],
)
both_norms = paper.lemma(
    "Lemma 5.1, both norms",
    "The bound on the two directions together.",
    states=norm(dx) ** 2 + norm(ds) ** 2 <= 4 * (1 + 2 * kappa) * delta**2,
    using=[
        chain(norm(dx) ** 2 + norm(ds) ** 2)
        .equals(norm(dx + ds) ** 2 - 2 * inner(dx, ds))
        .at_most(4 * (1 + 2 * kappa) * delta**2, length_of_sum, eq_19)
    ],
)
lemma_5_1 = paper.lemma(
    "Lemma 5.1",
    "Each scaled direction is bounded in terms of δ.",
    states=[norm(direction) <= 2 * delta * sqrt(1 + 2 * kappa) for direction in (dx, ds)],
    using=[both_norms],
)
