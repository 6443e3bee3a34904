"""Which term of the Jordan algebra each symbol is. The kernel needs these to check a citation."""

from lemmas.jordan import commuting

from .notation import *

pair = x_scaled, s_scaled
curve = (
    x_scaled + alpha * predictor.dx + alpha**2 * corrector.dx,
    s_scaled + alpha * predictor.ds + alpha**2 * corrector.ds,
)

commutative = paper.definition(
    "Step 1, scaling",
    "The scaling is chosen so that x̃ and s̃ operator commute.",
    states=commuting.commutes(*pair),
)
is_scaled = paper.definition(
    "Scaled iterates",
    "An interior u, which has an inverse, takes the interior pair (x, s) to (x̃, s̃).",
    states={
        "invertible": [ops.least(scaling) > 0, Eq(ops.circ(scaling, ops.inv(scaling)), e)],
        "interior": [ops.least(x) > 0, ops.least(s) > 0],
        "scaled": [Eq(x_scaled, up(x)), Eq(s_scaled, down(s))],
    },
)
paper.meanings(
    "Unscaled images",
    "The first row of each system is written in the problem's own space.",
    {Ax: A(x), **{a.image: A(down(a.dx)) for a in directions}, **{a.slack: up(a.ds) for a in directions}},
)
paper.meanings(
    "Jordan products",
    "The products of the scaled iterates and directions, and the eigenvalues of x̃∘s̃.",
    {
        xs: ops.circ(*pair),
        w_i: ops.eigenvalue(xs),
        **{a.linear: ops.circ(s_scaled, a.dx) + ops.circ(x_scaled, a.ds) for a in directions},
        **{product: ops.circ(a.dx, b.ds) for a, b, product in direction_products},
    },
)
paper.meanings(
    "Images under G",
    "G is L(s̃)⁻¹L(x̃). Its roots weight the directions, and that of L(x̃)L(s̃) gives h̄ and p̄.",
    {
        cond_G: commuting.condition(*pair),
        **{a.u: commuting.lowered(*pair, a.dx) for a in directions},
        **{a.v: commuting.raised(*pair, a.ds) for a in directions},
        u_least: commuting.lowered(*pair, dx_least),
        v_least: commuting.raised(*pair, ds_least),
        h_bar: commuting.normalised(*pair, h),
        p_bar: commuting.normalised(*pair, p_33),
    },
)
_target = tau * mu_at(alpha)
paper.meanings(
    "(13), eigenvalues",
    "The least eigenvalues and the shortfalls, at the iterate and along the curve.",
    {
        shortfall: ops.lack(tau * mu, ops.symmetrised(x, s)),
        least_x(alpha): ops.least(curve[0]),
        least_s(alpha): ops.least(curve[1]),
        least_z(alpha): ops.least(ops.circ(*curve)),
        z_shortfall(alpha): ops.lack(_target, ops.circ(*curve)),
        T_shortfall(alpha): ops.lack(_target, T),
    },
)
paper.meanings(
    "(7), along the curve",
    "The shortfall of w(α), where the curve is interior.",
    {w_shortfall(alpha): ops.lack(_target, ops.symmetrised(*curve))},
    given=[least_x(alpha) > 0, least_s(alpha) > 0],
)
