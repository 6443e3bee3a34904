"""The quadratic representation Q: w = Q(x^½)s, and the scaled pair x̃ = Q(u)x, s̃ = Q(u⁻¹)s."""

from .calculus import *
from .positive_parts import shortfall
from .products import block_inner, block_xs, frame_share, self_dual, x_dot_s
from .spectral import distance, inverts, mean_between, norm_below_trace, reflection, shift

AUTOMORPHISM = f"{FARAUT}, Proposition III.2.2"
SIMILARITY = f"{SCHMIETA}, Proposition 21"


w = element("w", "Q(x^½)s", "w", symmetrised(X, S))
w_swapped = element("w_swapped", "Q(s^½)x", "Q(s^{1/2})x", symmetrised(S, X))
x_scaled = element("x_scaled", "Q(u)x", r"\tilde x", Q(U, X))
s_scaled = element("s_scaled", "Q(u⁻¹)s", r"\tilde s", Q(inv(U), S))
_scaled = x_scaled.vector, s_scaled.vector
w_scaled = element("w_scaled", "Q(x̃^½)s̃", r"\tilde w", symmetrised(*_scaled))
xs_scaled = named("xs_scaled", "the product x̃∘s̃", r"\tilde x \circ \tilde s", circ(*_scaled))
block_scaled = block_inner("block_scaled", r"\tilde x, \tilde s", *_scaled)

self_adjoint = paper.lemma(
    "Q is self-adjoint",
    "It is made of L(x) and L(x²), which are.",
    states=Eq(inner(Q(X, Y), Z), inner(Y, Q(X, Z))),
    using=[
        quadratic_form,
        quadratic_form.at(y=Z),
        moved(X, circ(X, Y), Z),
        moved(X, Y, circ(X, Z)),
        moved(squared(X), Y, Z),
        multiplied_out(),
    ],
)
undone = paper.cited(
    "Inverse of Q",
    "Q(u⁻¹) undoes Q(u).",
    source=f"{FARAUT}, Proposition II.3.1",
    states=Eq(Q(inv(U), Q(U, X)), X),
)
invertible = paper.lemma(
    "Scaling by an interior element",
    "An interior element and its inverse are both interior, and invert each other.",
    given=x.least > 0,
    states=[Eq(inv(inv(X)), X), Eq(circ(X, inv(X)), e), least(inv(X)) > 0],
    using=[powers.part("inverse"), inverts, inverse_is_interior],
)
root_is_invertible = have(Eq(circ(root(X), inv(root(X))), e), [root_is_interior, inverts.at(x=root(X))])
at_unit = paper.lemma(
    "Q and the unit",
    "Q(x) maps e to x², and Q(e) is the identity.",
    states={"square": Eq(Q(X, e), squared(X)), "identity": Eq(Q(e, X), X)},
    using=[
        unit_law(e),
        unit_law(X),
        unit_law(squared(X)),
        quadratic_form.at(y=e),
        quadratic_form.at(x=e, y=X),
    ],
)
_off = Q(U, Q(inv(U), X)) - X
redone = paper.lemma(
    "Inverse of Q, from the other side",
    "Q(u) undoes Q(u⁻¹) too, since both are self-adjoint.",
    states=Eq(Q(U, Q(inv(U), X)), X),
    using=[
        equal_vectors(
            Q(U, Q(inv(U), X)),
            X,
            [
                undone.at(x=_off),
                have(
                    Eq(inner(Q(U, Q(inv(U), X)), _off), inner(X, Q(inv(U), Q(U, _off)))),
                    [
                        self_adjoint.at(x=U, y=Q(inv(U), X), z=_off),
                        self_adjoint.at(x=inv(U), y=X, z=Q(U, _off)),
                    ],
                ),
                multiplied_out(),
            ],
        )
    ],
)
on_unit = paper.lemma(
    "Q at the unit",
    "Q(x^½) maps e to x.",
    given=x.least > 0,
    states=Eq(symmetrised(X, e), X),
    using=[root_squares, at_unit.part("square").at(x=root(X))],
)
on_itself = paper.lemma(
    "Q at the element",
    "Q(x^½) maps x to x².",
    given=x.least > 0,
    states=Eq(symmetrised(X, X), squared(X)),
    using=[root_squares, algebra.part("jordan").at(x=root(X), y=root(X)), quadratic_form.at(x=root(X), y=X)],
)

keeps_interior = paper.cited(
    "Automorphism",
    "Q(u) maps the interior of the cone into itself.",
    source=AUTOMORPHISM,
    given=x.least > 0,
    states=x_scaled.least > 0,
)
reflects_interior = paper.cited(
    "Automorphism, converse",
    "So does its inverse Q(u⁻¹).",
    source=AUTOMORPHISM,
    given=x_scaled.least > 0,
    states=x.least > 0,
)
_nudged = X + t * e
_nearly = paper.lemma(
    "Automorphism, near the cone",
    "For t > 0 the element x + te is interior, and Q(u) maps it to Q(u)x + tu².",
    given=[x.least >= 0, t >= 0],
    states=t * (x_scaled.least + t * norm(U) ** 2) >= 0,
    using=[
        by_cases(
            t * (x_scaled.least + t * norm(U) ** 2) >= 0,
            on=t > 0,
            then=[
                shift.at(a=1),
                keeps_interior.at(x=_nudged),
                at_extreme(
                    least(Q(U, _nudged)) <= x_scaled.least + t * norm(U) ** 2,
                    x_scaled.least,
                    x_scaled.vector,
                    [
                        at_unit.part("square").at(x=U),
                        between.part("lower").at(x=Q(U, _nudged), y=x_scaled.vector),
                        frame_share.at(x=x_scaled.vector, y=U),
                    ],
                ),
            ],
        )
    ],
)
keeps_cone = paper.lemma(
    "Automorphism, closed cone",
    "Q(u) maps the cone into itself.",
    given=x.least >= 0,
    states=x_scaled.least >= 0,
    using=[_nearly.at(t=abs(x_scaled.least) / (norm(U) ** 2 + 1))],
)
keeps_inner = paper.lemma(
    "Scaled inner product",
    "Q(u) is self-adjoint and Q(u⁻¹) is its inverse, so scaling keeps the inner product.",
    states=Eq(inner(x_scaled.vector, s_scaled.vector), x_dot_s),
    using=[undone, self_adjoint.at(x=inv(U), y=Q(U, X), z=S)],
)
keeps_block_inner = paper.cited(
    "Scaled inner product, by blocks",
    "Scaling acts on each block by itself.",
    source=f"{FARAUT}, Proposition III.4.4: the blocks are ideals",
    states=Eq(block_scaled, block_xs),
)

w_interior = applied(keeps_interior, "w", {x: s, x_scaled: w}, x.least > 0, [root_is_invertible], u=root(X))
w_in_cone = applied(keeps_cone, "w", {x: s, x_scaled: w}, x.least > 0, [root_is_invertible], u=root(X))
w_is_homogeneous = paper.lemma(
    "w of a multiple",
    "Multiplying x by a positive number multiplies w by it.",
    given=[x.least > 0, a > 0],
    states=Eq(symmetrised(a * X, S), a * w.vector),
    using=[root_of_multiple, quadratic_form.at(x=sqrt(a) * root(X), y=S), quadratic_form.at(x=root(X), y=S)],
)
w_trace = paper.lemma(
    "Trace of w",
    "Q(x^½) is self-adjoint and maps e to x.",
    given=x.least > 0,
    states=Eq(w.trace, x_dot_s),
    using=[on_unit, self_adjoint.at(x=root(X), y=e, z=S)],
)
w_norm = paper.lemma(
    "Norm of w",
    "For s in the cone, the inner product bounds the norm of w.",
    given=[x.least > 0, s.least >= 0],
    states=norm(w.vector) <= x_dot_s,
    using=[
        chain(norm(w.vector))
        .at_most(w.trace, w_in_cone, applied(norm_below_trace, "w", {x: w}))
        .equals(x_dot_s, w_trace)
    ],
)
w_norm_by_spectrum = paper.lemma(
    "Norm of w, by the spectrum of s",
    "If s lies between −te and te, then w lies between −tx and tx.",
    given=[x.least > 0, s.least >= -t, s.largest <= t],
    states=norm(w.vector) <= t * norm(x.vector),
    using=[
        have(t >= 0, [mean_between.at(x=S)]),
        have(
            norm(w.vector) ** 2 <= t**2 * norm(X) ** 2,
            [
                have(
                    inner(symmetrised(X, t * e - S), symmetrised(X, t * e + S)) >= 0,
                    [
                        reflection.part("least").at(x=S),
                        shift.at(x=S, a=1),
                        w_in_cone.at(s=t * e - S),
                        w_in_cone.at(s=t * e + S),
                        self_dual.at(x=symmetrised(X, t * e - S), s=symmetrised(X, t * e + S)),
                    ],
                ),
                on_unit,
                multiplied_out(),
            ],
        ),
    ],
)

swap_similar = paper.cited(
    "Swapped pair",
    "Q(x^½)s and Q(s^½)x have the same eigenvalues.",
    source=SIMILARITY,
    given=interior,
    states=Eq(w_swapped.values, w.values),
)
scaled_similar = paper.cited(
    "Scaled pair",
    "Scaling keeps the eigenvalues of w.",
    source=SIMILARITY,
    given=interior,
    states=Eq(w_scaled.values, w.values),
)
_w_distance, _w_shortfall = applied(distance, "w", {x: w}), applied(shortfall, "w", {x: w})


def _sums_agree(term: Expr) -> Reason:
    """A sum over the eigenvalues of w is the same over those of w̃."""
    return summed(Eq(term.subs(w.values, w_scaled.values), term), over=i, using=[scaled_similar])


scaled_distance = paper.lemma(
    "Scaled pair, distance",
    "Scaling keeps the distance of w from a multiple of e.",
    given=interior,
    states=Eq(norm(w_scaled.vector - t * e), norm(w.vector - t * e)),
    using=[
        chain(norm(w_scaled.vector - t * e) ** 2)
        .equals(i.sum((w_scaled.values - t) ** 2), applied(distance, "w̃", {x: w_scaled}))
        .equals(norm(w.vector - t * e) ** 2, _sums_agree((w.values - t) ** 2), _w_distance)
    ],
)
scaled_shortfall = paper.lemma(
    "Scaled pair, shortfall",
    "Scaling keeps the shortfall of w.",
    given=interior,
    states=Eq(w_scaled.shortfall(t), w.shortfall(t)),
    using=[
        chain(w_scaled.shortfall(t) ** 2)
        .equals(i.sum(Max(t - w_scaled.values, 0) ** 2), applied(shortfall, "w̃", {x: w_scaled}))
        .equals(w.shortfall(t) ** 2, _sums_agree(Max(t - w.values, 0) ** 2), _w_shortfall)
    ],
)
scaled_least = paper.lemma(
    "Scaled pair, least eigenvalue",
    "Scaling keeps the least eigenvalue of w.",
    given=interior,
    states=Eq(w_scaled.least, w.least),
    using=[
        attained(w_scaled.least >= w.least, at=w_scaled.least, using=[scaled_similar, bounds_each(w.least)]),
        attained(w_scaled.least <= w.least, at=w.least, using=[scaled_similar, bounds_each(w_scaled.least)]),
    ],
)

w_from_below = paper.lemma(
    "Norm of w, from below",
    "The inner product of w with x is that of s with x².",
    given=x.least > 0,
    states=s.least * norm(X) <= norm(w.vector),
    using=[
        chain(s.least * norm(X) ** 2)
        .at_most(
            inner(w.vector, X),
            rayleigh.part("lower").at(x=S, y=X),
            on_itself,
            self_adjoint.at(x=root(X), y=S, z=X),
        )
        .at_most(norm(w.vector) * norm(X), cauchy_schwarz(w.vector, X))
    ],
)
