"""Sections 2 and 3: what holds by the construction of Figure 1. One iteration is one inner step."""

from lemmas.jordan import notation as J
from lemmas.jordan import products, quadratic, scaling_point

from .notation import *

handicap = paper.definition(
    "(3)",
    "M has the Cartesian P*(κ) property, and it maps Δx to Δs.",
    states=j.sum(unscaled) >= -4 * kappa * j.sum(Max(unscaled, 0)),
)
on_blocks = {products.j: j, products.block_xs: scaled, products.block_sum: block_square}
_down = ops.root(ops.inv(w))
_shares = {scaled: ops.block(dx, ds), block_square: ops.block(dx + ds, dx + ds)}
_scaled_shares = paper.meanings(
    "Shares of a block", "The scaled directions' inner products on one block.", _shares
)
paper.meanings("Unscaled share of a block", "That of the step.", {unscaled: ops.block(Dx, Ds)})
_directions = paper.definition(
    "(9), directions",
    "The scaled directions. The scaling point w is an interior element.",
    states={
        "interior": ops.least(w) > 0,
        "scaled": [Eq(dx, ops.Q(_down, Dx) / sqrt(mu)), Eq(ds, ops.Q(ops.root(w), Ds) / sqrt(mu))],
    },
)
blocks = paper.cite(
    "Blocks",
    products.blocks_add,
    where={**on_blocks, J.x.vector: dx, J.s.vector: ds},
    using=[summed([Eq(*share) for share in _shares.items()], over=j, using=[_scaled_shares])],
    at={},
)
scaling = paper.cite(
    "(9)",
    quadratic.keeps_block_inner,
    where={quadratic.block_scaled: mu * scaled, products.block_xs: unscaled},
    summary="The scaling divides each block's product by μ.",
    using=[_directions, scaling_point.halves.at(x=w)],
    at={"x": Dx, "s": Ds, "u": _down},
)
newton_system = paper.definition("(13)", "The scaled centring equation.", states=Eq(dx + ds, -gradient))
proximity = paper.definition("Proximity δ", "Half the gradient's norm.", states=Eq(delta, norm(gradient) / 2))
barrier = paper.definition(
    "(15)",
    "The barrier is the sum of ψ over the eigenvalues of v. Its gradient has the eigenvalues ψ′.",
    states={"value": Eq(Psi, i.sum(psi(v))), "gradient": Eq(norm(gradient) ** 2, i.sum(dpsi(v) ** 2))},
)
upper_inverse = paper.definition(
    "Definition 4.1, (i)",
    "ϱ inverts ψ on [1, ∞).",
    given=t >= 0,
    states=[varrho(t) >= 1, Eq(psi(varrho(t)), t)],
)
lower_inverse = paper.definition(
    "Definition 4.1, (ii)",
    "ρ inverts −ψ′/2 on (0, 1]. It is needed only at cδ, where c = 1 + 1/√(1 + 2κ).",
    states=[rho <= 1, Eq(-dpsi(rho) / 2, (1 + 1 / sqrt(1 + 2 * kappa)) * delta)],
)
paper.whole("Definition 4.1", "The two inverse functions.", parts=[upper_inverse, lower_inverse])
default_step = paper.definition(
    "Default step",
    "The paper omits its step size. This one is re-derived, not read from a source.",
    states=Eq(alpha, 1 / ((1 + 2 * kappa) * d2psi(rho))),
)

follows_update = updates > updates_last
barrier_parameter = paper.definition(
    "Figure 1, barrier parameter",
    "Each update multiplies μ by 1 − θ, and one comes before the first step.",
    states={"value": Eq(mu, mu_0 * (1 - theta) ** updates), "first update": updates >= 1},
)
outer_loop = paper.definition(
    "Figure 1, outer loop", "The latest update was made while rμ ≥ ε.", states=r * mu / (1 - theta) >= epsilon
)
inner_loop = paper.definition("Figure 1, inner loop", "A step is taken only while Ψ > τ.", states=Psi > tau)
before_update = paper.definition(
    "Figure 1, before an update",
    "μ is updated only once Ψ ≤ τ, and that divides v by √(1 − θ).",
    given=follows_update,
    states=i.sum(psi(sqrt(1 - theta) * v)) <= tau,
)
whole_updates = paper.lemma(
    "Figure 1, with an update",
    "Updates are counted in whole numbers.",
    given=follows_update,
    states=updates >= updates_last + 1,
)
no_update = paper.definition(
    "Figure 1, with no update",
    "Within an outer iteration, a step begins where the last one ended.",
    given=updates <= updates_last,
    states=[Eq(updates, updates_last), Eq(Psi, Psi_last)],
)
barriers = paper.sequence(
    "Figure 1, last barrier",
    "Each step hands on the barrier that it reaches.",
    now=Psi_last,
    following=Psi_next,
    start=0,
)
update_counts = paper.sequence(
    "Figure 1, last count",
    "Each step hands on the count of updates.",
    now=updates_last,
    following=updates,
    start=0,
)
